"""The close, the night, and which days the demo plays."""

from datetime import date, time

import pytest

from engine import london
from engine.messages import events
from engine.messages.vocabulary import Book, ClosingSource, PriceBasis, PrimaryPhase
from tests.engine.desk import DAY, at, p
from tests.processes import wait_for
from tests.running import recovered
from tests.venue.simulator.market import few, on_trqx, play, simulate, start, stock
from venue.host.snapshots import KEPT
from venue.records.audit import Actor
from venue.records.models import ClosingPrice, Order, ScoreEvent, Trade
from venue.refdata.calendar_changes import set_half_day
from venue.simulator.days import day_before, first_opening, next_morning
from venue.simulator.retention import Retention
from venue.verification import verify


def today(running):
    return running.client.ask(lambda state: state.day)


def play_until_morning(running, simulation, stride):
    day, heard = today(running), play(running, simulation, 0)
    for _ in range(500):
        running.run(simulation.fast_forward(stride, stride))
        if today(running) != day:
            return heard
    raise AssertionError("The day did not end")


@pytest.mark.parametrize(
    ("day", "before", "opens", "after"),
    [
        ("2025-07-09", "2025-07-08", "2025-07-09", "2025-07-10"),
        ("2025-07-13", "2025-07-11", "2025-07-11", "2025-07-14"),  # a Sunday
        ("2025-12-25", "2025-12-23", "2025-12-23", "2025-12-29"),
    ],
)
def test_it_plays_only_weekdays_on_which_every_market_has_a_full_day(day, before, opens, after):
    day, before, opens, after = map(date.fromisoformat, (day, before, opens, after))
    assert (day_before(day), first_opening(day)) == (before, at("08:00", opens))
    assert next_morning(day) == at("07:59:50", after)


def test_the_close_has_an_auction_trade_at_last_and_the_end_of_day_and_the_next_morning_trades(idle):
    idle.clock.skip_to(at("16:29:30"))
    simulation = simulate(idle, few("HRNl", "AVOp"), watched=on_trqx("HRNl"))
    heard = play_until_morning(idle, simulation, 2)
    closing = [each for each in heard(events.PrimaryChanged) if each.phase is PrimaryPhase.CLOSING_AUCTION]
    assert {(each.symbol, london.local(each.at).minute, each.closing_price is not None) for each in closing} == {
        (symbol, *stage) for symbol in ("HRNl", "AVOp") for stage in ((30, False), (35, True))
    }
    prices = {each.symbol: each.closing_price for each in closing if each.closing_price}
    late = [trade for trade in heard(events.Trade) if trade.at > at("16:30:01")]
    assert {(trade.book, trade.basis) for trade in late} == {(Book.DARK, PriceBasis.CLOSING_PRICE)}
    assert {(trade.symbol, trade.price) for trade in late} == set(prices.items())
    assert at("16:44") < late[-1].at < at("16:45")
    assert {(each.at, each.symbol, each.price, each.source) for each in heard(events.ClosingPriceSet)} == {
        (at("17:30"), *closed, ClosingSource.PRIMARY) for closed in (prices | {"SANDp": p(100)}).items()
    }
    assert [each for each in heard(events.FeedChanged) if each.at < at("17:30")] == []

    morning = play(idle, simulation, 40, stride=2)
    assert {trade.book for trade in morning(events.Trade)} == {Book.LIT, Book.DARK, Book.AUCTION}
    assert idle.client.ask(lambda state: {listing.stop(Book.DARK) for listing in state.listings}) == {None}
    assert heard(events.Rejected | events.Refused | events.AmendOrCancelRefused) == []


def test_a_primary_market_that_closes_early_has_its_own_close_while_the_rest_trade_on(idle):
    stock(few("HRNl", "AVOp"))
    set_half_day(Actor("test", "", idle.clock.now()), "XLON", DAY, time(9, 1))
    heard = play(idle, start(idle), 400, stride=8)
    books = {(trade.symbol, trade.book) for trade in heard(events.Trade) if trade.at > at("09:02")}
    assert {book for symbol, book in books if symbol == "HRNl"} == {Book.DARK}
    assert ("AVOp", Book.LIT) in books
    assert idle.clock.now() == at("09:06:40")
    assert heard(events.Rejected) == []


def test_it_rolls_over_nights_and_a_weekend_and_forgets_the_old_days(idle):
    idle.clock.skip_to(at("08:00", date(2025, 7, 10)))
    simulation = simulate(idle, few("HRNl", "AVOp"), watched=on_trqx("HRNl"))
    retention, days = Retention(idle.venue), []
    for _ in range(4):
        days.append(today(idle))
        for hour in range(9, 16):
            idle.skip_to(at(f"{hour:02}:00", days[-1]))
            play(idle, simulation, 6, stride=2)
        idle.skip_to(at("17:29", days[-1]))
        play_until_morning(idle, simulation, 4)
        wait_for(lambda: len(idle.venue.snapshots.numbers()) == KEPT)
        idle.project()
        idle.run(retention.trim())
    assert [day.day for day in days] == [10, 11, 14, 15]
    kept = [(Trade, "at"), (Order, "entered_at"), (ClosingPrice, "day")]
    assert [{getattr(row, when).day for row in model.objects.all()} for model, when in kept] == [{15}] * len(kept)
    assert ScoreEvent.objects.earliest("at").at.day < 15
    state = idle.snapshot()
    idle.stop()
    verified = verify(idle.data)
    assert verified.first_batch > verified.last_batch / 2
    assert recovered(idle.data).engine.snapshot() == state
