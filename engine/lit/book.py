"""Where lit orders rest. It keeps priority and knows no rule of matching."""

from typing import Final

from engine.order import Order
from engine.order_queue import OrderQueue

_BUSY_LEVELS: Final = 16  # most orders come and go this near the best price


class Level:
    def __init__(self) -> None:
        self.price = 0
        self.rank = 0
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
        self._spare: Level | None = None  # levels come and go all the time, so the last to empty is used again

    def rank(self, price: int) -> int:
        """Higher is better, on either side."""
        return price if self.buys else -price

    def add(self, order: Order) -> None:
        index = self._place_of(order.price)
        if index == len(self.levels) or self.levels[index].price != order.price:
            level, self._spare = self._spare or Level(), None
            level.price, level.rank = order.price, self.rank(order.price)
            self.levels.insert(index, level)
        self.levels[index].queue_for(order).append(order)

    def remove(self, order: Order) -> None:
        index = self._place_of(order.price)
        level = self.levels[index]
        level.queue_for(order).remove(order)
        if level.displayed.first is None and level.hidden.first is None:
            self._spare = self.levels.pop(index)

    def level_at(self, price: int) -> Level:
        """For a price at which an order rests."""
        return self.levels[self._place_of(price)]

    def _place_of(self, price: int) -> int:
        """`bisect` would box every price; this compiles to machine arithmetic."""
        rank, levels = self.rank(price), self.levels
        low, high = 0, len(levels)
        if high > _BUSY_LEVELS and levels[high - _BUSY_LEVELS].rank < rank:
            low = high - _BUSY_LEVELS
        while low < high:
            middle = (low + high) >> 1
            if levels[middle].rank < rank:
                low = middle + 1
            else:
                high = middle
        return low

    def reached_by(self, limit: int) -> bool:
        """Whether a contra order with this limit meets the best price here."""
        return len(self.levels) > 0 and self.levels[-1].rank >= self.rank(limit)

    def visible_levels(self, most: int) -> list[Level]:
        """The best levels that show any quantity, best first."""
        found: list[Level] = []
        index = len(self.levels) - 1
        while index >= 0 and len(found) < most:
            if self.levels[index].displayed.first is not None:
                found.append(self.levels[index])
            index -= 1
        return found

    def best_visible(self) -> int | None:
        best = self.visible_levels(1)
        return best[0].price if best else None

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
