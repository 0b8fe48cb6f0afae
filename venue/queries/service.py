"""Whether each market's books are trading. Nothing here is about a member or an order."""

from collections import Counter
from datetime import time

from msgspec import Struct

from engine.messages.vocabulary import ORDER_BOOKS, Book, Market, Phase
from engine.state import State
from venue.queries.halts import StandingHalt, halts_in_force
from venue.queries.standing import next_nylon, nylon_times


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
    nylon_times: tuple[int, ...]  # today's. NYLON stands as TRQX's dark book does
    next_nylon: int | None


def service(state: State) -> Service:
    """Visitors cause this, on the engine's thread, so instruments that stand alike are counted together."""
    alike = Counter(
        (each.market, each.instrument.primary, each.instrument.lit_only, each.primary.stale, tuple(each.halts))
        for each in state.listings
        if each.listed
    )
    books = {market: {book: BookService() for book in ORDER_BOOKS} for market in Market}
    for (market, primary, lit_only, stale, halts), number in alike.items():
        session = state.sessions.get(primary, state.venue_session)
        no_prices = stale or bool(state.settings.feed_stale_after and not state.feeds[primary].heard_at)
        for book in (Book.LIT,) if lit_only else ORDER_BOOKS:
            counts, phase, halted = books[market][book], session.phase(book), number * (book in halts)
            counts.instruments += number
            counts.halted += halted
            if phase is Phase.OPEN:
                counts.in_hours += number
                counts.open += number - halted
                counts.without_prices += number - halted if no_prices and book is not Book.LIT else 0
            elif phase is Phase.PRE_OPEN and session.hours is not None:
                counts.opens = min(session.hours.opens, counts.opens or time.max)
    hours = state.venue_session
    return Service(books, halts_in_force(state), nylon_times(state, hours), next_nylon(state, hours))
