from datetime import date

import pytest

from engine.core import Engine
from engine.london import HOUR
from engine.messages.commands import Halt, Resume, ScheduleResumption
from engine.messages.events import HaltChanged, ResumptionChanged
from engine.messages.vocabulary import Book, Market
from tests.engine.desk import at, by

TOMORROW = date(2025, 7, 8)
ACME = {"market": Market.TRQX, "symbol": "ACME"}


def schedule(desk, due, **scope):
    return desk.send(ScheduleResumption(by("mended", "olga"), **scope or ACME, due=due, notice="Soon"))


@pytest.mark.parametrize(
    "scope", [ACME, {"market": None, "primary": "XPAR"}, {"market": Market.TRQX, "partition": 1}, {"market": None}]
)
def test_a_halt_of_any_scope_lifts_at_its_time_and_not_before(desk, scope):
    desk.send(Halt(by(), **scope))
    assert schedule(desk, at("10:00"), **scope) == []
    assert desk.wait("09:59:59.999999") == []
    assert desk.buy("b", 10, 100) == ["rejected b HALTED"]
    assert desk.wait("10:30") == ["resumed"]
    (event,) = desk.events
    assert (event.at, event.by.who, event.by.why) == (at("10:00"), "the venue", "As scheduled by olga: mended")
    assert desk.buy("b", 10, 100) == ["accepted b"]


def test_resting_dark_orders_trade_when_it_fires(desk):
    desk.quote(None, None)
    desk.buy("b", 10, book="dark")
    desk.sell("s", 10, book="dark")
    desk.halt()
    desk.quote()
    schedule(desk, at("10:00"))
    assert desk.wait("10:00") == ["resumed", "trade b/s 10@100"]


@pytest.mark.parametrize(("new", "quiet_until"), [("09:30", "09:29"), ("11:00", "10:59")])
def test_a_new_time_replaces_the_old(desk, new, quiet_until):
    desk.halt()
    schedule(desk, at("10:00"))
    schedule(desk, at(new))
    assert [(each.due_before, each.due) for each in desk.events] == [(at("10:00"), at(new))]
    assert (desk.wait(quiet_until), desk.wait(new)) == ([], ["resumed"])


def test_it_can_be_called_off_once(desk):
    desk.halt()
    schedule(desk, at("10:00"))
    assert (schedule(desk, None), schedule(desk, None)) == ([], ["refused ALREADY_SO"])
    assert desk.wait("11:00") == []


def test_resuming_by_hand_drops_it_so_that_it_cannot_lift_the_next_halt(desk):
    desk.halt()
    schedule(desk, at("10:00"))
    desk.resume()
    assert [(each.due_before, each.due) for each in desk.last(ResumptionChanged)] == [(at("10:00"), None)]
    desk.halt()
    assert desk.wait("11:00") == []


def test_halt_and_close_drops_it_and_takes_no_other(desk):
    desk.halt()
    schedule(desk, at("10:00"))
    desk.send(Halt(by(), **ACME, close=True))
    assert schedule(desk, at("10:00")) == ["refused CLOSED"]
    assert desk.wait("11:00") == []


def test_it_lifts_only_the_books_that_were_halted_and_still_wait_for_it(desk):
    for book in (Book.LIT, Book.DARK):
        desk.send(Halt(by(), **ACME, book=book))
    schedule(desk, at("10:00"))
    desk.send(Halt(by(), **ACME, book=Book.AUCTION))
    desk.send(Resume(by(), **ACME, book=Book.LIT))
    desk.send(Halt(by(), **ACME, book=Book.LIT))
    desk.wait("10:00")
    assert [(each.books, each.after) for each in desk.last(HaltChanged)] == [((Book.DARK,), (Book.LIT, Book.AUCTION))]


def test_it_leaves_a_halt_of_another_scope(desk):
    desk.halt()
    desk.send(Halt(by(), None, "ACME"))
    schedule(desk, at("10:00"))
    assert desk.wait("10:00") == ["resumed"]
    assert desk.buy("b", 10, 100) == ["rejected b HALTED"]


def test_it_survives_snapshots_and_the_days_roll(desk):
    desk.halt()
    schedule(desk, at("10:00", TOMORROW))
    desk.engine = Engine(desk.engine.snapshot())
    assert "resumed" not in desk.next_day(TOMORROW)
    desk.engine = Engine(desk.engine.snapshot())
    assert desk.wait("10:00") == ["resumed"]
    assert desk.engine.snapshot().resumptions == ()


def test_it_needs_a_halt_and_a_time_within_thirty_days(desk):
    assert schedule(desk, at("10:00")) == ["refused ALREADY_SO"]
    desk.halt()
    furthest = desk.now + 30 * 24 * HOUR
    assert [schedule(desk, due) for due in (desk.now, furthest + 1)] == [["refused INVALID_VALUE"]] * 2
    assert schedule(desk, furthest) == []
