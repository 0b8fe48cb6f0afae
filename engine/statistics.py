"""An instrument's figures for the day, from the trades that stand."""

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
        rest = Statistics()
        rest.cancelled = [*self.cancelled, cancelled_id]
        for trade_id, price, quantity, book in self.trades:
            if trade_id != cancelled_id:
                rest.add(trade_id, price, quantity, book)
        return rest
