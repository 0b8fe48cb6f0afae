"""Who trades at the auction price: member group, then member, then time (TSD 9.10.1)."""

from engine.auction.book import FIRM, GROUP, AuctionBook
from engine.pools.pairing import Pairing, first_contra
from engine.pools.pool import EVERYONE, FROM_THE_TOP


def allocate(book: AuctionBook, price: int, repeats: int) -> Pairing:
    plan = Pairing(price)
    circles = {circle for pool in book.bids.values() if pool.root(price, EVERYONE) is not None for circle in pool.trees}
    for prefix in (GROUP, FIRM):
        _phase(plan, book, sorted([circle for circle in circles if circle.startswith(prefix)]), repeats)
    _phase(plan, book, [EVERYONE], repeats)
    return plan


def _phase(plan: Pairing, book: AuctionBook, circles: list[str], repeats: int) -> None:
    """A phase in which a fill lowered a minimum size is run again."""
    for _ in range(1 + repeats):
        start, lowered = len(plan.matches), False
        for circle in circles:
            lowered = _one_pass(plan, book, circle) or lowered
        # The circles share no order, so each can be run alone and the buyers put back in time order.
        plan.matches[start:] = sorted(plan.matches[start:], key=lambda match: match.chooser.place)
        if not lowered:
            return


def _one_pass(plan: Pairing, book: AuctionBook, circle: str) -> bool:
    lowered, after = False, FROM_THE_TOP
    while (found := plan.next_buyer(book.routes, circle, after)) is not None:
        buyer, route = found
        after, behind = buyer.key, FROM_THE_TOP
        while buyer.leaves and (seller := first_contra(buyer, route.sellers, plan.price, circle, behind)) is not None:
            behind = seller.key
            lowered = plan.pair(buyer, seller) or lowered
    return lowered
