"""What a receiver is left with when a restart or a new day comes in the middle of something."""

from datetime import timedelta

import pytest
from msgspec.structs import replace

from tests.engine.desk import ACME, DAY, at
from tests.venue.gateways.market_data import wire
from tests.venue.gateways.market_data.published import FeedDesk

BOLT, BOLT_LIT = replace(ACME, symbol="BOLT"), 205


@pytest.fixture
def one_slice(monkeypatch):
    """Only the first instrument in the queue is brought up to date, until this is undone."""
    with monkeypatch.context() as patch:
        patch.setattr("venue.gateways.market_data.register.LISTINGS_A_SLICE", 1)
        patch.setattr("venue.gateways.market_data.gateway._BETWEEN_SLICES", 3_600)
        yield patch


def recovered(feed, field, *request, **more):
    return [each[field] for each in feed.recover(wire.recovery_request(*request, **more))[1:-1] if field in each]


def test_a_delisting_is_told_and_can_be_recovered_after_a_restart_until_the_day_ends(feed, one_slice):
    feed.running.configure(BOLT)
    trade = feed.running.trade(symbol="BOLT")
    feed.running.configure(replace(ACME, lit_only=True), replace(BOLT, listed=False))
    assert [each["status"] for each in feed.heard() if each["kind"] == "status" and each["instrument"] == 205] == ["T"]
    one_slice.undo()
    feed.restart()
    assert [each["status"] for each in feed.heard() if each["kind"] == "status"] == list("T22222")
    assert recovered(feed, "status", wire.ORDER_BOOK) == list("T22222")
    assert recovered(feed, "trade_id", wire.TRADES, BOLT_LIT) == [trade.trade_id]
    feed.running.skip_to(at("09:00", DAY + timedelta(days=1)))
    feed.restart()
    assert recovered(feed, "symbol", wire.DIRECTORY) == ["ACME_I"]


def test_recovery_is_whole_straight_after_a_restart(feed, one_slice):
    feed.running.configure(BOLT)
    trade = feed.running.trade(symbol="BOLT")
    feed.running.order("sell", "a", 10, 101, symbol="BOLT")
    feed.heard()
    feed.restart()
    assert not any(each["instrument"] == BOLT_LIT for each in feed.heard())
    assert recovered(feed, "trade_id", wire.TRADES, segment=ACME.segment, venue=5) == [trade.trade_id]
    assert recovered(feed, "last", wire.STATISTICS) == [trade.price]
    assert recovered(feed, "size", wire.ORDER_BOOK, BOLT_LIT) == [10]
    assert recovered(feed, "status", wire.STATUS) == list("TTTTTT")


def test_a_day_that_ends_only_as_the_next_begins_is_not_given_the_next_days_figures():
    desk = FeedDesk()
    desk.quote()
    desk.buy("b", 50, 100, book="auction")
    desk.sell("s", 50, 100, book="auction")
    desk.next_day(DAY + timedelta(days=1))
    old_day = desk.published[: desk.published.index(desk.of("directory")[0])]
    assert [each["size"] for each in old_day if each["kind"] == "trade"] == [50]
    assert [each["status"] for each in old_day if each["kind"] == "status"] == list("ccc")
    assert desk.of("statistics") == []
