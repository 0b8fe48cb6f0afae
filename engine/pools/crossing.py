"""Two sides, and whether anything in them can trade. It looks only at what has changed since it last did."""

from engine.pools.pairing import first_contra
from engine.pools.pool import EVERYONE, Pool


class Crossing:
    """No two checked orders that can trade at `_checked_at` can trade with each other."""

    def __init__(self, buyers: list[Pool], sellers: list[Pool]) -> None:
        self.buyers = buyers
        self.sellers = sellers
        self._checked_at = 0

    def has_pair(self, price: int) -> bool:
        before, self._checked_at = self._checked_at, price
        if not (_reach(self.buyers, price) and _reach(self.sellers, price)):
            self.mark_checked()
            return False
        if price != before:
            for pool in self.buyers + self.sellers:
                for slot in pool.between(pool.rank(price), pool.rank(before)):
                    pool.unchecked[slot.key] = slot
        return _finds_contra(self.buyers, self.sellers, price) or _finds_contra(self.sellers, self.buyers, price)

    def mark_checked(self) -> None:
        """For when no pair is left at the price last asked about, or none is about to be."""
        for pool in self.buyers + self.sellers:
            pool.unchecked.clear()


def _reach(pools: list[Pool], price: int) -> bool:
    return any(pool.reaches(price) for pool in pools)


def _finds_contra(pools: list[Pool], contras: list[Pool], price: int) -> bool:
    for pool in pools:
        while pool.unchecked:
            key, slot = pool.unchecked.popitem()
            if slot.rank >= pool.rank(price) and first_contra(slot, contras, price, EVERYONE) is not None:
                pool.unchecked[key] = slot
                return True
    return False
