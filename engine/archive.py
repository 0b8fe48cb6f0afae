"""The day's trades, and the finished orders behind them, kept in case a trade is cancelled."""

from typing import Final

from msgspec import Raw, json

from engine.messages.events import OrderState, Trade
from engine.messages.snapshot import ArchiveSnapshot

PAGE: Final = 256

_ENCODER: Final = json.Encoder()
_TRADE: Final = json.Decoder(Trade)
_ORDER: Final = json.Decoder(OrderState)


class Archive:
    """A day has very many and hardly any is read again, so each snapshot packs them into pages of bytes.

    A page is a JSON array with one entry a line. It is always full, so the same day gives the same
    pages whenever its snapshots are taken.
    """

    def __init__(self, id_base: int) -> None:
        self._id_base = id_base
        self._trade_pages: list[bytes] = []
        self._order_pages: list[bytes] = []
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
        return _TRADE.decode(self._trade_pages[index // PAGE].split(b"\n")[1 + index % PAGE].rstrip(b","))

    def order(self, order_id: int) -> OrderState:
        """The latest state of an order that has traded and finished."""
        for state in reversed(self._orders):
            if state.order_id == order_id:
                return state
        opening = f"\n[{order_id},".encode()
        for page in reversed(self._order_pages):
            start = page.rfind(opening) + 1
            if start:
                return _ORDER.decode(page[start : page.index(b"\n", start)].rstrip(b","))
        raise KeyError(order_id)

    def capture(self) -> ArchiveSnapshot:
        self._trade_pages += _full_pages(list(self._trades))
        self._order_pages += _full_pages(list(self._orders))
        self._trades = self._trades[len(self._trades) // PAGE * PAGE :]
        self._orders = self._orders[len(self._orders) // PAGE * PAGE :]
        trade_pages, order_pages = [Raw(page) for page in self._trade_pages], [Raw(page) for page in self._order_pages]
        return ArchiveSnapshot(trade_pages, order_pages, list(self._trades), list(self._orders))

    def restore(self, saved: ArchiveSnapshot) -> None:
        self._trade_pages = [bytes(page) for page in saved.trade_pages]
        self._order_pages = [bytes(page) for page in saved.order_pages]
        self._trades, self._orders = list(saved.trades), list(saved.orders)


def _full_pages(entries: list[Trade | OrderState]) -> list[bytes]:
    return [
        b"[\n" + b",\n".join([_ENCODER.encode(entry) for entry in entries[end - PAGE : end]]) + b"\n]"
        for end in range(PAGE, len(entries) + 1, PAGE)
    ]
