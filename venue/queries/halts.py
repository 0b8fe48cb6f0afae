"""What halting or resuming each of an instrument's books would hit."""

from msgspec import Struct

from engine.listing import Listing
from engine.messages.vocabulary import Book, Market, TimeInForce
from engine.state import State
from venue.queries.instrument import Collar, Head, collar, head


class Reach(Struct, frozen=True):
    resting: int  # those that would stay: with indications in the dark book, and Committed sides in the lit
    expiring: int = 0  # good for auction
    requests: int = 0  # OSRs that would be cut short


class HaltPreview(Struct, frozen=True):
    head: Head
    collar: Collar
    bid: int | None
    offer: int | None
    reach: dict[Book, Reach]


def halt_preview(state: State, market: Market, symbol: str) -> HaltPreview | None:
    listing = state.find_listing(market, symbol)
    if listing is None:
        return None
    lit, found = state.lit_book(listing), head(state, listing, Book.LIT)
    reach = {book: _reach(state, listing, book) for book in found.standing.books}
    return HaltPreview(found, collar(listing, Book.LIT), lit.bids.best_visible(), lit.offers.best_visible(), reach)


def _reach(state: State, listing: Listing, book: Book) -> Reach:
    orders = state.orders_in(listing, book)
    expiring = sum(order.time_in_force is TimeInForce.GFA for order in orders)
    blocks = state.block_books.get(listing.index) if book is Book.DARK else None
    return Reach(len(orders) - expiring, expiring, 0 if blocks is None else len(blocks.unsettled))
