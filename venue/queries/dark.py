"""The dark book. The time of a coming uncross stays in the engine: whoever knew it could game it."""

from msgspec import Struct

from engine.dark.book import DarkBook
from engine.listing import Listing
from engine.messages.vocabulary import Book, PriceBasis
from engine.state import State
from venue.queries.instrument import Head, head
from venue.queries.resting import Interest, by_size, interest


class DarkView(Struct, frozen=True):
    head: Head
    price: int | None  # None while matching is stopped
    basis: PriceBasis
    called_at: int | None
    uncross_pending: bool
    interest: Interest


def dark_view(state: State, listing: Listing) -> DarkView:
    book = state.dark_books.get(listing.index) or DarkBook(None)
    pools = [pool for mode in (book.continuous, book.uncross) for pool in (mode.bids, mode.offers)]
    return DarkView(
        head=head(state, listing, Book.DARK),
        price=listing.dark_price(),
        basis=listing.primary.basis(),
        called_at=book.called_at or None,
        uncross_pending=book.uncross_at != 0,
        interest=interest(book.orders.values(), pools, by_size),
    )
