"""A halt that lifts by itself at a time that operations have announced (TSD 13.5).

It belongs to the books that were halted when it was set, so it never lifts a halt that came later.
"""

from typing import Final

from engine.halts import THE_VENUE, books_to_resume, call_off, describe, lift, scope_of
from engine.london import HOUR, local
from engine.messages.codes import Code, Refusal
from engine.messages.commands import Authority, ScheduleResumption
from engine.messages.events import ResumptionChanged
from engine.messages.vocabulary import ORDER_BOOKS, Book, Market, TimerKind
from engine.state import Scope, State

MOST_DAYS_AHEAD: Final = 30


def books_to_schedule(state: State, scope: Scope, book: Book | None, due: int | None, now: int) -> list[Book] | Refusal:
    if due is None:
        planned = [each for each in ORDER_BOOKS if book in (None, each) and (scope, each) in state.resumptions]
        if not planned:
            return Refusal(Code.ALREADY_SO, f"{describe(scope)} has no scheduled resumption")
        return planned
    if due <= now:
        clock = local(now).strftime("%H:%M:%S on %d %b")
        return Refusal(Code.INVALID_VALUE, f"A resumption must be in the future, and it is now {clock}, London time")
    if due > now + MOST_DAYS_AHEAD * 24 * HOUR:
        return Refusal(Code.INVALID_VALUE, f"A resumption can be at most {MOST_DAYS_AHEAD} days ahead")
    return books_to_resume(state, scope, book)


def schedule(state: State, command: ScheduleResumption) -> Refusal | None:
    scope, now = scope_of(command), state.ledger.now
    books = books_to_schedule(state, scope, command.book, command.due, now)
    if isinstance(books, Refusal):
        return books
    if command.due is None:
        call_off(state, scope, books, command.by)
        return None
    earlier = [state.resumptions[scope, book] for book in books if (scope, book) in state.resumptions]
    event = ResumptionChanged(
        now,
        command.market,
        command.symbol,
        command.primary,
        command.partition,
        tuple(books),
        command.by,
        command.due,
        command.notice,
        earlier[0].due if earlier else None,
        earlier[0].notice if earlier else "",
    )
    for book in books:
        state.resumptions[scope, book] = event
    state.ledger.events.append(event)
    _set_timer(state, event)
    return None


def renew_timers(state: State) -> None:
    """Each day starts with none."""
    for planned in dict.fromkeys(state.resumptions.values()):
        _set_timer(state, planned)


def resume_as_scheduled(state: State, due: int, name: str, partition: int) -> None:
    """A timer has room for only part of a scope, so each scope that it could mean is tried."""
    markets: list[Market | None] = [*Market, None]
    for market in markets:
        _resume_if_due(state, (market, name, "", partition), due)
        _resume_if_due(state, (market, "", name, partition), due)


def _set_timer(state: State, planned: ResumptionChanged) -> None:
    if planned.due is not None:
        state.timers.set(planned.due, TimerKind.RESUMPTION, planned.symbol or planned.primary, planned.partition)


def _resume_if_due(state: State, scope: Scope, due: int) -> None:
    plans = state.resumptions
    books = [book for book in ORDER_BOOKS if (scope, book) in plans and plans[scope, book].due == due]
    if books:
        asked = plans[scope, books[0]].by
        for book in books:
            del plans[scope, book]
        by = Authority(THE_VENUE, f"As scheduled by {asked.who}: {asked.why}"[:500], "")
        lift(state, scope, state.halts[scope], books, by)
