"""A live order, in whichever book."""

from __future__ import annotations

from typing import Final

from engine.listing import Listing
from engine.members import Trader
from engine.messages.commands import NewOrder
from engine.messages.events import OrderState
from engine.messages.vocabulary import OrderStatus, Side, TimeInForce

MAX_QUANTITY: Final = 2**31 - 1  # the Native gateway's field


def can_rest(terms: NewOrder) -> bool:
    """Whether what is left after matching in the lit book may stay there."""
    duration = terms.time_in_force
    return (duration is TimeInForce.DAY or duration is TimeInForce.GTT) and terms.price is not None


class Order:
    def __init__(self, order_id: int, trader: Trader, listing: Listing, terms: NewOrder, entered_at: int) -> None:
        self.id = order_id
        self.public_id = order_id
        self.trader = trader
        self.firm: str = trader.member.id
        self.listing = listing
        self.entered_at = entered_at
        self.buys: bool = terms.side is Side.BUY
        self.persistent: bool = can_rest(terms)
        self.status = OrderStatus.NEW
        self.filled = 0
        self.shown = 0
        self.ahead: Order | None = None  # neighbours in its queue
        self.behind: Order | None = None
        self.set_terms(terms)
        self.show_peak()

    def set_terms(self, terms: NewOrder) -> None:
        display = terms.display
        self.terms = terms
        self.client_order_id: str = terms.client_order_id
        self.price: int = terms.price or 0
        self.leaves: int = terms.quantity - self.filled
        # The most that it shows at once.
        self.peak: int = 0 if not self.persistent else MAX_QUANTITY if display is None else display

    def show_peak(self) -> None:
        self.shown = min(self.peak, self.leaves)

    def fill(self, quantity: int) -> None:
        self.filled += quantity
        self.leaves -= quantity
        self.shown = min(self.shown, self.leaves)
        self.status = OrderStatus.PARTLY_FILLED if self.leaves else OrderStatus.FILLED

    def end(self, status: OrderStatus) -> None:
        self.status = status
        self.leaves = 0
        self.shown = 0

    def state(self) -> OrderState:
        return OrderState(
            self.id,
            self.listing.market,
            self.firm,
            self.terms,
            self.entered_at,
            self.status,
            self.filled,
            self.leaves,
            self.shown,
            self.public_id,
        )
