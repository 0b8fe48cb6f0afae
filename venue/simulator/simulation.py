"""Decides which instruments stir when, and takes the market clock from one day to the next."""

import asyncio
from collections.abc import Callable, Iterable, Iterator
from datetime import date, time, timedelta
from itertools import accumulate
from random import Random

from engine import london
from engine.listing import Listing
from engine.messages.commands import ClosingPrice, Command, PrimaryQuote, Tick
from engine.messages.vocabulary import Market, Phase
from engine.state import State
from venue.host.clock import MarketClock
from venue.host.sequencer import Sequencer
from venue.simulator.cast import Cast
from venue.simulator.primary_market import PrimaryMarket
from venue.simulator.sandbox import Sandbox
from venue.simulator.traders import Visit

STEP_SECONDS = 0.1

_VISITS_PER_SECOND = 18
_WATCHED_VISITS_PER_SECOND = 4
_MOST_WATCHED = 40
_OPENED_PER_STEP = 100
_DEEP_BOOKS = 100
_DEEP, _SHALLOW = 20, 2
_TAKE_CHANCE = 0.14
_EVENING = 20 * london.SECOND
_MORNING = time(7, 59, 50)

Watched = Callable[[], Iterable[tuple[Market, str]]]


def first_opening(today: date) -> int:
    """Where a new demo's clock starts: the open of today, or of Friday at a weekend."""
    return london.timestamp(today - timedelta(days=max(today.weekday() - 4, 0)), time(8))


def next_morning(day: date) -> int:
    return london.timestamp(day + timedelta(days=1 if day.weekday() < 4 else 7 - day.weekday()), _MORNING)


class Simulation:
    def __init__(
        self,
        sequencer: Sequencer,
        clock: MarketClock,
        sandbox: Sandbox,
        *,
        still: bool,
        watched: Watched,
        random: Random,
    ) -> None:
        self._sequencer = sequencer
        self._clock = clock
        self._sandbox = sandbox
        self._still = still
        self._watched = watched
        self._random = random
        self._primary = PrimaryMarket(random)
        self._casts = {market: Cast(market) for market in Market}
        self._day: tuple[date | None, int] | None = None  # with the configuration it was planned on
        self._ranked: list[Listing] = []  # most liquid first
        self._weights: list[float] = []
        self._deep: set[int] = set()
        self._unopened: list[Listing] = []

    async def step(self, seconds: float = STEP_SECONDS) -> None:
        """Does this many seconds' worth of trading, at the clock's present time."""
        commands = await self._sequencer.read(lambda state: list(self._plan(state, seconds)))
        await asyncio.gather(*map(self._sequencer.submit, commands))

    async def fast_forward(self, seconds: int, stride: float = 2) -> None:
        for _ in range(int(seconds / stride)):
            self._clock.skip_to(self._clock.now() + int(stride * london.SECOND))
            await self._sequencer.submit(Tick())
            await self.step(stride)

    def _plan(self, state: State, seconds: float) -> Iterator[Command]:
        if self._day != (state.day, state.config_serial):
            yield self._prepare(state)
        if state.phase is Phase.CLOSED:
            yield from self._close(state)
        elif state.phase is Phase.OPEN:
            opened = [state.find_listing(market, symbol) for market, symbol in self._watched()]
            watched = [each for each in opened if each is not None and not self._is_sandbox(each)][:_MOST_WATCHED]
            deep = self._deep | {listing.index for listing in watched}
            for listing in self._choose(watched, seconds):
                yield from self._visit(state, listing, _DEEP if listing.index in deep else _SHALLOW, listing in watched)

    def _prepare(self, state: State) -> Command:
        self._day = (state.day, state.config_serial)
        listed = [listing for listing in state.listings if listing.listed and not self._is_sandbox(listing)]
        self._ranked = sorted(listed, key=lambda listing: -listing.instrument.daily_turnover_eur)
        self._weights = list(accumulate((rank + 4) ** -1.15 for rank in range(len(listed))))
        self._deep = {listing.index for listing in self._ranked[:_DEEP_BOOKS]}
        self._unopened = [listing for listing in reversed(self._ranked) if listing.primary.bid is None]
        symbol, price, tick = self._sandbox
        return PrimaryQuote(symbol, price - tick, price + tick)

    def _is_sandbox(self, listing: Listing) -> bool:
        return listing.symbol == self._sandbox.symbol

    def _choose(self, watched: list[Listing], seconds: float) -> list[Listing]:
        """Each at most once, since a visit does not see what the one before it sent."""
        chosen = [self._unopened.pop() for _ in range(min(len(self._unopened), _OPENED_PER_STEP))]
        if self._ranked:
            count = int(_VISITS_PER_SECOND * seconds + self._random.random())
            chosen += self._random.choices(self._ranked, cum_weights=self._weights, k=count)
        chosen += [listing for listing in watched if self._random.random() < _WATCHED_VISITS_PER_SECOND * seconds]
        return list(dict.fromkeys(chosen))

    def _visit(self, state: State, listing: Listing, depth: int, watched: bool) -> Iterator[Command]:
        quote = self._primary.quote(listing, self._clock.now())
        if (quote.bid, quote.offer) != (listing.primary.bid, listing.primary.offer):
            yield PrimaryQuote(listing.symbol, quote.bid, quote.offer)
        cast = self._casts[listing.market]
        if self._still or listing.halts or cast.makers[0] not in state.traders:
            return
        visit = Visit(self._random, cast, listing, state.lit_book(listing), quote, depth)
        has_book = visit.book.bids.levels and visit.book.offers.levels
        if has_book and self._random.random() < _TAKE_CHANCE * (2 if watched else 1):
            yield from visit.take()
        else:
            yield from visit.make_market()

    def _close(self, state: State) -> Iterator[Command]:
        """Publishes closing prices, lingers for a moment, and skips the night."""
        now = self._clock.now()
        unclosed = [listing for listing in self._ranked if listing.primary.closing_price is None]
        for listing in unclosed[:1000]:
            quote = self._primary.quote(listing, now)
            yield ClosingPrice(listing.symbol, self._random.choice((quote.bid, quote.offer)))
        if not unclosed and state.day and now > london.timestamp(state.day, state.settings.lit_closes) + _EVENING:
            self._clock.skip_to(next_morning(state.day))
