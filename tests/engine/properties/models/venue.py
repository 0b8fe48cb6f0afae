"""The dark and auction books of every instrument, kept in step with an engine.

From the engine they take which requests were accepted, which orders left for reasons other than matching, and when
a random timer fired. All the rest they work out.
"""

from itertools import count

from engine.messages import commands, events
from engine.messages.definitions import Instrument, TickTable, User
from engine.messages.settings import Settings
from engine.messages.vocabulary import Book, MinimumSize
from tests.engine.properties.models.auction import AuctionBook
from tests.engine.properties.models.blocks import Scores
from tests.engine.properties.models.dark import IMMEDIATE, DarkBook
from tests.engine.properties.models.market import Market
from tests.engine.properties.models.orders import Order

CANCELLING = (
    commands.CancelOrder,
    commands.AmendOrder,
    commands.MassCancel,
    commands.CancelOnBehalf,
    commands.MassCancelOnBehalf,
    commands.Suspend,
    commands.KillSwitch,
)
NOT_BY_MATCHING = ("time_reached", "close", "delisted", "disconnected", "unmonitored")


def is_given(event, command):
    """Whether it ends an order in a way that the models do not foresee."""
    if isinstance(event, events.Cancelled):
        return isinstance(command, CANCELLING)
    if isinstance(event, events.Expired):
        return event.cause in NOT_BY_MATCHING
    return isinstance(event, events.Amended) and event.order.leaves == 0


class Venue:
    def __init__(self, reached):
        self.reached, self.market = reached, Market()
        self.scores = Scores(self.market)
        self.books = {}  # by the instrument's key and the book
        self.clock = count()
        self.sweep_goes_on = True

    def apply(self, step):
        self.market.follow(step)
        if any(isinstance(event, events.DayStarted) for event in step.events):
            self.books = {}
        for key in self.market.instruments:
            if (key, Book.DARK) not in self.books:
                self.books[key, Book.DARK] = DarkBook(key, self.market, self.scores, self.reached)
                self.books[key, Book.AUCTION] = AuctionBook(key, self.market, self.reached)
        for (key, kind), book in self.books.items():
            book.said, book.recent_figures = [], []
            if kind is Book.DARK:
                book.discovery.close_windows()
            book.follow_market()
            if step.fired.get((key, kind)):
                book.uncross() if kind is Book.DARK else book.end()
        for event in step.events:
            if isinstance(event, events.Report):
                self._follow_report(event, step.command)
            elif isinstance(event, events.Configured):
                self._follow_definitions(step.command.definitions)
            elif isinstance(event, events.ScoreVoided):
                if self.scores.void(event.user, event.indication_id):
                    self._look_again_for(event.user)
                assert event.composite in (None, self.scores.composite(event.user))
                self.reached["a score is voided"] += 1
            elif isinstance(event, events.CbiExclusionChanged):
                self._follow_cbi_exclusion(event)
            elif (
                isinstance(event, events.ExclusionChanged)
                and event.by
                and not isinstance(step.command, commands.VoidScore)
            ):
                self._follow_exclusion(event)

    def _follow_report(self, event, command):
        state, terms = event.order, event.order.terms
        book = self.books.get(((state.market, terms.symbol), Book.DARK if terms.book is Book.SWEEP else terms.book))
        if book is None:
            return
        order = next((order for order in book.orders if order.id == state.order_id), None)
        if terms.book is Book.SWEEP:
            # A rejected one is tried too, for it may be rejected only if it has nothing to do in the dark book.
            if isinstance(event, events.Accepted) or getattr(event, "code", None) in (1201, 1202, 9003, 9005):
                self._sweep(book, state, isinstance(event, events.Accepted))
        elif isinstance(event, events.Accepted):
            book.arrive(self._new(state))
        elif is_given(event, command):
            book.orders = [each for each in book.orders if each is not order]
            if terms.book is Book.AUCTION:
                book.review()
        elif isinstance(event, events.Amended):
            book.amend(order, state, next(self.clock))
        elif isinstance(event, events.Restated):
            order.terms = terms
        elif isinstance(event, events.CancelDeferred):
            order.leaving = True

    def _sweep(self, book, state, accepted):
        order, orders = self._new(state), list(book.orders)
        self.sweep_goes_on = book.sweep(order)
        if not accepted and order.leaves == state.terms.quantity and self.sweep_goes_on:
            book.orders, book.said = orders, []  # a rejected order expires none of its own group's

    def _new(self, state):
        terms = state.terms
        holds = self.market.users[terms.user].defaults.minimum_size
        for_life = terms.time_in_force not in IMMEDIATE if holds is None else holds is MinimumSize.FOR_LIFE
        minimum = min(terms.min_quantity, terms.quantity)
        for_life |= terms.book is Book.AUCTION
        return Order(state.order_id, terms, terms.quantity, minimum, for_life, next(self.clock), terms.quantity)

    def _follow_definitions(self, definitions):
        for each in definitions:
            if isinstance(each, User):
                self.scores.apply_threshold(each.id)
            for (key, kind), book in self.books.items():
                redefined = isinstance(each, Instrument) and key == (each.market, each.symbol)
                if kind is Book.AUCTION:
                    book.review()
                elif redefined or isinstance(each, Settings | TickTable):
                    book.look_again("on a new definition")

    def _follow_exclusion(self, event):
        if event.excluded:
            self.scores.excluded.add(event.user)
            return
        self.scores.reinstate(event.user)
        self._look_again_for(event.user)

    def _follow_cbi_exclusion(self, event):
        self.scores.excluded_cbis ^= {event.order_id}
        self.reached["a CBI is excluded"] += 1
        if not event.excluded:
            self.books[(event.market, event.symbol), Book.DARK].look_again("on a reinstatement")

    def _look_again_for(self, user):
        for (_, kind), book in self.books.items():
            own = [order for order in book.orders if order.terms.user == user]
            if kind is Book.DARK and any(order.extra.kind in ("bi", "cbi") for order in own):
                book.look_again("on a reinstatement")
