import pytest
from msgspec.structs import replace

from engine.messages.commands import CancelOrder, MassCancel
from engine.messages.events import Cancelled, MassCancelled
from engine.messages.vocabulary import Book
from tests.engine.desk import ACME


def test_the_order_id_wins_over_the_client_order_id(desk):
    desk.sell("s1", 10, 100)
    order_id = desk.events[0].order.order_id
    desk.sell("s2", 10, 100)
    assert desk.send(CancelOrder("A1", "c", "s2", order_id)) == ["cancelled s1"]
    assert desk.events[0].request_client_order_id == "c"


@pytest.mark.parametrize("user", ["A2", "B1", "nobody"])
def test_another_user_cannot_cancel_it_or_tell_that_it_exists(desk, user):
    desk.sell("s", 10, 100)
    order_id = desk.events[0].order.order_id
    assert desk.send(CancelOrder(user, "c", order_id=order_id)) == ["refused UNKNOWN_ORDER"]
    live = desk.events[0]
    desk.cancel("s")
    desk.send(CancelOrder(user, "c", order_id=order_id))
    assert replace(desk.events[0], sequence=live.sequence) == live


def test_a_client_order_id_used_twice_names_only_the_more_recent_order(desk):
    desk.sell("s", 10, 100)
    desk.sell("s", 20, 100)
    desk.cancel("s")
    assert desk.events[0].order.terms.quantity == 20
    assert desk.cancel("s") == ["refused UNKNOWN_ORDER"]


@pytest.mark.parametrize(
    ("scope", "cancelled", "counts"),
    [
        ({}, ["A1 ACME", "A1 BOLT"], {1: 1, 2: 1, 3: 0, 4: 0}),
        ({"whole_firm": True}, ["A1 ACME", "A2 ACME", "A1 BOLT", "A2 BOLT"], {1: 2, 2: 2, 3: 0, 4: 0}),
        ({"symbol": "BOLT"}, ["A1 BOLT"], {2: 1}),
        ({"symbol": "BOLT", "whole_firm": True}, ["A1 BOLT", "A2 BOLT"], {2: 2}),
        ({"symbol": "BOLT", "book": Book.DARK}, [], {2: 0}),
        ({"segment": "FR"}, ["A1 ACME"], {1: 1}),
        ({"segment": "FR", "whole_firm": True}, ["A1 ACME", "A2 ACME"], {1: 2}),
    ],
)
def test_mass_cancel(desk, scope, cancelled, counts):
    desk.define(replace(ACME, symbol="BOLT", segment="DE", partition=2))
    for symbol in ("ACME", "BOLT"):
        for user in ("A1", "A2", "B1"):
            desk.sell(f"{user} {symbol}", 10, 100, user=user, symbol=symbol)
    assert desk.send(MassCancel("A1", "mass", **scope)) == [f"cancelled {name}" for name in cancelled]
    assert {report.partition: report.orders for report in desk.last(MassCancelled)} == counts
    assert all(report.request_client_order_id == "mass" for report in desk.last(Cancelled))
    assert ("A1 ACME" in desk.queue()) == ("A1 ACME" not in cancelled)


@pytest.mark.parametrize("scope", [{"symbol": "NOPE"}, {"segment": "XX"}])
def test_a_mass_cancel_of_something_unknown_is_refused(desk, scope):
    desk.sell("s", 10, 100)
    assert desk.send(MassCancel("A1", "mass", **scope)) == ["refused UNKNOWN_INSTRUMENT"]
    assert desk.queue() == ["s"]
