import pytest

from engine.messages.commands import AmendOrder
from engine.messages.vocabulary import Side
from tests.engine.desk import at, p


@pytest.mark.parametrize(
    ("display", "changes", "keeps_priority", "shown"),
    [
        (None, {"quantity": 999}, True, 999),
        (None, {"quantity": 1001}, False, 1001),
        (None, {"quantity": 500, "display": 500}, True, 500),
        (None, {"price": 100}, True, 1000),
        (None, {"account": "desk 2"}, True, 1000),
        (None, {"display": 100}, True, 100),
        (None, {"display": 5000}, True, 1000),
        (100, {"display": 99}, True, 99),
        (100, {"display": 101}, False, 101),
        (100, {"display": 1000}, False, 1000),
        (100, {"quantity": 500}, True, 100),
        (100, {"quantity": 1001}, False, 100),
    ],
)
def test_what_costs_priority(desk, display, changes, keeps_priority, shown):
    desk.sell("x", 1000, 100, display=display)
    desk.sell("other", 10, 100)
    assert desk.amend("x", **changes) == ["amended x"]
    assert desk.events[0].order.shown == shown
    assert desk.queue() == (["x", "other"] if keeps_priority else ["other", "x"])


def test_the_example_of_tq301_2_4_3_leaves_a_plain_order(desk):
    desk.redefine(reference_price=p(10))
    desk.buy("b", 800, 10)
    desk.sell("s", 400, 10)
    assert desk.amend("b", display=500) == ["amended b"]
    assert (desk.events[0].order.terms.display, desk.events[0].order.shown) == (None, 400)


def test_an_iceberg_cut_to_its_peak_becomes_a_plain_order_and_keeps_its_place(desk):
    desk.sell("x", 1000, 100, display=50)
    desk.sell("other", 10, 100)
    assert desk.amend("x", quantity=40) == ["amended x"]
    assert (desk.events[0].order.terms.display, desk.queue()) == (None, ["x", "other"])


def test_an_amendment_that_refills_a_peak_gives_it_a_new_public_id(desk):
    desk.sell("x", 1000, 100, display=100)
    first = desk.events[0].order.public_id
    desk.amend("x", quantity=900)
    assert desk.events[0].order.public_id == first
    desk.amend("x", quantity=901)
    assert desk.events[0].order.public_id != first


def test_a_new_price_joins_the_back(desk):
    desk.sell("x", 10, 101)
    desk.sell("other", 10, 100)
    desk.amend("x", price=100)
    assert desk.queue() == ["other", "x"]


def test_a_repriced_order_matches_as_the_aggressor(desk):
    desk.sell("s", 100, "100.02")
    desk.buy("b", 150, 100)
    assert desk.amend("b", price="100.03") == ["amended b", "trade b/s 100@100.02"]
    assert desk.events[3].buy.liquidity == "R"
    assert desk.queue() == ["b"]


@pytest.mark.parametrize(
    ("display", "changes", "code"),
    [
        (None, {"price": "100.005"}, "OFF_TICK"),
        (None, {"price": 0}, "INVALID_VALUE"),
        (None, {"price": "94.99"}, "OUTSIDE_COLLAR"),
        (None, {"quantity": 500_001}, "ABOVE_MAXIMUM_VALUE"),
        (None, {"quantity": -1}, "INVALID_VALUE"),
        (None, {"min_quantity": 1}, "NOT_FOR_THIS_BOOK"),
        (None, {"side": Side.BUY}, "NOT_AMENDABLE"),
        (None, {"symbol": "OTHER"}, "NOT_AMENDABLE"),
        (None, {"display": 0}, "NOT_AMENDABLE"),
        (None, {"quantity": 100, "display": 10}, "ICEBERG_TOO_SMALL"),
        (10, {"display": 0}, "NOT_AMENDABLE"),
        (10, {"quantity": 100}, "ICEBERG_TOO_SMALL"),
        (0, {"display": 100}, "NOT_AMENDABLE"),
        (0, {"display": 5000}, "NOT_AMENDABLE"),
        (0, {"quantity": 4999}, "BELOW_LIS"),
        (0, {"price": "99.99"}, "BELOW_LIS"),
        (0, {"passive": 1}, "INVALID_VALUE"),
    ],
)
def test_a_refusal_leaves_the_order_and_its_place(desk, display, changes, code):
    desk.sell("x", 5000, 100, display=display)
    desk.sell("other", 5000, 100, display=display)
    before = desk.engine.snapshot().listings
    assert desk.amend("x", **changes) == [f"refused {code}"]
    assert desk.engine.snapshot().listings == before


def test_the_quantity_is_the_new_total(desk):
    desk.sell("s", 100, 100)
    desk.buy("b", 40, 100)
    desk.amend("s", quantity=70)
    assert (desk.events[0].order.filled, desk.events[0].order.leaves) == (40, 30)


@pytest.mark.parametrize("quantity", [40, 39, 0])
def test_at_or_below_the_filled_quantity_it_ends_the_order(desk, quantity):
    desk.sell("s", 100, 100)
    desk.buy("b", 40, 100)
    assert desk.amend("s", quantity=quantity) == ["amended s"]
    order = desk.events[0].order
    assert (order.status, order.terms.quantity, order.leaves) == ("filled", 40, 0)
    assert desk.cancel("s") == ["refused UNKNOWN_ORDER"]
    assert desk.queue() == []


def test_an_unfilled_order_amended_to_nothing_is_cancelled(desk):
    desk.sell("s", 100, 100)
    assert desk.amend("s", quantity=0) == ["cancelled s"]


def test_a_hidden_order_is_revalued_on_what_it_has_left(desk):
    desk.sell("hidden", 6000, 100, display=0)
    desk.buy("b", 2000, 100)
    assert desk.amend("hidden", account="no change of size") == ["amended hidden"]
    assert desk.amend("hidden", quantity=6999) == ["refused BELOW_LIS"]
    assert desk.amend("hidden", quantity=7000) == ["amended hidden"]


def test_an_order_left_outside_the_collar_can_shrink_but_not_grow(desk):
    desk.buy("b", 100, 100)
    desk.override(dynamic=90)
    assert desk.amend("b", quantity=101) + desk.amend("b", quantity=99) == ["refused OUTSIDE_COLLAR", "amended b"]


def test_a_new_expiry_time_keeps_priority_and_replaces_the_old(desk):
    desk.sell("x", 10, 100, tif="gtt", expire_at=at("10:00"))
    desk.sell("other", 10, 100)
    assert desk.amend("x", expire_at=at("08:59")) == ["refused BAD_EXPIRY"]
    assert desk.amend("x", expire_at=at("11:00")) == ["amended x"]
    assert desk.queue() == ["x", "other"]
    assert desk.wait("10:59") == []
    assert desk.wait("11:00") == ["expired x time_reached"]


def test_the_order_id_stays_and_the_client_order_id_moves_on(desk):
    desk.sell("old", 10, 100)
    order_id = desk.events[0].order.order_id
    assert desk.send(AmendOrder("A1", "new", "old", quantity=5)) == ["amended new"]
    assert (desk.events[0].order.order_id, desk.events[0].previous_client_order_id) == (order_id, "old")
    assert desk.cancel("old") == ["refused UNKNOWN_ORDER"]
    assert desk.send(AmendOrder("A1", "newer", "new", quantity=4)) == ["amended newer"]


def test_an_order_that_becomes_an_iceberg_as_it_grows_gets_a_new_public_id(desk):
    desk.buy("b", 100, 100)
    desk.amend("b", quantity=1000, display=100)
    assert desk.events[0].order.public_id != desk.ids["b"]
