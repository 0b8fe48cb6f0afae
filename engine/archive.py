"""The day's trades, and the finished orders behind them, kept in case a trade is cancelled.

They are held encoded: a day has very many, and hardly any is read again.
"""

from typing import Final

from msgspec import Raw, json

from engine.messages.events import OrderState, Trade

_ENCODER: Final = json.Encoder()
_TRADE: Final = json.Decoder(Trade)
_ORDER: Final = json.Decoder(OrderState)


class Archive:
    def __init__(self, id_base: int) -> None:
        self.id_base = id_base
        self.trades: list[Raw] = []
        self.orders: dict[int, Raw] = {}

    def keep_trade(self, trade: Trade) -> None:
        self.trades.append(Raw(_ENCODER.encode(trade)))

    def trade(self, trade_id: int) -> Trade | None:
        index = trade_id - self.id_base - 1
        return _TRADE.decode(self.trades[index]) if 0 <= index < len(self.trades) else None

    def keep_order(self, state: OrderState) -> None:
        self.orders[state.order_id] = Raw(_ENCODER.encode(state))

    def order(self, order_id: int) -> OrderState:
        return _ORDER.decode(self.orders[order_id])
