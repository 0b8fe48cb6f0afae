"""The market as a whole, and each instrument in a line."""

from datetime import date

from msgspec import Struct

from engine.listing import Listing
from engine.lit.book import BookSide
from engine.messages.definitions import Instrument
from engine.messages.events import HaltChanged
from engine.messages.vocabulary import Book, Market, Phase
from engine.state import State


class Summary(Struct, frozen=True, gc=False):
    instrument: Instrument
    phase: Phase
    halt: HaltChanged | None
    tick: int  # at the static reference price
    static: int
    bid: int | None
    bid_size: int
    offer: int | None
    offer_size: int
    last: int | None
    trades: int
    volume: int
    turnover: int
    turnover_eur: int  # rough: for ranking across currencies, never for showing


class Status(Struct, frozen=True):
    day: date | None
    phase: Phase
    halts: list[HaltChanged]  # newest first
    at: int  # of the latest command
    config_serial: int
    trades_cancelled: int


class CurrencyTotal(Struct):
    currency: str
    instruments: int = 0
    trades: int = 0
    turnover: int = 0


def usual_tick(listing: Listing) -> int:
    """At the static reference price. It sets the precision that screens show."""
    return listing.ticks.size_at(listing.references.static)


def summary(state: State, listing: Listing) -> Summary:
    book, statistics, static = state.lit_book(listing), listing.statistics, listing.references.static
    # Each currency's iceberg minimum is the same sum of money, which makes it an exchange rate.
    in_euros = state.settings.currencies["EUR"].min_iceberg_value
    return Summary(
        listing.instrument,
        listing.session.lit_phase,
        listing.halts.get(Book.LIT),
        usual_tick(listing),
        static,
        *best(book.bids),
        *best(book.offers),
        statistics.last_price(),
        len(statistics.trades),
        statistics.volume,
        statistics.turnover,
        statistics.turnover * in_euros // max(listing.min_iceberg_value, 1),
    )


def best(side: BookSide) -> tuple[int | None, int]:
    """The best visible price, and the quantity shown at it."""
    for level in side.visible_levels(1):
        return level.price, sum(order.shown for order in level.displayed.orders())
    return None, 0


def summaries(state: State) -> list[Summary]:
    return [summary(state, listing) for listing in state.listings if listing.listed]


def status(state: State) -> Status:
    halts = [each.halts[Book.LIT] for each in state.listings if Book.LIT in each.halts and each.listed]
    halts.sort(key=lambda halt: -halt.at)
    cancelled = sum(len(listing.statistics.cancelled) for listing in state.listings)
    return Status(state.day, state.phase, halts, state.ledger.now, state.config_serial, cancelled)


def totals(state: State) -> list[CurrencyTotal]:
    """In a fixed order, so that a live screen's figures stay where they are."""
    by_currency = {currency: CurrencyTotal(currency) for currency in state.settings.currencies}
    for listing in state.listings:
        total = by_currency[listing.instrument.currency]
        total.instruments += listing.listed
        total.trades += len(listing.statistics.trades)
        total.turnover += listing.statistics.turnover
    present = [total for total in by_currency.values() if total.instruments]
    return sorted(present, key=lambda total: (-total.instruments, total.currency))


def tick_sizes(state: State, instruments: list[tuple[str, str]]) -> list[int]:
    """For instruments by market and symbol."""
    return [usual_tick(state.markets[Market(market)][symbol]) for market, symbol in instruments]
