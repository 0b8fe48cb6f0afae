from datetime import UTC, date, datetime, time

import pytest

from engine import london
from engine.messages.commands import ClosingPrice, StartDay
from engine.messages.events import Expired, Report, Trade
from engine.messages.settings import Settings
from tests.engine.desk import Desk, at, p

TUESDAY = date(2025, 7, 8)


def test_order_entry_opens_at_eight():
    desk = Desk("07:59:59.999999")
    assert desk.buy("early", 10, 100) == ["rejected early CLOSED"]
    assert desk.engine.next_timer() == at("08:00")
    desk.now += 1
    assert desk.buy("b", 10, 100) == ["phase open", "accepted b"]


def test_each_order_expires_at_its_own_time(desk):
    desk.buy("day", 10, 99)
    desk.buy("late", 10, 99, tif="gtt", expire_at=at("17:00"))
    desk.buy("timed", 10, 99, tif="gtt", expire_at=at("10:00"))
    desk.buy("gone", 10, 99, tif="gtt", expire_at=at("10:00"))
    desk.cancel("gone")
    assert desk.wait("18:00") == [
        "expired timed time_reached",
        "phase closed",
        "expired day close",
        "expired late close",
    ]
    assert [event.at for event in desk.last(Expired)] == [at("10:00"), at("16:30:01"), at("16:30:01")]
    assert desk.engine.next_timer() is None


def test_the_close_comes_before_an_order_of_the_same_instant(desk):
    desk.now = at("16:30:01") - 1
    assert desk.sell("s", 10, 100) == ["accepted s"]
    desk.now += 1
    assert desk.buy("b", 10, 100) == ["phase closed", "expired s close", "rejected b CLOSED"]


@pytest.mark.parametrize(
    ("day", "utc_hour"),
    [(date(2025, 3, 29), 8), (date(2025, 3, 30), 7), (date(2025, 10, 25), 7), (date(2025, 10, 26), 8)],
)
def test_the_open_follows_both_clock_changes(day, utc_hour):
    opens = Desk("00:30", day).engine.next_timer()
    assert london.utc(opens) == datetime.combine(day, time(utc_hour), UTC)


def test_a_day_that_was_slept_through_closes_at_its_own_time(desk):
    desk.buy("b", 10, 99)
    assert desk.next_day(date(2025, 7, 10)) == ["phase closed", "expired b close", "phase open"]
    assert desk.last(Expired)[0].at == at("16:30:01")


def test_a_day_without_trading_or_started_after_the_close_never_opens(desk):
    desk.wait("17:00")
    assert desk.next_day(TUESDAY, "16:30:01") == []
    desk.now = at("09:00", date(2025, 7, 12))
    assert desk.send(StartDay(1, trading=False)) == []
    assert desk.buy("b", 10, 100) == ["rejected b CLOSED"]


def test_a_day_starts_once(desk):
    assert desk.send(StartDay(9)) == ["refused ALREADY_SO"]


def test_the_hours_are_a_setting(desk):
    desk.define(Settings(opens=time(10), lit_closes=time(12, 30)))
    desk.wait("17:00")
    assert desk.next_day(TUESDAY) == ["phase pre_open"]
    assert desk.wait("10:00") + desk.wait("12:30") == ["phase open", "phase closed"]


def test_the_new_day_starts_from_the_primarys_close(desk):
    desk.cross(104)
    desk.send(ClosingPrice("ACME", p(110)))
    desk.next_day(TUESDAY)
    listing = desk.listing
    assert (listing.references.static, listing.references.dynamic) == (p(110), p(110))
    assert (listing.statistics.last_price(), listing.primary.closing_price) == (None, None)


def test_ids_are_unique_across_days_and_sequence_numbers_start_again(desk):
    ids, sequences = [], []
    for day in (TUESDAY, date(2025, 7, 9)):
        desk.next_day(day)
        desk.cross(100)
        (trade,) = desk.last(Trade)
        ids.append((trade.trade_id, trade.buy.order_id, trade.buy.exec_id))
        sequences.append([(report.partition, report.sequence) for report in desk.last(Report)])
    assert all(first != second for first, second in zip(*ids, strict=True))
    assert sequences == [[(1, 2), (1, 3), (1, 4)]] * 2


def test_time_does_not_run_backwards(desk):
    desk.now = at("08:30")
    desk.buy("b", 10, 100)
    assert desk.events[0].at == at("09:00")
