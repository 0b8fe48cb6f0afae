"""The books and the halts as the public reads of them: no operator's name, and no reason."""

from dataclasses import dataclass
from datetime import datetime

from console.presentation.figures import listed, several, time_of_day, times_of_day
from console.public.wording import markets
from engine import london
from engine.messages.vocabulary import ORDER_BOOKS, Book, Market
from venue.queries.halts import StandingHalt
from venue.queries.service import BookService, Service

_BOOKS = {Book.LIT: "Lit book", Book.DARK: "Dark book and Block Discovery", Book.AUCTION: "Periodic auctions"}
_FEW = 10  # a book counts as open while no more than one in this many instruments is stopped
_MOST_SYMBOLS = 30
_MOST_HALTS = 20


@dataclass(frozen=True)
class BookLine:
    book: str
    name: str
    status: str  # open, limited, paused, halted, pre-open or closed
    note: str


@dataclass(frozen=True)
class MarketLines:
    market: str
    books: list[BookLine]


@dataclass(frozen=True)
class HaltLine:
    text: str
    wide: bool  # more than instruments by name
    since: datetime
    closed: bool
    resumes_at: datetime | None
    notice: str


def market_lines(service: Service) -> list[MarketLines]:
    return [
        MarketLines(market.value, lines + _nylon_line(service, market))
        for market, books in service.books.items()
        if (lines := [_book_line(book, counts) for book, counts in books.items() if counts.instruments])
    ]


def _nylon_line(service: Service, market: Market) -> list[BookLine]:
    dark = service.books[market][Book.DARK]
    if market is not Market.TRQX or not service.nylon_times or not dark.instruments:
        return []
    status = "closed" if service.next_nylon is None else _book_line(Book.DARK, dark).status
    lead = "Today's auctions were"
    if service.next_nylon is not None:
        lead = f"Next auction at {time_of_day(service.next_nylon)}. Today's are"
    return [BookLine(Book.NYLON.value, "NYLON", status, f"{lead} at {times_of_day(service.nylon_times)}")]


def _book_line(book: Book, counts: BookService) -> BookLine:
    whole, notes = several(counts.instruments, "instrument"), []
    if counts.open:
        stopped = counts.in_hours - counts.open + counts.without_prices
        status = "paused" if stopped == counts.in_hours else "limited" if stopped * _FEW > counts.in_hours else "open"
    elif counts.in_hours or counts.halted == counts.instruments:
        status = "halted"
    else:
        status = "closed" if counts.opens is None else "pre-open"
    if status == "pre-open":
        notes.append(f"Opens at {counts.opens:%H:%M}")
    if 0 < counts.halted < counts.instruments:
        notes.append(f"{counts.halted:,} of {whole} halted")
    if 0 < counts.in_hours < counts.instruments:
        notes.append(f"{counts.instruments - counts.in_hours:,} of {whole} out of hours")
    if counts.without_prices:
        notes.append(f"{counts.without_prices:,} of {whole} waiting for primary prices")
    return BookLine(book.value, _BOOKS[book], status, ". ".join(notes))


def halt_lines(service: Service) -> list[HaltLine]:
    """Wide halts first. Instruments that are halted by name on the same terms share a line."""
    lines, named = [], dict[object, list[StandingHalt]]()
    for halt in service.halts:
        if halt.symbol:
            named.setdefault((halt.market, halt.books, halt.closed, halt.resumes_at, halt.notice), []).append(halt)
        elif halt.instruments:
            part = f"Partition {halt.partition}" if halt.partition else "All instruments"
            lines.append(_halt_line(f"All {halt.primary} instruments" if halt.primary else part, halt))
    for halts in named.values():
        symbols = sorted(halt.symbol for halt in halts)
        more = [f"{len(symbols) - _MOST_SYMBOLS:,} more"] if len(symbols) > _MOST_SYMBOLS else []
        lines.append(_halt_line(listed([*symbols[:_MOST_SYMBOLS], *more]), halts[-1]))
    return sorted(lines, key=lambda line: (not line.wide, line.resumes_at is None))[:_MOST_HALTS]


def _halt_line(what: str, halt: StandingHalt) -> HaltLine:
    books = "all books" if len(halt.books) == len(ORDER_BOOKS) else listed(halt.books) + " only"
    resumes_at = None if halt.resumes_at is None else london.utc(halt.resumes_at)
    text = f"{what} on {markets(halt.market)}, {books}"
    return HaltLine(text, not halt.symbol, london.utc(halt.since), halt.closed, resumes_at, halt.notice)
