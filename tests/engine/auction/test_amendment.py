"""The auction row of the amendment table (TSD 10.3)."""

import pytest

from engine.messages.commands import AmendOrder
from engine.messages.vocabulary import ExecInstruction, Side
from tests.engine.desk import at


@pytest.fixture
def twins(desk):
    for name in ("first", "second"):
        desk.sell(name, 500, 99, min_quantity=20)
    return desk


def head_of_queue(desk):
    desk.buy("probe", 50, 100)
    (trade,) = desk.uncross()
    return trade.removeprefix("trade probe/").removesuffix(" 50@100")


@pytest.mark.parametrize(
    ("change", "head"),
    [
        ({"price": 98}, "second"),
        ({"price": 100}, "second"),
        ({"quantity": 501}, "second"),
        ({"quantity": 499}, "second"),
        ({"min_quantity": 30}, "second"),
        ({"min_quantity": 10}, "second"),
        ({"account": "another"}, "first"),
        ({"price": 99, "quantity": 500, "min_quantity": 20, "display": 0}, "first"),
        ({"exec_instruction": ExecInstruction.UNCROSS_ONLY, "expire_at": at("10:00")}, "first"),
    ],
)
def test_what_costs_an_order_its_place(twins, change, head):
    assert twins.amend("first", **change) == ["amended first"]
    assert head_of_queue(twins) == head


def test_a_new_client_order_id_keeps_the_place(twins):
    assert twins.send(AmendOrder("A1", "renamed", "first")) == ["amended renamed"]
    assert head_of_queue(twins) == "renamed"


@pytest.mark.parametrize(
    ("change", "code", "reason"),
    [
        ({"side": Side.BUY}, "NOT_AMENDABLE", "side and instrument"),
        ({"symbol": "OTHER"}, "NOT_AMENDABLE", "side and instrument"),
        ({"display": 10}, "NOT_FOR_THIS_BOOK", "display quantity other than 0: this is 10"),
        ({"price": "99.001"}, "OFF_TICK", "99.001 is not a multiple of the tick 0.01"),
        ({"price": "89.99"}, "OUTSIDE_COLLAR", "89.99 is below the collar floor 90"),
        ({"quantity": 5_000_000}, "ABOVE_MAXIMUM_VALUE", "EUR 495,000,000 is above the maximum EUR 460,000,000"),
        ({"min_quantity": -1}, "INVALID_VALUE", "Minimum quantity -1"),
    ],
)
def test_a_refusal_leaves_the_order_and_its_place_untouched(twins, change, code, reason):
    assert twins.amend("first", **change) == [f"refused {code}"]
    assert reason in twins.reason
    twins.buy("b", 2000, 100)
    assert twins.uncross() == ["trade b/first 500@100", "trade b/second 500@100"]


@pytest.mark.parametrize(
    ("terms", "change"),
    [
        ({"price": 99}, {"price": 100}),
        ({"quantity": 50}, {"quantity": 100}),
        ({"quantity": 200, "min_quantity": 150}, {"min_quantity": 100}),
        ({"quantity": 200, "min_quantity": 150}, {"quantity": 100}),
    ],
)
def test_an_amendment_can_start_an_auction(desk, terms, change):
    desk.buy("b", **{"quantity": 100, "price": 100} | terms)
    desk.sell("s", 100, 100, min_quantity=100)
    assert desk.pause(1) + desk.amend("b", **change) == ["amended b"]
    assert desk.uncross() == ["trade b/s 100@100"]


@pytest.mark.parametrize("change", [{"price": 99}, {"min_quantity": 101}])
def test_an_amendment_can_take_an_order_out_of_a_running_auction(desk, change):
    desk.buy("b", 200, peg="mid")
    desk.sell("s", 100, 100)
    assert desk.amend("b", **change) == ["amended b"]
    assert desk.uncross() == []


def test_an_amended_gfa_order_is_judged_like_a_new_one(desk):
    desk.sell("s", 100, 100)
    desk.buy("gfa", 100, 100, tif="gfa")
    assert desk.amend("gfa", quantity=200) == ["amended gfa"]
    assert desk.amend("gfa", price=99) == ["amended gfa", "expired gfa no_auction"]


def test_the_collar_never_stops_an_order_from_shrinking(twins):
    twins.override(static=120, dynamic=120)
    assert twins.amend("first", quantity=400) == ["amended first"]
    assert twins.amend("first", quantity=401) == ["refused OUTSIDE_COLLAR"]


def test_ending_an_order_by_amendment_takes_it_out_of_the_indicative_figures(desk):
    desk.buy("b", 300, 100)
    desk.sell("s1", 100, 100)
    desk.uncross()
    desk.sell("s2", 100, 100)
    desk.pause(0.01)
    assert desk.amend("b", quantity=100) == ["amended b"]
    assert (desk.published[-2:], desk.uncross()) == (["100@100", "none"], [])
