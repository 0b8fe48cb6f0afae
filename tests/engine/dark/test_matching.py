"""Continuous matching at the midpoint (TSD 5.4, 9.4, 9.5, 11.1 to 11.4)."""

import pytest
from msgspec.structs import replace

from engine.messages.definitions import Firm, User, fully_cleared
from engine.messages.events import Filled, ReferencesChanged, Trade
from engine.messages.vocabulary import Market
from tests.engine.desk import ACME, at, p


@pytest.mark.parametrize("terms", [{}, {"price": 104}, {"peg": "mid"}, {"peg": "mid", "price": 104}, {"price": 100}])
def test_market_limit_and_pegged_orders_all_rest_and_trade_at_the_midpoint(desk, terms):
    assert desk.buy("b", 100, **terms) == ["accepted b"]
    assert desk.events[0].order.shown == 0
    assert desk.sell("s", 100, 96) == ["accepted s", "trade b/s 100@100"]
    assert desk.resting() == []


def test_the_midpoint_may_be_half_a_tick(desk):
    desk.quote(100, "100.01")
    desk.sell("s", 100)
    assert desk.buy("b", 100) == ["accepted b", "trade b/s 100@100.005"]


def test_larger_orders_trade_first_then_earlier_and_a_keener_limit_buys_nothing(desk):
    for name, quantity, limit in (("small", 100, 90), ("early", 200, 100), ("late", 200, 95), ("large", 300, 100)):
        desk.sell(name, quantity, limit)
    assert desk.buy("b", 750) == [
        "accepted b",
        "trade b/large 300@100",
        "trade b/early 200@100",
        "trade b/late 200@100",
        "trade b/small 50@100",
    ]


def test_a_fill_costs_no_size_priority(desk):
    desk.sell("medium", 500)
    desk.sell("large", 1000)
    desk.buy("b1", 900)
    assert desk.buy("b2", 200) == ["accepted b2", "trade b2/large 100@100", "trade b2/medium 100@100"]


def test_an_order_that_trades_on_arrival_rests_with_its_whole_size(desk):
    desk.buy("b1", 900)
    desk.sell("large", 1000)
    desk.sell("medium", 500)
    assert desk.buy("b2", 50) == ["accepted b2", "trade b2/large 50@100"]


def test_a_cancelled_trade_leaves_size_priority_alone(desk):
    desk.sell("medium", 500)
    desk.sell("large", 1000)
    desk.buy("b1", 900)
    assert desk.cancel_trade(1) == ["trade 1 cancelled", "restated large showing 0 of 100"]
    assert desk.buy("b2", 200) == ["accepted b2", "trade b2/large 100@100", "trade b2/medium 100@100"]


def test_arrival_order_survives_a_cancellation(desk):
    for name in ("s1", "s2", "s3", "s4"):
        desk.sell(name, 100)
    assert desk.cancel("s2") == ["cancelled s2"]
    assert desk.buy("b", 400)[1:] == ["trade b/s1 100@100", "trade b/s3 100@100", "trade b/s4 100@100"]


@pytest.mark.parametrize(("side", "contra", "limit"), [("buy", "sell", "99.99"), ("sell", "buy", "100.01")])
def test_an_order_sits_out_while_the_midpoint_is_beyond_its_limit(desk, side, contra, limit):
    desk.order(contra, "first", 100)
    assert desk.order(side, "capped", 100, limit) == ["accepted capped"]
    assert desk.order(contra, "second", 100) == ["accepted second"]
    names = "capped/first" if side == "buy" else "first/capped"
    assert desk.midpoint(float(limit)) == [f"trade {names} 100@{limit}"]


def test_an_order_keeps_its_place_while_it_sits_out(desk):
    desk.sell("capped", 100, "100.02")
    desk.sell("free", 100)
    assert desk.buy("b1", 10) == ["accepted b1", "trade b1/free 10@100"]
    desk.midpoint(100.02)
    assert desk.buy("b2", 10) == ["accepted b2", "trade b2/capped 10@100.02"]
    desk.midpoint(100)
    assert desk.buy("b3", 10) == ["accepted b3", "trade b3/free 10@100"]


def test_resting_orders_match_from_the_largest_buyer_down(desk):
    desk.quote(None, None)
    desk.buy("small", 200)
    desk.sell("s1", 300)
    desk.buy("large", 500)
    desk.sell("s2", 350)
    assert desk.quote() == ["trade large/s2 350@100", "trade large/s1 150@100", "trade small/s1 150@100"]


def test_a_resting_buyer_takes_its_last_share(desk):
    desk.buy("b", 101, 99)
    desk.sell("s1", 100)
    desk.sell("s2", 1)
    assert desk.midpoint(99) == ["trade b/s1 100@99", "trade b/s2 1@99"]


