"""One instrument in full, as market operations see it: hidden quantity and firms included."""

from itertools import islice

from msgspec import Struct

from engine.listing import Listing
from engine.lit.book import BookSide
from engine.messages.events import OrderState, Trade
from engine.messages.vocabulary import Book, Market, PrimaryPhase
from engine.state import State
from venue.queries.market import Summary, summary

LEVELS = 20
ORDERS_PER_LEVEL = 30
TAPE = 30


class Level(Struct, frozen=True):
    price: int
    shown: int
    concealed: int
    order_count: int
    orders: list[OrderState]  # the first in the queue


class Depth(Struct, frozen=True):
    levels: list[Level]  # the best, best first
    level_count: int


class Detail(Struct, frozen=True):
    summary: Summary
    bids: Depth
    offers: Depth
    dynamic: int
    floor: int  # the collar, as the furthest valid prices inside it
    ceiling: int
    high: int | None
    low: int | None
    primary_phase: PrimaryPhase
    primary_bid: int | None
    primary_offer: int | None
    midpoint: int | None
    closing_price: int | None
    max_value: int
    tape: list[tuple[Trade, bool]]  # newest first, with whether it was cancelled


def detail(state: State, market: Market, symbol: str) -> Detail | None:
    listing = state.find_listing(market, symbol)
    if listing is None:
        return None
    book, references, primary = state.lit_book(listing), listing.references, listing.primary
    primary_bid, primary_offer = primary.best_prices()
    return Detail(
        summary=summary(state, listing),
        bids=_depth(book.bids),
        offers=_depth(book.offers),
        dynamic=references.dynamic,
        floor=listing.ticks.round_up(references.floor),
        ceiling=listing.ticks.round_down(references.ceiling),
        high=listing.statistics.of(Book.LIT).high or None,
        low=listing.statistics.of(Book.LIT).low or None,
        primary_phase=primary.phase,
        primary_bid=primary_bid,
        primary_offer=primary_offer,
        midpoint=primary.midpoint(),
        closing_price=primary.closing_price,
        max_value=listing.max_lit_value,
        tape=_tape(state, listing),
    )


def resting_orders(state: State, market: Market, symbol: str) -> int:
    listing = state.find_listing(market, symbol)
    return 0 if listing is None else len(state.lit_book(listing).orders())


def _depth(side: BookSide) -> Depth:
    levels = []
    for level in islice(reversed(side.levels), LEVELS):
        orders = level.orders()
        shown = sum(order.shown for order in orders)
        concealed = sum(order.leaves for order in orders) - shown
        first = [order.state() for order in orders[:ORDERS_PER_LEVEL]]
        levels.append(Level(level.price, shown, concealed, len(orders), first))
    return Depth(levels, len(side.levels))


def _tape(state: State, listing: Listing) -> list[tuple[Trade, bool]]:
    archive = state.ledger.archive
    standing = [trade_id for trade_id, *_ in listing.statistics.trades[-TAPE:]]
    trade_ids = sorted([*standing, *listing.statistics.cancelled], reverse=True)[:TAPE]
    return [(trade, trade_id not in standing) for trade_id in trade_ids if (trade := archive.trade(trade_id))]
