"""The lit book as market operations see it: hidden quantity and firms included."""

from itertools import islice

from msgspec import Struct

from engine.listing import Listing
from engine.lit.book import BookSide
from engine.messages.commands import NewOrder
from engine.messages.events import OrderState
from engine.messages.fix44_terms import LitPeg
from engine.messages.vocabulary import Book
from engine.state import State
from venue.queries.instrument import Collar, Head, collar, head

LEVELS = 20
ORDERS_PER_LEVEL = 30


class Level(Struct, frozen=True):
    price: int
    shown: int
    concealed: int
    order_count: int
    orders: list[OrderState]  # the first in the queue


class Depth(Struct, frozen=True):
    levels: list[Level]  # the best, best first
    level_count: int
    best_visible: int | None


class LitView(Struct, frozen=True):
    head: Head
    collar: Collar
    bids: Depth
    offers: Depth
    held: int  # orders that are in no book yet


def lit_view(state: State, listing: Listing) -> LitView:
    book, held = state.lit_book(listing), len(state.held.get(listing.index, ()))
    sides = _depth(book.bids), _depth(book.offers)
    return LitView(head(state, listing, Book.LIT), collar(listing, Book.LIT), *sides, held)


def following_peg(terms: NewOrder) -> LitPeg | None:
    """One that is priced once is a limit order from then on."""
    peg = terms.fix44.peg if terms.fix44 else None
    return None if peg is None or peg.once else peg


def quote_id(terms: NewOrder) -> str:
    return terms.fix44.quote.quote_id if terms.fix44 and terms.fix44.quote else ""


def _depth(side: BookSide) -> Depth:
    levels = []
    for level in islice(reversed(side.levels), LEVELS):
        orders = level.orders()
        shown = sum(order.shown for order in orders)
        concealed = sum(order.leaves for order in orders) - shown
        first = [order.state() for order in orders[:ORDERS_PER_LEVEL]]
        levels.append(Level(level.price, shown, concealed, len(orders), first))
    return Depth(levels, len(side.levels), side.best_visible())
