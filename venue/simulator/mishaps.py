"""The simulated members' occasional blunders, so that the demo's operator has a few alerts to handle."""

from collections.abc import Callable
from itertools import cycle
from random import Random

from msgspec.structs import replace

from engine.listing import Listing
from engine.london import MINUTE
from engine.messages.commands import Booking, Command, InternalCross, NewOrder, NonLitTerms
from engine.messages.vocabulary import Book, Phase, Side, TimeInForce
from engine.state import State
from venue.host.sequencer import Sequencer
from venue.simulator.cast import Cast
from venue.simulator.sandbox import Sandbox
from venue.simulator.scenes import instrument as stage
from venue.simulator.visit import FOR_A_CLIENT, new_id, shares

_BETWEEN = 10, 20  # minutes
_RANKS = slice(10, 20)  # away from the instruments that a visitor opens first

Blunder = Callable[[Listing, int, Random], list[Command]]  # with the primary market's offer


def _order(listing: Listing, user: str, price: int, random: Random) -> NewOrder:
    quantity = shares(listing.instrument.lis / 40, price)
    return NewOrder(user, new_id(random), listing.symbol, Side.BUY, quantity, price, TimeInForce.IOC)


def _cross(listing: Listing, price: int, booking: Booking, random: Random) -> list[Command]:
    """Pre-arranged, so that it moves no price and takes nobody's order."""
    buy = replace(
        _order(listing, Cast(listing.market).takers[-1], price, random),
        quantity=shares(listing.instrument.lis * 1.1, price) + 1,
        time_in_force=TimeInForce.DAY,
        book=Book.BTF,
        booking=booking,
        non_lit=NonLitTerms(cross_id=new_id(random)),
    )
    return [InternalCross(buy, replace(buy, side=Side.SELL, client_order_id=new_id(random)))]


def _bid_through_the_collar(listing: Listing, offer: int, random: Random) -> list[Command]:
    user, price = Cast(listing.market).makers[-1], listing.ticks.round_up(listing.references.ceiling * 103 // 100)
    return [_order(listing, user, price, random) for _ in range(random.randint(5, 8))]


def _use_the_wrong_tick(listing: Listing, offer: int, random: Random) -> list[Command]:
    user, price = Cast(listing.market).algorithms[1], offer + listing.ticks.size_at(offer) // 2
    return [_order(listing, user, price, random) for _ in range(random.randint(10, 16))]


def _cross_at_an_old_price(listing: Listing, offer: int, random: Random) -> list[Command]:
    return _cross(listing, listing.ticks.round_up(offer * 1_025 // 1_000), FOR_A_CLIENT, random)


def _cross_on_own_account(listing: Listing, offer: int, random: Random) -> list[Command]:
    return _cross(listing, offer, Booking(), random)


_BLUNDERS: tuple[Blunder, ...] = (
    _use_the_wrong_tick,
    _cross_on_own_account,
    _bid_through_the_collar,
    _cross_at_an_old_price,
)


class Mishaps:
    """In a new demo each blunder comes once as it starts. After that they take turns, a few an hour."""

    def __init__(self, sequencer: Sequencer, sandbox: Sandbox, random: Random, *, new: bool) -> None:
        self._sequencer = sequencer
        self._sandbox = sandbox
        self._random = random
        self._blunders = cycle(_BLUNDERS)
        self._owed = len(_BLUNDERS) if new else 0
        self._due = self._next_due()

    async def step(self) -> None:
        if self._sequencer.now() >= self._due:
            self._owed, self._due = max(self._owed, 1), self._next_due()
        if self._owed:
            for answer in self._sequencer.submit_all(await self._sequencer.read(self._plan)):
                await answer

    def _next_due(self) -> int:
        return self._sequencer.now() + self._random.randint(*_BETWEEN) * MINUTE

    def _plan(self, state: State) -> list[Command]:
        staffed = {market for market in state.markets if Cast(market).firms.keys() <= state.traders.keys()}
        listed = [each for each in state.listings if each.listed and each.market in staffed]
        ranked = sorted(listed, key=lambda listing: -listing.instrument.daily_turnover_eur)
        choices = [(each, each.primary.offer) for each in ranked[_RANKS] if each.primary.offer and self._is_fit(each)]
        if not choices:
            return []
        self._owed -= 1
        return next(self._blunders)(*self._random.choice(choices), self._random)

    def _is_fit(self, listing: Listing) -> bool:
        trading = listing.session.lit_phase is Phase.OPEN and listing.primary.midpoint() is not None
        reserved = listing.symbol in (self._sandbox.symbol, stage.SYMBOL)
        return trading and not (listing.halts or listing.instrument.lit_only or reserved)
