"""The answers to replay and recovery requests (4.1.2, 4.2.2 to 4.2.7).

An answer takes hold of what it needs between two commits, which is quick. Its messages are made as they are sent.
"""

from collections.abc import AsyncIterator, Iterable, Iterator
from itertools import islice
from typing import Any, NamedTuple

from engine.state import State
from venue.gateways.market_data import statistics
from venue.gateways.market_data.admin_layouts import COMPLETE
from venue.gateways.market_data.book_layouts import ELECTRONIC, SYSTEM_EVENT
from venue.gateways.market_data.channel import Channel
from venue.gateways.market_data.codec import UNSEQUENCED, block, blocks
from venue.gateways.market_data.directory import extended_entry
from venue.gateways.market_data.register import Register
from venue.gateways.market_data.security import NO_QUOTE, PublicBook
from venue.gateways.market_data.trades import instrument_of
from venue.host.annex_reader import AnnexReader, Kept

ACCEPTED, OUT_OF_RANGE, FAILED, NO_SUCH_INSTRUMENT, NO_SUCH_TYPE = b"A", b"O", b"e", b"a", b"d"
NO_STATUS = b"\0"

_INSTRUMENT, _SEGMENT, _CHANNEL = range(3)
_DIRECTORY, _ORDER_BOOK, _TRADES, _STATISTICS, _STATUS, _RESERVED, _SYSTEM_EVENT = range(7)
_ALL_BOOKS = 0
_TRADES_A_READ = 500
_BLOCKS_A_PART = 48
_STATISTICS_A_PART = 2  # blocks. Each message may have to unpack a page of the day's trades


class Trades(NamedTuple):
    """Those on a channel's shelf, which outlasts a restart. They are read once to be counted, and once to be sent."""

    channel: Channel
    first: int
    last: int
    instruments: frozenset[int] | None  # None: all

    async def pages(self, annex: AnnexReader) -> AsyncIterator[list[Kept]]:
        first, wanted = self.first, self.instruments
        while page := await annex.shelved(self.channel.shelf, first, _TRADES_A_READ, self.last):
            first = page[-1].number + 1
            yield page if wanted is None else [each for each in page if instrument_of(each.body) in wanted]


class Answer(NamedTuple):
    status: bytes
    sequence: int = 0
    messages: int = 0
    blocks: Iterable[bytes] = ()
    trading_status: bytes = NO_STATUS  # for the message that completes it
    trades: Trades | None = None  # in place of the three after `status`
    blocks_a_part: int = _BLOCKS_A_PART

    def parts(self) -> Iterator[bytes]:
        """Each is quick to make, and is sent in a turn of its own."""
        remaining = iter(self.blocks)
        while part := b"".join(islice(remaining, self.blocks_a_part)):
            yield part


def replay(channel: Channel, request: dict[str, Any]) -> Answer:
    first = request["first_message"]
    if (messages := channel.replay(first, request["count"])) is None:
        return Answer(OUT_OF_RANGE)
    return Answer(ACCEPTED, first, len(messages), blocks(channel.group, first, messages))


