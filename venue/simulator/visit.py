"""One look at an instrument by the simulated members, and what all their orders have in common.

They go by what a real member knows: the visible book, the primary market, the collars and their own orders.
"""

from dataclasses import dataclass
from random import Random

from engine.listing import Listing
from engine.messages.commands import Booking, Party
from engine.messages.vocabulary import AccountType, Capacity, PartyKind, Side
from engine.order import MAX_QUANTITY
from engine.prices import ONE
from venue.simulator.cast import Cast
from venue.simulator.primary_market import Quote

FOR_A_CLIENT = Booking(Capacity.AOTC, AccountType.CLIENT, client=Party(1001, PartyKind.FIRM))
BY_ALGORITHM = Booking(
    Capacity.AOTC,
    AccountType.CLIENT,
    client=Party(1002, PartyKind.FIRM),
    executor=Party(2001, PartyKind.ALGORITHM),
    algorithmic=True,
)

# Tied to LIS, so that a block is as many ordinary orders in a quiet instrument as in a busy one.
_ORDERS_IN_LIS = 40
_LEAST_EUROS, _MOST_EUROS = 1_200, 25_000


def new_id(random: Random) -> str:
    return f"{random.getrandbits(48):012X}"


def shares(value: float, price: int) -> int:
    return min(max(int(value / price), 1), MAX_QUANTITY // 2)


def opposite(side: Side) -> Side:
    return Side.SELL if side is Side.BUY else Side.BUY


@dataclass
class Visit:
    random: Random
    cast: Cast
    listing: Listing
    quote: Quote
    now: int

    def new_id(self) -> str:
        return new_id(self.random)

    def any_side(self) -> Side:
        return self.random.choice((Side.BUY, Side.SELL))

    def usual_size(self, scale: float = 1.0) -> int:
        listing = self.listing
        euros = min(max(listing.in_euros(listing.instrument.lis) / ONE / _ORDERS_IN_LIS, _LEAST_EUROS), _MOST_EUROS)
        return shares(euros * listing.per_euro * scale * self.random.lognormvariate(0, 0.6), self.quote.midpoint)

    def limit(self, side: Side, steps: int) -> int:
        """A price on tick, this many steps beyond the side's own best price on the primary market."""
        return self.limit_away(side, -steps * self.quote.step)

    def limit_away(self, side: Side, distance: int) -> int:
        """A price on tick, this far behind the side's own best price on the primary market."""
        quote, ticks = self.quote, self.listing.ticks
        return ticks.round_down(quote.bid - distance) if side is Side.BUY else ticks.round_up(quote.offer + distance)
