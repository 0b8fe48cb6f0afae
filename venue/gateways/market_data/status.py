"""A book's Trading Status, and the reason for a change in it (3.11.4)."""

from engine.listing import Listing
from engine.messages.vocabulary import Book, Phase, host_book

HALTED, PARTITION_HALTED, SYSTEM_HALTED = b"H", b"J", b"K"
TRADING, END_OF_TRADING, CLOSED, SUSPENDED, NO_SESSION = b"T", b"t", b"c", b"2", b"w"
SCHEDULED, UNAVAILABLE = 0, 9

_UNSCHEDULED = (HALTED, PARTITION_HALTED, SYSTEM_HALTED, SUSPENDED)


def is_withdrawn(listing: Listing, book: Book, nylon_on: bool) -> bool:
    if book is Book.NYLON and not nylon_on:
        return True
    return not listing.listed or (listing.instrument.lit_only and book is not Book.LIT)


def trading_status(listing: Listing, book: Book, nylon_on: bool, day_over: bool = False) -> bytes:
    if is_withdrawn(listing, book, nylon_on):
        return SUSPENDED
    book = host_book(book)
    session, halt = listing.session, listing.halts.get(book)
    if day_over or (halt is not None and halt.closed):
        return CLOSED
    if session.phase(book) is Phase.CLOSED:
        return END_OF_TRADING if session.dark_phase is Phase.OPEN else CLOSED
    if halt is not None:
        return HALTED if halt.symbol or halt.primary else PARTITION_HALTED if halt.partition else SYSTEM_HALTED
    return TRADING if session.phase(book) is Phase.OPEN else NO_SESSION


def reason_for(listing: Listing, book: Book, before: bytes, status: bytes) -> int:
    """The guide has no reason for a halt or its lifting, other than that none is available."""
    closed_early = status == CLOSED and listing.session.phase(host_book(book)) is not Phase.CLOSED
    lifted = before in _UNSCHEDULED and status in (TRADING, NO_SESSION)
    return UNAVAILABLE if status in _UNSCHEDULED or closed_early or lifted else SCHEDULED
