"""Who trades at the auction price: member group, then member, then time (TSD 9.10.1)."""

from engine.auction.book import FIRM, GROUP, AuctionBook
from engine.pools.pairing import Pairing, first_contra
from engine.pools.pool import EVERYONE, FROM_THE_TOP, Pool, Slot


class _Allocation(Pairing):
    """Each fill involves one of the book's unchecked orders, or what an earlier fill has left.

    Where those are known, they lead the search, and the orders that minimum sizes keep apart are never visited.
    """

    def __init__(self, book: AuctionBook, price: int) -> None:
        super().__init__(price)
        self.book = book
        self.leads: dict[int, Slot] | None = None  # by key
        if book.unchecked is not None:
            self.leads = {
                order.place: order.slots[0] for order in book.unchecked.values() if self._admits(order.slots[0])
            }

    def circles(self) -> set[str]:
        if self.leads is not None:
            return {circle for slot in self.leads.values() for circle in slot.circles}
        pools = [pool for pool in self.book.bids.values() if pool.root(self.price, EVERYONE) is not None]
        return {circle for pool in pools for circle in pool.trees}

    def one_pass(self, circle: str) -> bool:
        """Returns whether a fill lowered a minimum size."""
        lowered, after = False, FROM_THE_TOP
        while (found := self._buyer_after(circle, after)) is not None:
            buyer, sellers = found
            after, behind = buyer.key, FROM_THE_TOP
            while buyer.leaves and (seller := first_contra(buyer, sellers, self.price, circle, behind)) is not None:
                behind = seller.key
                lowered = self.pair(buyer, seller) or lowered
                if self.leads is not None:
                    _follow(self.leads, buyer)
                    _follow(self.leads, seller)
        return lowered

    def _buyer_after(self, circle: str, after: int) -> tuple[Slot, list[Pool]] | None:
        """With the pools of sellers that it may meet. No buyer before it can trade."""
        book = self.book
        if self.leads is None:
            found = self.next_buyer(book.routes, circle, after)
            return None if found is None else (found[0], found[1].sellers)
        first: Slot | None = None
        for lead in self.leads.values():
            if circle != EVERYONE and circle not in lead.circles:
                continue
            buyer: Slot | None = lead
            if not lead.pool.buys:
                buyer = first_contra(lead, book.contras_of(False, lead.order.owner), self.price, circle, after)
            if buyer is not None and buyer.key > after and (first is None or buyer.key < first.key):
                first = buyer
        return None if first is None else (first, book.contras_of(True, first.order.owner))

    def _admits(self, slot: Slot) -> bool:
        return slot.pool.rank(slot.limit()) >= slot.pool.rank(self.price)


def _follow(leads: dict[int, Slot], slot: Slot) -> None:
    if slot.leaves:
        leads[slot.key] = slot
    else:
        leads.pop(slot.key, None)


def allocate(book: AuctionBook, price: int, repeats: int) -> Pairing:
    plan = _Allocation(book, price)
    circles = plan.circles()
    for prefix in (GROUP, FIRM):
        _phase(plan, sorted([circle for circle in circles if circle.startswith(prefix)]), repeats)
    _phase(plan, [EVERYONE], repeats)
    return plan


def _phase(plan: _Allocation, circles: list[str], repeats: int) -> None:
    """A phase in which a fill lowered a minimum size is run again."""
    for _ in range(1 + repeats):
        start, lowered = len(plan.matches), False
        for circle in circles:
            lowered = plan.one_pass(circle) or lowered
        # The circles share no order, so each can be run alone and the buyers put back in time order.
        plan.matches[start:] = sorted(plan.matches[start:], key=lambda match: match.chooser.place)
        if not lowered:
            return
