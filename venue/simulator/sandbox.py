"""The instrument that the simulator leaves alone, for people and scripts to try things on."""

from typing import NamedTuple

from engine.listing import Listing
from engine.prices import HUNDRED_PERCENT, ONE
from engine.state import State
from venue.simulator.scenes import instrument as stage


class Sandbox(NamedTuple):
    symbol: str
    price: int
    tick: int


def choose_sandbox(state: State) -> Sandbox:
    """The least traded of those that are easy to experiment with, so that the market misses it least."""
    listed = [listing for listing in state.listings if listing.listed and listing.symbol != stage.SYMBOL]
    listing = min(
        listed,
        key=lambda each: (
            not _has_every_book(each),
            not _is_handy(each),
            each.instrument.daily_turnover_eur,
            each.symbol,
        ),
    )
    price = listing.ticks.round_down(listing.instrument.reference_price)
    return Sandbox(listing.symbol, price, listing.ticks.size_at(price))


def _has_every_book(listing: Listing) -> bool:
    """Open to orders of any size in each, at a quote of one tick either side of its price."""
    instrument, primary = listing.instrument, listing.primary
    spread = 2 * listing.ticks.size_at(instrument.reference_price) * HUNDRED_PERCENT // instrument.reference_price
    well_formed = primary.min_spread <= spread < primary.max_spread
    return well_formed and instrument.rpw and not instrument.lit_only and not instrument.halted


def _is_handy(listing: Listing) -> bool:
    """In euros, with a fine tick that is the same for a fifth of the price either way."""
    instrument, ticks = listing.instrument, listing.ticks
    price = instrument.reference_price
    tick = ticks.size_at(price)
    steady_tick = ticks.size_at(price * 4 // 5) == tick == ticks.size_at(price * 6 // 5)
    fine = price >= max(10 * ONE, 400 * tick) and price % tick == 0
    # A turnover of 0 means that the file has no figure, as for some large companies.
    known = instrument.daily_turnover_eur > 0
    return known and instrument.currency == "EUR" and steady_tick and fine
