"""Decides which instruments stir when, and in which books."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from datetime import date
from itertools import accumulate
from random import Random

from engine import london
from engine.listing import Listing
from engine.messages.commands import Command
from engine.messages.vocabulary import Book, Market, Phase, PrimaryPhase
from engine.session import Session
from engine.state import State
from venue.simulator import days
from venue.simulator.agenda import Agenda
from venue.simulator.auction_traders import AuctionTraders
from venue.simulator.block_desk import BlockDesk
from venue.simulator.block_traders import LONGEST_DEAL
from venue.simulator.cast import Cast
from venue.simulator.dark_traders import meet_in_the_dark, trade_in_the_dark, wait_in_the_dark
from venue.simulator.earlier_traders import use_earlier_services
from venue.simulator.fix44_traders import LONGEST_LIFE
from venue.simulator.lit_traders import LitTraders
from venue.simulator.primary_feed import PrimaryFeed
from venue.simulator.primary_market import Quote
from venue.simulator.sandbox import Sandbox
from venue.simulator.scenes import instrument as stage
from venue.simulator.sponsored_trader import work_within_limits
from venue.simulator.visit import Visit

_LOOKS_PER_SECOND = 14
_WATCHED_LOOKS_PER_SECOND = 4
_MOST_WATCHED = 40
_OPENED_PER_STEP = 100
_LEADING = 5  # have blocks of their own, and the earlier services
_BUSIEST = 20  # have no primary auctions
_DEEP_BOOKS = 100  # only these, and those that someone has open, trade beyond the lit book
_DEEP, _SHALLOW = 20, 2

# For each look at an instrument, and twice as much if someone has it open.
_TAKE_CHANCE = 0.115
_DARK_CHANCE = 0.06
_AUCTION_CHANCE = 0.05
_RETAIL_CHANCE = 0.015
_AT_LAST_CHANCE = 0.2

_MOST_TAKING = 0.5  # of visits, so that in long strides the makers keep up. Takers make up for it in size.

_UNHURRIED = 0.4  # seconds in one step
_LAST_ORDERS = 2 * london.SECOND  # before a book closes

Watched = Callable[[], Iterable[tuple[Market, str]]]


class Director:
    def __init__(self, sandbox: Sandbox, *, still: bool, watched: Watched, random: Random) -> None:
        self._sandbox = sandbox
        self._still = still
        self._watched = watched
        self._random = random
        self._casts = {market: Cast(market) for market in Market}
        self._feed = PrimaryFeed(sandbox, random)
        self.agenda = Agenda()
        self.blocks = BlockDesk(self._casts, self.agenda, random)
        self._day: tuple[date | None, int] | None = None  # with the configuration it was planned on
        self._ranked: list[Listing] = []  # most liquid first
        self._weights: list[float] = []
        self._simulated: set[Listing] = set()
        self._deep: set[Listing] = set()
        self._last_orders: dict[Session, tuple[int, int]] = {}  # for the lit book and the dark
        self._staffed: list[Market] = []
        self._greeted: set[Listing] = set()  # the watched ones that have traded beyond the lit book since

    def plan(self, state: State, now: int, seconds: float) -> list[Command]:
        """This many seconds' worth of commands."""
        if now >= state.midnight:  # the next day is about to start
            return []
        if self._day != (state.day, state.config_serial):
            self._prepare(state, now)
        opened = [state.find_listing(market, symbol) for market, symbol in self._watched()]
        watched = [each for each in opened if each is not None and not self._is_reserved(each)][:_MOST_WATCHED]
        self.blocks.forget_all_but(watched)
        self._greeted.intersection_update(watched)
        commands = list(self._feed.publish(state, now, jumping=not seconds))
        for listing, looks in self._choose(watched, seconds).items():
            commands += self._visit(state, listing, now, looks, listing in watched, hurried=seconds > _UNHURRIED)
        commands += self.agenda.take_due(now)
        if seconds and not self._still:
            commands += self.blocks.meet_visitors(state, now, self._staffed, self._simulated)
        commands += self._feed.start_auction(state, self._ranked[_BUSIEST:_DEEP_BOOKS], watched, now)
        return commands if self._still else [*commands, *self.blocks.reinstate(state, now)]

    def skip_from(self, state: State, now: int) -> int:
        return now if self._feed.is_behind(now) else days.skip_from(state, now)

    def hop_from(self, state: State, now: int) -> int:
        return now if self._feed.is_behind(now) else days.hop_from(state, now)

    def _prepare(self, state: State, now: int) -> None:
        self._day = (state.day, state.config_serial)
        listed = [listing for listing in state.listings if listing.listed and not self._is_reserved(listing)]
        self._ranked = sorted(listed, key=lambda listing: -listing.instrument.daily_turnover_eur)
        self._weights = list(accumulate((rank + 4) ** -1.15 for rank in range(len(listed))))
        self._simulated = set(listed)
        self._deep = set(self._ranked[:_DEEP_BOOKS])
        self._staffed = [market for market, cast in self._casts.items() if cast.firms.keys() <= state.traders.keys()]
        self._last_orders = {
            session: (
                london.timestamp(state.day, session.hours.lit_closes) - _LAST_ORDERS,
                london.timestamp(state.day, session.hours.dark_closes) - _LAST_ORDERS,
            )
            for session in state.sessions.values()
            if state.day and session.hours
        }
        self._feed.prepare(state, self._ranked, now)

    def _is_reserved(self, listing: Listing) -> bool:
        return listing.symbol in (self._sandbox.symbol, stage.SYMBOL)

    def _choose(self, watched: list[Listing], seconds: float) -> Counter[Listing]:
        """With the looks that each gets. They make one visit, since it would not see what an earlier one sent."""
        chosen = Counter(self._feed.take_unquoted(_OPENED_PER_STEP))
        if self._ranked:
            count = self._times(_LOOKS_PER_SECOND * seconds)
            chosen.update(self._random.choices(self._ranked, cum_weights=self._weights, k=count))
        for listing in watched:
            chosen.update([listing] * self._times(_WATCHED_LOOKS_PER_SECOND * seconds))
        return chosen

    def _times(self, on_average: float) -> int:
        return int(on_average + self._random.random())

    def _visit(
        self, state: State, listing: Listing, now: int, looks: int, watched: bool, *, hurried: bool
    ) -> Iterator[Command]:
        if listing.session.dark_phase is not Phase.OPEN:
            return
        primary, (lit_until, dark_until) = listing.primary, self._last_orders[listing.session]
        trading = not self._still and listing.market in self._staffed
        every_book = (watched or listing in self._deep) and not listing.instrument.lit_only
        eagerness = looks * (2 if watched else 1)
        if now < lit_until and primary.phase is PrimaryPhase.CONTINUOUS:
            quote, news = self._feed.quote(listing, now)
            yield from news
            if trading:
                visit = Visit(self._random, self._casts[listing.market], listing, quote, now)
                if (watched or listing in self._ranked[:_LEADING]) and now + LONGEST_LIFE < lit_until:
                    yield from use_earlier_services(state, visit, eagerness, hurried=hurried)
                yield from self._trade_lit(state, visit, eagerness, watched)
                if every_book:
                    yield from self._trade_unlit(state, visit, eagerness, watched)
        elif now < dark_until and trading and every_book and (price := primary.closing_price) is not None:
            quote = Quote(price, price, listing.ticks.size_at(price))
            visit = Visit(self._random, self._casts[listing.market], listing, quote, now)
            yield from self._trade_dark(state, visit, _AT_LAST_CHANCE * eagerness)

    def _trade_lit(self, state: State, visit: Visit, eagerness: int, watched: bool) -> Iterator[Command]:
        listing, book = visit.listing, state.lit_book(visit.listing)
        if Book.LIT in listing.halts:
            return
        traders = LitTraders(visit, book, _DEEP if watched or listing in self._deep else _SHALLOW)
        takes = _TAKE_CHANCE * eagerness
        if book.bids.levels and book.offers.levels and self._random.random() < min(takes, _MOST_TAKING):
            yield from traders.take(max(takes / _MOST_TAKING, 1))
        else:
            yield from traders.make_market()

    def _trade_unlit(self, state: State, visit: Visit, eagerness: int, watched: bool) -> Iterator[Command]:
        listing, random = visit.listing, self._random
        if watched and listing not in self._greeted and listing.primary.midpoint() is not None:
            yield from self._greet(state, visit)
            return
        yield from self._trade_dark(state, visit, _DARK_CHANCE * eagerness)
        if watched and _takes_small_dark_orders(listing):
            yield from wait_in_the_dark(visit, state.dark_books.get(listing.index))
        if listing.stop(Book.DARK) is None and visit.now + LONGEST_DEAL < self._last_orders[listing.session][0]:
            self.blocks.consider(state, visit, watched=watched, leading=listing in self._ranked[:_LEADING])
        trades, retail = (random.random() < chance * eagerness for chance in (_AUCTION_CHANCE, _RETAIL_CHANCE))
        if (trades or retail or watched) and listing.stop(Book.AUCTION) is None:
            traders = AuctionTraders(visit, state.auction_books.get(listing.index))
            if retail or watched:
                yield from traders.quote_for_retail()
            if trades:
                yield from traders.trade()
            if retail:
                yield traders.retail_order()

    def _greet(self, state: State, visit: Visit) -> Iterator[Command]:
        """So that whoever has just opened an instrument need not wait for luck."""
        listing = visit.listing
        self._greeted.add(listing)
        if _takes_small_dark_orders(listing):
            yield from meet_in_the_dark(visit)
        if listing.stop(Book.AUCTION) is None:
            yield from AuctionTraders(visit, state.auction_books.get(listing.index)).meet()

    def _trade_dark(self, state: State, visit: Visit, chance: float) -> Iterator[Command]:
        listing = visit.listing
        if self._random.random() < chance and _takes_small_dark_orders(listing):
            yield from trade_in_the_dark(visit, state.dark_books.get(listing.index))
            yield from work_within_limits(visit, state.traders[visit.cast.sponsored])


def _takes_small_dark_orders(listing: Listing) -> bool:
    return listing.instrument.rpw and listing.stop(Book.DARK) is None
