"""Running totals of a day's trades, in their own currencies. Each trade is read once, however many screens watch."""

import threading
from collections import defaultdict
from dataclasses import dataclass, replace
from datetime import date
from typing import Any, NamedTuple
from weakref import WeakKeyDictionary

from engine.ids import day_base
from engine.messages.vocabulary import Book, Liquidity
from venue import client
from venue.end_of_day.day_records import CHUNK, ids_of
from venue.records.models import Trade

_DAYS_KEPT = 8
_FIELDS = (
    *("id", "market", "book", "primary", "currency", "price", "quantity", "waiver"),
    *("buy_liquidity", "sell_liquidity", "primary_bid", "primary_offer"),
)


class Group(NamedTuple):
    market: str
    book: str
    primary: str
    currency: str


@dataclass(slots=True)
class Tally:
    trades: int = 0
    value: int = 0
    # The rest are of the trades that can be compared with a primary quote.
    compared_value: int = 0
    saved: int = 0
    better: int = 0
    same: int = 0
    worse: int = 0


class Block(NamedTuple):
    trade_id: int
    market: str
    currency: str
    value: int


def improvement(trade: Any) -> int | None:
    """What a share saved its taker against the primary market. With no taker, what the side that gained less saved."""
    if trade.primary_bid is None or trade.book == Book.BTF:
        return None
    buyer: int = trade.primary_offer - trade.price
    seller: int = trade.price - trade.primary_bid
    if trade.buy_liquidity == Liquidity.REMOVED:
        return buyer
    return seller if trade.sell_liquidity == Liquidity.REMOVED else min(buyer, seller)


def is_block(trade: Any) -> bool:
    """Pre-arranged, from NYLON, or in the dark and either from Block Discovery or large in scale on both sides."""
    if trade.book != Book.DARK:
        return trade.book in (Book.BTF, Book.NYLON)
    return not trade.waiver or Liquidity.BLOCK_DISCOVERY in (trade.buy_liquidity, trade.sell_liquidity)


class _DayTotals:
    def __init__(self, day: date) -> None:
        self.tallies: dict[Group, Tally] = defaultdict(Tally)
        self.blocks: dict[int, Block] = {}
        self._read_through = day_base(day)
        self._taken_out: set[int] = set()
        self._day = day

    def catch_up(self) -> None:
        """Trades reach the records in the order of their IDs, and only a cancellation ever changes one."""
        first, last = ids_of(self._day)
        trades = Trade.objects.order_by("pk").values_list(*_FIELDS, named=True)
        while chunk := list(trades.filter(pk__gt=self._read_through, pk__lte=last)[:CHUNK]):
            for trade in chunk:
                self._count(trade, 1)
                if is_block(trade):
                    self.blocks[trade.id] = Block(trade.id, trade.market, trade.currency, trade.price * trade.quantity)
            self._read_through = chunk[-1].id
        for trade in trades.filter(cancelled_at__isnull=False, pk__range=(first, self._read_through)):
            if trade.id not in self._taken_out:
                self._taken_out.add(trade.id)
                self._count(trade, -1)
                self.blocks.pop(trade.id, None)

    def _count(self, trade: Any, times: int) -> None:
        tally = self.tallies[Group(trade.market, trade.book, trade.primary, trade.currency)]
        value = times * trade.price * trade.quantity
        tally.trades += times
        tally.value += value
        if (gain := improvement(trade)) is not None:
            tally.compared_value += value
            tally.saved += times * gain * trade.quantity
            tally.better += times * (gain > 0)
            tally.same += times * (gain == 0)
            tally.worse += times * (gain < 0)


# By running venue, since one that is started afresh gives out the same trade IDs again.
_kept: WeakKeyDictionary[client.Client, dict[date, _DayTotals]] = WeakKeyDictionary()
_lock = threading.Lock()


def totals_of(day: date) -> tuple[dict[Group, Tally], list[Block]]:
    with _lock:
        days = _kept.setdefault(client.current(), {})
        totals = days.pop(day) if day in days else _DayTotals(day)
        days[day] = totals  # the most recently used comes last
        if len(days) > _DAYS_KEPT:
            del days[next(iter(days))]
        totals.catch_up()
        tallies = {group: replace(tally) for group, tally in totals.tallies.items() if tally.trades}
        return tallies, list(totals.blocks.values())
