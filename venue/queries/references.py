"""What overriding an instrument's reference prices, or withdrawing its primary's close, would do."""

from msgspec import Struct

from engine.feed import closed_by_primary
from engine.listing import Listing
from engine.messages.codes import Refusal
from engine.messages.vocabulary import Book, Market
from engine.references import References
from engine.state import State
from venue.queries.instrument import Collar, collar
from venue.queries.market import usual_tick


class Override(Struct, frozen=True):
    currency: str
    tick: int
    collars: dict[Book, tuple[Collar, Collar]]  # now, and afterwards


class Close(Struct, frozen=True):
    primary: str
    markets: list[Market]
    closing_price: int | None  # None while its closing auction is thought to run


def override(
    state: State, market: Market, symbol: str, static: int | None, dynamic: int | None, book: Book | None
) -> Override | None:
    listing = state.find_listing(market, symbol)
    if listing is None:
        return None
    books = [Book.LIT, Book.AUCTION] if book is None else [book]
    collars = {each: (collar(listing, each), _after(listing, each, static, dynamic)) for each in books}
    return Override(listing.instrument.currency, usual_tick(listing), collars)


def close(state: State, symbol: str) -> Close | str:
    """A string says why it cannot be withdrawn."""
    listings = closed_by_primary(state, symbol)
    if isinstance(listings, Refusal):
        return listings.reason
    return Close(listings[0].instrument.primary, [each.market for each in listings], listings[0].primary.closing_price)


def _after(listing: Listing, book: Book, static: int | None, dynamic: int | None) -> Collar:
    now = listing.references_of(book)
    then = References(static or now.static)
    then.static_percent, then.dynamic_percent = now.static_percent, now.dynamic_percent
    then.settle(dynamic or now.dynamic)
    floor, ceiling = listing.ticks.round_up(then.floor), listing.ticks.round_down(then.ceiling)
    return Collar(then.static, then.dynamic, floor, ceiling, then.static_percent, then.dynamic_percent)
