"""What an order keeps only for its reports to repeat."""

from typing import Final

from engine.listing import Listing
from engine.messages.commands import NewOrder
from engine.messages.fix44_terms import Echo
from engine.prices import format_decimal
from engine.state import State
from venue.gateways.fix.message import Message
from venue.gateways.fix.session.fix44.transport import return_route

_HEADER_TAGS: Final = (50, 57, 128, 129)
_PRICE_TAGS: Final = (9002, 9003, 9004, 9005)
CLEARING_FIRM: Final = 448
_AS_GIVEN: Final = (18, 100)


def of_request(message: Message) -> Echo:
    clearer = [(CLEARING_FIRM, party[448]) for party in message.group(453)]
    return *return_route(message), *((tag, message[tag]) for tag in _AS_GIVEN if tag in message), *clearer


def best_prices(listing: Listing, state: State) -> Echo:
    """The lit book's and the primary market's, as the order is about to find them."""
    book, primary = state.lit_book(listing), listing.primary
    away = (None, None) if primary.stale else primary.best_prices()
    prices = zip(_PRICE_TAGS, (book.bids.best_visible(), book.offers.best_visible(), *away), strict=True)
    return tuple((tag, format_decimal(price)) for tag, price in prices if price is not None)


def amended(old: Echo, message: Message) -> Echo:
    """A replacement that names any sender names all of them anew."""
    new = dict(of_request(message))
    dropped = () if new.keys().isdisjoint(_HEADER_TAGS) else _HEADER_TAGS
    return tuple(({tag: value for tag, value in old if tag not in dropped} | new).items())


def route_of(terms: NewOrder) -> Echo:
    return _only(terms, _HEADER_TAGS)


def prices_of(terms: NewOrder) -> Echo:
    return _only(terms, _PRICE_TAGS)


def _only(terms: NewOrder, tags: tuple[int, ...]) -> Echo:
    return () if terms.fix44 is None else tuple(pair for pair in terms.fix44.echo if pair[0] in tags)
