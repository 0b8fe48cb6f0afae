"""What a primary market's new calendar would do today."""

from msgspec import Struct

from engine.messages.definitions import Calendar, Hours
from engine.messages.vocabulary import ORDER_BOOKS, Book, Phase
from engine.session import Session
from engine.state import State


class Today(Struct, frozen=True):
    instruments: int
    before: Hours | None  # None if it does not open
    after: Hours | None
    closing: dict[Book, int]  # at once, with the orders that would expire
    opening: list[Book]


def today_under(state: State, calendar: Calendar, now: int) -> Today:
    listings = [each for each in state.listings if each.listed and each.instrument.primary == calendar.primary]
    old, new = state.sessions.get(calendar.primary, state.venue_session), Session(calendar)
    if state.day is not None:
        new.hours = new.hours_on(state.day, state.venue_session.hours)
        new.lit_phase, new.dark_phase, _ = new.scheduled(state.day, now)
    was_open, is_open = ([book for book in ORDER_BOOKS if each.phase(book) is Phase.OPEN] for each in (old, new))
    closing = {
        book: sum(len(state.orders_in(each, book)) for each in listings) for book in was_open if book not in is_open
    }
    return Today(len(listings), old.hours, new.hours, closing, [book for book in is_open if book not in was_open])
