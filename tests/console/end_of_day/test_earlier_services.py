"""TQ-LENS, NYLON, pegs and quotes in the day's reports. A euro is 82.918 pence."""

import sqlite3
from contextlib import closing
from datetime import timedelta

import pytest

from engine.messages.commands import SettleChild
from tests.console.acting import act
from tests.console.end_of_day.day import cancel, end, let_the_venue_work, read, runs, text_of
from tests.console.end_of_day.test_firm_reports import API, PAGES, own
from tests.console.firms import admit_firms
from tests.console.risk.reading import words
from tests.engine.desk import DAY, at, by, p
from tests.venue.records.earlier import (
    fill,
    finish,
    hold,
    nylon_auction,
    pause,
    peg,
    quote,
    route,
    switch_on,
    without_router,
)
from venue.end_of_day import store
from venue.end_of_day.firm_reports import FIRM_REPORTS
from venue.end_of_day.models import DayRun, Tariff
from venue.end_of_day.tariff import rates_in_words, starting_tariff, tariff_on

LINE = "Category, Trade sides, Value, Rate (bp), Fee"


@pytest.fixture
def running(idle):
    return without_router(idle)


@pytest.fixture
def day(running):
    """A1 sells by flow 1,000 in the dark and 3,000 at HERON, and buys 2,000 there by block. Then NYLON uncrosses."""
    admit_firms(running)
    switch_on(running).order("buy", "dark", 1_000, book="dark")
    (flow,) = route(running, "sell", "flow", 4_000, "ioc_then_seek")
    (block,) = route(running, "buy", "block", 2_000, method="block", user="A1")
    trades = [fill(running, flow, 3_000, 101), fill(running, block, 2_000), *nylon_auction(running)]
    running.project()
    return trades


def test_the_desks_reports_and_the_cancellation_of_a_providers_fill(running, day, operator, api):
    summary = api("auditor").get("/api/v1/summary").json()
    assert {book: each["trades"] for book, each in summary["by_book"].items() if each["trades"]} == {
        "dark": 1,
        "nylon": 2,
    }
    assert (summary["whole"]["trades"], summary["at_providers"]["trades"], summary["blocks"]) == (3, 2, 2)
    assert "TQ-LENS filled €503" in words(operator.get("/summary/"))
    end(running)

    assert read(operator, "closing-prices", "Trades, Volume") == ["3 12000"]
    assert read(operator, "statistics", "Segment MIC, High, Volume") == ["TRQM 100.00 1000", "TRQB 100.00 11000"]
    assert read(operator, "nylon-auctions", "Price, Trades, Volume") == ["100.00 2 11000"]
    assert read(operator, "lens-fills", "Side, Quantity, Traded on, Method, Fee, Provider") == [
        "sell 1000 TRQM flow 5.00 -",
        "sell 3000 TQL flow 15.15 HERON",
        "buy 2000 TQL block 20.00 HERON",
    ]
    assert read(operator, "lens-children", "Provider, Quantity, Limit, Filled, Status") == [
        "HERON 3000 99.99 3000 done",
        "HERON 2000 100.01 2000 done",
    ]
    children = operator.get(f"/end-of-day/{DAY}/lens-children/").text
    assert [children.count(f'href="/lens/{path}') for path in ("providers/HERON/", "children/?order_id=")] == [2, 2]
    assert read(operator, "bill-lines", f"Firm, {LINE}") == [
        "A lens_block 1 200000.00 1.00 16.58",
        "A lens_flow 2 403000.00 0.50 16.71",
        "A nylon 1 600000.00 0.30 14.93",
        "B non_displayed 1 100000.00 0.30 2.49",
        "B nylon 2 1100000.00 0.30 27.36",
        "C nylon 1 500000.00 0.30 12.44",
    ]
    sides = "Firm, Side, Quantity, Segment MIC, Contra CCP"
    assert [each for each in read(operator, "clearing-LCH", sides) if "TQL" in each] == [
        "A sell 3000 TQL -",
        "A buy 2000 TQL -",
    ]
    assert read(operator, "clearing-totals", "Trade sides, Value bought, Value sold") == ["8 1400000.00 1503000.00"]
    assert sorted(read(operator, "ratios", "Firm, Entries, Trades")) == ["A 2 2", "B 2 3", "C 1 1"]
    assert "Trades 3 At providers 2" in words(operator.get(f"/end-of-day/{DAY}/"))
    for name in ("lens-fills", "lens-children"):
        assert "HERON" in operator.get(f"/end-of-day/{DAY}/{name}/?provider=HERON").text.partition("<tbody")[2]

    cancel(running, day[0])
    let_the_venue_work(running)
    assert read(operator, "withdrawn-LCH", sides) == ["A sell 3000 TQL -"]
    assert read(operator, "bill-lines", LINE)[1] == "lens_flow 1 100000.00 0.50 4.15"
    assert read(operator, "lens-fills", "Quantity") == ["1000", "2000"]


