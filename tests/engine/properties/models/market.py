"""The definitions in force, and for each instrument whether it may match and at what price (TSD 8.4, 10.2, 12)."""

from dataclasses import dataclass
from datetime import datetime
from fractions import Fraction
from zoneinfo import ZoneInfo

from engine.messages import commands, events
from engine.messages.definitions import Calendar, Firm, Instrument, TickTable, User
from engine.messages.settings import Settings
from engine.messages.vocabulary import Book, PrimaryPhase

ONE = 10**8
PERCENT = Fraction(1, 100 * ONE)


@dataclass
class Primary:
    bid: int | None = None
    offer: int | None = None
    phase: PrimaryPhase = PrimaryPhase.CONTINUOUS
    stale: bool = False
    closing: bool = False  # its closing auction has begun, and has given no price yet
    close: int | None = None
    doubted: bool = False


class Market:
    """An instrument's key is its market and symbol."""

    def __init__(self):
        self.settings = Settings()
        self.instruments, self.tables, self.calendars, self.firms, self.users = {}, {}, {}, {}, {}
        self.primaries, self.static = {}, {}
        self.stale_feeds, self.halts = set(), set()
        self.now, self.day, self.venue_hours, self.hours = 0, None, None, {}

    def follow(self, step):
        command, self.now = step.command, step.at
        for event in step.events:
            match event:
                case events.Configured():
                    self._define(command.definitions)
                case events.DayStarted():
                    self.day, self.venue_hours = event.day, self.settings if event.trading else None
                    self.primaries, self.stale_feeds = {key: Primary() for key in self.primaries}, set()
                    self.halts = {halt for halt in self.halts if not halt[-1]}
                    self.hours = {}
                case events.FeedChanged():
                    (self.stale_feeds.add if event.stale else self.stale_feeds.discard)(event.primary)
                    self._mark_stale()
                case events.PrimaryChanged():
                    self._take_in(command, (event.market, event.symbol))
                case events.HaltChanged() if not isinstance(command, commands.StartDay):
                    scope = event.market, event.symbol, event.primary, event.partition
                    named = {(*scope, book, event.closed) for book in event.books}
                    self.halts = self.halts | named if event.halted else self.halts - named
                    if event.closed and not self._halted_by_file(scope):
                        self.halts -= {(*scope, book, False) for book in event.books}
                case events.ReferencesChanged(book=Book.LIT):
                    self.static[event.market, event.symbol] = event.static

    def _halted_by_file(self, scope):
        return scope[:2] in self.instruments and self.instruments[scope[:2]].halted

    def _define(self, definitions):
        for each in definitions:
            match each:
                case Settings():
                    self.settings = each
                case TickTable():
                    self.tables[each.name] = each
                case Instrument():
                    self.instruments[each.market, each.symbol] = each
                    self.primaries.setdefault((each.market, each.symbol), Primary())
                    self._mark_stale()
                case Calendar():
                    self.calendars[each.primary] = each
                case Firm():
                    self.firms[each.id] = each
                case User():
                    self.users[each.id] = each
        self.hours = {}

    def _mark_stale(self):
        for key, instrument in self.instruments.items():
            self.primaries[key].stale |= instrument.primary in self.stale_feeds

    def _take_in(self, command, key):
        primary = self.primaries[key]
        match command:
            case commands.PrimaryQuote():
                primary.bid, primary.offer = command.bid, command.offer
                primary.stale = self.instruments[key].primary in self.stale_feeds
            case commands.PrimaryPhaseChange():
                primary.closing |= command.phase is PrimaryPhase.CLOSING_AUCTION and command.phase != primary.phase
                primary.phase = command.phase
                if command.auction_price is not None:
                    primary.bid = primary.offer = None
            case commands.ClosingPrice():
                primary.doubted |= command.correction or primary.close not in (None, command.price)
                primary.close, primary.closing = command.price, False
            case commands.WithdrawClose():
                self.primaries[key] = Primary(stale=primary.stale)

    def _hours_today(self, primary):
        calendar = self.calendars.get(primary, Calendar(primary))
        special = {each.day: each.hours for each in calendar.special_days}
        hours = self.venue_hours and special.get(self.day, calendar.hours or self.venue_hours)
        if hours is None:
            return 0, 0, 0
        clocks = hours.opens, hours.lit_closes, hours.dark_closes
        moments = [datetime.combine(self.day, clock, ZoneInfo("Europe/London")) for clock in clocks]
        return [int(each.replace(microsecond=0).timestamp()) * 10**6 + each.microsecond for each in moments]

    def _halts_on(self, key, book):
        """For each halt, whether it is a Halt and Close."""
        instrument = self.instruments[key]
        return [
            closed
            for market, symbol, primary, partition, halted_book, closed in self.halts
            if halted_book is book
            and market in (None, instrument.market)
            and symbol in ("", instrument.symbol)
            and primary in ("", instrument.primary)
            and partition in (0, instrument.partition)
        ]

    def closed(self, key, book, before_the_open=True):
        instrument = self.instruments[key]
        if instrument.primary not in self.hours:
            self.hours[instrument.primary] = self._hours_today(instrument.primary)
        opens, lit_closes, dark_closes = self.hours[instrument.primary]
        in_hours = (opens if before_the_open else 0) <= self.now < (dark_closes if book is Book.DARK else lit_closes)
        offered = instrument.listed and (book is Book.LIT or not instrument.lit_only)
        return not in_hours or not offered or any(self._halts_on(key, book))

    def is_open(self, key, book):
        return not self.closed(key, book) and not self._halts_on(key, book)

    def _midpoint(self, key):
        primary, instrument = self.primaries[key], self.instruments[key]
        bid, offer = primary.bid, primary.offer
        if primary.stale or primary.phase is not PrimaryPhase.CONTINUOUS or not bid or not offer or bid >= offer:
            return None
        least = self.settings.min_spread if instrument.min_spread is None else instrument.min_spread
        most = self.settings.max_spread if instrument.max_spread is None else instrument.max_spread
        spread = Fraction(200 * ONE * (offer - bid), bid + offer)
        too_wide = spread > most and offer - bid > instrument.max_spread_floor
        return None if too_wide or spread < least else (bid + offer) // 2

    def price(self, key, book):
        """The dark book's price or the auction book's midpoint, and None while that book must not match."""
        primary = self.primaries[key]
        if not self.is_open(key, book) or primary.closing:
            return None
        if primary.close is None:
            return self._midpoint(key)
        return primary.close if book is Book.DARK and not primary.doubted else None

    def firm_of(self, order):
        return self.firms[self.users[order.terms.user].firm]
