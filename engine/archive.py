"""The day's trades, and the finished orders behind them, kept in case a trade is cancelled."""

from typing import Final

from msgspec import Raw, json

from engine.messages.events import OrderState, Trade

_ENCODER: Final = json.Encoder()
_TRADE: Final = json.Decoder(Trade)
_ORDER: Final = json.Decoder(OrderState)


class Archive:
    """A day has very many and hardly any is read again, so each snapshot packs them into bytes."""

    def __init__(self, id_base: int) -> None:
        self.id_base = id_base
        self.packed_trades: list[Raw] = []
        self.packed_orders: dict[int, Raw] = {}
        self._trades: list[Trade] = []
        self._orders: dict[int, OrderState] = {}

    def keep_trade(self, trade: Trade) -> None:
        self._trades.append(trade)

    def keep_order(self, state: OrderState) -> None:
        self._orders[state.order_id] = state

    def trade(self, trade_id: int) -> Trade | None:
        index, packed = trade_id - self.id_base - 1, len(self.packed_trades)
        if not 0 <= index < packed + len(self._trades):
            return None
        return _TRADE.decode(self.packed_trades[index]) if index < packed else self._trades[index - packed]

    def order(self, order_id: int) -> OrderState:
        state = self._orders.get(order_id)
        return _ORDER.decode(self.packed_orders[order_id]) if state is None else state

    def pack(self) -> None:
        self.packed_trades += [Raw(_ENCODER.encode(trade)) for trade in self._trades]
        self.packed_orders |= {order_id: Raw(_ENCODER.encode(state)) for order_id, state in self._orders.items()}
        self._trades, self._orders = [], {}
