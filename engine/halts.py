"""Halts of every scope, and Halt and Close (TSD 12, 13.3).

Each stands by itself: resuming a market does not resume an instrument that was halted for its own reasons.
"""

from typing import Final

from msgspec.structs import replace

from engine.ledger import PARTITIONS
from engine.listing import Listing
from engine.messages.codes import Code, Refusal
from engine.messages.commands import Authority, Halt, Resume, ScheduleResumption
from engine.messages.events import HaltChanged, ResumptionChanged
from engine.messages.vocabulary import ORDER_BOOKS, Book
from engine.routing.market import follow_status
from engine.state import Scope, State

REFERENCE_DATA: Final = Authority("reference data", "Status in the instrument file", "")
THE_VENUE: Final = "the venue"
_NEW_DAY: Final = Authority(THE_VENUE, "Halt and Close ends with its day", "")


def scope_of(halt: Halt | Resume | ScheduleResumption | HaltChanged | ResumptionChanged) -> Scope:
    return halt.market, halt.symbol, halt.primary, halt.partition


def describe(scope: Scope) -> str:
    market, symbol, primary, partition = scope
    part = symbol or primary or (f"Partition {partition}" if partition else "")
    return part or ("The whole venue" if market is None else market.value)


def listings_in(state: State, scope: Scope) -> list[Listing]:
    market, symbol, primary, partition = scope
    if symbol:
        found = [listings.get(symbol) for each, listings in state.markets.items() if market in (None, each)]
        return [listing for listing in found if listing is not None]
    return [
        listing
        for listing in state.listings
        if market in (None, listing.market)
        and primary in ("", listing.instrument.primary)
        and partition in (0, listing.partition)
    ]


def books_to_halt(state: State, scope: Scope, book: Book | None, close: bool) -> list[Book] | Refusal:
    refusal = _check_scope(state, scope, book)
    if refusal is not None:
        return refusal
    # Halt and Close takes the place of an ordinary halt.
    taken = [name for each in state.halts.get(scope, []) if each.closed or not close for name in each.books]
    books = [each for each in _asked_for(book) if each not in taken]
    if not books:
        return Refusal(Code.ALREADY_SO, f"{describe(scope)} is already halted")
    return books


def books_to_resume(state: State, scope: Scope, book: Book | None) -> list[Book] | Refusal:
    refusal, asked = _check_scope(state, scope, book), _asked_for(book)
    if refusal is not None:
        return refusal
    standing = [each for each in state.halts.get(scope, []) if any(name in each.books for name in asked)]
    if any(each.closed for each in standing):
        return Refusal(Code.CLOSED, f"{describe(scope)} was halted and closed, and cannot reopen until the next day")
    if not standing:
        return Refusal(Code.ALREADY_SO, _nothing_to_resume(state, scope, asked))
    return _covered(standing, asked)


def halt(state: State, command: Halt) -> Refusal | None:
    scope = scope_of(command)
    books = books_to_halt(state, scope, command.book, command.close)
    if isinstance(books, Refusal):
        return books
    if command.close:
        call_off(state, scope, books, command.by)
    _impose(state, scope, books, command.by, command.close)
    return None


def resume(state: State, command: Resume) -> Refusal | None:
    scope = scope_of(command)
    books = books_to_resume(state, scope, command.book)
    if isinstance(books, Refusal):
        return books
    lift(state, scope, state.halts[scope], books, command.by)
    return None


def lift(state: State, scope: Scope, lifted: list[HaltChanged], books: list[Book], by: Authority) -> None:
    freed, rest = _covered(lifted, books), _without(state.halts[scope], lifted, books)
    call_off(state, scope, freed, by)
    _change(state, scope, rest, _event(state, scope, False, by, freed, False, rest))


def call_off(state: State, scope: Scope, books: list[Book], by: Authority) -> None:
    """Drops any resumption that is scheduled for these books."""
    planned = [book for book in books if (scope, book) in state.resumptions]
    if planned:
        market, symbol, primary, partition = scope
        was = state.resumptions[scope, planned[0]]
        for book in planned:
            del state.resumptions[scope, book]
        state.ledger.events.append(
            ResumptionChanged(
                state.ledger.now, market, symbol, primary, partition, tuple(planned), by, None, "", was.due, was.notice
            )
        )


def follow_file_status(state: State, listing: Listing, halted: bool) -> None:
    """The instrument file lifts only a halt of its own, never an operator's."""
    scope: Scope = (listing.market, listing.symbol, "", 0)
    standing = state.halts.get(scope, [])
    if halted:
        taken = [book for each in standing if not each.closed for book in each.books]
        if books := [book for book in ORDER_BOOKS if book not in taken]:
            _impose(state, scope, books, REFERENCE_DATA, False)
    elif own := [each for each in standing if each.by == REFERENCE_DATA]:
        lift(state, scope, own, list(ORDER_BOOKS), REFERENCE_DATA)


