"""The trading day: its start, its phases, and its end (TSD 10.1, 10.2)."""

from datetime import date

from engine import london
from engine.controls.suspension import await_monitor
from engine.halts import reopen_closed
from engine.ids import day_base
from engine.lens import children as lens_children
from engine.messages.codes import Code, Refusal
from engine.messages.commands import StartDay
from engine.messages.definitions import Hours
from engine.messages.events import DayStarted, PhaseChanged
from engine.messages.vocabulary import Book, TimerKind
from engine.nylon import schedule as nylon_schedule
from engine.primary import Feed
from engine.randomness import Randomness
from engine.resumptions import renew_timers
from engine.routing.market import follow_status
from engine.session import Session
from engine.state import State
from engine.statistics import Statistics
from engine.timers import NEVER, Timers


def start_day(state: State, command: StartDay) -> None:
    ledger, settings = state.ledger, state.settings
    day = london.local(ledger.now).date()
    if day == state.day:
        ledger.refused(Refusal(Code.ALREADY_SO, f"{day} has already started"))
        return
    state.day = day
    state.midnight = london.midnight_after(day)
    state.seed(Randomness(command.seed))
    state.timers = Timers()
    ledger.start_day(day_base(day))
    ledger.events.append(DayStarted(ledger.now, day, command.trading))
    _roll_instruments(state)
    _roll_members(state)
    reopen_closed(state)
    renew_timers(state)
    hours = Hours(settings.opens, settings.lit_closes, settings.dark_closes)
    state.venue_session.hours = hours if command.trading else None
    for session in state.sessions.values():
        session.changes_at = NEVER
        plan_session(state, session)
    lens_children.start_day(state)
    state.nylon_due = 0
    nylon_schedule.keep_timer(state)
    ends = london.timestamp(day, settings.day_ends)
    if command.trading and ledger.now < ends:
        state.timers.set(ends, TimerKind.END_OF_DAY)


def plan_session(state: State, session: Session) -> None:
    if state.day is not None:
        session.hours = session.hours_on(state.day, state.venue_session.hours)
        advance_session(state, session, state.day)


def advance_session(state: State, session: Session, day: date) -> None:
    lit, dark, changes_at = session.scheduled(day, state.ledger.now)
    if changes_at not in (session.changes_at, NEVER):
        state.timers.set(changes_at, TimerKind.SESSION, session.calendar.primary)
    session.changes_at = changes_at
    if (lit, dark) == (session.lit_phase, session.dark_phase):
        return
    for book, phase in ((Book.LIT, lit), (Book.AUCTION, lit), (Book.DARK, dark)):
        if phase is not session.phase(book):
            state.ledger.events.append(PhaseChanged(state.ledger.now, book, phase, session.calendar.primary))
    session.lit_phase, session.dark_phase = lit, dark
    for listing in state.listings:
        if listing.session is session:
            follow_status(state, listing)


def end_day(state: State) -> None:
    for listing in state.listings:
        if listing.listed and listing.session.hours is not None:
            state.ledger.publish_close(listing)


def _roll_instruments(state: State) -> None:
    """Every book is empty by now, since the timers of the day before have all fired."""
    state.dark_books, state.block_books, state.auction_books, state.btf_books = {}, {}, {}, {}
    state.nylon_books, state.quotes, state.held = {}, {}, {}
    state.feeds = {primary: Feed(primary) for primary in state.feeds}
    for listing in state.listings:
        listing.set_price(listing.closing_price()[0], 0)
        listing.primary.clear()
        listing.statistics = Statistics()
        listing.settle_references()
        if listing.listed:
            state.ledger.move_references(listing, Book.LIT)


def _roll_members(state: State) -> None:
    for member in state.members.values():
        if member.monitor_due:
            await_monitor(state, member)
    for trader in state.traders.values():
        trader.traded_value = 0