def recover(channel: Channel, register: Register, state: State, request: dict[str, Any], now: int) -> Answer:
    level, wanted = request["request_level"], request["recovery_type"]
    if level > _CHANNEL or wanted > _SYSTEM_EVENT or wanted == _RESERVED:
        return Answer(NO_SUCH_TYPE)
    books = _books(register.announced[channel.market], request)
    if not books and level != _CHANNEL:
        return Answer(NO_SUCH_INSTRUMENT)
    book_types = (_ALL_BOOKS,) if wanted == _STATISTICS else (_ALL_BOOKS, ELECTRONIC)
    if level == _INSTRUMENT and request["order_book_type"] not in book_types:
        return Answer(FAILED)
    last = channel.next - 1
    trading_status = books[0].status if level == _INSTRUMENT else NO_STATUS
    if wanted == _ORDER_BOOK:
        return Answer(ACCEPTED, last, *_order_books(channel.group, books, request["request_id"], now))
    if wanted == _TRADES:
        if request["sequence_number"] > channel.next:
            return Answer(OUT_OF_RANGE)
        instruments = None if level == _CHANNEL else frozenset(book.id for book in books)
        trades = Trades(channel, request["sequence_number"], last, instruments)
        return Answer(ACCEPTED, trading_status=trading_status, trades=trades)
    if wanted == _DIRECTORY:
        sequence, (count, messages) = 0, _directory(books, now)
    elif wanted == _STATISTICS:
        sequence, (count, messages) = last, _statistics(books, state, now)
    elif wanted == _STATUS:
        sequence, (count, messages) = last, _statuses(books, now)
    else:
        venues = register.source_venues(channel.market) if level == _CHANNEL else [books[0].source_venue]
        sequence, (count, messages) = 0, _system_events(register, venues, now)
    answer = Answer(ACCEPTED, sequence, count, blocks(channel.group, UNSEQUENCED, messages), trading_status)
    return answer._replace(blocks_a_part=_STATISTICS_A_PART) if wanted == _STATISTICS else answer


def _books(announced: dict[int, PublicBook], request: dict[str, Any]) -> list[PublicBook]:
    if request["request_level"] == _CHANNEL:
        return list(announced.values())
    if request["request_level"] == _INSTRUMENT:
        return [announced[request["instrument"]]] if request["instrument"] in announced else []
    venue, segment = request["source_venue"], request["group_id"]
    return [book for book in announced.values() if book.source_venue == venue and book.segment == segment]


def _order_books(group: bytes, books: list[PublicBook], request_id: int, now: int) -> tuple[int, Iterator[bytes]]:
    """Each book ends with its status. A side is in time order, so adding its orders one by one gives their queues."""
    statuses, quotes = [book.status for book in books], [book.quote for book in books]
    orders = {side: tuple(side.orders.values()) for book in books for side in book.sides if side.orders}

    def messages(book: PublicBook, place: int) -> Iterator[bytes]:
        yield book.clear_message(now)
        for side in book.sides:
            for shown in orders.get(side, ()):
                yield side.add_message(shown, now)
        if quotes[place] != NO_QUOTE:
            yield book.quote_message(quotes[place], now)

    def everything() -> Iterator[bytes]:
        for place, book in enumerate(books):
            yield from blocks(group, UNSEQUENCED, messages(book, place))
            yield block(group, UNSEQUENCED, COMPLETE.pack(request_id=request_id, trading_status=statuses[place]))

    return len(books) + sum(map(len, orders.values())) + len(quotes) - quotes.count(NO_QUOTE), everything()


def _directory(books: list[PublicBook], now: int) -> tuple[int, Iterator[bytes]]:
    held = zip(books, [book.description for book in books], strict=True)
    return len(books), (extended_entry(entry, book.identity, now) for book, entry in held if entry is not None)


def _statuses(books: list[PublicBook], now: int) -> tuple[int, Iterator[bytes]]:
    held = zip(books, [book.status for book in books], [book.reason for book in books], strict=True)
    return len(books), (book.status_message(status, reason, now) for book, status, reason in held)


def _statistics(books: list[PublicBook], state: State, now: int) -> tuple[int, Iterator[bytes]]:
    books = [book for book in books if book.figures.totals.get("trades") or book.indication[1]]
    held = zip(books, [book.figures for book in books], [book.indication for book in books], strict=True)
    archive = state.ledger.archive
    return len(books), (
        statistics.snapshot(book.book, figures, indication, archive, book.identity, now)
        for book, figures, indication in held
    )


def _system_events(register: Register, venues: list[int], now: int) -> tuple[int, Iterator[bytes]]:
    codes = register.system_events
    events = [SYSTEM_EVENT.pack(timestamp=now, event_code=code, source_venue=each) for code in codes for each in venues]
    return len(events), iter(events)
