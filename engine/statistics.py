"""An instrument's figures for the day, from the trades that stand."""

from bisect import bisect_left

from engine.messages.vocabulary import Book


class Tally:
    """One book's share."""

    def __init__(self) -> None:
        self.trades = 0
        self.volume = 0
        self.turnover = 0
        self.high = 0  # the prices are 0 until it has traded
        self.low = 0
        self.last = 0
        self.last_trade_id = 0

    def copy(self) -> "Tally":
        twin = Tally()
        twin.trades, twin.volume, twin.turnover = self.trades, self.volume, self.turnover
        twin.high, twin.low, twin.last, twin.last_trade_id = self.high, self.low, self.last, self.last_trade_id
        return twin


class Statistics:
    def __init__(self) -> None:
        self.trades: list[tuple[int, int, int, Book]] = []  # ID, price, quantity
        self.cancelled: list[int] = []
        self.by_book: dict[Book, Tally] = {}  # those that have traded

    def add(self, trade_id: int, price: int, quantity: int, book: Book) -> None:
        self.trades.append((trade_id, price, quantity, book))
        tally = self.by_book.get(book)
        if tally is None:
            tally = self.by_book[book] = Tally()
            tally.low = price
        tally.trades += 1
        tally.volume += quantity
        tally.turnover += price * quantity
        tally.high, tally.low = max(tally.high, price), min(tally.low, price)
        tally.last, tally.last_trade_id = price, trade_id

    def of(self, book: Book) -> Tally:
        return self.by_book.get(book) or Tally()

    @property
    def volume(self) -> int:
        return sum([tally.volume for tally in self.by_book.values()])

    @property
    def turnover(self) -> int:
        return sum([tally.turnover for tally in self.by_book.values()])

    def last_price(self, book: Book = Book.LIT) -> int | None:
        return self.of(book).last or None

    def without(self, cancelled_id: int) -> "Statistics":
        """It reads the other trades again only for a new high or low, since many may be cancelled at once."""
        index = bisect_left(self.trades, (cancelled_id,))
        rest = Statistics()
        rest.trades, rest.cancelled = self.trades.copy(), [*self.cancelled, cancelled_id]
        if index == len(self.trades) or self.trades[index][0] != cancelled_id:  # at a provider, so never counted
            rest.by_book = {name: each.copy() for name, each in self.by_book.items()}
            return rest
        _, price, quantity, book = rest.trades.pop(index)
        was = self.by_book[book]
        rest.by_book = {name: each.copy() for name, each in self.by_book.items() if name is not book or each.trades > 1}
        if was.trades > 1:
            tally = rest.by_book[book]
            tally.trades -= 1
            tally.volume -= quantity
            tally.turnover -= price * quantity
            rest._find_prices(book, price)
        return rest

    def _find_prices(self, book: Book, gone: int) -> None:
        tally = self.by_book[book]
        index = len(self.trades) - 1
        while self.trades[index][3] is not book:
            index -= 1
        tally.last_trade_id, tally.last = self.trades[index][0], self.trades[index][1]
        if gone in (tally.low, tally.high):
            prices = [trade[1] for trade in self.trades if trade[3] is book]
            tally.low, tally.high = min(prices), max(prices)
