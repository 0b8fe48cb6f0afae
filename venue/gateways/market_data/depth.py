"""A lit book as the market has been shown it, and the messages that keep the market's copy right (3.11.5 to 3.11.7).

It is told only what an order shows, so nothing that is hidden can reach a message or a snapshot.
"""

from bisect import bisect_left, insort
from typing import Final

from engine.prices import ONE
from venue.gateways.market_data.book_layouts import ADD_ORDER, DELETE_ORDER, ELECTRONIC, MODIFY_ORDER

# Its public ID, its side, its price, the shares on show, and when it last changed, in nanoseconds.
Shown = tuple[int, bytes, int, int, int]

BUY: Final = b"B"
SELL: Final = b"S"
_LIMIT_ORDER: Final = 0
_NO_PARTICIPANT: Final = b" " * 11
_NO_RFQ: Final = b" " * 10


class DepthSide:
    def __init__(self, side: bytes, instrument_id: int, source_venue: int, out: list[bytes]) -> None:
        self.side = side
        self.orders: dict[int, Shown] = {}  # by the engine's order ID, in time priority
        self._sizes: dict[int, int] = {}  # by price
        self._prices: list[int] = []  # rising
        self._instrument_id, self._source_venue, self._out = instrument_id, source_venue, out

    def best(self) -> tuple[int, int]:
        """The price and the shares on show at it, or zeros."""
        if not self._prices:
            return 0, 0
        price = self._prices[-1 if self.side == BUY else 0]
        return price, self._sizes[price]

    def keep(self, order_id: int, public_id: int, price: int, shares: int, at: int) -> Shown:
        """Without a message."""
        shown = self.orders[order_id] = (public_id, self.side, price, shares, at)
        self._count(price, shares)
        return shown

    def show(self, order_id: int, public_id: int, price: int, shares: int, requeued: bool, at: int, now: int) -> None:
        """What the order shows from now on, which may be nothing, or the same as before."""
        old = self.orders.get(order_id)
        if old is not None:
            old_id, side, old_price, old_shares, _ = old
            if shares and public_id == old_id:
                if requeued or shares != old_shares:
                    self._modify(order_id, old, price, shares, requeued, at, now)
                return
            del self.orders[order_id]
            self._count(old_price, -old_shares)
            self._out.append(
                DELETE_ORDER.struct.pack(
                    *(DELETE_ORDER.opening, now, old_id, self._instrument_id, side, ELECTRONIC, self._source_venue),
                    *(old_price, old_shares * ONE, at),
                )
            )
        if shares:
            self._out.append(self.add_message(self.keep(order_id, public_id, price, shares, at), now))

    def add_message(self, shown: Shown, now: int) -> bytes:
        public_id, side, price, shares, at = shown
        return ADD_ORDER.struct.pack(
            *(ADD_ORDER.opening, now, public_id, side, shares * ONE, self._instrument_id, price, at),
            *(self._source_venue, ELECTRONIC, _NO_PARTICIPANT, _LIMIT_ORDER, _NO_RFQ),
        )

    def _modify(self, order_id: int, old: Shown, price: int, shares: int, requeued: bool, at: int, now: int) -> None:
        public_id, side, old_price, old_shares, _ = old
        if requeued:
            del self.orders[order_id]
        self.keep(order_id, public_id, price, shares, at)
        self._count(old_price, -old_shares)
        self._out.append(
            MODIFY_ORDER.struct.pack(
                *(MODIFY_ORDER.opening, now, public_id, self._instrument_id, side, not requeued, ELECTRONIC),
                *(shares * ONE, price, 0, self._source_venue, old_price, old_shares * ONE, at),
            )
        )

    def _count(self, price: int, shares: int) -> None:
        before = self._sizes.get(price, 0)
        if before + shares:
            self._sizes[price] = before + shares
            if not before:
                insort(self._prices, price)
        else:
            del self._sizes[price], self._prices[bisect_left(self._prices, price)]
