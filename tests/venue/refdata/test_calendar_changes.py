from datetime import date, time

import pytest

from engine.messages.definitions import Hours
from engine.messages.events import Expired
from engine.messages.vocabulary import Market
from tests.engine.desk import DAY, at, sentence
from tests.processes import wait_for
from tests.venue.refdata.files import row
from venue.errors import VenueError
from venue.outbox import changes as outbox
from venue.records.audit import Actor
from venue.records.models import AuditEntry
from venue.refdata import calendar_changes as changes
from venue.refdata.calendars import StandardDay, standard_days
from venue.refdata.changes import load_instruments
from venue.refdata.models import Calendar, SpecialDay

OLGA = Actor("olga", "a notice", at("09:00"))
BANK_HOLIDAY, CHRISTMAS_EVE, TOMORROW = date(2025, 8, 25), date(2025, 12, 24), date(2025, 7, 8)
AFTERNOON = Hours(time(14, 30), time(17), time(17, 10))


def load(running):
    rows = [row(symbol="HERl", primary="XLON"), row(symbol="ODDx", primary="XODD")]
    load_instruments(Actor("ops", "daily file", running.clock.now()), Market.TRQX, rows, may_delist=False)
    running.run(running.venue.feed_outbox())


@pytest.fixture
def london(running):
    load(running)
    return running


def takes_orders(running, clock, day, symbol="HERl"):
    running.run(running.venue.feed_outbox())
    running.skip_to(at(clock, day))
    said = sentence(running.order("buy", "b", 1, 100, symbol=symbol, tif="ioc")[0])
    return {"accepted b": True, "rejected b CLOSED": False}[said]


def years():
    return [day.year for day in SpecialDay.objects.filter(standard=True).dates("day", "year")]


def traces():
    held = [list(model.objects.order_by("pk").values()) for model in (Calendar, SpecialDay)]
    return outbox.last_serial(), AuditEntry.objects.count(), held


def test_instruments_bring_their_calendars(london):
    assert years() == [2025, 2026]
    assert AuditEntry.objects.filter(action="load calendars").get().subject == "XLON"
    assert [takes_orders(london, "09:00", BANK_HOLIDAY, symbol) for symbol in ("HERl", "ODDx")] == [False, True]
    assert takes_orders(london, "09:00", date(2025, 8, 26))


def test_instruments_loaded_on_their_holiday_do_not_open(running):
    running.skip_to(at("09:00", BANK_HOLIDAY))
    load(running)
    assert not takes_orders(running, "09:00", BANK_HOLIDAY)


def test_a_half_day_closes_the_lit_book_a_second_after_the_primary_and_the_dark_book_15_minutes_after(london):
    london.skip_to(at("08:00", CHRISTMAS_EVE))
    for symbol in ("HERl", "ODDx"):
        london.order("buy", f"lit {symbol}", 10, 100, symbol=symbol)
        london.order("buy", f"dark {symbol}", 10_000, 100, symbol=symbol, book="dark")
    heard = []
    london.sequencer.listen(lambda entries: heard.extend(event for entry in entries for event in entry.events))
    london.skip_to(at("17:00", CHRISTMAS_EVE))
    london.stop()
    closes = {"lit HERl": "12:30:01", "dark HERl": "12:45", "lit ODDx": "16:30:01", "dark ODDx": "16:45"}
    assert {event.order.terms.client_order_id: event.at for event in heard if isinstance(event, Expired)} == {
        name: at(clock, CHRISTMAS_EVE) for name, clock in closes.items()
    }


def test_a_running_venue_tops_up_when_the_year_turns(london):
    london.skip_to(at("00:00", date(2026, 1, 1)))
    wait_for(lambda: years() == [2025, 2026, 2027])
    assert not takes_orders(london, "09:00", date(2027, 1, 1))


def test_a_venue_that_restarts_years_later_on_a_holiday_takes_no_order(london):
    london.stop()
    london.clock.skip_to(at("09:00", date(2029, 5, 7)))
    london.start()
    assert sentence(london.order("buy", "b", 1, 100, symbol="HERl")[0]) == "rejected b CLOSED"
    assert years() == [2025, 2026, 2029, 2030]


def test_a_restart_in_the_same_year_leaves_no_trace(london):
    before = traces()
    london.stop()
    london.start()
    assert traces() == before


