"""Whether an instrument's books are open, and the halts on them."""

from msgspec import Struct

from engine import london
from engine.listing import Listing
from engine.messages.definitions import Hours
from engine.messages.events import HaltChanged
from engine.messages.vocabulary import ORDER_BOOKS, Book, Phase, host_book
from engine.nylon.schedule import auction_times
from engine.session import Session
from engine.state import State


class Schedule(Struct, frozen=True, gc=False):
    """A primary market's day."""

    lit_phase: Phase  # the auction book's too
    dark_phase: Phase
    hours: Hours | None  # None if it does not open today
    holiday: bool  # shut although the venue is not

    def phase(self, book: Book) -> Phase:
        return self.dark_phase if host_book(book) is Book.DARK else self.lit_phase


class Standing(Struct, frozen=True, gc=False):
    schedule: Schedule
    books: tuple[Book, ...]  # those that it has
    halts: dict[Book, HaltChanged]  # the one that counts for each
    own_halts: dict[Book, HaltChanged]  # those that name this instrument, and no wider scope


def schedule(state: State, session: Session) -> Schedule:
    holiday = session.hours is None and state.venue_session.hours is not None
    return Schedule(session.lit_phase, session.dark_phase, session.hours, holiday)


def books_on_offer(state: State) -> list[Book]:
    """Every book that takes orders, which the earlier services do only while they are on."""
    off = {Book.SWEEP: True, Book.NYLON: not state.settings.nylon, Book.LENS: not state.settings.lens}
    return [book for book in Book if not off.get(book)]


def nylon_times(state: State, session: Session) -> tuple[int, ...]:
    """Today's auctions that fall within these hours. There are none while NYLON is off."""
    day, hours = state.day, session.hours
    if day is None or hours is None:
        return ()
    opens, closes = (london.timestamp(day, each) for each in (hours.opens, hours.dark_closes))
    return tuple(at for at in auction_times(state) if opens <= at < closes)


def next_nylon(state: State, session: Session) -> int | None:
    return next((at for at in nylon_times(state, session) if at > state.ledger.now), None)


def books_of(listing: Listing) -> tuple[Book, ...]:
    return (Book.LIT,) if listing.instrument.lit_only else ORDER_BOOKS


def halts_of(listing: Listing) -> dict[Book, HaltChanged]:
    return {book: listing.halts[book] for book in books_of(listing) if book in listing.halts}


def standing(state: State, listing: Listing) -> Standing:
    books = books_of(listing)
    own = state.halts.get((listing.market, listing.symbol, "", 0), [])
    own_halts = {
        book: halt for halt in sorted(own, key=lambda halt: halt.closed) for book in halt.books if book in books
    }
    return Standing(schedule(state, listing.session), books, halts_of(listing), own_halts)
