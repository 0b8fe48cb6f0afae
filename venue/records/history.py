"""An instrument's prices over part of the current day, thinned to what a chart can show."""

from collections import defaultdict
from typing import NamedTuple

from engine import london
from engine.ids import day_base
from venue.records.models import PriceBand, Trade

_MOST_TRADES = 1_000  # of each book

Band = tuple[int, int | None, int | None]


class PriceHistory(NamedTuple):
    quotes: list[Band]
    collars: list[Band]
    trades: list[tuple[int, int, str]]  # when, at what price and in which book


def price_history(market: str, symbol: str, now: int, span: int) -> PriceHistory:
    today = london.local(now).date()
    midnight = london.midnight_before(today)
    since = max(now - span, midnight)
    standing = Trade.objects.on_venue().filter(market=market, symbol=symbol, id__gt=day_base(today), cancelled_at=None)
    by_book = defaultdict(list)
    for trade in standing.filter(at__gte=london.utc(since)).order_by("id").values_list("id", "at", "price", "book"):
        by_book[trade[-1]].append(trade)
    # Book by book, so that a busy one does not thin away another's few.
    kept = sorted(trade for each in by_book.values() for trade in each[:: -(len(each) // _MOST_TRADES + 1)])
    trades = [(london.timestamp_of(at), price, book) for _, at, price, book in kept]
    quotes, collars = (_bands(market, symbol, kind, midnight, since) for kind in ("quote", "collar"))
    return PriceHistory(quotes, collars, trades)


def _bands(market: str, symbol: str, kind: str, midnight: int, since: int) -> list[Band]:
    """With the last one before the span, which was in force when it began."""
    today = PriceBand.objects.filter(market=market, symbol=symbol, kind=kind, slot__gte=midnight // london.SECOND)
    points = today.values_list("at", "low", "high")
    first_slot = since // london.SECOND
    before = points.filter(slot__lt=first_slot).order_by("-slot")[:1]
    return [*before, *points.filter(slot__gte=first_slot).order_by("slot")]