def test_a_member_is_billed_as_estimated_and_never_told_the_provider(running, day, admin):
    assert "Due, GBP 48.22" in words(admin.get("/portal/A/reports/"))
    end(running)
    assert own(admin, "bill", "Fee") == ["16.58", "16.71", "14.93"]
    assert own(admin, "lens-fills", "Client order ID, Traded on, Fee") == [
        "flow TRQM 5.00",
        "flow TQL 15.15",
        "block TQL 20.00",
    ]
    for name in FIRM_REPORTS:
        seen = text_of(admin.get(f"{PAGES}{name}.csv")) + admin.get(f"{PAGES}{name}/").text + admin.get(API + name).text
        assert [each for each in ("HERON", "SECRET", "Child ID", "child_id") if each in seen] == []
    assert "<tbody" not in admin.get(f"{PAGES}lens-fills/?provider=HERON").text
    assert "TQ-LENS fills" in admin.get(f"{PAGES}bill/").text


def test_quotes_count_toward_the_ratios_and_the_venues_own_doings_do_not(venue, operator):
    quote(switch_on(venue), "one", 99, 101)
    peg(venue, "buy", "peg", 5, cap=100, offset=-1)
    hold(venue, "buy", "late", 7, 98, "10:00")
    quote(venue, "two", "99.5", 101)
    end(venue)
    assert sorted(read(operator, "ratios", "Firm, Entries, Amendments, Cancellations, Order volume")) == [
        "A 4 0 2 60",
        "B 2 0 0 12",
    ]
    assert read(operator, "order-records", "Peg, Peg scope, Peg offset, Peg cap, Held for, Quote entry ID")[1:4] == [
        "- - - - - one",
        "bid local -1.00 100.00 - -",
        "- - - - from_time -",
    ]


def test_a_child_that_is_settled_late_is_billed_on_that_day(venue, operator):
    friday, saturday = DAY + timedelta(days=4), DAY + timedelta(days=5)
    venue.skip_to(at("09:00", friday))
    let_the_venue_work(venue)
    (first,), (second,) = route(switch_on(venue), "buy", "one", 1_000), route(venue, "buy", "two", 2_000, group=2)
    pause(venue, 6)
    end(venue, friday)
    fill(venue, first, 400)
    let_the_venue_work(venue)
    finish(venue, first)
    let_the_venue_work(venue)
    venue.skip_to(at("10:00", saturday))
    venue.submit(SettleChild(by(who="olga"), second.child_id, 2_000, p(100)))
    venue.skip_to(at("00:01", saturday + timedelta(days=1)))
    let_the_venue_work(venue)
    assert runs()[-3:] == [
        f"{friday} revision 2: A provider's fill was booked",
        f"{friday} revision 3: A child order was settled",
        f"{saturday} revision 1: The day ended",
    ]
    assert read(operator, "bill-lines", "Value", friday) == ["40000.00"]
    assert read(operator, "bill-lines", "Value", saturday) == ["200000.00"]
    assert read(operator, "lens-children", "Filled, Settled by", saturday) == ["2000 olga"]
    assert read(operator, "order-events", "Client order ID, Event", saturday) == ["two accepted", "two filled"]


def test_a_run_and_a_tariff_from_before_these_services_still_serve(running, admin, operator):
    admit_firms(running)
    rates = {name: p(1) for name in starting_tariff().rates if name != "nylon"}
    Tariff.objects.create(from_day=DAY, rates=rates)
    running.trade()
    end(running)
    run = DayRun.objects.get()
    with closing(sqlite3.connect(run.folder / store.FILE_NAME)) as file:
        file.executescript('DROP TABLE "lens-fills"; ALTER TABLE "order-records" DROP COLUMN quote_id')
    del run.rows["lens-fills"]
    run.save()

    assert own(admin, "order-records", "Client order ID, Quote ID") == ["maker -"]
    assert own(admin, "lens-fills", "Fee") == []
    assert "1 to 2 of 2" in operator.get(f"/end-of-day/{DAY}/order-records/").text
    assert "This run has none" in operator.get(f"/end-of-day/{DAY}/lens-fills/").text
    for page in (operator.get(f"/end-of-day/{DAY}/"), admin.get(f"{PAGES}bill/"), admin.get("/portal/A/reports/")):
        assert (page.status_code, "lens-fills" in page.text, "nylon-auctions" in page.text) == (200, False, False)
    act(operator, "set-tariff", from_day=DAY, **dict.fromkeys(rates, "2"))
    assert rates_in_words(tariff_on(DAY).rates) == dict.fromkeys(rates, "2.00") | {"nylon": "0.30"}
