"""Where dark orders rest, and which way of matching each is open to (TSD 9.7)."""

from engine.messages.vocabulary import ExecInstruction, TimeInForce
from engine.pools.crossing import Crossing
from engine.pools.pairing import Pairing, Route
from engine.pools.pool import Pool, leave_pools
from engine.unlit_order import UnlitOrder


class Mode:
    """Continuous matching, or the uncross."""

    def __init__(self) -> None:
        self.bids = Pool(True)
        self.offers = Pool(False)
        self.crossing = Crossing([self.bids], [self.offers])

    def pool(self, buys: bool) -> Pool:
        return self.bids if buys else self.offers

    def plan(self, price: int) -> Pairing:
        """Every match that can be made. The caller must carry it out."""
        plan = Pairing(price)
        if self.crossing.has_pair(price):
            self.crossing.mark_checked()
            plan.exhaust([Route(self.bids, [self.offers])])
        return plan

    def add(self, order: UnlitOrder) -> None:
        self.pool(order.buys).add(order, order.size_key(), order.dark_circles())


def matches_continuously(order: UnlitOrder) -> bool:
    return not order.persistent or not (order.parked or order.instruction is ExecInstruction.UNCROSS_ONLY)


class DarkBook:
    def __init__(self, price: int | None) -> None:
        self.price = price  # None while matching is stopped
        self.orders: dict[int, UnlitOrder] = {}
        self.continuous = Mode()
        self.uncross = Mode()
        self.good_for_auction: dict[int, UnlitOrder] = {}
        self.parked: dict[int, UnlitOrder] = {}
        self.patient = 0  # how many orders only an uncross can match
        self.called_at = 0  # of the Call Market, until its uncross
        self.uncross_at = 0  # 0 while no timer runs
        self.uncrossed_at = 0

    def add(self, order: UnlitOrder) -> None:
        self.orders[order.id] = order
        if order.time_in_force is TimeInForce.GFA:
            self.good_for_auction[order.id] = order
        if order.parked:
            self.parked[order.id] = order
        if matches_continuously(order):
            self.continuous.add(order)
        else:
            self.patient += 1
        if order.instruction is not ExecInstruction.CONTINUOUS_ONLY:
            self.uncross.add(order)

    def remove(self, order: UnlitOrder) -> None:
        del self.orders[order.id]
        self.good_for_auction.pop(order.id, None)
        self.parked.pop(order.id, None)
        if not matches_continuously(order):
            self.patient -= 1
        leave_pools(order)

    def release_parked(self) -> None:
        for order in self.parked.values():
            order.parked = False
            if matches_continuously(order):
                self.patient -= 1
                self.continuous.add(order)
        self.parked = {}

    def awaits_uncross(self) -> bool:
        if self.good_for_auction:
            return True
        two_sided = len(self.uncross.bids.ranks) > 0 and len(self.uncross.offers.ranks) > 0
        return self.price is not None and (len(self.parked) > 0 or (self.patient > 0 and two_sided))
