"""What the market publishes about an instrument. No figure here depends on interest that is not on show."""

from msgspec import Struct

from engine.lit.book import BookSide
from engine.messages.vocabulary import Book, Market
from engine.state import State
from venue.queries.instrument import Collar, Head, collar, head

LEVELS = 10


class ShownLevel(Struct, frozen=True):
    price: int
    quantity: int
    orders: int


class PublicMarket(Struct, frozen=True):
    head: Head  # its tape and its halts hold names, which are not public
    collar: Collar
    bids: list[ShownLevel]  # best first
    offers: list[ShownLevel]
    indicative: tuple[int | None, int]
    retail_quote: tuple[int | None, int, int | None, int]
    least_indication: int


def public_market(state: State, market: Market, symbol: str) -> PublicMarket | None:
    listing = state.find_listing(market, symbol)
    if listing is None:
        return None
    lit, auction = state.lit_book(listing), state.auction_books.get(listing.index)
    return PublicMarket(
        head=head(state, listing, Book.LIT),
        collar=collar(listing, Book.LIT),
        bids=_shown(lit.bids),
        offers=_shown(lit.offers),
        indicative=(None, 0) if auction is None else auction.indicative,
        retail_quote=(None, 0, None, 0) if auction is None else auction.retail_quote,
        least_indication=listing.min_indication_value,
    )


def _shown(side: BookSide) -> list[ShownLevel]:
    queues = [(level.price, level.displayed.orders()) for level in side.visible_levels(LEVELS)]
    return [ShownLevel(price, sum(order.shown for order in orders), len(orders)) for price, orders in queues]