def test_single_shares_meet_when_both_rest(desk):
    desk.buy("b", 1, 99)
    desk.sell("s", 1)
    assert desk.midpoint(99) == ["trade b/s 1@99"]


def test_an_ioc_trades_what_it_can(desk):
    desk.sell("s", 100)
    assert desk.buy("b", 150, tif="ioc") == ["accepted b", "trade b/s 100@100", "expired b unfilled"]
    assert desk.resting() == []


@pytest.mark.parametrize(("tif", "cause"), [("ioc", "unfilled"), ("fok", "minimum_not_met")])
def test_an_ioc_or_fok_does_not_wait_for_a_price(desk, tif, cause):
    desk.sell("s", 100)
    desk.quote(None, None)
    assert desk.buy("b", 100, tif=tif) == ["accepted b", f"expired b {cause}"]


def test_a_fok_may_take_several_fills(desk):
    desk.sell("s1", 100)
    desk.sell("s2", 100)
    assert desk.buy("b", 200, tif="fok") == ["accepted b", "trade b/s1 100@100", "trade b/s2 100@100"]


@pytest.mark.parametrize(
    "out_of_reach",
    [
        {"price": "100.01"},
        {"min_quantity": 101},
        {"exec_instruction": "uncross_only"},
        {"exec_instruction": "uncross_then_continuous"},
        {"kind": "bi"},
        {"book": "lit", "price": 100},
        {"book": "auction", "price": 100},
    ],
)
def test_a_fok_counts_only_what_it_could_trade_and_leaves_the_book_untouched(desk, out_of_reach):
    desk.sell("s", 6000, min_quantity=500)
    desk.sell("other", 5000, **out_of_reach)
    assert desk.buy("fok", 6100, tif="fok") == ["accepted fok", "expired fok minimum_not_met"]
    assert desk.buy("small", 100, tif="ioc") == ["accepted small", "expired small unfilled"]
    assert desk.buy("b", 6000, tif="fok") == ["accepted b", "trade b/s 6000@100"]


def test_a_gtt_order_expires_at_its_time(desk):
    desk.sell("s", 100, tif="gtt", expire_at=at("10:00"))
    assert desk.wait("09:59:59.999999") == []
    assert desk.wait("10:00") == ["expired s time_reached"]
    assert desk.buy("b", 100) == ["accepted b"]


def test_the_dark_book_outlasts_the_lit_and_closes_at_a_quarter_to_five(desk):
    desk.sell("s", 100)
    assert desk.wait("16:44:59.999999") == ["phase closed"]
    assert desk.buy("b", 10) == ["accepted b", "trade b/s 10@100"]
    assert desk.wait("16:45") == ["expired s close"]
    assert desk.buy("late", 10) == ["rejected late CLOSED"]


def test_the_incoming_order_removes_liquidity_and_both_are_billed_as_non_displayed(desk):
    desk.buy("b", 100)
    desk.sell("s", 100)
    assert (desk.sides("liquidity"), desk.sides("billing")) == ([("A", "R")], [("non_displayed", "non_displayed")])
    assert [(fill.book, fill.basis) for fill in desk.last(Filled)] == [("dark", "midpoint")] * 2


@pytest.mark.parametrize(("first", "second", "liquidity"), [("buy", "sell", ("A", "R")), ("sell", "buy", ("R", "A"))])
def test_of_two_resting_orders_the_later_removes_liquidity(desk, first, second, liquidity):
    desk.quote(None, None)
    desk.order(first, "first", 100)
    desk.order(second, "second", 200)
    desk.quote()
    assert desk.sides("liquidity") == [liquidity]


def test_a_dark_trade_moves_no_reference_price(desk):
    desk.midpoint(103)
    desk.sell("s", 100)
    assert desk.buy("b", 100) == ["accepted b", "trade b/s 100@103"]
    assert desk.last(ReferencesChanged) == []
    assert desk.buy("lit", 10, "105.01", book="lit") == ["rejected lit OUTSIDE_COLLAR"]


def test_each_market_has_its_own_dark_book_and_mic(desk):
    desk.define(replace(ACME, market=Market.TQEX), Firm("E", Market.TQEX), fully_cleared("E"), User("E1", "E"))
    desk.quote()
    desk.sell("london", 100)
    assert desk.buy("b1", 100, user="E1") == ["accepted b1"]
    desk.sell("amsterdam", 100, user="E1")
    assert [(trade.mic, trade.price) for trade in desk.last(Trade)] == [("TQEM", p(100))]
    desk.buy("b2", 100)
    assert [trade.mic for trade in desk.last(Trade)] == ["TRQM"]
