"""A book's figures for the day, its indicative auction price, and the Call Market (3.11.12 to 3.11.14)."""

from collections.abc import Iterator
from typing import NamedTuple

from engine.archive import Archive
from engine.listing import Listing
from engine.messages.vocabulary import Book
from engine.prices import ONE
from venue.gateways.market_data.codec import LARGEST, NANOSECONDS, total_size
from venue.gateways.market_data.statistics_layouts import STATISTICS, STATISTICS_SNAPSHOT, STATISTICS_UPDATE

_FOUR_PLACES = 10_000
_INDICATIVE = 1
_EXTREMES = {"book_high": 4, "book_low": 5, "high": 6, "low": 7}  # their Statistic Types
_PERIODIC_AUCTION, _CALL_MARKET = b"L", b"M"


class Figures(NamedTuple):
    """As they are on the wire. Those "on book" leave out pre-arranged trades."""

    totals: dict[str, int]
    extremes: dict[str, int]
    last_trade_id: int


NO_FIGURES = Figures({}, dict.fromkeys(_EXTREMES, 0), 0)
Indication = tuple[int, int]  # price and volume, both 0 while there is none
NO_INDICATION = (0, 0)


def figures_of(listing: Listing, book: Book) -> Figures:
    on_book = listing.statistics.of(book)
    volume, turnover, trades, high, low = on_book.volume, on_book.turnover, on_book.trades, on_book.high, on_book.low
    if book is Book.LIT and (crosses := listing.statistics.by_book.get(Book.BTF)) is not None:
        volume, turnover, trades = volume + crosses.volume, turnover + crosses.turnover, trades + crosses.trades
        high, low = max(high, crosses.high), min(low or crosses.low, crosses.low)
    totals = {
        "volume": volume * _FOUR_PLACES,
        "book_volume": on_book.volume * _FOUR_PLACES,
        "vwap": _price4(turnover, volume),
        "book_vwap": _price4(on_book.turnover, on_book.volume),
        "trades": trades,
        "book_trades": on_book.trades,
        "turnover": _price4(turnover, 1),
        "book_turnover": _price4(on_book.turnover, 1),
    }
    extremes = {"book_high": on_book.high, "book_low": on_book.low, "high": high, "low": low}
    return Figures(totals, extremes, on_book.last_trade_id)


def changes(before: Figures, after: Figures, identity: dict[str, int], now: int) -> Iterator[bytes]:
    yield STATISTICS.pack(timestamp=now, **identity, **after.totals)
    if after.extremes != before.extremes:
        for name, price in after.extremes.items():
            if price != before.extremes[name]:
                yield STATISTICS_UPDATE.pack(timestamp=now, statistic_type=_EXTREMES[name], price=price, **identity)


def indicative(indication: Indication, identity: dict[str, int], now: int) -> bytes:
    price, size = indication[0], total_size(indication[1])
    return STATISTICS_UPDATE.pack(
        timestamp=now, statistic_type=_INDICATIVE, price=price, size=size, auction_type=_PERIODIC_AUCTION, **identity
    )


def call_market(identity: dict[str, int], now: int) -> bytes:
    """It says nothing of price or size."""
    return STATISTICS_UPDATE.pack(timestamp=now, statistic_type=_INDICATIVE, auction_info=_CALL_MARKET, **identity)


def snapshot(
    book: Book, figures: Figures, indication: Indication, archive: Archive, identity: dict[str, int], now: int
) -> bytes:
    last = archive.trade(figures.last_trade_id)
    return STATISTICS_SNAPSHOT.pack(
        timestamp=now,
        indicative_price=indication[0],
        indicative_size=total_size(indication[1]),
        auction_type=_PERIODIC_AUCTION if book is Book.AUCTION else b"\0",
        last_price=0 if last is None else last.price,
        last_quantity=0 if last is None else last.quantity * ONE,
        last_time=0 if last is None else last.at * NANOSECONDS,
        **identity,
        **figures.totals,
        **figures.extremes,
    )


def _price4(amount: int, divisor: int) -> int:
    """Rounded half up."""
    unit = divisor * (ONE // _FOUR_PLACES)
    return min((amount + unit // 2) // unit, LARGEST) if divisor else 0
