"""An instrument's indications and BDNs, and the day's OSRs."""

from engine.messages.snapshot import Request
from engine.messages.vocabulary import OrderKind
from engine.pools.crossing import Crossing
from engine.pools.pool import Pool, leave_pools
from engine.unlit_order import AVOIDS_CBIS, UnlitOrder


class BlockSide:
    def __init__(self, buys: bool) -> None:
        self.bis = Pool(buys)
        self.bis_avoiding_cbis = Pool(buys)
        self.bdns = Pool(buys)
        self.cbis = Pool(buys)
        self.electronic = [self.bis, self.bis_avoiding_cbis, self.bdns]

    def pool_for(self, order: UnlitOrder) -> Pool:
        if order.kind is OrderKind.BI:
            return self.bis_avoiding_cbis if order.terms.passive == AVOIDS_CBIS else self.bis
        return self.cbis if order.kind is OrderKind.CBI else self.bdns


class BlockBook:
    def __init__(self) -> None:
        self.bids = BlockSide(True)
        self.offers = BlockSide(False)
        # Blind to kinds and minimum values, so it only tells when there is surely nothing to find.
        self.crossing = Crossing([*self.bids.electronic, self.bids.cbis], [*self.offers.electronic, self.offers.cbis])
        self.indications: dict[int, UnlitOrder] = {}
        self.requests: dict[int, Request] = {}  # by the indication's order ID, oldest first
        self.unsettled: dict[int, None] = {}

    def add(self, order: UnlitOrder) -> None:
        """A BDN's order rests in the dark book, and takes the BDN with it when it leaves."""
        if order.indication:
            self.indications[order.id] = order
            if order.excluded or order.trader.reputation.excluded:
                return
        side = self.bids if order.buys else self.offers
        side.pool_for(order).add(order, order.size_key(), order.dark_circles())

    def remove(self, indication: UnlitOrder) -> None:
        del self.indications[indication.id]
        leave_pools(indication)

    def keep(self, request: Request) -> None:
        self.requests[request.indication_id] = request
        if request.settled_at is None:
            self.unsettled[request.indication_id] = None
        else:
            self.unsettled.pop(request.indication_id, None)
