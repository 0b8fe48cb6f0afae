"""What the owner of an indication may know of Block Discovery: its own requests, and what a block must be worth."""

from collections.abc import Collection, Container, Iterator
from heapq import nlargest

from msgspec import Struct

from engine.listing import Listing
from engine.messages.snapshot import Request
from engine.messages.vocabulary import Book, FirmUp, Market, OrderKind, Side
from engine.state import State
from engine.unlit_order import UnlitOrder

SUGGESTED = 50


class Sizing(Struct, frozen=True):
    symbol: str
    name: str
    currency: str
    price: int | None  # the dark book's, which is the primary market's and so public
    least_value: int
    closed: str  # why it takes no indication now


class OpenRequest(Struct, frozen=True):
    request: Request
    currency: str
    least: int  # the smallest firm-up that qualifies


class BlockStanding(Struct, frozen=True):
    tier: int
    composite: int
    excluded: bool
    held_out: set[int]  # its CBIs that market operations keep from matching
    automatic: set[int]  # its resting indications that the venue will firm up


def awaiting_firm_up(state: State, now: int) -> Iterator[Request]:
    for book in state.block_books.values():
        for request in map(book.requests.__getitem__, book.unsettled):
            if request.outcome is not FirmUp.QUALIFYING and now <= request.deadline:
                yield request


def open_requests(state: State, market: Market, users: Container[str], now: int) -> list[OpenRequest]:
    """For CBIs, the most pressing first. A BI's is over before a person could read it."""
    found = []
    for request in awaiting_firm_up(state, now):
        if request.kind is OrderKind.CBI and request.terms.user in users:
            listing = state.markets[market][request.terms.symbol]
            found.append(OpenRequest(request, listing.instrument.currency, _least_firm_up(listing, request)))
    return sorted(found, key=lambda each: each.request.deadline)


def block_standing(state: State, user: str) -> BlockStanding | None:
    if (trader := state.traders.get(user)) is None:
        return None
    resting = [order for order in trader.orders.values() if isinstance(order, UnlitOrder)]
    held_out = {order.id for order in resting if order.excluded}
    automatic = {order.id for order in resting if order.extra.automatic_firm_up}
    reputation = trader.reputation
    return BlockStanding(reputation.tier, reputation.composite, reputation.excluded, held_out, automatic)


def sizing(state: State, market: Market, symbol: str, kind: OrderKind) -> Sizing | None:
    listing = state.find_listing(market, symbol)
    return None if listing is None else _sizing(listing, kind)


def busiest(state: State, market: Market, kind: OrderKind, but: Collection[str]) -> list[Sizing]:
    """Of those that are matching now, by the turnover in the reference data."""
    listings = state.markets.get(market, {}).values()
    matching = (each for each in listings if each.symbol not in but and each.stop(Book.DARK) is None)
    ranked = nlargest(SUGGESTED, matching, key=lambda listing: listing.instrument.daily_turnover_eur)
    return [_sizing(listing, kind) for listing in ranked]


def valued_at(price: int | None, side: Side, limit: int | None) -> int | None:
    """As the engine values a dark order: at the price, or at a limit that does not reach it (TSD 5.4)."""
    if price is None or not limit:
        return price or limit
    return min(price, limit) if side is Side.BUY else max(price, limit)


def shares_worth(value: int, price: int) -> int:
    return -(-value // price)


def _sizing(listing: Listing, kind: OrderKind) -> Sizing:
    instrument, refusal = listing.instrument, listing.check_open(Book.DARK)
    least = instrument.lis if kind is OrderKind.CBI else listing.min_indication_value
    closed = refusal.reason if refusal else ""
    return Sizing(listing.symbol, instrument.name, instrument.currency, listing.dark_price(), least, closed)


def _least_firm_up(listing: Listing, request: Request) -> int:
    terms = request.terms
    price = valued_at(listing.dark_price(), terms.side, terms.price) or listing.references.static
    return min(max(shares_worth(listing.instrument.lis, price), terms.min_quantity), terms.quantity)
