"""A book's reference prices and the collar that they make (TSD 7.2, 7.3, 8.1)."""

from engine.prices import percent_of


class References:
    def __init__(self, static: int) -> None:
        self.static = static
        self.dynamic = static
        self.static_percent = 0
        self.dynamic_percent = 0
        self.floor = 0
        self.ceiling = 0
        # The day's starting price or an operator's override. It is the dynamic price until a
        # later trade, and again if every later trade is cancelled.
        self.base = static
        self.base_trade_id = 0

    def set_base(self, price: int, last_trade_id: int) -> None:
        self.base = price
        self.base_trade_id = last_trade_id

    def dynamic_after(self, trade_id: int, price: int) -> int:
        """The dynamic price if this is the book's latest trade that stands."""
        return price if trade_id > self.base_trade_id else self.base

    def settle(self, dynamic: int) -> None:
        self.dynamic = dynamic
        static_width = percent_of(self.static, self.static_percent)
        dynamic_width = percent_of(dynamic, self.dynamic_percent)
        self.floor = max(self.static - static_width, dynamic - dynamic_width)
        self.ceiling = min(self.static + static_width, dynamic + dynamic_width)
