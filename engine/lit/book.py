"""Where lit orders rest. It keeps priority and knows no rule of matching."""

from bisect import bisect_left

from engine.order import Order
from engine.order_queue import OrderQueue


class Level:
    def __init__(self, price: int) -> None:
        self.price = price
        self.displayed = OrderQueue()  # icebergs too: a reserve has the time of its peak
        self.hidden = OrderQueue()

    def queue_for(self, order: Order) -> OrderQueue:
        return self.displayed if order.peak else self.hidden

    def orders(self) -> list[Order]:
        return self.displayed.orders() + self.hidden.orders()


class BookSide:
    def __init__(self, buys: bool) -> None:
        self.buys = buys
        self.levels: list[Level] = []  # worst first, so that the busy end is cheap to change
        self._ranks: list[int] = []

    def rank(self, price: int) -> int:
        """Higher is better, on either side."""
        return price if self.buys else -price

    def add(self, order: Order) -> None:
        rank = self.rank(order.price)
        index = bisect_left(self._ranks, rank)
        if index == len(self._ranks) or self._ranks[index] != rank:
            self._ranks.insert(index, rank)
            self.levels.insert(index, Level(order.price))
        self.levels[index].queue_for(order).append(order)

    def remove(self, order: Order) -> None:
        index = bisect_left(self._ranks, self.rank(order.price))
        level = self.levels[index]
        level.queue_for(order).remove(order)
        if level.displayed.first is None and level.hidden.first is None:
            self._ranks.pop(index)
            self.levels.pop(index)

    def reached_by(self, limit: int) -> bool:
        """Whether a contra order with this limit meets the best price here."""
        return len(self._ranks) > 0 and self._ranks[-1] >= self.rank(limit)

    def visible_levels(self, most: int) -> list[Level]:
        """The best levels that show any quantity, best first."""
        found: list[Level] = []
        index = len(self.levels) - 1
        while index >= 0 and len(found) < most:
            if self.levels[index].displayed.first is not None:
                found.append(self.levels[index])
            index -= 1
        return found

    def orders(self) -> list[Order]:
        return [order for level in reversed(self.levels) for order in level.orders()]


class LitBook:
    def __init__(self) -> None:
        self.bids = BookSide(True)
        self.offers = BookSide(False)

    def side_of(self, order: Order) -> BookSide:
        return self.bids if order.buys else self.offers

    def side_against(self, order: Order) -> BookSide:
        return self.offers if order.buys else self.bids

    def orders(self) -> list[Order]:
        return self.bids.orders() + self.offers.orders()
