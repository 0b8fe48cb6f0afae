"""Editing as the dialogs do, and seeing what the venue's own engine then does."""

import re
from html import unescape

from engine.messages.commands import MassCancel, PrimaryQuote
from engine.messages.events import Expired, Trade
from tests.console.acting import act
from tests.engine.desk import p
from venue.members.changes import add_user
from venue.members.models import Node, TradingUser
from venue.outbox import changes as outbox
from venue.records.audit import Actor, history_of


def opened(client, name, /, **named):
    """The hidden fields of the dialog as it opens now."""
    page = client.get(f"/actions/{name}/", {"firm": "A", **named}).text
    return {"firm": "A", "revision": re.search(r'name="revision" value="(\w+)"', page)[1], **named}


def edit(client, action, /, **fields):
    named = {each: fields[each] for each in ("group", "comp_id", "book") if each in fields}
    return act(client, action, **opened(client, action, **named) | fields)


def sep_group(client, name, *comp_ids, instruction="cancel_incoming"):
    return edit(client, "add-sep-group", name=name, comp_ids=comp_ids, instruction=instruction)


def add_comp_id(running, comp_id, **settings):
    user = TradingUser(id=comp_id, firm_id="A", node=Node.objects.get(firm="A"), **settings)
    add_user(Actor("a test", "", 0), user)
    running.run(running.venue.feed_outbox())


def rest(running, book, *sells):
    running.submit(PrimaryQuote("ACME", p("99.99"), p("100.01")))
    for user, quantity in sells:
        running.order("sell", user, quantity, 100, user=user, book=book)


def buy(running, book, user, quantity):
    """What trades and what expires. It leaves the book empty."""
    said = running.order("buy", "buy", quantity, 100, user=user, book=book)
    said += running.skip_to(running.clock.now() + 1_000_000)
    for each in ("A1", "B1"):
        running.submit(MassCancel(each, "tidy", whole_firm=True))
    return [
        f"{each.quantity} from {each.sell.user}" if isinstance(each, Trade) else f"{each.order.terms.user} expires"
        for each in said
        if isinstance(each, Trade | Expired)
    ]


def meet(running, incoming="A1", resting="A2"):
    rest(running, "lit", (resting, 10))
    return buy(running, "lit", incoming, 10)


def traces():
    return outbox.last_serial(), history_of("A").count(), list(TradingUser.objects.order_by("id").values())


def words(response):
    return " ".join(unescape(re.sub(r"<[^>]*>", " ", response.text)).split())
