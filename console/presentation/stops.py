"""Why a book is not matching, with the numbers."""

from typing import assert_never

from console.presentation import figures
from console.presentation.standing import halt_note
from console.presentation.words import BOOKS_IN_FULL
from engine.messages.vocabulary import Book, Phase, Stop, host_book
from engine.prices import HUNDRED_PERCENT, ONE, format_decimal
from venue.queries.instrument import Head, PrimaryMarket

_MARKS = {
    None: ("Matching", "open"),
    Stop.CLOSED: ("Closed", "closed"),
    Stop.LIT_ONLY: ("Not offered", "closed"),
    Stop.PRIMARY_CLOSED: ("Closed", "closed"),
    Stop.HALTED: ("Halted", "halted"),
}


def mark(head: Head, book: Book) -> tuple[str, str]:
    """A word, and the state that the stylesheet colours."""
    return ("Off", "closed") if book is Book.NYLON and not head.has_nylon else mark_of(book, head.stops[book])


def mark_of(book: Book, stop: Stop | None) -> tuple[str, str]:
    """NYLON matches only at its auctions."""
    return ("Open", "open") if book is Book.NYLON and stop is None else _MARKS.get(stop, ("Stopped", "stopped"))


def explain(head: Head, book: Book) -> str:
    """Empty while the book is matching."""
    stop = head.stops[book]
    if stop is None:
        return ""
    if stop is Stop.HALTED:
        return halt_note(head.standing.halts[host_book(book)])
    return f"{'Not matching' if stop in _MARKS else 'Matching is stopped'}: {_reason(stop, head, book)}."


def _reason(stop: Stop, head: Head, book: Book) -> str:
    primary, name, places = head.primary, head.instrument.primary, figures.places_of(head.tick)
    bid, offer, close = (figures.price(each, places) for each in (primary.bid, primary.offer, primary.closing_price))
    match stop:
        case Stop.CLOSED | Stop.HALTED:
            return _hours(head, book)
        case Stop.LIT_ONLY:
            return f"{head.instrument.symbol} trades in the lit book only"
        case Stop.STALE:
            return _staleness(primary, name)
        case Stop.NO_QUOTE:
            return f"there is no primary quote from {name}"
        case Stop.ONE_SIDED:
            sides = f"an offer of {offer} and no bid" if primary.bid is None else f"a bid of {bid} and no offer"
            return f"the primary quote has {sides}"
        case Stop.LOCKED_OR_CROSSED:
            return f"the primary quote is {'locked' if bid == offer else 'crossed'}, at {bid} bid and {offer} offered"
        case Stop.TOO_WIDE:
            spread, limit = _spread(primary, ONE // 100, up=True), format_decimal(primary.max_spread)
            return f"the primary spread is {spread}%, above the limit of {limit}%"
        case Stop.TOO_NARROW:
            spread, limit = _spread(primary, ONE // 10_000, up=False), format_decimal(primary.min_spread)
            return f"the primary spread is {spread}%, below the minimum of {limit}%"
        case Stop.PRIMARY_AUCTION:
            return f"{name} is in an auction"
        case Stop.CLOSING_AUCTION:
            return f"{name} has begun its closing auction, and has yet to publish the closing price"
        case Stop.PRIMARY_CLOSED:
            return f"{name} has closed at {close}, and auctions need its live quote"
        case Stop.CLOSING_PRICE_IN_DOUBT:
            return f"{name} changed its closing price to {close}, so Trade At Last is over for the day"
        case _:
            assert_never(stop)


def _hours(head: Head, book: Book) -> str:
    schedule = head.standing.schedule
    if book is Book.NYLON and not head.has_nylon:
        return "NYLON is off"
    if schedule.hours is None:
        return f"{head.instrument.primary} is on holiday today" if schedule.holiday else "the venue is shut today"
    if schedule.phase(book) is Phase.PRE_OPEN:
        return f"the {BOOKS_IN_FULL[book]} opens at {schedule.hours.opens} London time"
    if book is Book.NYLON:
        return "NYLON has no more auctions today"
    closes = schedule.hours.dark_closes if book is Book.DARK else schedule.hours.lit_closes
    return f"the {book} book closed at {closes} London time"


def _staleness(primary: PrimaryMarket, name: str) -> str:
    if primary.flagged_stale:
        return f"the {name} feed says that its prices are stale"
    if primary.silent_since is not None:
        return f"nothing has come from the {name} feed since {figures.clock(primary.silent_since)}"
    return f"the {name} feed failed, and has sent no quote for this instrument since it recovered"


def _spread(primary: PrimaryMarket, step: int, up: bool) -> str:
    """In percent of the midpoint, rounded away from the limit so that it never reads as within it."""
    bid, offer = primary.bid or 0, primary.offer or 0
    steps, rest = divmod(2 * (offer - bid) * HUNDRED_PERCENT, (bid + offer) * step)
    return format_decimal((steps + (up and rest > 0)) * step)
