"""Who would trade with whom at one price. It spends slots and no orders, so it can be carried out or undone."""

from collections.abc import Callable, Iterator

from engine.pools.pool import EVERYONE, FROM_THE_TOP, UNLIMITED, Pool, Slot, follow_fills
from engine.unlit_order import UnlitOrder


class Match:
    """`chooser` is the buyer, or an incoming order of either side."""

    def __init__(self, chooser: UnlitOrder, chosen: UnlitOrder, quantity: int) -> None:
        self.chooser = chooser
        self.chosen = chosen
        self.quantity = quantity


class Route:
    """A pool of buyers, and the pools of sellers that they may meet."""

    def __init__(self, buyers: Pool, sellers: list[Pool]) -> None:
        self.buyers = buyers
        self.sellers = sellers


def first_contra(slot: Slot, pools: list[Pool], price: int, circle: str, after: int = FROM_THE_TOP) -> Slot | None:
    """The first order with which a fill would meet both minimum sizes."""
    best: Slot | None = None
    for pool in pools:
        found = pool.first(price, circle, after, slot.minimum, slot.leaves, slot)
        if found is not None and (best is None or found.key < best.key):
            best = found
    return best


def preferred_contra(slot: Slot, pools: list[Pool], price: int) -> Slot | None:
    """With member priority, the firm's own orders come first (TSD 9.10.2)."""
    for circle in slot.circles:
        found = first_contra(slot, pools, price, circle)
        if found is not None:
            return found
    return first_contra(slot, pools, price, EVERYONE)


class Pairing:
    def __init__(self, price: int) -> None:
        self.price = price
        self.matches: list[Match] = []
        self.volume = 0

    def pair(self, chooser: Slot, chosen: Slot) -> bool:
        """Returns whether the fill lowers the minimum size of the order that has some left."""
        quantity = min(chooser.leaves, chosen.leaves)
        self.matches.append(Match(chooser.order, chosen.order, quantity))
        self.volume += quantity
        lowered = self.spend(chooser, quantity)
        return self.spend(chosen, quantity) or lowered

    def spend(self, slot: Slot, quantity: int) -> bool:
        """For an order that is in one of the matches."""
        before, leaves = slot.minimum, slot.leaves - quantity
        slot.pool.resize(slot, leaves, slot.order.minimum_after_fill(before, leaves))
        return leaves > 0 and slot.minimum < before

    def undo(self) -> None:
        for match in self.matches:
            follow_fills(match.chooser)
            follow_fills(match.chosen)

    def carry_out(self, remove: Callable[[UnlitOrder], None]) -> Iterator[Match]:
        """Gives each match between resting orders for the caller to trade, and keeps the book in step.

        A filled order is let go at once, while it is in the processor's cache.
        """
        partly_filled: dict[int, UnlitOrder] = {}
        self.matches.reverse()
        while self.matches:
            match = self.matches.pop()
            yield match
            for order in (match.chooser, match.chosen):
                if order.leaves:
                    partly_filled[order.id] = order
                else:
                    partly_filled.pop(order.id, None)
                    remove(order)
        for order in partly_filled.values():
            follow_fills(order)

    def next_buyer(self, routes: list[Route], circle: str, after: int) -> tuple[Slot, Route] | None:
        """Passes over buyers too small for every seller, or too demanding. The one it finds may still meet none."""
        best: tuple[Slot, Route] | None = None
        for route in routes:
            if not route.buyers.reaches(self.price):
                continue
            most, least = 0, UNLIMITED
            for pool in route.sellers:
                root = pool.root(self.price, circle)
                if root is not None and root.most_leaves >= pool.least:
                    most, least = max(most, root.most_leaves), min(least, root.least_minimum)
            found = route.buyers.first(self.price, circle, after, least, most) if most else None
            if found is not None and (best is None or found.key < best[0].key):
                best = (found, route)
        return best

    def exhaust(self, routes: list[Route]) -> None:
        """The first buyer that can trade takes all that it can, until none can (TSD 9.10.2, BD 11.1)."""
        after = FROM_THE_TOP
        while (found := self.next_buyer(routes, EVERYONE, after)) is not None:
            buyer, route = found
            after = buyer.key
            while buyer.leaves >= buyer.pool.least:
                seller = preferred_contra(buyer, route.sellers, self.price)
                if seller is None:
                    break
                if self.pair(buyer, seller) and seller.leaves:
                    # Only this seller has changed, so the search goes back no further than its first buyer.
                    buyers = [each.buyers for each in routes if seller.pool in each.sellers]
                    earlier = first_contra(seller, buyers, self.price, EVERYONE)
                    if earlier is not None:
                        after = min(after, earlier.key - 1)
