"""The day's trades, and the finished orders behind them, kept in case a trade is cancelled."""

import zlib
from collections.abc import Sequence
from typing import Final

from msgspec import json

from engine.messages.events import OrderState, Trade
from engine.messages.snapshot import ArchiveSnapshot

PAGE: Final = 128

_ENCODER: Final = json.Encoder()
_TRADE: Final = json.Decoder(Trade)
_ORDER: Final = json.Decoder(OrderState)


class Archive:
    """A day has very many and hardly any is read again, so each snapshot packs them into pages.

    A page is compressed JSON Lines. It is always full, so the same day gives the same pages whenever
    its snapshots are taken.
    """

    def __init__(self, id_base: int) -> None:
        self._id_base = id_base
        self._trade_pages: list[bytes] = []
        self._order_pages: list[tuple[bytes, bytes]] = []  # each behind an index of its order IDs
        self._trades: list[Trade] = []
        self._orders: list[OrderState] = []  # an order is here again after each cancellation of its trades

    def keep_trade(self, trade: Trade) -> None:
        self._trades.append(trade)

    def keep_order(self, state: OrderState) -> None:
        self._orders.append(state)

    def trade(self, trade_id: int) -> Trade | None:
        index, packed = trade_id - self._id_base - 1, len(self._trade_pages) * PAGE
        if not 0 <= index < packed + len(self._trades):
            return None
        if index >= packed:
            return self._trades[index - packed]
        return _TRADE.decode(_unpack(self._trade_pages[index // PAGE])[index % PAGE])

    def order(self, order_id: int) -> OrderState:
        """The latest state of an order that has traded and finished."""
        for state in reversed(self._orders):
            if state.order_id == order_id:
                return state
        key = self._key(order_id)
        for index, page in reversed(self._order_pages):
            if key in index:
                return _ORDER.decode(_unpack(page)[index.count(b"[", 0, index.rindex(key))])
        raise KeyError(order_id)

    def capture(self) -> ArchiveSnapshot:
        for end in range(PAGE, len(self._trades) + 1, PAGE):
            self._trade_pages.append(_pack(self._trades[end - PAGE : end]))
        for end in range(PAGE, len(self._orders) + 1, PAGE):
            orders = self._orders[end - PAGE : end]
            self._order_pages.append((b"".join([self._key(order.order_id) for order in orders]), _pack(orders)))
        self._trades = self._trades[len(self._trades) // PAGE * PAGE :]
        self._orders = self._orders[len(self._orders) // PAGE * PAGE :]
        return ArchiveSnapshot(list(self._trade_pages), list(self._order_pages), list(self._trades), list(self._orders))

    def restore(self, saved: ArchiveSnapshot) -> None:
        self._trade_pages, self._order_pages = list(saved.trade_pages), list(saved.order_pages)
        self._trades, self._orders = list(saved.trades), list(saved.orders)

    def _key(self, order_id: int) -> bytes:
        return f"[{order_id - self._id_base}]".encode()


def same_archive(one: ArchiveSnapshot, other: ArchiveSnapshot) -> bool:
    """By content, since two builds of zlib may compress the same page differently."""
    pages = [[*each.trade_pages, *[page for _, page in each.order_pages]] for each in (one, other)]
    rest = [
        (len(each.trade_pages), [index for index, _ in each.order_pages], each.trades, each.orders)
        for each in (one, other)
    ]
    return rest[0] == rest[1] and all(
        a == b or _unpack(a) == _unpack(b) for a, b in zip(pages[0], pages[1], strict=True)
    )


def _pack(entries: Sequence[Trade | OrderState]) -> bytes:
    return zlib.compress(_ENCODER.encode_lines(entries), 1)


def _unpack(page: bytes) -> list[bytes]:
    return zlib.decompress(page).split(b"\n")
