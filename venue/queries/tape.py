"""An instrument's latest trades, found at a cost that does not grow with the day."""

from collections.abc import Callable, Iterator
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

from engine.archive import Archive
from engine.listing import Listing
from engine.messages.events import Trade
from engine.messages.vocabulary import Book
from engine.state import State

TAPE = 30
LOOK_BACK = 10_000  # how many of the instrument's trades are searched for one book's


class Print(NamedTuple):
    trade: Trade
    cancelled: bool


def trade_reader(state: State) -> Callable[[int], Trade]:
    """For the IDs in a listing's statistics."""
    return _remembering(state.ledger.archive)


@lru_cache(maxsize=1)
def _remembering(archive: Archive) -> Callable[[int], Trade]:
    """A screen asks for the same trades ten times a second, and each read from the archive unpacks a page."""

    @lru_cache(maxsize=8_192)
    def read(trade_id: int) -> Trade:
        trade = archive.trade(trade_id)
        assert trade is not None
        return trade

    return read


def latest_ids(listing: Listing, book: Book | None) -> Iterator[int]:
    """Of the trades that stand, newest first, in one book or in all."""
    if book is None or book in listing.statistics.by_book:
        for trade_id, _, _, traded_in in islice(reversed(listing.statistics.trades), LOOK_BACK):
            if book is None or traded_in is book:
                yield trade_id


def tape(state: State, listing: Listing, book: Book | None = None) -> list[Print]:
    """Newest first."""
    read = trade_reader(state)
    standing = [Print(read(trade_id), False) for trade_id in islice(latest_ids(listing, book), TAPE)]
    cancelled = [Print(read(trade_id), True) for trade_id in listing.statistics.cancelled[-TAPE:]]
    prints = standing + [each for each in cancelled if book in (None, each.trade.book) and not each.trade.provider]
    return sorted(prints, key=lambda each: -each.trade.trade_id)[:TAPE]
