"""NYLON's auctions, as members see them (TQ301 2.2, 2.3.1, 2.3.3, 2.4.5, 2.9)."""

from datetime import time, timedelta

import pytest

from engine.messages import events
from engine.messages.commands import Halt
from engine.messages.vocabulary import Book
from tests.engine.desk import DAY, at, by, p


def filled(desk):
    desk.wait("12:00")
    return {name: order.filled for name, order in desk.reports.items() if order.filled}


def test_orders_trade_at_the_midpoint_of_the_scheduled_time(desk):
    desk.buy("b", 6000)
    desk.sell("s", 5000)
    desk.quote("100.01", "100.04")
    assert desk.wait("11:59:59.999999") == []
    assert desk.wait("13:00") == ["trade b/s 5000@100.025"]
    (trade,), (uncrossed,) = desk.last(events.Trade), desk.last(events.Uncrossed)
    assert (trade.at, trade.mic, trade.waiver, desk.sides("liquidity")) == (at("12:00"), "TRQB", None, [("C", "C")])
    assert (uncrossed.book, uncrossed.price, uncrossed.volume) == (Book.NYLON, p("100.025"), 5000)
    assert desk.listing.references.dynamic == p(100)


def test_its_orders_meet_no_other_books(desk):
    desk.buy("b", 5000)
    desk.sell("dark", 5000, book="dark")
    desk.sell("lit", 5000, 99, book="lit")
    assert filled(desk) == {}


def test_a_limit_must_admit_the_midpoint_and_earns_no_priority(desk):
    desk.buy("low", 6000, "99.99")
    desk.buy("equal", 6000, 100)
    desk.buy("high", 9000, 101)
    desk.sell("s", 7000)
    assert filled(desk) == {"equal": 6000, "high": 1000, "s": 7000}


def test_a_minimum_may_be_made_up_of_several_fills(desk):
    desk.buy("b", 12_000, min_quantity=10_000)
    desk.sell("s1", 5000)
    desk.sell("s2", 5000, user="C1")
    assert desk.wait("12:00") == ["trade b/s1 5000@100", "trade b/s2 5000@100"]


def test_a_minimum_that_cannot_be_met_trades_nothing(desk):
    desk.buy("b", 12_000, min_quantity=10_001)
    desk.sell("s", 10_000)
    assert filled(desk) == {}


def test_a_minimum_falls_to_what_is_left(desk):
    desk.buy("b", 12_000, min_quantity=10_000)
    desk.sell("s1", 10_000)
    desk.wait("12:00")
    desk.sell("s2", 5000)
    assert desk.wait("16:00") == ["trade b/s2 2000@100", "expired s2 auction_over"]


def test_more_volume_comes_before_earlier_orders(desk):
    desk.buy("early", 6000, min_quantity=6000)
    desk.buy("late", 10_000, min_quantity=10_000)
    desk.sell("s", 10_000)
    assert filled(desk) == {"late": 10_000, "s": 10_000}


@pytest.mark.parametrize(
    ("quantity", "minimum", "qualifies"), [(15_000, 15_000, True), (14_999, 14_999, False), (15_000, 14_999, False)]
)
def test_an_all_or_none_order_of_three_times_lis_goes_first(desk, quantity, minimum, qualifies):
    desk.buy("early", 15_000)
    desk.buy("late", quantity, min_quantity=minimum)
    desk.sell("s", 15_000)
    assert filled(desk) == {"late" if qualifies else "early": 15_000, "s": 15_000}


def test_an_order_qualifies_by_its_value_at_the_auction(desk):
    desk.buy("early", 15_000)
    desk.buy("late", 15_000, min_quantity=15_000)
    desk.sell("s", 15_000)
    desk.midpoint(99.9)
    assert filled(desk) == {"early": 15_000, "s": 15_000}


def test_qualifying_orders_trade_even_at_the_cost_of_volume(desk):
    desk.buy("bigger", 20_000, min_quantity=19_000)
    desk.buy("qualifying", 15_000, min_quantity=15_000)
    desk.sell("s", 20_000)
    assert filled(desk) == {"qualifying": 15_000, "s": 15_000}


def test_unless_every_qualifying_order_can_trade_none_does(desk):
    desk.buy("q1", 15_000, min_quantity=15_000)
    desk.buy("q2", 15_000, min_quantity=15_000)
    desk.buy("plain", 5000)
    desk.sell("s", 20_000)
    assert filled(desk) == {"plain": 5000, "s": 5000}


def test_a_qualifying_order_that_the_price_shuts_out_does_not_hold_up_the_others(desk):
    desk.buy("away", 16_000, 99, min_quantity=16_000)
    desk.buy("b", 15_000, min_quantity=15_000)
    desk.sell("s", 15_000, min_quantity=15_000)
    assert filled(desk) == {"b": 15_000, "s": 15_000}


def test_a_gfa_order_lasts_one_auction_and_a_day_order_until_the_last(desk):
    desk.buy("gfa", 5000, tif="gfa")
    desk.buy("day", 5000)
    assert desk.wait("15:59:59") == ["expired gfa auction_over"]
    assert desk.wait("16:00") == ["expired day auction_over"]


@pytest.mark.parametrize(
    "upset",
    [
        lambda desk: desk.quote(100, 100),
        lambda desk: desk.quote(None, 100),
        lambda desk: desk.quote(80, 120),
        lambda desk: desk.primary("auction"),
        lambda desk: desk.closing_price(100),
        lambda desk: desk.send(Halt(by(), None, "ACME", Book.DARK)),
    ],
)
def test_nothing_trades_without_a_sound_midpoint_or_in_a_halt(desk, upset):
    desk.buy("gfa", 5000, tif="gfa")
    desk.sell("day", 5000)
    upset(desk)
    assert filled(desk) == {}
    assert [desk.reports[name].leaves for name in ("gfa", "day")] == [0, 5000]


def test_new_times_apply_at_once_and_on_later_days(desk):
    def cross_by(clock):
        desk.buy("b", 5000)
        desk.sell("s", 5000)
        return desk.wait(clock)

    desk.buy("early", 6000, 99)
    desk.change_settings(nylon_times=(time(10), time(14)))
    assert cross_by("10:00") == ["trade b/s 5000@100"]
    assert cross_by("13:59") == []
    desk.next_day(DAY + timedelta(1))
    desk.quote()
    assert cross_by("10:00") == ["trade b/s 5000@100"]


@pytest.mark.parametrize(
    ("change", "winner"),
    [
        ({"account": "other"}, "first"),
        ({"quantity": 5500}, "first"),
        ({"quantity": 7000}, "second"),
        ({"price": 102}, "second"),
    ],
)
def test_what_an_amendment_costs_in_time(desk, change, winner):
    desk.buy("first", 6000, 101)
    desk.buy("second", 6000, 101)
    desk.sell("s", 5000)
    assert desk.amend("first", **change) == ["amended first"]
    assert filled(desk) == {winner: 5000, "s": 5000}


def test_the_minimum_can_be_amended(desk):
    desk.buy("b", 6000, min_quantity=6000)
    desk.sell("s", 5000)
    desk.amend("b", min_quantity=5000)
    assert filled(desk) == {"b": 5000, "s": 5000}


def test_a_cancelled_trade_is_not_put_back(desk):
    desk.buy("b", 12_000)
    desk.sell("s", 5000)
    desk.wait("12:00")
    assert desk.cancel_trade(1) == ["trade 1 cancelled", "restated b showing 0 of 7000"]
    desk.sell("more", 9000)
    assert desk.wait("16:00")[0] == "trade b/more 7000@100"
