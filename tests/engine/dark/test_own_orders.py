"""When a firm meets itself: member priority (TSD 9.10.2) and self-execution prevention (TSD 9.9)."""

import pytest

from engine.messages.vocabulary import SelfExecution


@pytest.mark.parametrize(
    ("opted_in", "trades"),
    [
        ({"dark_priority": True}, ["trade b/own2 200@100", "trade b/own1 100@100", "trade b/other 50@100"]),
        ({"auction_priority": True}, ["trade b/other 350@100"]),
    ],
)
def test_with_member_priority_an_incoming_order_takes_its_firms_orders_first(desk, opted_in, trades):
    desk.change_firm("A", **opted_in)
    desk.sell("other", 1000, user="C1")
    desk.sell("own1", 100)
    desk.sell("own2", 200)
    assert desk.buy("b", 350, user="A2") == ["accepted b", *trades]


def test_member_priority_gives_nothing_against_another_firms_order(desk):
    desk.change_firm("A", dark_priority=True)
    desk.change_firm("B", dark_priority=True)
    desk.sell("small", 100)
    desk.sell("large", 200, user="C1")
    assert desk.buy("b", 100) == ["accepted b", "trade b/large 100@100"]


def test_member_priority_yields_to_limits_and_minimum_sizes(desk):
    desk.change_firm("A", dark_priority=True)
    desk.sell("capped", 500, 101)
    desk.sell("choosy", 500, min_quantity=200)
    desk.sell("other", 100, user="C1")
    assert desk.buy("b", 100, user="A2") == ["accepted b", "trade b/other 100@100"]


def test_opting_in_covers_orders_that_already_rest(desk):
    desk.sell("other", 1000, user="C1")
    desk.sell("own", 100)
    desk.change_firm("A", dark_priority=True)
    assert desk.buy("b", 100, user="A2") == ["accepted b", "trade b/own 100@100"]


@pytest.mark.parametrize("instruction", ["continuous_only", "uncross_only"])
def test_among_resting_orders_the_largest_buyer_chooses_first_whatever_its_firm(desk, instruction):
    desk.change_firm("A", dark_priority=True)
    desk.quote(None, None)
    for side, name, quantity, user in (
        ("buy", "a_buy", 300, "A2"),
        ("buy", "b_buy", 400, "B1"),
        ("sell", "a_large", 450, "A1"),
        ("sell", "c_sell", 420, "C1"),
        ("sell", "a_small", 100, "A1"),
    ):
        desk.order(side, name, quantity, user=user, exec_instruction=instruction)
    assert desk.quote() + desk.uncross() == [
        "trade b_buy/a_large 400@100",
        "trade a_buy/a_large 50@100",
        "trade a_buy/a_small 100@100",
        "trade a_buy/c_sell 150@100",
    ]


@pytest.fixture
def grouped(desk):
    """A1 cancels its incoming order, A2 the resting one."""
    desk.change_user("A1", sep_group="g", sep=SelfExecution.CANCEL_INCOMING)
    desk.change_user("A2", sep_group="g", sep=SelfExecution.CANCEL_RESTING)
    return desk


@pytest.fixture
def sandwich(grouped):
    grouped.sell("first", 300, user="C1")
    grouped.sell("own", 200, user="A2")
    grouped.sell("last", 100, user="C1")
    return grouped


def test_cancel_incoming_keeps_the_fills_before_it(sandwich):
    assert sandwich.buy("b", 900, user="A1") == ["accepted b", "trade b/first 300@100", "expired b self_execution"]
    assert sandwich.resting() == ["own", "last"]


def test_cancel_resting_expires_the_whole_order_and_goes_on(sandwich):
    assert sandwich.buy("b", 450, user="A2") == [
        "accepted b",
        "trade b/first 300@100",
        "expired own self_execution",
        "trade b/last 100@100",
    ]
    assert sandwich.resting() == ["b"]


@pytest.mark.parametrize("user", ["A1", "A2"])
def test_an_own_order_that_would_not_have_traded_is_left_alone(grouped, user):
    grouped.sell("capped", 500, 101)
    grouped.sell("choosy", 500, min_quantity=200)
    grouped.sell("other", 100, user="C1")
    assert grouped.buy("b", 150, user=user) == ["accepted b", "trade b/other 100@100"]


@pytest.mark.parametrize("user", ["A1", "A2"])
def test_a_fok_ignores_it(sandwich, user):
    assert sandwich.buy("b", 350, user=user, tif="fok")[1:] == ["trade b/first 300@100", "trade b/own 50@100"]


@pytest.mark.parametrize("instruction", ["continuous_only", "uncross_only"])
def test_it_does_not_act_between_resting_orders(grouped, instruction):
    grouped.quote(None, None)
    grouped.sell("s", 100, user="A2", exec_instruction=instruction)
    grouped.buy("b", 100, user="A1", exec_instruction=instruction)
    assert grouped.quote() + grouped.uncross() == ["trade b/s 100@100"]


def test_it_prevails_over_member_priority(sandwich):
    sandwich.change_firm("A", dark_priority=True)
    assert sandwich.buy("b", 100, user="A1") == ["accepted b", "expired b self_execution"]


def test_an_amended_order_is_the_incoming_one(sandwich):
    sandwich.buy("b", 900, 99, user="A1")
    assert sandwich.amend("b", price=100) == ["amended b", "trade b/first 300@100", "expired b self_execution"]
