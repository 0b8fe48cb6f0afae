"""The dark row of the amendment table (TSD 10.3)."""

import pytest

from engine.messages.commands import AmendOrder
from engine.messages.definitions import Defaults
from engine.messages.vocabulary import ExecInstruction, MinimumSize, Side
from tests.engine.desk import at


@pytest.fixture
def twins(desk):
    for name in ("first", "second"):
        desk.sell(name, 500, 99, min_quantity=20, tif="gtt", expire_at=at("12:00"))
    return desk


def head_of_queue(desk):
    _, trade = desk.buy("probe", 50)
    return trade.removeprefix("trade probe/").removesuffix(" 50@100")


@pytest.mark.parametrize(
    ("change", "head"),
    [
        ({"price": 98}, "second"),
        ({"price": 100}, "second"),
        ({"quantity": 499}, "second"),
        ({"min_quantity": 30}, "second"),
        ({"min_quantity": 10}, "second"),
        ({"exec_instruction": ExecInstruction.CONTINUOUS_ONLY}, "second"),
        ({"expire_at": at("11:00")}, "first"),
        ({"expire_at": at("13:00")}, "first"),
        ({"account": "another"}, "first"),
        ({"price": 99, "quantity": 500, "min_quantity": 20, "display": 0}, "first"),
        ({"exec_instruction": ExecInstruction.CONTINUOUS_AND_UNCROSS}, "first"),
    ],
)
def test_what_costs_an_order_its_place(twins, change, head):
    assert twins.amend("first", **change) == ["amended first"]
    assert head_of_queue(twins) == head


def test_a_new_client_order_id_keeps_the_place(twins):
    assert twins.send(AmendOrder("A1", "renamed", "first")) == ["amended renamed"]
    assert twins.cancel("first") == ["refused UNKNOWN_ORDER"]
    assert head_of_queue(twins) == "renamed"


def test_an_amendment_that_keeps_the_place_keeps_the_time_too(desk):
    desk.sell("s", 100, 101)
    desk.buy("b", 300)
    desk.amend("s", account="another")
    assert desk.midpoint(101) == ["trade b/s 100@101"]
    assert desk.sides("liquidity") == [("R", "A")]


def test_more_quantity_gains_size_priority(twins):
    twins.amend("second", quantity=501)
    assert head_of_queue(twins) == "second"


@pytest.mark.parametrize("quantity", [400, 600])
def test_a_resized_order_goes_behind_others_of_its_new_size(desk, quantity):
    desk.sell("resized", quantity)
    desk.sell("other", 500)
    desk.amend("resized", quantity=500)
    assert head_of_queue(desk) == "other"


def test_size_priority_is_the_new_total_and_not_what_is_left(desk):
    desk.sell("worn", 1000)
    desk.buy("b", 800)
    desk.sell("other", 500)
    desk.amend("worn", quantity=900)
    assert head_of_queue(desk) == "worn"


@pytest.mark.parametrize(
    ("change", "code", "reason"),
    [
        ({"side": Side.BUY}, "NOT_AMENDABLE", "side and instrument"),
        ({"symbol": "OTHER"}, "NOT_AMENDABLE", "side and instrument"),
        ({"display": 10}, "NOT_FOR_THIS_BOOK", "display quantity other than 0: this is 10"),
        ({"price": "99.001"}, "OFF_TICK", "99.001 is not a multiple of the tick 0.01"),
        ({"quantity": 4_600_001}, "ABOVE_MAXIMUM_VALUE", "EUR 460,000,100 is above the maximum EUR 460,000,000"),
        ({"quantity": -1}, "INVALID_VALUE", "Quantity -1"),
        ({"min_quantity": -1}, "INVALID_VALUE", "Minimum quantity -1"),
        ({"expire_at": at("08:30"), "quantity": 100}, "BAD_EXPIRY", "has passed"),
    ],
)
def test_a_refusal_leaves_the_order_and_its_place_untouched(twins, change, code, reason):
    assert twins.amend("first", **change) == [f"refused {code}"]
    assert reason in twins.reason
    assert twins.buy("b", 2000) == ["accepted b", "trade b/first 500@100", "trade b/second 500@100"]


