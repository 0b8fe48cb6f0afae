"""The Trade Summary of one incoming order's matching in the lit book (3.11.17)."""

from engine.messages.events import OrderState, Trade
from engine.messages.vocabulary import Liquidity, Side
from engine.prices import ONE
from venue.gateways.market_data.codec import NANOSECONDS, total_size
from venue.gateways.market_data.depth import BUY, SELL
from venue.gateways.market_data.security import Security
from venue.gateways.market_data.trade_layouts import TRADE_SUMMARY

_NO_SIDE = b" "


class Summary:
    def __init__(self, security: Security) -> None:
        self._security = security
        self._place = len(security.out)  # it goes ahead of the messages that it sums up
        self._last: Trade | None = None
        self._executed = self._hidden = self._deleted = 0

    def add(self, trade: Trade) -> None:
        self._last = trade
        self._executed += trade.quantity
        self._hidden += trade.quantity if trade.hidden else 0

    def delete(self, order: OrderState) -> None:
        """For self-execution prevention. Only what was on show counts."""
        side = self._security.bids if order.terms.side is Side.BUY else self._security.offers
        if (shown := side.orders.get(order.order_id)) is not None:
            self._deleted += shown[3]

    def publish(self, now: int) -> None:
        """Once the book is as the matching left it. With no trade there is no summary."""
        security, last = self._security, self._last
        if last is None:
            return
        (bid, bid_size), (offer, offer_size) = security.bids.best(), security.offers.best()
        passive = BUY if last.buy.liquidity is Liquidity.ADDED else SELL
        message = TRADE_SUMMARY.pack(
            timestamp=now,
            transaction_time=last.at * NANOSECONDS,
            far_price=last.price,
            executed=self._executed * ONE,
            hidden_executed=self._hidden * ONE,
            deleted=total_size(self._deleted),
            side=_NO_SIDE if self._hidden == self._executed else passive,
            bid_size=total_size(bid_size),
            bid_price=bid,
            offer_size=total_size(offer_size),
            offer_price=offer,
            **security.lit.identity,
        )
        security.out.insert(self._place, message)
