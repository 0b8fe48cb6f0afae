"""An instrument on one market: what all of its books share."""

from engine.messages.codes import Code, Refusal
from engine.messages.definitions import Instrument
from engine.messages.events import HaltChanged
from engine.messages.settings import Settings
from engine.messages.vocabulary import Book, ClosingSource, ExpiryCause, Phase, Stop, host_book
from engine.prices import HUNDRED_PERCENT, ONE
from engine.primary import Primary
from engine.references import References
from engine.session import Session
from engine.statistics import Statistics
from engine.ticks import Ticks


def least_indication(instrument: Instrument, settings: Settings) -> int:
    """Also the least that a BDN must have left. Without the waiver it is never below LIS (BD 5.4.4, 5.4.5)."""
    coin = ONE if instrument.currency == "GBX" else ONE // 100
    share = settings.indication_percent if instrument.rpw else HUNDRED_PERCENT
    standard = -(-instrument.lis * share // (HUNDRED_PERCENT * coin)) * coin  # rounded up to a penny or a cent
    own = instrument.block_minimum
    if own is None:
        return standard
    return own if instrument.rpw else max(own, standard)


class Room:
    """How many live orders one book has."""

    def __init__(self) -> None:
        self.orders = 0


class Listing:
    def __init__(self, index: int, instrument: Instrument, ticks: Ticks, settings: Settings, session: Session) -> None:
        self.index = index
        self.market = instrument.market
        self.symbol = instrument.symbol
        self.session = session
        self.halts: dict[Book, HaltChanged] = {}  # the one that counts for each halted book
        self.references = References(instrument.reference_price)  # the lit book's
        self.auction_references = References(instrument.reference_price)
        self.primary = Primary()
        self.statistics = Statistics()
        self.lit_room = Room()
        self.has_pegs = False  # or had, since they were last looked at
        self.other_rooms: dict[Book, Room] = {}
        self.set_price(instrument.reference_price, 0)
        self.define(instrument, ticks, settings)

    def define(self, instrument: Instrument, ticks: Ticks, settings: Settings) -> None:
        limits = settings.currencies[instrument.currency]
        self.instrument = instrument
        self.ticks = ticks
        self.listed: bool = instrument.listed
        self.partition: int = instrument.partition
        self.per_euro: int = limits.per_euro
        self.max_lit_value: int = instrument.max_lit_value or limits.max_lit_value
        self.max_dark_value: int = instrument.max_dark_value or limits.max_non_lit_value
        self.max_auction_value: int = instrument.max_auction_value or limits.max_non_lit_value
        self.min_iceberg_value: int = limits.min_iceberg_value
        self.min_indication_value: int = least_indication(instrument, settings)
        self.max_orders: int = settings.max_book_orders
        self.max_user_orders: int = settings.max_user_book_orders
        lit, auction, primary = self.references, self.auction_references, self.primary
        lit.static_percent, lit.dynamic_percent = instrument.static_collar, instrument.dynamic_collar
        auction.static_percent = settings.auction_static_collar
        auction.dynamic_percent = settings.auction_dynamic_collar
        primary.min_spread = settings.min_spread if instrument.min_spread is None else instrument.min_spread
        primary.max_spread = settings.max_spread if instrument.max_spread is None else instrument.max_spread
        primary.max_spread_floor = instrument.max_spread_floor
        self.settle_references()

    def room(self, book: Book) -> Room:
        if book is Book.LIT:
            return self.lit_room
        if book not in self.other_rooms:
            self.other_rooms[book] = Room()
        return self.other_rooms[book]

    def in_euros(self, amount: int) -> int:
        """Rounded down. Divided first, so that a price stays within machine arithmetic."""
        return amount // self.per_euro * ONE + amount % self.per_euro * ONE // self.per_euro

    def check_open(self, book: Book) -> Refusal | None:
        """Whether the book takes orders and amendments."""
        if book is Book.LIT and self.session.lit_phase is Phase.OPEN and not self.halts:
            return None
        host = host_book(book)
        phase, hours, halt = self.session.phase(host), self.session.hours, self.halts.get(host)
        if host is not Book.LIT and self.instrument.lit_only:
            return Refusal(Code.UNKNOWN_BOOK, f"{self.symbol} trades in the lit book only")
        if hours is None:
            return Refusal(Code.CLOSED, f"{self.symbol} does not trade today")
        if phase is Phase.PRE_OPEN:
            return Refusal(Code.CLOSED, f"Order entry opens at {hours.opens} London time")
        if phase is Phase.CLOSED:
            return Refusal(Code.CLOSED, f"The {host} book is closed for the day")
        if halt is None:
            return None
        state = "halted and closed for the day" if halt.closed else "halted: orders can only be cancelled"
        return Refusal(Code.HALTED, f"{self.symbol}'s {host} book is {state}")

    def stop(self, book: Book) -> Stop | None:
        """Why the dark or the auction book is not matching."""
        if self.instrument.lit_only:
            return Stop.LIT_ONLY
        if self.session.phase(book) is not Phase.OPEN or not self.listed:
            return Stop.CLOSED
        if book in self.halts:
            return Stop.HALTED
        return self.primary.dark_stop() if book is Book.DARK else self.primary.auction_stop()

    def interruption(self, book: Book) -> ExpiryCause | None:
        """What ends a call or an auction early. A bad quote does not: that may be good again in time."""
        if self.instrument.lit_only or not self.listed:
            return ExpiryCause.DELISTED
        if self.session.phase(book) is not Phase.OPEN:
            return ExpiryCause.CLOSE
        return ExpiryCause.HALT if book in self.halts else None

    def dark_price(self) -> int | None:
        return self.primary.dark_price() if self.stop(Book.DARK) is None else None

    def references_of(self, book: Book) -> References:
        return self.auction_references if book is Book.AUCTION else self.references

    def dynamic_price(self, statistics: Statistics, book: Book = Book.LIT) -> int:
        """The book's dynamic reference price that follows from these trades."""
        tally, references = statistics.by_book.get(book), self.references_of(book)
        return references.base if tally is None else references.dynamic_after(tally.last_trade_id, tally.last)

    def settle_references(self) -> None:
        self.references.settle(self.dynamic_price(self.statistics, Book.LIT))
        self.auction_references.settle(self.dynamic_price(self.statistics, Book.AUCTION))

    def set_price(self, price: int, last_trade_id: int) -> None:
        """Starts both books' reference prices afresh: for a new day, or a new price in the instrument file."""
        for references in (self.references, self.auction_references):
            references.static = price
            references.set_base(price, last_trade_id)
        self.price_after_halt: int = price  # for the auction book (TSD 7.3)
        self.outdate_prices(last_trade_id)

    def outdate_prices(self, last_trade_id: int) -> None:
        """What came before the venue set a price, after a corporate action perhaps, must not start the next day."""
        self.published_close: int | None = None  # by the primary market
        self.announced_close: int = 0  # by the venue, at the end of the day
        self.priced_after: int = last_trade_id

    def closing_price(self) -> tuple[int, ClosingSource]:
        lit = self.statistics.of(Book.LIT)
        if self.published_close is not None:
            return self.published_close, ClosingSource.PRIMARY
        if lit.last_trade_id > self.priced_after:
            return lit.last, ClosingSource.LAST_TRADE
        return self.references.static, ClosingSource.REFERENCE
