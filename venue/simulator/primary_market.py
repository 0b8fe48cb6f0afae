"""A primary market whose prices wander. Floats model the walk; what leaves here is on tick."""

import math
from random import Random
from typing import NamedTuple

from engine.listing import Listing
from engine.london import SECOND

_PULL_SECONDS = 3600  # how long a price takes to forget how far it has strayed from the static reference


class Quote(NamedTuple):
    bid: int
    offer: int
    step: int  # a natural gap between price levels

    @property
    def midpoint(self) -> int:
        return (self.bid + self.offer) // 2


class PrimaryMarket:
    def __init__(self, random: Random) -> None:
        self._random = random
        self._walks: dict[str, tuple[float, int]] = {}  # by symbol: the fair price, and when

    def quote(self, listing: Listing, now: int) -> Quote:
        fair, ticks = self._walk(listing, now), listing.ticks
        step = max(ticks.size_at(int(fair)), int(fair * 0.00015))
        bid = ticks.round_down(int(fair - step * 0.4))
        return Quote(bid, ticks.round_up(max(int(fair + step * 0.4), bid + 1)), step)

    def _walk(self, listing: Listing, now: int) -> float:
        references = listing.references
        fair, then = self._walks.get(listing.symbol) or (listing.primary.midpoint() or references.static, now)
        # Livelier where ticks are coarse, or the quote would hardly ever move.
        per_root_second = min(max(fair * 0.00012, listing.ticks.size_at(int(fair)) * 0.15), fair * 0.0008)
        memory = math.exp(-min((now - then) / SECOND, 600) / _PULL_SECONDS)
        spread = per_root_second * math.sqrt(_PULL_SECONDS / 2 * (1 - memory**2))
        fair = self._random.gauss(references.static + (fair - references.static) * memory, spread)
        margin = (references.ceiling - references.floor) / 10
        fair = max(min(fair, references.ceiling - margin), references.floor + margin)
        self._walks[listing.symbol] = fair, now
        return fair
