"""Where NYLON's orders wait for an auction."""

from engine.unlit_order import UnlitOrder


class NylonBook:
    def __init__(self) -> None:
        self.orders: dict[int, UnlitOrder] = {}

    def add(self, order: UnlitOrder) -> None:
        self.orders[order.id] = order

    def remove(self, order: UnlitOrder) -> None:
        del self.orders[order.id]

    def in_time_order(self) -> list[UnlitOrder]:
        return sorted(self.orders.values(), key=lambda order: order.place)
