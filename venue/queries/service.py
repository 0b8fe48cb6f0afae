"""Whether each market's books are trading. Nothing here is about a member or an order."""

from datetime import time

from msgspec import Struct

from engine.messages.vocabulary import ORDER_BOOKS, Book, Market, Phase
from engine.state import State
from venue.queries.halts import StandingHalt, halts_in_force
from venue.queries.standing import books_of


class BookService(Struct):
    """Counts of instruments."""

    instruments: int = 0
    in_hours: int = 0
    halted: int = 0  # in hours or not
    open: int = 0
    without_prices: int = 0  # open, but not matching because the primary feed is stale or has not begun
    opens: time | None = None  # the earliest opening that is still to come today


class Service(Struct, frozen=True):
    books: dict[Market, dict[Book, BookService]]
    halts: list[StandingHalt]


def service(state: State) -> Service:
    books = {market: {book: BookService() for book in ORDER_BOOKS} for market in Market}
    unheard = {name for name, feed in state.feeds.items() if state.settings.feed_stale_after and not feed.heard_at}
    for listing in state.listings:
        session, no_prices = listing.session, listing.primary.stale or listing.instrument.primary in unheard
        for book in books_of(listing) if listing.listed else ():
            counts, phase, halted = books[listing.market][book], session.phase(book), book in listing.halts
            counts.instruments += 1
            counts.halted += halted
            if phase is Phase.OPEN:
                counts.in_hours += 1
                counts.open += not halted
                counts.without_prices += not halted and book is not Book.LIT and no_prices
            elif phase is Phase.PRE_OPEN and session.hours is not None:
                counts.opens = min(session.hours.opens, counts.opens or time.max)
    return Service(books, halts_in_force(state))
