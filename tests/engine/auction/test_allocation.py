"""Who trades at the auction price (TSD 9.6, 9.9, 9.10.1, 11.1)."""

import pytest

from engine.messages.definitions import Defaults, User
from engine.messages.vocabulary import MinimumSize


@pytest.fixture
def firm(desk):
    """Firm A has both priorities. A1 and A2 are in member group g, and A3 in h."""
    desk.change_firm("A", auction_priority=True, group_priority=True)
    desk.define(User("A1", "A", member_group="g"), User("A2", "A", member_group="g"), User("A3", "A", member_group="h"))
    return desk


def test_time_decides_whatever_the_price_size_or_peg(desk):
    desk.buy("first", 100, 100)
    desk.buy("second", 100, peg="mid")
    desk.buy("third", 500, 105)
    desk.sell("s1", 50, 100)
    desk.sell("s2", 200, 95)
    assert desk.uncross() == [
        "trade first/s1 50@100",
        "trade first/s2 50@100",
        "trade second/s2 100@100",
        "trade third/s2 50@100",
    ]


def test_a_fill_or_a_cancellation_leaves_the_queue_in_order(desk):
    for name in ("s1", "s2", "s3", "s4"):
        desk.sell(name, 100, 100)
    desk.buy("b1", 60, 100)
    desk.uncross()
    desk.cancel("s2")
    desk.buy("b2", 200, 100)
    assert desk.uncross() == ["trade b2/s1 40@100", "trade b2/s3 100@100", "trade b2/s4 60@100"]


def test_a_pegged_order_held_at_its_limit_keeps_its_place(desk):
    desk.buy("pegged", 100, 100, peg="mid")
    desk.buy("limit", 100, 100)
    desk.midpoint(101)
    desk.sell("s", 100, 100)
    assert desk.uncross() == ["trade pegged/s 100@100"]


@pytest.mark.parametrize(
    ("priorities", "sellers"),
    [
        ({"auction_priority": True, "group_priority": True}, ["group", "member", "other"]),
        ({"auction_priority": True, "group_priority": False}, ["member", "group", "other"]),
        ({"auction_priority": False, "group_priority": True}, ["other", "member", "group"]),
        ({"auction_priority": False, "group_priority": False, "dark_priority": True}, ["other", "member", "group"]),
    ],
)
def test_member_group_then_member_then_time(firm, priorities, sellers):
    for name, user in (("other", "C1"), ("member", "A3"), ("group", "A2")):
        firm.sell(name, 100, 100, user=user)
    firm.change_firm("A", **priorities)
    firm.buy("b", 300, 100, user="A1")
    assert firm.uncross() == [f"trade b/{seller} 100@100" for seller in sellers]


def test_every_buyer_has_its_turn_in_one_phase_before_the_next_begins(firm):
    for name, user in (("other", "B1"), ("member", "A3"), ("group", "A2")):
        firm.buy(name, 100, 100, user=user)
    firm.sell("s", 250, 100, user="A1")
    assert firm.uncross() == ["trade group/s 100@100", "trade member/s 100@100", "trade other/s 50@100"]


def test_within_a_phase_buyers_of_different_firms_go_in_time_order(firm):
    firm.change_firm("B", auction_priority=True)
    firm.buy("b_buy", 100, 100, user="B1")
    firm.buy("a_buy", 100, 100, user="A1")
    firm.sell("a_sell", 100, 100, user="A3")
    firm.sell("b_sell", 100, 100, user="B1")
    assert firm.uncross() == ["trade b_buy/b_sell 100@100", "trade a_buy/a_sell 100@100"]


def test_a_member_group_is_one_name_within_one_firm(firm):
    firm.change_firm("B", auction_priority=True, group_priority=True)
    firm.change_user("B1", member_group="g")
    firm.sell("other", 100, 100, user="C1")
    firm.sell("namesake", 100, 100, user="A1")
    firm.buy("b", 100, 100)
    assert firm.uncross() == ["trade b/other 100@100"]


