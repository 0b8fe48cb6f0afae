"""Orders in arrival order. Linked, so that leaving from deep in a long queue costs nothing extra."""

from engine.order import Order


class OrderQueue:
    def __init__(self) -> None:
        self.first: Order | None = None
        self.last: Order | None = None

    def append(self, order: Order) -> None:
        last = self.last
        order.ahead = last
        if last is None:
            self.first = order
        else:
            last.behind = order
        self.last = order

    def remove(self, order: Order) -> None:
        ahead, behind = order.ahead, order.behind
        if ahead is None:
            self.first = behind
        else:
            ahead.behind = behind
        if behind is None:
            self.last = ahead
        else:
            behind.ahead = ahead
        order.ahead = None
        order.behind = None

    def orders(self) -> list[Order]:
        orders = []
        order = self.first
        while order is not None:
            orders.append(order)
            order = order.behind
        return orders
