from datetime import UTC, date, datetime, time

import pytest

from engine import london
from engine.messages.commands import ClosingPrice, FeedStatus, PrimaryPhaseChange, StartDay
from engine.messages.events import (
    ClosingPriceSet,
    DayStarted,
    Expired,
    PhaseChanged,
    ReferencesChanged,
    Report,
    Trade,
)
from engine.messages.settings import Settings
from engine.messages.vocabulary import PrimaryPhase
from tests.engine.btf.sides import internal
from tests.engine.controls.routes import EVERY_ROUTE, rest_everywhere, verdict
from tests.engine.desk import Desk, at, p

TUESDAY = date(2025, 7, 8)


@EVERY_ROUTE
def test_order_entry_opens_at_eight(route):
    desk = Desk("07:59:59.999999")
    assert (verdict(desk, route), desk.reason) == ("CLOSED", "Order entry opens at 08:00:00 London time")
    assert desk.engine.next_timer() == at("08:00")
    assert desk.pause(0.000001) == ["phase open"]
    assert verdict(desk, route) == "accepted"


def test_the_schedule():
    desk = Desk("04:31")
    desk.wait("23:59")
    assert [(each.at, each.book, each.phase) for each in desk.last(PhaseChanged)] == [
        *[(at("08:00"), book, "open") for book in ("lit", "auction", "dark")],
        *[(at("16:30:01"), book, "closed") for book in ("lit", "auction")],
        (at("16:45"), "dark", "closed"),
    ]
    assert [each.at for each in desk.last(ClosingPriceSet)] == [at("17:30")]


def test_the_dark_book_and_block_discovery_outlast_the_others(desk):
    lit, dark, auction, bi, btf = rest_everywhere(desk)
    assert desk.wait("16:30:01") == ["phase closed", *[f"expired {name} close" for name in (lit, btf, auction)]]
    assert [verdict(desk, route) for route in ("lit", "auction", "sweep", "btf")] == ["CLOSED"] * 4
    assert desk.wait("16:44:59.999999") + desk.amend(dark, quantity=10) == [f"amended {dark}"]
    assert desk.wait("16:45") == [f"expired {dark} close", f"expired {bi} close"]
    assert (verdict(desk, "dark"), desk.reason) == ("CLOSED", "The dark book is closed for the day")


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


@pytest.mark.parametrize(
    ("friday", "monday", "utc_hour"),
    [(date(2025, 3, 28), date(2025, 3, 31), 15), (date(2025, 10, 24), date(2025, 10, 27), 16)],
)
def test_so_do_the_closes_and_the_end_of_the_day(friday, monday, utc_hour):
    desk = Desk("09:00", friday)
    desk.next_day(monday)
    desk.wait("23:00")
    times = {london.utc(each.at).time() for each in desk.events}
    assert times == {time(utc_hour, 30, 1), time(utc_hour, 45), time(utc_hour + 1, 30)}


@pytest.mark.parametrize("day", [date(2025, 3, 30), date(2025, 10, 26)])
def test_a_day_of_23_or_25_hours_still_ends_at_midnight(day):
    desk, midnight = Desk("09:00", day), at("23:59:59.999999", day) + 1
    assert desk.buy("b", 10, 99, tif="gtt", expire_at=midnight - 1) == ["accepted b"]
    assert desk.buy("b", 10, 99, tif="gtt", expire_at=midnight) == ["rejected b BAD_EXPIRY"]


def test_after_days_of_silence_everything_falls_due_at_its_own_time_and_the_books_start_empty(desk):
    desk.cross(103)
    rest_everywhere(desk)
    desk.next_day(date(2025, 7, 21), "11:00")
    assert [each.at for each in desk.last(Expired)] == [at("16:30:01")] * 3 + [at("16:45")] * 2
    assert desk.last(ClosingPriceSet) == [ClosingPriceSet(at("17:30"), "TRQX", "ACME", p(103), "last_trade")]
    assert desk.listing.references.static == p(103)
    desk.quote("98.99", "99.01")
    for book in ("lit", "dark", "auction"):
        assert desk.sell(book, 6000, 99, book=book) + desk.pause(10) == [f"accepted {book}"]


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


def test_the_hours_are_settings_that_apply_from_the_next_day(desk):
    desk.define(Settings(opens=time(10), lit_closes=time(12, 30), dark_closes=time(13), day_ends=time(14)))
    desk.wait("23:00")
    assert sorted({each.at for each in desk.events}) == [at("16:30:01"), at("16:45"), at("17:30")]
    assert desk.next_day(TUESDAY) == ["phase pre_open"]
    assert desk.wait("23:00") == ["phase open", "phase closed"]
    times = sorted({each.at for each in desk.events})
    assert times == [at(clock, TUESDAY) for clock in ("10:00", "12:30", "13:00", "14:00")]


