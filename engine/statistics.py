"""An instrument's figures for the day, from the trades that stand."""


class Statistics:
    def __init__(self) -> None:
        self.trades: list[tuple[int, int, int]] = []  # ID, price, quantity
        self.cancelled: list[int] = []
        self.volume = 0
        self.turnover = 0
        self.high: int | None = None
        self.low: int | None = None

    def add(self, trade_id: int, price: int, quantity: int) -> None:
        self.trades.append((trade_id, price, quantity))
        self.volume += quantity
        self.turnover += price * quantity
        if self.high is None or price > self.high:
            self.high = price
        if self.low is None or price < self.low:
            self.low = price

    def last_price(self) -> int | None:
        return self.trades[-1][1] if self.trades else None

    def without(self, cancelled_id: int) -> "Statistics":
        rest = Statistics()
        rest.cancelled = [*self.cancelled, cancelled_id]
        for trade_id, price, quantity in self.trades:
            if trade_id != cancelled_id:
                rest.add(trade_id, price, quantity)
        return rest
