"""Which prices an instrument may be quoted at (TSD 5.6)."""

from engine.messages.definitions import TickTable


class Ticks:
    def __init__(self, table: TickTable) -> None:
        self.table = table
        self.starts: list[int] = [band.start for band in table.bands]
        self.sizes: list[int] = [band.tick for band in table.bands]
        self.lowest: int = max(self.starts[0], self.sizes[0])
        self.end: int = table.end

    def covers(self, price: int) -> bool:
        return self.lowest <= price < self.end

    def size_at(self, price: int) -> int:
        band = len(self.starts) - 1
        while band > 0 and price < self.starts[band]:
            band -= 1
        return self.sizes[band]

    def round_down(self, price: int) -> int:
        """The nearest valid price at or below `price`, or the lowest there is."""
        price = max(min(price, self.end - 1), self.lowest)
        return price - price % self.size_at(price)

    def round_up(self, price: int) -> int:
        """The nearest valid price at or above `price`, or the highest there is."""
        price = max(price, self.lowest)
        return self.round_down(price + -price % self.size_at(price))