def test_the_new_day_starts_from_the_primarys_close(desk):
    desk.cross(104)
    desk.send(ClosingPrice("ACME", p(110)))
    desk.next_day(TUESDAY)
    listing = desk.listing
    assert (listing.references.static, listing.references.dynamic) == (p(110), p(110))
    assert (listing.statistics.last_price(), listing.primary.closing_price) == (None, None)


def closing_prices(desk):
    return [(each.price, each.source) for each in desk.last(ClosingPriceSet)]


def assert_closes_at(desk, price, source):
    desk.wait("17:30")
    assert closing_prices(desk) == [(p(price), source)]
    desk.next_day(TUESDAY)
    for references in (desk.listing.references, desk.listing.auction_references):
        assert (references.static, references.dynamic) == (p(price), p(price))


def test_the_closing_price_is_the_primarys_latest(desk):
    desk.send(ClosingPrice("ACME", p(110)))
    desk.send(ClosingPrice("ACME", p(111), correction=True))
    desk.cross(104)
    assert_closes_at(desk, 111, "primary")


def test_failing_that_it_is_the_last_lit_trade_whatever_the_other_books_did(desk):
    desk.cross(101)
    desk.quote("101.99", "102.01")
    for book in ("dark", "auction"):
        desk.sell("s", 10, 102, book=book)
        assert "trade b/s 10@102" in desk.buy("b", 10, 102, book=book) + desk.pause(1)
    internal(desk, price=103)
    assert_closes_at(desk, 101, "last_trade")


def test_failing_that_it_is_the_static_reference_price(desk):
    desk.cross(101)
    desk.cancel_trade(1)
    desk.send(PrimaryPhaseChange("ACME", PrimaryPhase.CONTINUOUS, p(97)))
    assert_closes_at(desk, 97, "reference")


@pytest.mark.parametrize("how", ["override", "instrument file"])
def test_prices_from_before_the_venue_set_a_new_one_do_not_count(desk, how):
    desk.cross(104)
    desk.send(ClosingPrice("ACME", p(110)))
    if how == "override":
        desk.override(static=50)
    else:
        desk.redefine(reference_price=p(50))
    assert_closes_at(desk, 50, "reference")


def test_a_closing_price_that_changes_after_the_end_of_the_day_is_published_again(desk):
    for price in (101, 102, 104):
        desk.cross(price)
    desk.wait("18:00")
    desk.cancel_trade(1)
    assert closing_prices(desk) == []
    desk.cancel_trade(3)
    assert closing_prices(desk) == [(p(102), "last_trade")]
    desk.send(ClosingPrice("ACME", p(110)))
    assert closing_prices(desk) == [(p(110), "primary")]


def test_an_override_after_the_end_of_the_day_starts_the_next_but_is_no_closing_price(desk):
    desk.cross(104)
    desk.wait("18:00")
    desk.override(static=52)
    assert closing_prices(desk) == []
    desk.next_day(TUESDAY)
    assert (desk.listing.references.static, desk.listing.auction_references.dynamic) == (p(52), p(52))


def test_a_day_that_starts_after_its_end_publishes_no_closing_price(desk):
    desk.wait("18:00")
    desk.next_day(TUESDAY, "17:30")
    desk.wait("23:00")
    assert desk.events == []


def test_an_unchanged_closing_price_is_published_each_day(desk):
    desk.next_day(TUESDAY)
    desk.wait("17:30")
    assert closing_prices(desk) == [(p(100), "reference")]


def test_a_delisted_instrument_has_no_prices(desk):
    desk.redefine(listed=False)
    desk.next_day(TUESDAY)
    assert closing_prices(desk) + desk.last(ReferencesChanged) == []


def test_a_weekend_publishes_nothing_and_carries_the_price_over(desk):
    desk.cross(104)
    desk.now = at("00:00", date(2025, 7, 12))
    desk.send(StartDay(1, trading=False))
    desk.wait("23:00")
    assert desk.events == []
    desk.next_day(date(2025, 7, 14))
    assert desk.listing.references.static == p(104)


def test_the_new_day_is_announced_with_its_collars(desk):
    desk.wait("18:00")
    desk.next_day(TUESDAY, "00:00")
    collar = ReferencesChanged(desk.now, "TRQX", "ACME", p(100), p(100), p(95), p(105))
    assert desk.events[:2] == [DayStarted(desk.now, TUESDAY, True), collar]


def test_yesterdays_stale_feed_starts_the_day_well(desk):
    desk.send(FeedStatus("XPAR", stale=True))
    desk.next_day(TUESDAY)
    desk.quote()
    desk.sell("s", 10, book="dark")
    assert desk.buy("b", 10, book="dark") == ["accepted b", "trade b/s 10@100"]


def test_yesterdays_quote_prices_nothing(desk):
    desk.quote()
    desk.next_day(TUESDAY)
    assert desk.sell("s", 10, book="dark") + desk.buy("b", 10, book="dark") == ["accepted s", "accepted b"]
    assert desk.quote() == ["trade b/s 10@100"]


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
