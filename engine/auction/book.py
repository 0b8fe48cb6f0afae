"""Where auction orders rest: a pool for each side, peg and retail flag, in time order (TSD 5.3)."""

from bisect import bisect_left, bisect_right
from typing import Final

from engine.messages.vocabulary import Owner, Peg, TimeInForce
from engine.pools.pairing import Route
from engine.pools.pool import Pool, leave_pools
from engine.unlit_order import UnlitOrder

GROUP: Final = "group "
FIRM: Final = "firm "
FEW: Final = 64  # so many orders are quicker to look at one by one than the whole book is

Kind = tuple[Peg | None, Owner | None]


def may_meet(one: Owner | None, other: Owner | None) -> bool:
    """A retail liquidity provider meets retail orders only."""
    return Owner.RETAIL in (one, other) or Owner.RETAIL_LP not in (one, other)


class AuctionBook:
    def __init__(self) -> None:
        self.orders: dict[int, UnlitOrder] = {}
        self.bids: dict[Kind, Pool] = {}
        self.offers: dict[Kind, Pool] = {}
        self.routes: list[Route] = []
        self.pegs: dict[Peg, int] = {}  # the prices of the last well-formed quote
        self.midpoint: int | None = None  # None while matching is stopped
        self.searched = True  # whether `pair` is up to date
        self.pair: tuple[UnlitOrder, UnlitOrder] | None = None  # some two orders that could trade
        self.unchecked: dict[int, UnlitOrder] | None = {}  # every such pair has one of these; None: not known

        self.ends_at = 0  # 0 between auctions
        self.moved_from: int | None = None  # the midpoint before the quote that started this auction
        self.in_this_auction: dict[int, UnlitOrder] = {}  # those that its end changes, traded or not
        self.indicative: tuple[int | None, int] = (None, 0)  # as published
        self.quiet_until = 0
        self.publication_due = False
        self.retail_quote: tuple[int | None, int, int | None, int] = (None, 0, None, 0)  # as published

    def add(self, order: UnlitOrder) -> None:
        self.orders[order.id] = order
        if order.aggressor or order.pending_cancel or order.time_in_force is TimeInForce.GFA:
            self.in_this_auction[order.id] = order
        self._pool_for(order).add(order, order.place, _circles(order))
        self.note_change(order)

    def remove(self, order: UnlitOrder) -> None:
        del self.orders[order.id]
        self.in_this_auction.pop(order.id, None)
        leave_pools(order)
        if self.unchecked:
            self.unchecked.pop(order.id, None)
        if self.pair is not None and (self.pair[0] is order or self.pair[1] is order):
            self.searched = False

    def note_change(self, order: UnlitOrder) -> None:
        if self.unchecked is not None:
            self.unchecked[order.id] = order
            if len(self.unchecked) > FEW:
                self.unchecked = None

    def contras_of(self, buys: bool, owner: Owner | None) -> list[Pool]:
        return [pool for (_, other), pool in (self.offers if buys else self.bids).items() if may_meet(owner, other)]

    def follow_quote(self, bid: int, offer: int) -> None:
        before, self.pegs = self.pegs, {Peg.BID: bid, Peg.MID: (bid + offer) // 2, Peg.OFFER: offer}
        for side in (self.bids, self.offers):
            for (peg, _), pool in side.items():
                if peg is not None:
                    pool.cap = pool.rank(self.pegs[peg])
                    if pool.ranks and (not before or self._passes_a_limit(before[peg], self.pegs[peg])):
                        self.searched, self.unchecked = False, None
        # A spread of one unit has no room for a midpoint, which alters how the pegs stand to each other.
        if offer - bid == 1 or (before and before[Peg.BID] == before[Peg.MID]):
            self.searched, self.unchecked = False, None

    def _passes_a_limit(self, old: int, new: int) -> bool:
        """Unless a peg does, the same orders cross as before."""
        if old == new:
            return False
        for pool in [*self.bids.values(), *self.offers.values()]:
            one, other = pool.rank(old), pool.rank(new)
            if bisect_left(pool.ranks, min(one, other)) != bisect_right(pool.ranks, max(one, other)):
                return True
        return False

    def _pool_for(self, order: UnlitOrder) -> Pool:
        side = self.bids if order.buys else self.offers
        pool = side.get((order.peg, order.owner))
        if pool is None:
            pool = side[order.peg, order.owner] = Pool(order.buys, by_time=True)
            if order.peg is not None and self.pegs:
                pool.cap = pool.rank(self.pegs[order.peg])
            self.routes = [Route(buyers, self.contras_of(True, owner)) for (_, owner), buyers in self.bids.items()]
        return pool


def _circles(order: UnlitOrder) -> list[str]:
    firm, group = order.trader.member.firm, order.trader.user.member_group
    if not firm.auction_priority:
        return []
    own = FIRM + firm.id
    return [f"{GROUP}{len(firm.id)} {firm.id}{group}", own] if firm.group_priority and group else [own]