def test_users_in_no_group_are_not_a_group(firm):
    firm.define(User("A1", "A"), User("A2", "A"))
    firm.sell("earlier", 100, 100, user="A3")
    firm.sell("later", 100, 100, user="A2")
    firm.buy("b", 100, 100, user="A1")
    assert firm.uncross() == ["trade b/earlier 100@100"]


def test_priority_yields_to_limits_and_minimum_sizes(firm):
    firm.sell("dear", 100, 101, user="A2")
    firm.sell("choosy", 500, 100, user="A2", min_quantity=101)
    firm.sell("other", 100, 100, user="C1")
    firm.buy("b", 100, 100, user="A1")
    assert firm.uncross() == ["trade b/other 100@100"]


@pytest.mark.parametrize(("repeats", "second"), [(3, "group"), (0, "member")])
def test_the_example_of_tsd_9_10_1(firm, repeats, second):
    firm.change_settings(auction_repeats=repeats)
    for name, user in (("other", "C1"), ("member", "A3"), ("group", "A2")):
        firm.sell(name, 2000, 100, user=user)
    firm.sell("large", 18_000, 100, user="A2")
    firm.buy("b", 20_000, 100, user="A1", min_quantity=5000)
    assert firm.uncross() == ["trade b/large 18000@100", f"trade b/{second} 2000@100"]


def test_a_phase_is_repeated_three_times_at_most_and_the_rest_starts_a_new_auction(desk):
    """Each fill lowers a minimum just enough for an earlier order, which the pass has already left behind."""
    for name, quantity, minimum in (("b4", 4, 3), ("b3", 36, 27), ("b2", 324, 243), ("b1", 729, 729)):
        desk.buy(name, quantity, 100, min_quantity=minimum)
    for name, quantity, minimum in (("s3", 12, 9), ("s2", 108, 81), ("s1", 972, 729)):
        desk.sell(name, quantity, 100, min_quantity=minimum)
    assert desk.uncross() == ["trade b1/s1 729@100", "trade b2/s1 243@100", "trade b2/s2 81@100", "trade b3/s2 27@100"]
    assert desk.uncross() == ["trade b3/s3 9@100", "trade b4/s3 3@100"]
    assert desk.published == ["1080@100", "none", "12@100", "none"]


def test_each_fill_must_reach_both_minimum_sizes(desk):
    desk.sell("small", 299, 100)
    desk.sell("choosy", 2000, 100, min_quantity=1001)
    desk.sell("fits", 300, 100)
    desk.buy("b", 1000, 100, min_quantity=300)
    assert desk.uncross() == ["trade b/fits 300@100"]


def test_a_minimum_size_holds_for_life_whatever_the_users_dark_default(desk):
    desk.change_user("B1", defaults=Defaults(minimum_size=MinimumSize.FIRST_FILL))
    desk.buy("b", 1000, 100, min_quantity=300)
    desk.sell("large", 300, 100)
    desk.sell("small", 299, 100)
    assert desk.pause(1) == ["trade b/large 300@100"]


def test_self_execution_prevention_does_not_apply(desk):
    desk.change_user("A1", sep_group="g")
    desk.sell("s", 100, 100)
    assert desk.buy("b", 100, 100, user="A1") == ["accepted b"]
    assert desk.uncross() == ["trade b/s 100@100"]


def test_opting_in_during_an_auction_changes_its_indicative_figures(desk):
    desk.sell("other", 100, peg="mid", user="B1", min_quantity=100)
    desk.sell("own", 60, peg="mid", user="A2")
    desk.buy("first", 100, peg="mid", user="A1")
    desk.buy("second", 60, peg="mid", user="C1")
    desk.pause(0.01)
    desk.change_firm("A", auction_priority=True)
    assert desk.published[-2:] == ["160@100", "60@100"]
    assert desk.uncross() == ["trade first/own 60@100"]
