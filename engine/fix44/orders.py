"""What the engine keeps for held orders and lit pegs."""

from msgspec.structs import replace

from engine.messages.events import OrderState
from engine.order import Order


class HeldOrder(Order):
    """Live, and in no book. When it is released, an order of its book's own kind takes over its ID."""

    def show_peak(self) -> None:
        self.shown = 0

    def state(self) -> OrderState:
        return replace(super().state(), held=True)


class PegBook:
    def __init__(self) -> None:
        self.orders: dict[int, Order] = {}
        self.settled_for: list[object] = []  # the prices for which none has to move. Only a short cut
