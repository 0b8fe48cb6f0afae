"""Orders of one side that may trade with the same contra orders.

They are kept twice: by limit, and in priority trees that hold only those whose limits admit the
price in focus. Moving the focus costs as much as the number of limits that it passes.
"""

from __future__ import annotations

from bisect import bisect_left, insort
from typing import Final

from engine.members import Member
from engine.pools import tree
from engine.unlit_order import UnlitOrder

UNLIMITED: Final = 2**61  # the rank of no limit
FROM_THE_TOP: Final = -(2**66)  # ahead of every key
EVERYONE: Final = ""


class Slot:
    """An order's place in one pool. Planning spends the slot's sizes, and leaves the order's alone."""

    def __init__(self, pool: Pool, order: UnlitOrder, key: int, circles: list[str]) -> None:
        self.pool = pool
        self.order = order
        self.key = key  # lowest first
        self.size_key: int = order.size_key()
        self.circles = circles  # those within which it has priority, innermost first
        self.rank: int = pool.rank(order.price) if order.priced else UNLIMITED
        self.leaves: int = order.leaves
        self.minimum: int = order.minimum
        self.owner: Member = order.trader.member
        self.shuns: bool = order.shuns_own_firm
        self.placed = False  # an incoming order has a slot that is in no pool

    def limit(self) -> int:
        """A pegged order's is never beyond its peg."""
        return self.pool.rank(min(self.rank, self.pool.cap))


class Level:
    def __init__(self) -> None:
        self.slots: dict[int, Slot] = {}
        self.volume = 0


class Pool:
    def __init__(self, buys: bool, by_time: bool = False) -> None:
        self.buys = buys
        # In time order, sizes are jumbled and a search that finds nothing can pass over little.
        # Such a pool has a tree in size order too, which tells quickly whether there is anything to find.
        self._by_time = by_time
        self._by_size: tree.Node | None = None
        self.cap: int = UNLIMITED  # the rank of the price that its orders are pegged to
        self.least = 1  # an order with less left sits out
        self.ranks: list[int] = []  # worst first
        self.levels: dict[int, Level] = {}
        self.unchecked: dict[int, Slot] = {}  # new or changed since `Crossing` last looked
        self.trees: dict[str, tree.Node] = {}  # by circle
        self._focus: int = UNLIMITED

    def rank(self, price: int) -> int:
        """Higher is more aggressive, on either side. It also turns a rank back into a price."""
        return price if self.buys else -price

    def best_rank(self) -> int:
        return min(self.ranks[-1], self.cap) if self.ranks else -UNLIMITED

    def reaches(self, price: int) -> bool:
        return self.best_rank() >= self.rank(price)

    def add(self, order: UnlitOrder, key: int, circles: list[str]) -> None:
        slot = Slot(self, order, key, circles)
        slot.placed = True
        order.slots.append(slot)
        level = self.levels.get(slot.rank)
        if level is None:
            level = self.levels[slot.rank] = Level()
            insort(self.ranks, slot.rank)
        level.slots[key] = self.unchecked[key] = slot
        level.volume += slot.leaves
        if slot.rank >= self._focus:
            self._plant(slot)

    def remove(self, slot: Slot) -> None:
        level = self.levels[slot.rank]
        del level.slots[slot.key]
        level.volume -= slot.leaves
        if not level.slots:
            del self.levels[slot.rank]
            del self.ranks[bisect_left(self.ranks, slot.rank)]
        self.unchecked.pop(slot.key, None)
        if slot.leaves and slot.rank >= self._focus:
            self._uproot(slot)

    def resize(self, slot: Slot, leaves: int, minimum: int) -> None:
        """A slot with nothing left is in no tree."""
        before = slot.leaves
        slot.leaves, slot.minimum = leaves, minimum
        if not slot.placed or not (before or leaves):
            return
        self.levels[slot.rank].volume += leaves - before
        if leaves:
            self.unchecked[slot.key] = slot
        if slot.rank < self._focus:
            return
        if not leaves:
            self._uproot(slot)
        elif not before:
            self._plant(slot)
        else:
            if self._by_time:
                tree.recount(self._by_size, slot.size_key)
            tree.recount(self.trees[EVERYONE], slot.key)
            for circle in slot.circles:
                tree.recount(self.trees[circle], slot.key)

    def between(self, low: int, high: int) -> list[Slot]:
        """The unspent slots ranked from `low` up to, but not including, `high`."""
        ranks = self.ranks[bisect_left(self.ranks, low) : bisect_left(self.ranks, high)]
        return [slot for rank in ranks for slot in self.levels[rank].slots.values() if slot.leaves]

    def root(self, price: int, circle: str) -> tree.Node | None:
        """The tree of exactly those orders that can trade at this price."""
        if not self.reaches(price):
            return None
        self._move_focus(self.rank(price))
        return self.trees.get(circle)

    def first(
        self, price: int, circle: str, after: int, at_least: int, at_most: int, seeker: Slot | None = None
    ) -> Slot | None:
        """As `tree.first`, among the orders that can trade at this price."""
        rank = self.rank(price)
        if self.best_rank() < rank:
            return None
        at_least = max(at_least, self.least)
        self._move_focus(min(rank, self._focus))
        if self._by_time:  # an auction asks at many prices in turn, so the focus stays wide
            if tree.first(self._by_size, FROM_THE_TOP, at_least, at_most, rank) is None:
                return None
            return tree.first(self.trees.get(circle), after, at_least, at_most, rank)
        # The focus narrows only if it must, so a price that goes to and fro moves no orders in vain.
        found = tree.first(self.trees.get(circle), after, at_least, at_most, self._focus, seeker)
        if found is None or found.rank >= rank:
            return found
        self._move_focus(rank)
        return tree.first(self.trees.get(circle), after, at_least, at_most, rank, seeker)

    def _move_focus(self, rank: int) -> None:
        if rank < self._focus:
            for slot in self.between(rank, self._focus):
                self._plant(slot)
        elif rank > self._focus:
            for slot in self.between(self._focus, rank):
                self._uproot(slot)
        self._focus = rank

    def _plant(self, slot: Slot) -> None:
        if self._by_time:
            self._by_size = tree.insert(self._by_size, slot, slot.size_key)
        for circle in [EVERYONE, *slot.circles]:
            self.trees[circle] = tree.insert(self.trees.get(circle), slot, slot.key)

    def _uproot(self, slot: Slot) -> None:
        if self._by_time:
            self._by_size = tree.delete(self._by_size, slot.size_key)
        for circle in [EVERYONE, *slot.circles]:
            root = tree.delete(self.trees[circle], slot.key)
            if root is None:
                del self.trees[circle]
            else:
                self.trees[circle] = root


def leave_pools(order: UnlitOrder) -> None:
    for slot in order.slots:
        slot.pool.remove(slot)
    order.slots = []


def follow_fills(order: UnlitOrder) -> None:
    """Brings the sizes in each of its pools into line with the order."""
    for slot in order.slots:
        if slot.leaves != order.leaves or slot.minimum != order.minimum:
            slot.pool.resize(slot, order.leaves, order.minimum)
