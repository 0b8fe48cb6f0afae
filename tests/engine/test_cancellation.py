import pytest
from msgspec.structs import replace

from engine.messages.commands import CancelOrder, MassCancel
from engine.messages.events import Cancelled, MassCancelled
from engine.messages.vocabulary import Access, Book
from tests.engine.controls.routes import rest_everywhere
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


@pytest.mark.parametrize(
    ("book", "routes"),
    [
        (None, ["lit", "dark", "auction", "bi"]),
        (Book.LIT, ["lit"]),
        (Book.DARK, ["dark", "bi"]),
        (Book.AUCTION, ["auction"]),
    ],
)
def test_a_mass_cancel_reaches_every_book_or_the_one_named_and_counts_what_it_took(desk, book, routes):
    rest_everywhere(desk)
    assert desk.send(MassCancel("B1", "mass", book=book)) == [f"cancelled B1 {route}" for route in routes]
    assert (type(desk.events[0]), desk.events[0].orders) == (MassCancelled, len(routes))


@pytest.mark.parametrize("scope", [{"symbol": "BOLT"}, {"segment": "DE"}])
def test_a_mass_cancel_spares_the_rest_of_the_partition(desk, scope):
    desk.define(replace(ACME, symbol="BOLT", segment="DE"))
    for symbol in ("ACME", "BOLT"):
        desk.sell(symbol, 10, 100, symbol=symbol)
    assert desk.send(MassCancel("A1", "mass", **scope)) == ["cancelled BOLT"]


def test_what_a_mass_cancel_took_does_not_trade(desk):
    rest_everywhere(desk)
    desk.quote("98.99", "99.01")
    desk.send(MassCancel("B1", "mass"))
    for book, kind in [("lit", "order"), ("auction", "order"), ("dark", "bdn")]:
        assert desk.sell("s", 6000, 99, book=book, kind=kind) + desk.pause(10) == ["accepted s"]


def test_a_mass_cancel_can_be_narrowed_to_one_of_the_firms_trader_groups(desk):
    for user, group in [("A1", "cash"), ("A2", "algo"), ("B1", "algo")]:
        desk.change_user(user, trader_group=group)
        desk.sell(user, 10, 100, user=user)
    assert desk.send(MassCancel("A1", "mass", whole_firm=True, trader_group="algo")) == ["cancelled A2"]


@pytest.mark.parametrize("access", [Access.SPONSORED, Access.NOMINATED])
def test_a_firm_can_cancel_its_clients_orders_but_they_only_their_own(desk, access):
    desk.change_user("A2", access=access)
    for user in ("A1", "A2"):
        desk.sell(user, 10, book="dark", user=user)
    assert desk.send(MassCancel("A2", "mass", whole_firm=True)) == ["refused NOT_PERMITTED"]
    assert desk.send(MassCancel("A2", "mass")) == ["cancelled A2"]
    desk.sell("again", 10, book="dark", user="A2")
    assert desk.send(MassCancel("A1", "mass", whole_firm=True)) == ["cancelled A1", "cancelled again"]


@pytest.mark.parametrize(
    ("request_", "code"),
    [
        (MassCancel("A1", ""), "MISSING_FIELD"),
        (CancelOrder("A1", "", "s"), "MISSING_FIELD"),
        (MassCancel("Z1", "mass"), "UNKNOWN_USER"),
    ],
)
def test_a_request_needs_a_known_user_and_a_client_order_id(desk, request_, code):
    desk.sell("s", 10, 100)
    assert (desk.send(request_), desk.queue()) == ([f"refused {code}"], ["s"])


def test_in_every_book_only_the_owner_can_cancel(desk):
    for name in rest_everywhere(desk):
        assert desk.send(CancelOrder("A1", "c", order_id=desk.ids[name])) == ["refused UNKNOWN_ORDER"]
        assert (desk.events[0].partition, desk.events[0].order_id) == (0, None)
        assert desk.cancel(name) == [f"cancelled {name}"]
