"""The market as a whole, and each instrument in a line."""

from collections.abc import Iterable
from datetime import date

from msgspec import Struct

from engine.halts import listings_in
from engine.listing import Listing
from engine.lit.book import BookSide
from engine.messages.definitions import Instrument
from engine.messages.events import HaltChanged
from engine.messages.vocabulary import Book, Market
from engine.state import State
from venue.queries.standing import Schedule, Standing, books_of, halts_of, schedule, standing

TRADED_IN = (Book.LIT, Book.DARK, Book.AUCTION, Book.BTF, Book.NYLON)  # a provider's fill is not a trade of the venue
LATEST_HALTS = 5


class Summary(Struct, frozen=True, gc=False):
    """Its prices are the lit book's, and its totals every book's."""

    instrument: Instrument
    standing: Standing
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
    turnover_eur: int
    turnover_by_book: dict[Book, int]


class Status(Struct, frozen=True):
    day: date | None
    venue_schedule: Schedule
    schedules: dict[str, Schedule]  # by primary market, for those with instruments
    instruments: int
    halted: int  # instruments with any book halted
    wholly_halted: int
    books_halted: int
    latest_halts: list[HaltChanged]  # of any scope, newest first
    at: int  # of the latest command
    config_serial: int
    trades_cancelled: int


class CurrencyTotal(Struct):
    currency: str
    instruments: int = 0
    trades: int = 0
    turnover: int = 0


class BookTotal(Struct):
    trades: int = 0
    turnover_eur: int = 0


def usual_tick(listing: Listing) -> int:
    """At the static reference price. It sets the precision that screens show."""
    return listing.ticks.size_at(listing.references.static)


def turnover_by_book(listing: Listing) -> dict[Book, int]:
    tallies = listing.statistics.by_book
    return {book: tallies[book].turnover if book in tallies else 0 for book in TRADED_IN}


def summary(state: State, listing: Listing) -> Summary:
    book, statistics = state.lit_book(listing), listing.statistics
    return Summary(
        listing.instrument,
        standing(state, listing),
        usual_tick(listing),
        listing.references.static,
        *best(book.bids),
        *best(book.offers),
        statistics.last_price(),
        len(statistics.trades),
        statistics.volume,
        statistics.turnover,
        listing.in_euros(statistics.turnover),
        turnover_by_book(listing),
    )


def best(side: BookSide) -> tuple[int | None, int]:
    """The best visible price, and the quantity shown at it."""
    for level in side.visible_levels(1):
        return level.price, sum(order.shown for order in level.displayed.orders())
    return None, 0


def summaries(state: State) -> list[Summary]:
    return [summary(state, listing) for listing in state.listings if listing.listed]


def status(state: State) -> Status:
    listed = [listing for listing in state.listings if listing.listed]
    sessions = {listing.instrument.primary: listing.session for listing in listed}
    halted = [(len(halts), len(books_of(each))) for each in listed if each.halts and (halts := halts_of(each))]
    in_force = [
        halt
        for scope, standing_halts in state.halts.items()
        if not scope[1] or any(listing.listed for listing in listings_in(state, scope))
        for halt in standing_halts
    ]
    return Status(
        day=state.day,
        venue_schedule=schedule(state, state.venue_session),
        schedules={primary: schedule(state, session) for primary, session in sorted(sessions.items())},
        instruments=len(listed),
        halted=len(halted),
        wholly_halted=sum(stopped == books for stopped, books in halted),
        books_halted=sum(stopped for stopped, _ in halted),
        latest_halts=sorted(in_force, key=lambda halt: -halt.at)[:LATEST_HALTS],
        at=state.ledger.now,
        config_serial=state.config_serial,
        trades_cancelled=sum(len(listing.statistics.cancelled) for listing in state.listings),
    )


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


def book_totals(state: State) -> dict[Book, BookTotal]:
    """Both markets together."""
    by_book = {book: BookTotal() for book in TRADED_IN}
    for listing in state.listings:
        for book, tally in listing.statistics.by_book.items():
            by_book[book].trades += tally.trades
            by_book[book].turnover_eur += listing.in_euros(tally.turnover)
    return by_book


def listed_ticks(state: State, instruments: Iterable[tuple[str, str]]) -> dict[tuple[str, str], int]:
    """The usual tick of each of these, by market and symbol, that is still listed."""
    found = {(market, symbol): state.find_listing(Market(market), symbol) for market, symbol in instruments}
    return {key: usual_tick(listing) for key, listing in found.items() if listing is not None}
