"""What a change of reference data would do to live orders, and the prices and times that such changes go by."""

from collections import Counter
from collections.abc import Collection, Mapping
from datetime import date, timedelta
from typing import NamedTuple

from engine import london
from engine.listing import Listing
from engine.messages.definitions import Hours, TickTable
from engine.messages.vocabulary import ORDER_BOOKS, Book, Market, OrderKind, Phase
from engine.order import Order
from engine.state import State
from engine.ticks import Ticks
from venue.errors import VenueError


class Hit(NamedTuple):
    """One instrument's live orders."""

    market: str
    symbol: str
    live: int
    expiring: int = 0
    off_tick: int = 0  # lit orders that would rest at a price that is no longer valid


class Day(NamedTuple):
    day: date | None
    opens_at: int | None  # the first primary market to open; None if there is no trading
    config_serial: int


def hit_by_instruments(state: State, market: Market, changed: Mapping[str, tuple[bool, bool, str]]) -> list[Hit]:
    """By symbol: whether it would be listed, whether lit only, and its tick table."""
    hits = []
    for symbol, (listed, lit_only, table) in changed.items():
        listing = state.find_listing(market, symbol)
        if listing is None or not (orders := _orders(state, listing)):
            continue
        expiring = sum(not listed or (lit_only and order.book in (Book.DARK, Book.AUCTION)) for order in orders)
        ticks = state.ticks.get(table, listing.ticks)
        off_tick = _off_tick(orders, ticks) if listed and ticks is not listing.ticks else 0
        hits.append(Hit(market, symbol, len(orders), expiring, off_tick))
    return hits


def hit_by_tick_tables(state: State, tables: Collection[TickTable]) -> list[Hit]:
    ticks = {table.name: Ticks(table) for table in tables}
    return [
        Hit(each.market, each.symbol, len(orders), off_tick=_off_tick(orders, ticks[each.instrument.tick_table]))
        for each in state.listings
        if each.instrument.tick_table in ticks and (orders := _orders(state, each))
    ]


def hit_by_block_minimums(state: State, market: Market, symbols: Collection[str]) -> list[Hit]:
    """Indications and BDNs."""
    listings = (state.find_listing(market, symbol) for symbol in symbols)
    return [
        Hit(market, each.symbol, count)
        for each in listings
        if each and (count := sum(o.kind is not OrderKind.ORDER for o in state.unlit_orders(each, Book.DARK)))
    ]


def hit_by_hours(state: State, todays: Mapping[str, Hours | None], now: int) -> list[Hit]:
    """By primary market: the hours that today would have."""
    clock, hits = london.local(now).time(), []
    for each in state.listings:
        if each.instrument.primary in todays and (orders := _orders(state, each)):
            hours = todays[each.instrument.primary]
            expiring = sum(
                hours is None
                or not hours.opens <= clock < (hours.dark_closes if order.book is Book.DARK else hours.lit_closes)
                for order in orders
            )
            hits.append(Hit(each.market, each.symbol, len(orders), expiring))
    return hits


def hit_by_restrictions(state: State, added: Mapping[str, Collection[str]]) -> list[Hit]:
    """By user: the symbols that would join its list."""
    counts = Counter(
        (order.listing.market, order.listing.symbol)
        for user, symbols in added.items()
        if user in state.traders
        for order in state.traders[user].orders.values()
        if order.listing.symbol in symbols
    )
    return [Hit(*instrument, count) for instrument, count in sorted(counts.items())]


def price_to_adjust(state: State, market: Market, symbol: str) -> int:
    """The static reference price, or once the lit book has closed the price that tomorrow would start from."""
    listing = state.find_listing(market, symbol)
    if listing is None:
        raise VenueError(f"There is no instrument {symbol} on {market}.")
    return listing.closing_price()[0] if listing.session.lit_phase is Phase.CLOSED else listing.references.static


def opening_prices(state: State, market: Market) -> dict[str, int]:
    """Of those whose day has not begun, so that setting the price again would change nothing."""
    return {
        symbol: listing.references.static
        for symbol, listing in state.markets[market].items()
        if listing.listed and _is_untouched(listing)
    }


def today(state: State) -> Day:
    opens = [session.hours.opens for session in state.sessions.values() if session.hours]
    opens_at = london.timestamp(state.day, min(opens)) if state.day and opens else None
    return Day(state.day, opens_at, state.config_serial)


def next_open(state: State, now: int) -> date:
    day, opens_at = london.local(now).date(), today(state).opens_at
    if opens_at is not None and now < opens_at:
        return day
    return day + timedelta(days=1 if day.weekday() < 4 else 7 - day.weekday())


def _orders(state: State, listing: Listing) -> list[Order]:
    return [order for book in ORDER_BOOKS for order in state.orders_in(listing, book)]


def _off_tick(orders: list[Order], ticks: Ticks) -> int:
    prices = [order.price for order in orders if order.book is Book.LIT and order.priced]
    return sum(not ticks.covers(price) or price % ticks.size_at(price) != 0 for price in prices)


def _is_untouched(listing: Listing) -> bool:
    lit, auction = listing.references, listing.auction_references
    same = lit.static == lit.base == auction.static == auction.base == listing.price_after_halt
    return same and not listing.statistics.trades and listing.published_close is None