def reopen_closed(state: State) -> None:
    for scope, standing in list(state.halts.items()):
        if closed := [each for each in standing if each.closed]:
            lift(state, scope, closed, list(ORDER_BOOKS), _NEW_DAY)


def scopes_over(listing: Listing) -> list[Scope]:
    """Narrowest first."""
    parts = [(listing.symbol, "", 0), ("", listing.instrument.primary, 0), ("", "", listing.partition), ("", "", 0)]
    return [(market, symbol, primary, part) for symbol, primary, part in parts for market in (listing.market, None)]


def halts_on(state: State, listing: Listing) -> dict[Book, HaltChanged]:
    """For each halted book the narrowest halt, unless a wider one has closed it."""
    found: dict[Book, HaltChanged] = {}
    if not state.halts:
        return found
    for scope in scopes_over(listing):
        for each in state.halts.get(scope, []):
            for book in each.books:
                if book not in found or (each.closed and not found[book].closed):
                    found[book] = each
    return found


def apply_halts(state: State, listing: Listing) -> None:
    was_halted = Book.AUCTION in listing.halts
    listing.halts = halts_on(state, listing)
    references = listing.auction_references
    if was_halted and Book.AUCTION not in listing.halts and references.static != listing.price_after_halt:
        references.static = listing.price_after_halt
        state.ledger.move_references(listing, Book.AUCTION)
    follow_status(state, listing)


def _asked_for(book: Book | None) -> list[Book]:
    return list(ORDER_BOOKS) if book is None else [book]


def _check_scope(state: State, scope: Scope, book: Book | None) -> Refusal | None:
    market, symbol, primary, partition = scope
    if book is not None and book not in ORDER_BOOKS:
        return Refusal(Code.UNKNOWN_BOOK, "The book must be lit, dark or auction")
    if [symbol != "", primary != "", partition != 0].count(True) > 1:
        return Refusal(Code.INVALID_VALUE, "Name at most one of an instrument, a primary market and a partition")
    if not 0 <= partition <= PARTITIONS:
        return Refusal(Code.INVALID_VALUE, f"The partition must be from 1 to {PARTITIONS}")
    if (symbol or primary) and scope not in state.halts and not any(each.listed for each in listings_in(state, scope)):
        what = f"instrument {symbol}" if symbol else f"instrument of {primary}"
        return Refusal(Code.UNKNOWN_INSTRUMENT, f"There is no {what} on {market or 'either market'}")
    return None


def _nothing_to_resume(state: State, scope: Scope, books: list[Book]) -> str:
    for listing in listings_in(state, scope) if scope[1] else []:
        for book in books:
            if book in listing.halts:
                wider = scope_of(listing.halts[book])
                where = "both markets" if wider[0] is None else wider[0].value
                return f"{scope[1]} has no halt of its own to lift. {describe(wider)} is halted on {where}"
    return f"{describe(scope)} is not halted"


def _covered(halts: list[HaltChanged], books: list[Book]) -> list[Book]:
    return [book for book in books if any(book in each.books for each in halts)]


def _event(
    state: State, scope: Scope, halted: bool, by: Authority, books: list[Book], closed: bool, rest: list[HaltChanged]
) -> HaltChanged:
    """`rest` are the scope's other halts afterwards."""
    market, symbol, primary, partition = scope
    before, kept = _covered(state.halts.get(scope, []), list(ORDER_BOOKS)), _covered(rest, list(ORDER_BOOKS))
    after = [book for book in ORDER_BOOKS if book in kept or (halted and book in books)]
    now = state.ledger.now
    return HaltChanged(
        now, market, symbol, halted, by, tuple(books), primary, partition, closed, tuple(before), tuple(after)
    )


def _impose(state: State, scope: Scope, books: list[Book], by: Authority, closed: bool) -> None:
    standing = state.halts.get(scope, [])
    # The file's halt must outlast the day that Halt and Close ends with.
    rest = _without(standing, [each for each in standing if closed and each.by != REFERENCE_DATA], books)
    event = _event(state, scope, True, by, books, closed, rest)
    _change(state, scope, [*rest, event], event)


def _without(standing: list[HaltChanged], affected: list[HaltChanged], books: list[Book]) -> list[HaltChanged]:
    narrowed = [
        replace(each, books=tuple([book for book in each.books if book not in books])) if each in affected else each
        for each in standing
    ]
    return [each for each in narrowed if each.books]


def _change(state: State, scope: Scope, standing: list[HaltChanged], event: HaltChanged) -> None:
    if standing:
        state.halts[scope] = standing
    else:
        del state.halts[scope]
    state.ledger.events.append(event)
    for listing in listings_in(state, scope):
        apply_halts(state, listing)
