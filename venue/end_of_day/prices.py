"""Closing prices, and each book's statistics, from the trades that stand."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from fractions import Fraction
from typing import Any

from engine.messages.vocabulary import Book, Market, segment_mic
from engine.prices import ONE
from venue.end_of_day.columns import Column, Kind, Report, Row, amount, rounded
from venue.end_of_day.day_records import UNLISTED, Instruments
from venue.records.models import ClosingPrice

_INSTRUMENT = (Column("symbol", "Symbol"), Column("market", "Market"))
_ACTIVITY = (
    Column("trades", "Trades", Kind.COUNT),
    Column("volume", "Volume", Kind.COUNT),
    Column("turnover", "Turnover", Kind.AMOUNT),
)
CLOSING_PRICES = Report(
    "closing-prices",
    "Closing prices",
    "Each instrument's closing price and where it came from, with its trading in all books.",
    (
        *_INSTRUMENT,
        Column("name", "Name"),
        Column("isin", "ISIN"),
        Column("currency", "Currency"),
        Column("close", "Close", Kind.AMOUNT),
        Column("source", "Source", Kind.WORD),
        Column("last_lit", "Last lit price", Kind.AMOUNT),
        *_ACTIVITY,
    ),
    ("symbol", "market"),
)
STATISTICS = Report(
    "statistics",
    "Statistics",
    "Prices and trading in each book that traded. Cancelled trades count for nothing.",
    (
        *_INSTRUMENT,
        Column("book", "Book", Kind.WORD),
        Column("mic", "Segment MIC", on_screen=False),
        Column("isin", "ISIN", on_screen=False),
        Column("currency", "Currency"),
        *(Column(key, key.capitalize(), Kind.AMOUNT) for key in ("open", "high", "low", "last")),
        Column("vwap", "VWAP", Kind.AMOUNT),
        *_ACTIVITY,
    ),
    ("symbol", "market", "book"),
)


@dataclass(slots=True)
class _Tally:
    currency: str
    open: int
    high: int
    low: int
    last: int = 0
    trades: int = 0
    volume: int = 0
    turnover: int = 0


class Prices:
    def __init__(self, listed: Instruments) -> None:
        self._listed = listed
        self._books: dict[tuple[str, str], dict[str, _Tally]] = defaultdict(dict)  # by symbol and market

    def add(self, trade: Any) -> None:
        books, price = self._books[trade.symbol, trade.market], trade.price
        tally = books.get(trade.book) or books.setdefault(trade.book, _Tally(trade.currency, price, price, price))
        tally.high, tally.low, tally.last = max(tally.high, price), min(tally.low, price), price
        tally.trades += 1
        tally.volume += trade.quantity
        tally.turnover += price * trade.quantity

    def statistics(self) -> Iterator[Row]:
        for (symbol, market), books in sorted(self._books.items()):
            isin = self._listed.get((market, symbol), UNLISTED).isin
            for book in Book:
                if tally := books.get(book):
                    vwap = rounded(Fraction(tally.turnover, tally.volume * ONE), 6)
                    yield (
                        *(symbol, market, book.value, segment_mic(Market(market), book), isin, tally.currency),
                        *map(amount, (tally.open, tally.high, tally.low, tally.last, vwap)),
                        *(tally.trades, tally.volume, amount(tally.turnover)),
                    )

    def closing_prices(self, day: date) -> Iterator[Row]:
        """Until the day ends there are none, and the instruments that have traded are listed without."""
        closes = {(each.symbol, each.market): each for each in ClosingPrice.objects.filter(day=day)}
        for symbol, market in sorted(closes.keys() | self._books.keys()):
            listed, close = self._listed.get((market, symbol), UNLISTED), closes.get((symbol, market))
            books = self._books.get((symbol, market), {})
            tallies = list(books.values())
            yield (
                *(symbol, market, listed.name, listed.isin, tallies[0].currency if tallies else listed.currency),
                *((amount(close.price), close.source) if close else (None, "")),
                amount(books[Book.LIT].last) if Book.LIT in books else None,
                sum(each.trades for each in tallies),
                sum(each.volume for each in tallies),
                amount(sum(each.turnover for each in tallies)),
            )
