"""Scores on a running venue. The other side is always a BDN of C1's, which is withdrawn before it can trade."""

import html
import re

from console.presentation.figures import NOTHING
from engine.messages.commands import MassCancel
from engine.messages.events import Accepted, SubmissionRequest
from tests.engine.desk import new_order
from tests.venue.records.blocks import BLOCK, firm_up, pause, quote


def _request(running, user, kind):
    quote(running)
    running.order("sell", "contra", BLOCK, user="C1", book="dark", kind="bdn", exec_instruction="uncross_only")
    events = running.order("buy", kind, BLOCK, user=user, book="dark", kind=kind)
    running.submit(MassCancel("C1", "withdrawn"))
    return next(each for each in events if isinstance(each, SubmissionRequest))


def answer_bi(running, quantity, user="A1", after=0.0):
    """With no quantity it misses the OSR. Returns the indication's order ID."""
    request = _request(running, user, "bi")
    if quantity:
        pause(running, after)
        running.submit(firm_up(request, quantity))
    pause(running, 2)
    return request.order.order_id


def answer_cbi(running, well, user="A-FUND", withdraw=True):
    request = _request(running, user, "cbi")
    if well:
        terms = {"book": "dark", "kind": "bdn", "exec_instruction": "uncross_only", "link": request.order.order_id}
        running.submit(new_order("buy", "firm-up", BLOCK, user=user, **terms))
    pause(running, 23)
    if withdraw:
        running.submit(MassCancel(user, "withdrawn"))
    return request.order.order_id


def rest_cbi(running, user="A-FUND"):
    quote(running)
    events = running.order("buy", "resting", 7_777, user=user, book="dark", kind="cbi")
    return next(each.order.order_id for each in events if isinstance(each, Accepted))


def reputation(running, user):
    return running.client.ask(lambda state: state.traders[user].reputation.copy())


def words(markup):
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", markup)).replace(NOTHING, "-").split())


def rows(response, table):
    """The text of each row in the body of the table with this ID."""
    found = re.search(rf'id="{table}">.*?<tbody>(.*?)</tbody>', response.text, re.S)
    return [words(row) for row in re.findall(r"<tr.*?</tr>", found[1], re.S)] if found else []


def preview(client, name, /, **fields):
    return words(client.post(f"/actions/{name}/preview/", fields).text)