def test_a_market_order_can_be_given_a_limit_only_if_it_is_pegged(desk):
    desk.sell("market", 100)
    desk.sell("pegged", 100, peg="mid")
    assert desk.amend("market", price=101) + desk.amend("pegged", price=101) == [
        "refused NOT_AMENDABLE",
        "amended pegged",
    ]
    assert desk.buy("b", 200) == ["accepted b", "trade b/market 100@100"]


@pytest.mark.parametrize(
    ("terms", "change"),
    [
        ({"price": 99}, {"price": 100}),
        ({"quantity": 50}, {"quantity": 100}),
        ({"quantity": 200, "min_quantity": 150}, {"min_quantity": 100}),
        ({"quantity": 200, "min_quantity": 150}, {"quantity": 100}),
        ({"exec_instruction": "uncross_only"}, {"exec_instruction": ExecInstruction.CONTINUOUS_AND_UNCROSS}),
        ({"exec_instruction": "uncross_then_continuous"}, {"exec_instruction": ExecInstruction.CONTINUOUS_ONLY}),
    ],
)
def test_an_amendment_matches(desk, terms, change):
    assert desk.buy("b", **{"quantity": 100} | terms) == ["accepted b"]
    assert desk.sell("s", 100, min_quantity=100) == ["accepted s"]
    assert desk.amend("b", **change) == ["amended b", "trade b/s 100@100"]
    assert desk.sides("liquidity") == [("R", "A")]


@pytest.mark.parametrize("instruction", [ExecInstruction.UNCROSS_ONLY, ExecInstruction.UNCROSS_THEN_CONTINUOUS])
def test_a_new_instruction_can_make_an_order_wait_for_the_uncross(desk, instruction):
    desk.sell("s", 100)
    desk.amend("s", exec_instruction=instruction)
    assert desk.buy("b", 100) == ["accepted b"]
    assert desk.uncross() == ["trade b/s 100@100"]


def test_other_amendments_neither_end_nor_renew_the_wait_for_a_first_uncross(desk):
    desk.buy("b", 100, exec_instruction="continuous_only")
    desk.sell("s", 100, 101, exec_instruction="uncross_then_continuous")
    assert desk.amend("s", price=100) + desk.amend("s", price=101) == ["amended s", "amended s"]
    assert desk.uncross() == []
    assert desk.amend("s", price=100) == ["amended s", "trade b/s 100@100"]


def test_a_lowered_minimum_comes_back_with_more_quantity(desk):
    desk.sell("s", 1000, min_quantity=500)
    desk.buy("b1", 800)
    desk.amend("s", quantity=2000)
    assert desk.buy("b2", 499) + desk.buy("b3", 500) == ["accepted b2", "accepted b3", "trade b3/s 500@100"]


@pytest.mark.parametrize(
    ("change", "trades"), [({"quantity": 2000}, ["trade b2/s 10@100"]), ({"min_quantity": 11}, [])]
)
def test_a_spent_first_fill_minimum_comes_back_only_if_a_new_one_is_named(desk, change, trades):
    desk.change_user("A1", defaults=Defaults(minimum_size=MinimumSize.FIRST_FILL))
    desk.sell("s", 1000, min_quantity=500)
    desk.buy("b1", 500)
    desk.amend("s", **change)
    assert desk.buy("b2", 10) == ["accepted b2", *trades]


@pytest.mark.parametrize("quantity", [300, 100])
def test_a_total_at_or_below_what_has_traded_ends_the_order(desk, quantity):
    desk.sell("s", 1000)
    desk.buy("b", 300)
    assert desk.amend("s", quantity=quantity) == ["amended s"]
    assert (desk.events[0].order.status, desk.resting()) == ("filled", [])


def test_a_new_expiry_time_replaces_the_old(twins):
    twins.amend("first", expire_at=at("13:00"))
    assert twins.wait("12:00") == ["expired second time_reached"]
    assert twins.wait("13:00") == ["expired first time_reached"]


def test_the_maximum_value_never_stops_an_order_from_shrinking(desk):
    desk.buy("b", 4_600_000)
    desk.midpoint(101)
    assert desk.amend("b", quantity=4_590_000) == ["amended b"]
    assert desk.amend("b", account="another") == ["amended b"]
    assert desk.amend("b", quantity=4_590_001) == ["refused ABOVE_MAXIMUM_VALUE"]
