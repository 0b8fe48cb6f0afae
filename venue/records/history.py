"""An instrument's prices over part of the current day, thinned to what a chart can show."""

from datetime import time
from typing import NamedTuple

from engine import london
from engine.ids import day_base
from venue.records.models import PriceBand, Trade

_MOST_TRADES = 1_000

Band = tuple[int, int | None, int | None]


class PriceHistory(NamedTuple):
    quotes: list[Band]
    collars: list[Band]
    trades: list[tuple[int, int]]


def price_history(market: str, symbol: str, now: int, span: int) -> PriceHistory:
    today = london.local(now).date()
    midnight = london.timestamp(today, time())
    since = max(now - span, midnight)
    standing = Trade.objects.filter(market=market, symbol=symbol, id__gt=day_base(today), cancelled_at=None)
    trades = list(standing.filter(at__gte=london.utc(since)).order_by("id").values_list("at", "price"))
    kept = trades[:: -(len(trades) // _MOST_TRADES + 1)][::-1]
    quotes, collars = (_bands(market, symbol, kind, midnight, since) for kind in ("quote", "collar"))
    return PriceHistory(quotes, collars, [(round(at.timestamp() * london.SECOND), price) for at, price in kept])


def _bands(market: str, symbol: str, kind: str, midnight: int, since: int) -> list[Band]:
    """With the last one before the span, which was in force when it began."""
    today = PriceBand.objects.filter(market=market, symbol=symbol, kind=kind, slot__gte=midnight // london.SECOND)
    points = today.values_list("at", "low", "high")
    first_slot = since // london.SECOND
    before = points.filter(slot__lt=first_slot).order_by("-slot")[:1]
    return [*before, *points.filter(slot__gte=first_slot).order_by("slot")]