def test_an_operators_entries_outlast_new_standard_data(london, monkeypatch):
    changes.remove_day(OLGA, "XLON", BANK_HOLIDAY)
    changes.set_holiday(OLGA, "XLON", CHRISTMAS_EVE, "Closed after all")
    changes.set_day_hours(OLGA, "XLON", date(2027, 1, 1), AFTERNOON)  # in a year that is still to be loaded

    def newer(primary, year):
        extra = [StandardDay(TOMORROW, "A state funeral")] if (primary, year) == ("XLON", 2025) else []
        return sorted([*standard_days(primary, year), *extra])

    monkeypatch.setattr(changes, "standard_days", newer)
    london.stop()
    london.start()
    days = (TOMORROW, BANK_HOLIDAY, CHRISTMAS_EVE)
    assert [takes_orders(london, "09:00", day) for day in days] == [False, True, False]
    changes.renew_standard_days(at("09:00", date(2026, 1, 2)))
    assert takes_orders(london, "16:50", date(2027, 1, 1))


def test_going_back_to_the_standard_day(london):
    changes.remove_day(OLGA, "XLON", BANK_HOLIDAY)
    changes.restore_standard_day(OLGA, "XLON", BANK_HOLIDAY)
    assert not takes_orders(london, "09:00", BANK_HOLIDAY)
    entries = AuditEntry.objects.filter(who="olga").order_by("id")
    assert [(each.action, each.subject, each.why, each.before["day"], each.after["day"]) for each in entries] == [
        ("remove special day", "XLON 2025-08-25", "a notice", "closed", "ordinary"),
        ("restore standard day", "XLON 2025-08-25", "a notice", "ordinary", "closed"),
    ]


def test_a_markets_own_hours(london):
    changes.set_hours(OLGA, "XLON", AFTERNOON)
    clocks = ("14:29:59", "14:30", "16:59:59", "17:00")
    assert [takes_orders(london, clock, TOMORROW) for clock in clocks] == [False, True, True, False]
    changes.set_hours(OLGA, "XLON", None)
    assert takes_orders(london, "08:00", date(2025, 7, 9))


@pytest.mark.parametrize(
    ("own", "half_day"),
    [
        (Hours(time(9), time(16), time(16)), "opens 09:00:00, lit closes 12:30:01, dark closes 12:45:00"),
        (Hours(time(9), time(12, 35), time(12, 40)), "opens 09:00:00, lit closes 12:30:01, dark closes 12:40:00"),
        (Hours(time(9), time(12), time(12)), "ordinary"),
        (AFTERNOON, "closed"),
    ],
)
def test_a_half_day_stays_within_the_markets_own_hours(london, own, half_day):
    changes.set_hours(OLGA, "XLON", own)
    assert changes.describe_day(changes.calendar_of("XLON").entry_for(CHRISTMAS_EVE)) == half_day


def test_a_holiday_declared_today_closes_the_market_at_once(london):
    assert takes_orders(london, "09:00", DAY)
    changes.set_holiday(OLGA, "XLON", DAY)
    assert not takes_orders(london, "09:00", DAY)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda: changes.set_holiday(OLGA, "XLOM", TOMORROW), "There are calendars for XLON, XODD"),
        (lambda: changes.set_holiday(OLGA, "XLON", date(2025, 7, 4)), "in the past"),
        (lambda: changes.set_day_hours(OLGA, "XLON", date(2025, 7, 12), AFTERNOON), "is a Saturday"),
        (lambda: changes.set_holiday(OLGA, "XLON", TOMORROW, "x" * 129), "at most 128"),
        (lambda: changes.set_holiday(OLGA, "XLON", TOMORROW, "\udcff"), "is text"),
        (lambda: changes.set_half_day(OLGA, "XLON", TOMORROW, time(17)), "before 16:30:01"),
        (lambda: changes.set_day_hours(OLGA, "XLON", TOMORROW, Hours(time(9), time(8), time(10))), "open before"),
        (lambda: changes.set_hours(OLGA, "XLON", Hours(time(14), time(21), time(21))), "end of the day at 17:30"),
    ],
)
def test_a_change_that_makes_no_sense_changes_nothing(london, change, message):
    changes.set_holiday(OLGA, "XLON", TOMORROW)
    before = traces()
    with pytest.raises(VenueError, match=message):
        change()
    assert traces() == before


def test_a_change_to_what_is_already_so_is_not_announced(london):
    changes.set_holiday(OLGA, "XLON", TOMORROW)
    before = traces()[:2]
    changes.set_holiday(OLGA, "XLON", TOMORROW)
    changes.remove_day(OLGA, "XLON", date(2025, 7, 9))
    changes.set_hours(OLGA, "XLON", None)
    assert traces()[:2] == before
