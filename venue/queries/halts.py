"""The halts in force, and what a halt or a resumption would hit."""

from collections.abc import Sequence

from msgspec import Struct

from engine.halts import books_to_halt, books_to_resume, listings_in, scopes_over
from engine.listing import Listing
from engine.messages.codes import Refusal
from engine.messages.commands import Authority
from engine.messages.events import HaltChanged
from engine.messages.vocabulary import ORDER_BOOKS, Book, Market, TimeInForce
from engine.resumptions import books_to_schedule
from engine.state import Scope, State
from venue.queries.instrument import Collar, Head, collar, head
from venue.queries.standing import books_of

BESIDE_THE_DARK_BOOK = (Book.NYLON, Book.LENS)


class StandingHalt(Struct, frozen=True):
    """It covers a market, or one symbol, primary market or partition in it. All but `by` may be published."""

    market: Market | None  # None: both
    symbol: str
    primary: str
    partition: int
    books: tuple[Book, ...]
    since: int
    closed: bool  # Halt and Close
    resumes_at: int | None
    notice: str
    instruments: int
    by: Authority


class Reach(Struct):
    instruments: int = 0
    resting: int = 0  # with held orders, indications in the dark book, and Committed sides in the lit
    good_for_auction: int = 0  # not among the resting. NYLON's are, since they wait through a halt
    requests: int = 0  # open OSRs


class Change(Struct, frozen=True):
    """What a request would do to the scopes that it names."""

    instruments: int
    by_book: dict[Book, Reach]
    refusals: list[str]  # one for each scope that it would leave as it is
    held: int  # instruments in which another halt also covers one of the books
    others: list[HaltChanged]  # those halts


class Prices(Struct, frozen=True):
    head: Head
    collar: Collar
    bid: int | None
    offer: int | None


def halts_in_force(state: State) -> list[StandingHalt]:
    """Newest first. A halt whose books resume at different times is given once for each time."""
    found = []
    for scope, standing in state.halts.items():
        instruments = sum(listing.listed for listing in listings_in(state, scope))
        for halt in standing if instruments or not scope[1] else []:
            by_plan: dict[tuple[int | None, str], list[Book]] = {}
            for book in halt.books:
                plan = state.resumptions.get((scope, book))
                by_plan.setdefault((plan.due, plan.notice) if plan else (None, ""), []).append(book)
            found += [
                StandingHalt(*scope, tuple(books), halt.at, halt.closed, due, notice, instruments, halt.by)
                for (due, notice), books in by_plan.items()
            ]
    return sorted(found, key=lambda halt: -halt.since)


def primary_markets(state: State) -> list[str]:
    return sorted({listing.instrument.primary for listing in state.listings if listing.listed})


def scopes_of_symbols(state: State, market: Market | None, symbols: Sequence[str]) -> tuple[list[Scope], list[str]]:
    """Each symbol on each market that lists it, and the symbols that none does."""
    markets = [market] if market else list(Market)
    scopes: list[Scope] = [
        (each, name, "", 0) for name in symbols for each in markets if state.find_listing(each, name)
    ]
    known = {scope[1] for scope in scopes}
    return scopes, [name for name in symbols if name not in known]


def halting(state: State, scopes: Sequence[Scope], book: Book | None, close: bool) -> Change:
    return _change(state, {scope: books_to_halt(state, scope, book, close) for scope in scopes})


def resuming(state: State, scopes: Sequence[Scope], book: Book | None) -> Change:
    return _change(state, {scope: books_to_resume(state, scope, book) for scope in scopes})


def scheduling(state: State, scopes: Sequence[Scope], book: Book | None, due: int | None, now: int) -> Change:
    return _change(state, {scope: books_to_schedule(state, scope, book, due, now) for scope in scopes})


def halts_over(state: State, scopes: Sequence[Scope]) -> list[HaltChanged]:
    """Those that stop any instrument of these scopes."""
    listings = (listing for scope in scopes for listing in listings_in(state, scope) if listing.listed)
    return list(dict.fromkeys(each.halts[book] for each in listings for book in books_of(each) if book in each.halts))


def prices(state: State, market: Market, symbol: str) -> Prices | None:
    listing = state.find_listing(market, symbol)
    if listing is None:
        return None
    lit, found = state.lit_book(listing), head(state, listing, Book.LIT)
    return Prices(found, collar(listing, Book.LIT), lit.bids.best_visible(), lit.offers.best_visible())


def _change(state: State, wanted: dict[Scope, list[Book] | Refusal]) -> Change:
    by_book = {book: Reach() for book in (*ORDER_BOOKS, *BESIDE_THE_DARK_BOOK)}
    instruments, held = 0, 0
    others: dict[HaltChanged, None] = {}
    for scope, books in wanted.items():
        if isinstance(books, Refusal):
            continue
        for listing in listings_in(state, scope):
            hit = [book for book in books_of(listing) if book in books and listing.listed]
            for book in hit:
                _count(state, listing, book, by_book)
            also = _other_halts(state, listing, scope, hit)
            instruments, held = instruments + bool(hit), held + bool(also)
            others |= dict.fromkeys(also)
    refusals = [each.reason for each in wanted.values() if isinstance(each, Refusal)]
    reached = {book: reach for book, reach in by_book.items() if reach.instruments or reach.resting}
    return Change(instruments, reached, refusals, held, list(others))


def _other_halts(state: State, listing: Listing, own: Scope, books: list[Book]) -> list[HaltChanged]:
    scopes = [scope for scope in scopes_over(listing) if scope != own] if listing.halts else []
    return [halt for scope in scopes for halt in state.halts.get(scope, []) if set(books) & set(halt.books)]


def _count(state: State, listing: Listing, book: Book, by_book: dict[Book, Reach]) -> None:
    by_book[book].instruments += 1
    for order in state.orders_in(listing, book):
        if order.book in BESIDE_THE_DARK_BOOK:
            by_book[order.book].resting += 1
        elif order.time_in_force is TimeInForce.GFA:
            by_book[book].good_for_auction += 1
        else:
            by_book[book].resting += 1
    if book is Book.DARK:
        blocks = state.block_books.get(listing.index)
        by_book[book].requests += 0 if blocks is None else len(blocks.unsettled)
        by_book[Book.NYLON].instruments += state.settings.nylon and listing.market is Market.TRQX
        by_book[Book.LENS].instruments += state.settings.lens
