"""How an auction fill is reported and billed (TSD 11.2, 11.4, 15.2)."""

import pytest

from engine.messages.events import Filled, Trade

PASSIVE, AGGRESSIVE, PLAIN, SELF = "auction_passive", "auction_aggressive", "non_displayed", "self_matched"


def billed(desk):
    desk.uncross()
    return desk.sides("billing")


def test_both_sides_are_marked_c_and_the_trade_has_no_waiver(desk):
    desk.start_auction()
    desk.uncross()
    assert [(trade.mic, trade.waiver, trade.basis) for trade in desk.last(Trade)] == [("TRQA", None, None)]
    assert [(fill.book, fill.liquidity) for fill in desk.last(Filled)] == [("auction", "C")] * 2


@pytest.mark.parametrize(
    ("resting", "incoming", "categories"),
    [
        ({"peg": "mid"}, {"peg": "mid"}, (PASSIVE, AGGRESSIVE)),
        ({"peg": "mid", "price": 101}, {"peg": "mid", "tif": "gfa"}, (PASSIVE, AGGRESSIVE)),
        ({"peg": "mid"}, {"price": 100}, (PASSIVE, PLAIN)),
        ({"price": 100}, {"peg": "mid"}, (PLAIN, AGGRESSIVE)),
        ({"peg": "offer"}, {"peg": "bid"}, (PLAIN, PLAIN)),
        ({"price": 100}, {"price": 100, "tif": "gfa"}, (PLAIN, PLAIN)),
    ],
)
def test_only_midpoint_pegs_are_passive_or_aggressive(desk, resting, incoming, categories):
    desk.buy("b", 100, **resting)
    desk.sell("s", 100, **incoming)
    assert billed(desk) == [categories]


def test_a_peg_that_joins_an_auction_is_aggressive_in_it_and_passive_in_the_next(desk):
    desk.sell("s1", 150, peg="mid")
    desk.buy("starter", 100, peg="mid")
    desk.buy("joiner", 100, peg="mid")
    assert billed(desk) == [(AGGRESSIVE, PASSIVE), (AGGRESSIVE, PASSIVE)]
    desk.sell("s2", 50, peg="mid")
    assert billed(desk) == [(PASSIVE, AGGRESSIVE)]


def test_a_peg_that_an_amendment_makes_tradable_is_aggressive(desk):
    desk.buy("b", 100, 99, peg="mid")
    desk.sell("s", 100, peg="mid")
    desk.amend("b", price=100)
    assert billed(desk) == [(AGGRESSIVE, PASSIVE)]


@pytest.mark.parametrize(
    ("buyer", "seller", "midpoint", "categories"),
    [
        ({"peg": "mid"}, {"price": 101}, 101, (AGGRESSIVE, PLAIN)),
        ({"price": 99}, {"peg": "mid"}, 98, (PLAIN, AGGRESSIVE)),
        ({"peg": "mid", "price": 99}, {"peg": "mid"}, 99, (AGGRESSIVE, PASSIVE)),
        ({"peg": "mid"}, {"peg": "mid", "price": 101}, 102, (PASSIVE, AGGRESSIVE)),
    ],
)
def test_a_peg_that_a_move_of_the_quote_makes_tradable_is_aggressive(desk, buyer, seller, midpoint, categories):
    desk.buy("b", 100, **buyer)
    desk.sell("s", 100, **seller)
    desk.midpoint(midpoint)
    assert billed(desk) == [categories]


def test_a_move_counts_only_in_the_auction_that_it_started(desk):
    desk.buy("b", 200, peg="mid")
    desk.sell("s1", 100, 101)
    desk.midpoint(101)
    desk.uncross()
    desk.sell("s2", 100, 101)
    desk.midpoint(102)
    assert billed(desk) == [(PASSIVE, PLAIN)]


def test_pegs_that_waited_for_a_well_formed_quote_are_both_passive(desk):
    desk.quote(None, None)
    desk.start_auction()
    desk.quote()
    assert billed(desk) == [(PASSIVE, PASSIVE)]


@pytest.mark.parametrize(
    ("priority", "buyer", "categories"),
    [(True, "A2", (SELF, SELF)), (False, "A2", (PLAIN, PASSIVE)), (True, "B1", (PLAIN, PASSIVE))],
)
def test_a_firm_with_member_priority_that_meets_itself_is_self_matched(desk, priority, buyer, categories):
    desk.change_firm("A", auction_priority=priority)
    desk.sell("s", 100, peg="mid")
    desk.buy("b", 100, 100, user=buyer)
    assert billed(desk) == [categories]


def test_a_change_of_priority_in_mid_auction_does_not_make_a_peg_aggressive_for_good(desk):
    desk.sell("s1", 100, peg="mid")
    desk.buy("b", 200, peg="mid")
    desk.change_firm("B", auction_priority=True)
    assert billed(desk) == [(AGGRESSIVE, PASSIVE)]
    desk.sell("s2", 100, peg="mid")
    assert billed(desk) == [(PASSIVE, AGGRESSIVE)]


@pytest.mark.parametrize(
    ("side", "contra", "peg", "categories"),
    [("buy", "sell", "offer", (PASSIVE, PLAIN)), ("sell", "buy", "bid", (PLAIN, PASSIVE))],
)
def test_a_peg_stays_passive_if_the_quote_started_the_auction_for_other_orders(desk, side, contra, peg, categories):
    desk.order(side, "resting", 500, peg="mid")
    desk.order(side, "outer", 100, peg=peg)
    desk.order(contra, "reached", 100, "100.5" if side == "buy" else "99.5")
    desk.quote(99, 101)
    desk.order(contra, "joiner", 500, 100)
    assert billed(desk) == [categories]


def test_a_move_that_started_no_auction_counts_for_nothing(desk):
    desk.buy("b", 100, peg="mid")
    desk.midpoint(101)
    desk.sell("s", 100, 101)
    assert billed(desk) == [(PASSIVE, PLAIN)]
