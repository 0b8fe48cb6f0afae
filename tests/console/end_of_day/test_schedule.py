"""When a day is run, and that it takes effect once."""

from datetime import UTC, date, datetime

import pytest

from console.operations.end_of_day.chores import end_the_day
from engine import london
from engine.messages.commands import ClosingPrice
from engine.messages.definitions import Calendar, SpecialDay
from tests.console.acting import act, work
from tests.console.end_of_day.day import deal, end, let_the_venue_work, read, runs
from tests.engine.desk import DAY, at, p
from venue.end_of_day import jobs
from venue.end_of_day.models import DayRun
from venue.end_of_day.schedule import start_what_is_due
from venue.jobs import queue, running
from venue.jobs.models import Job
from venue.records.models import AuditEntry, Cursor


def test_it_runs_at_half_past_five_in_london_on_both_sides_of_each_clock_change(venue):
    for month, day, hour in ((10, 24, 16), (10, 27, 17), (3, 27, 17), (3, 30, 16)):
        ends = datetime(2025 if month == 10 else 2026, month, day, hour, 30, tzinfo=UTC)
        venue.skip_to(int(ends.timestamp()) * london.SECOND - 1)
        let_the_venue_work(venue)
        let_the_venue_work(venue)
        assert not DayRun.objects.filter(day=ends.date()).exists()
        venue.skip_to(int(ends.timestamp()) * london.SECOND)
        let_the_venue_work(venue)
        let_the_venue_work(venue)
        assert [run.asked_at for run in DayRun.objects.filter(day=ends.date())] == [ends]


def test_it_catches_up_on_every_day_that_was_traded(venue, operator):
    for day in (7, 8, 11):
        venue.skip_to(at("10:00", date(2025, 7, day)))
        deal(venue, "A1", "B1", day, 100)
    venue.stop()
    venue.clock.skip_to(at("10:00", date(2025, 7, 13)))
    venue.start()
    venue.order("buy", "on a Sunday", 1, 100)
    venue.skip_to(at("10:00", date(2025, 7, 15)))
    for _ in range(5):
        let_the_venue_work(venue)
    assert runs() == [f"2025-07-{day} revision 1: The day ended" for day in ("07", "08", "11")]
    assert [read(operator, "clearing-LCH", "Quantity", date(2025, 7, day)) for day in (7, 8, 11)] == [
        ["7"],
        ["8"],
        ["11"],
    ]


def test_a_day_that_was_made_a_holiday_after_trading_is_billed_at_midnight(venue, operator):
    deal(venue, "A1", "B1", 1_000, 100)
    venue.configure(Calendar("XPAR", None, (SpecialDay(DAY),)))
    end(venue)
    venue.skip_to(london.midnight_after(DAY))
    venue.project()
    start_what_is_due(venue.clock.now(), records_lag=1)
    assert not DayRun.objects.exists()
    let_the_venue_work(venue)
    assert read(operator, "bills", "Firm, Due") == ["A -1.24", "B 2.49"]


def test_a_late_closing_price_and_the_evenings_rejections_bring_new_revisions(venue, operator):
    end(venue)
    venue.submit(ClosingPrice("ACME", p(102)))
    let_the_venue_work(venue)
    assert read(operator, "closing-prices", "Close, Source")[0] == "102.00 primary"
    venue.order("buy", "too late", 1, 100)
    let_the_venue_work(venue)
    assert len(runs()) == 2
    venue.skip_to(london.midnight_after(DAY))
    let_the_venue_work(venue)
    let_the_venue_work(venue)
    assert read(operator, "order-records", "Client order ID, Status") == ["too late rejected"]
    assert len(runs()) == 3


def test_a_run_cut_short_shows_nothing_and_is_made_again(venue, operator, monkeypatch, settings):
    def die_after_one(*arguments, write=jobs.write_csv):
        write(*arguments)
        raise SystemExit

    deal(venue, "A1", "B1", 1_000, 100)
    with monkeypatch.context() as patched:
        patched.setattr(jobs, "write_csv", die_after_one)
        with pytest.raises(SystemExit):
            end(venue)
    end_the_day()
    assert operator.get(f"/end-of-day/{DAY}/files/closing-prices.csv").status_code == 404
    assert "is being run now" in act(operator, "run-day-again", day=DAY)
    queue.wake_forgotten()
    running.run(Job.objects.get().pk)
    running.run(Job.objects.get().pk)
    assert runs() == ["2025-07-07 revision 1: The day ended"]
    assert read(operator, "clearing-LCH", "Quantity") == ["1000"]
    made = list((settings.FILES_FOLDER / "end-of-day").rglob("*"))
    assert {path.parent.name for path in made if path.is_file()} == {"attempt-2"}
    assert {path.stat().st_mode & 0o077 for path in made} == {0}


def test_a_failed_run_says_why_and_can_be_run_again(venue, operator):
    deal(venue, "A1", "B1", 1_000, 100)
    venue.skip_to(at("17:30"))
    venue.project()
    end_the_day()
    DayRun.objects.update(per_euro={"EUR": p(1)})
    work()
    end_the_day()
    assert "Revision 1 failed. The settings have no exchange rate for GBX." in operator.get(f"/end-of-day/{DAY}/").text
    act(operator, "run-day-again", day=DAY)
    work()
    assert read(operator, "bills", "Due") == ["-1.24", "2.49"]


def test_a_provisional_run_is_marked_and_gives_way_to_the_final_one(venue, operator, settings):
    def file_name():
        return operator.get(f"/end-of-day/{DAY}/files/clearing-LCH.csv")["Content-Disposition"].split('"')[1]

    deal(venue, "A1", "B1", 10, 101)
    venue.project()
    assert "has had no final run" in act(operator, "run-day-again", day=DAY)
    act(operator, "run-day-so-far")
    deal(venue, "A1", "B1", 20, 100)
    let_the_venue_work(venue)
    assert read(operator, "closing-prices", "Symbol, Close, Last lit price, Volume") == ["ACME - 101.00 10"]
    assert "not for billing or clearing" in operator.get(f"/end-of-day/{DAY}/bills/").text
    operator.get(f"/end-of-day/{DAY}/order-events/")
    assert AuditEntry.objects.latest("pk").action == "view dark interest"
    assert file_name() == "20250707_Clearing_LCH_PROVISIONAL.csv"
    end(venue)
    assert (file_name(), read(operator, "clearing-LCH", "Quantity")) == ("20250707_Clearing_LCH_r1.csv", ["10", "20"])
    assert not list(settings.FILES_FOLDER.rglob("*PROVISIONAL*"))
    assert "has ended" in act(operator, "run-day-so-far")


def test_the_demo_keeps_three_days_and_says_what_it_has_forgotten(venue, operator, settings):
    settings.DEMO = True
    for day in (7, 8, 9, 10):
        venue.skip_to(at("17:00", date(2025, 7, day)))
        venue.project()
        Cursor.objects.update(forgotten_until=at("16:05", date(2025, 7, day)))
        end(venue, date(2025, 7, day))
    kept = ["2025-07-08", "2025-07-09", "2025-07-10"]
    assert [run[:10] for run in runs()] == kept
    assert sorted(path.name for path in (settings.FILES_FOLDER / "end-of-day").iterdir()) == kept
    assert "without trading before 16:05 London" in operator.get("/end-of-day/2025-07-10/ratios/").text
    assert "has forgotten the trades of 8 Jul 2025" in act(operator, "run-day-again", day="2025-07-08")
