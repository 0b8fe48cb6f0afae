"""Trading at the primary's closing price (TSD 5.4, 5.4.3, 8.4, 11.3)."""

from datetime import date

import pytest

from engine.messages.commands import FeedStatus
from engine.messages.events import Filled, Trade
from engine.messages.vocabulary import Book


@pytest.fixture
def desk(desk):
    """`s` has rested since the morning, and the primary is in its closing auction."""
    desk.sell("s", 1000)
    desk.wait("16:30")
    desk.primary("closing_auction")
    desk.wait("16:35")
    return desk


def test_orders_wait_through_the_closing_auction_and_trade_at_its_price(desk):
    assert desk.buy("b", 100) == ["accepted b"]
    assert desk.listing.stop(Book.DARK) == "closing_auction"
    assert desk.closing_price("101.5") == ["trade b/s 100@101.5"]
    assert [each.basis for each in desk.last(Filled | Trade)] == ["closing_price"] * 3


def test_a_return_to_continuous_trading_does_not_bring_the_midpoint_back(desk):
    desk.buy("b", 100)
    assert desk.primary("continuous") + desk.quote() == []
    assert desk.closing_price(101) == ["trade b/s 100@101"]


def test_with_no_closing_price_by_the_close_nothing_trades(desk):
    desk.buy("b", 100)
    assert desk.wait("16:45") == ["expired s close", "expired b close"]
    assert desk.closing_price(101) == []


def test_limits_are_held_against_the_closing_price(desk):
    desk.closing_price(101)
    assert desk.buy("capped", 100, "100.99") == ["accepted capped"]
    assert desk.buy("b", 100, 101, tif="ioc") == ["accepted b", "trade b/s 100@101"]


def test_uncrosses_calls_and_member_priority_go_on(desk):
    desk.change_firm("C", dark_priority=True)
    desk.closing_price(101)
    desk.sell("own", 50, user="C1")
    desk.buy("b", 100, user="C1", exec_instruction="uncross_only")
    assert desk.uncross() == ["trade b/own 50@101", "trade b/s 50@101"]
    assert [trade.basis for trade in desk.last(Trade)] == ["closing_price"] * 2
    desk.call_market()
    desk.buy("gfa", 100, tif="gfa")
    assert desk.pause(1) == ["trade gfa/s 100@101"]


def test_neither_the_quote_nor_the_feed_matters_any_more(desk):
    desk.closing_price(101)
    desk.primary("continuous")
    desk.midpoint(90)
    desk.send(FeedStatus("XPAR", stale=True))
    assert desk.buy("b", 100) == ["accepted b", "trade b/s 100@101"]


def test_orders_are_valued_at_the_closing_price(desk):
    desk.redefine(rpw=False)
    desk.closing_price(125)
    assert desk.buy("small", 3999, 200) == ["rejected small BELOW_LIS"]
    assert desk.buy("b", 4000) == ["accepted b", "trade b/s 1000@125"]


def test_the_same_closing_price_again_changes_nothing(desk):
    desk.closing_price(101)
    desk.primary("closing_auction")
    assert desk.buy("b1", 100) == ["accepted b1", "trade b1/s 100@101"]
    desk.closing_price(101)
    assert desk.buy("b2", 100) == ["accepted b2", "trade b2/s 100@101"]


def test_a_new_closing_auction_call_stops_matching_again(desk):
    desk.closing_price(101)
    desk.primary("continuous")
    desk.primary("closing_auction")
    assert desk.buy("b", 100) == ["accepted b"]


@pytest.mark.parametrize(
    "published",
    [[(101,), (102,)], [(101,), (102,), (101,)], [(101,), (101, True)], [(101, True)], [(101, True), (101,)]],
)
def test_a_second_price_or_any_correction_stops_matching_for_the_day(desk, published):
    for price in published:
        desk.closing_price(*price)
    assert desk.buy("b", 100) + desk.uncross() == ["accepted b"]
    assert desk.listing.stop(Book.DARK) == "closing_price_in_doubt"


def test_the_next_day_trades_at_the_midpoint_again(desk):
    desk.closing_price(101)
    desk.closing_price(102)
    desk.next_day(date(2025, 7, 8))
    assert desk.buy("b", 100) + desk.sell("s", 100) == ["accepted b", "accepted s"]
    assert desk.midpoint(103) == ["trade b/s 100@103"]
    assert [trade.basis for trade in desk.last(Trade)] == ["midpoint"]
