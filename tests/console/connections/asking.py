"""What the tests of this area ask of the engine and the pages."""

import html
import re
import uuid

from engine.messages.events import Rejected
from tests.console.acting import act, decide

WAITING = "Nothing has changed yet. The request is waiting for market operations."


def verdict(running, user="A1", **terms):
    """On a buy order below the market."""
    answer = running.order("buy", uuid.uuid4().hex[:8], terms.pop("quantity", 10), 99, user=user, **terms)[0]
    return answer.code if isinstance(answer, Rejected) else "accepted"


def in_engine(running, user="A1"):
    return running.client.ask(lambda state: state.traders[user].user if user in state.traders else None)


def agreed(admin, operator, name, /, **fields):
    assert act(admin, name, **fields) == WAITING
    return decide(operator)


def text(response):
    assert response.status_code == 200
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", response.text)).split())


def preview(client, name, /, **fields):
    return text(client.post(f"/actions/{name}/preview/", fields))


def revision(client, name, /, **fields):
    return re.search(r'name="revision" value="(\w+)"', client.get(f"/actions/{name}/", fields).text)[1]


def call(client, name, /, **fields):
    return client.post(f"/api/v1/actions/{name}", {"request_id": str(uuid.uuid4()), **fields}, "application/json")
