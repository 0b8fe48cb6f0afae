"""The size of an iceberg's next peak (TSD 9.6)."""

from engine.order import Order
from engine.prices import percent_of
from engine.randomness import Randomness


class Peaks:
    def __init__(self, randomness: Randomness, random_percent: int) -> None:
        self.randomness = randomness
        self.random_percent = random_percent

    def next_size(self, order: Order) -> int:
        size = order.peak
        if order.terms.random_peak:
            size += 1 + self.randomness.up_to(percent_of(size, self.random_percent))
        return min(size, order.leaves)
