"""What every view of an instrument shows: its prices, its day's figures, and whether each book is matching."""

from msgspec import Struct

from engine.listing import Listing
from engine.messages.definitions import Instrument
from engine.messages.vocabulary import Book, Market, Phase, PrimaryPhase, Stop
from engine.nylon.schedule import next_auction
from engine.state import State
from venue.queries.market import turnover_by_book, usual_tick
from venue.queries.standing import Standing, nylon_times, standing
from venue.queries.tape import Print, tape


class PrimaryMarket(Struct, frozen=True):
    phase: PrimaryPhase
    bid: int | None
    offer: int | None
    midpoint: int | None
    closing_price: int | None
    min_spread: int  # in percent of the midpoint
    max_spread: int
    flagged_stale: bool
    silent_since: int | None


class Collar(Struct, frozen=True):
    static: int
    dynamic: int
    floor: int  # the furthest prices on tick inside it
    ceiling: int
    static_percent: int
    dynamic_percent: int


class DayFigures(Struct, frozen=True):
    """One book's."""

    trades: int
    volume: int
    turnover: int
    last: int | None
    low: int | None
    high: int | None


class Head(Struct, frozen=True):
    instrument: Instrument
    standing: Standing
    stops: dict[Book, Stop | None]
    has_nylon: bool  # it is on, and on this market
    nylon_times: tuple[int, ...]
    next_nylon: int | None
    tick: int
    static: int
    last: int | None  # in the lit book
    primary: PrimaryMarket
    turnover_by_book: dict[Book, int]
    book: Book  # the one that the view is about, as are the fields below
    day: DayFigures
    max_value: int
    tape: list[Print]  # the lit view's has every book's trades


def head(state: State, listing: Listing, book: Book) -> Head:
    tally = listing.statistics.of(book)
    largest = {Book.LIT: listing.max_lit_value, Book.AUCTION: listing.max_auction_value}
    has_nylon = _has_nylon(state, listing)
    return Head(
        instrument=listing.instrument,
        standing=standing(state, listing),
        stops=stops(state, listing),
        has_nylon=has_nylon,
        nylon_times=nylon_times(state, listing.session) if has_nylon else (),
        next_nylon=next_auction(state, listing) if has_nylon else None,
        tick=usual_tick(listing),
        static=listing.references.static,
        last=listing.statistics.last_price(),
        primary=_primary_market(state, listing),
        turnover_by_book=turnover_by_book(listing),
        book=book,
        day=DayFigures(
            tally.trades, tally.volume, tally.turnover, tally.last or None, tally.low or None, tally.high or None
        ),
        max_value=largest.get(book, listing.max_dark_value),
        tape=tape(state, listing, None if book is Book.LIT else book),
    )


def stops(state: State, listing: Listing) -> dict[Book, Stop | None]:
    """The lit book does not depend on the primary market, so only its hours and halts stop it."""
    lit = Stop.HALTED if Book.LIT in listing.halts else None
    if listing.session.lit_phase is not Phase.OPEN:
        lit = Stop.CLOSED
    unlit = {book: listing.stop(book) for book in (Book.DARK, Book.AUCTION)}
    return {Book.LIT: lit, **unlit, Book.NYLON: nylon_stop(state, listing)}


def nylon_stop(state: State, listing: Listing) -> Stop | None:
    """It keeps the dark book's hours and halts, but like the auction book it needs a live quote."""
    dark = listing.stop(Book.DARK)
    if not _has_nylon(state, listing):
        return Stop.CLOSED
    if dark in (Stop.LIT_ONLY, Stop.CLOSED, Stop.HALTED):
        return dark
    return Stop.CLOSED if next_auction(state, listing) is None else listing.primary.auction_stop()


def collar(listing: Listing, book: Book) -> Collar:
    prices, ticks = listing.references_of(book), listing.ticks
    floor, ceiling = ticks.round_up(prices.floor), ticks.round_down(prices.ceiling)
    return Collar(prices.static, prices.dynamic, floor, ceiling, prices.static_percent, prices.dynamic_percent)


def definition(state: State, market: Market, symbol: str) -> Instrument | None:
    listing = state.find_listing(market, symbol)
    return None if listing is None else listing.instrument


def _has_nylon(state: State, listing: Listing) -> bool:
    return state.settings.nylon and listing.market is Market.TRQX


def _primary_market(state: State, listing: Listing) -> PrimaryMarket:
    primary, feed = listing.primary, state.feeds[listing.instrument.primary]
    bid, offer = primary.best_prices()
    return PrimaryMarket(
        phase=primary.phase,
        bid=bid,
        offer=offer,
        midpoint=primary.midpoint(),
        closing_price=primary.closing_price,
        min_spread=primary.min_spread,
        max_spread=primary.max_spread,
        flagged_stale=feed.flagged,
        silent_since=feed.heard_at if feed.silent else None,
    )
