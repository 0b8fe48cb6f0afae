"""One instrument's periodic auctions: a trial allocation at every candidate price (TSD 5.3, 9.10.1)."""

from copy import copy

from engine.messages.vocabulary import Book, Owner, Peg
from tests.engine.properties.models.orders import sizes_agree, within

NOTHING = (None, 0)


def may_meet(one, other):
    owners = {one.extra.owner, other.extra.owner}
    return Owner.RETAIL_LP not in owners or Owner.RETAIL in owners


def limit_of(order, pegs):
    limits = [limit for limit in (order.terms.price, pegs.get(order.extra.peg)) if limit is not None]
    return min(limits) if order.buys else max(limits)


def pegs_of(primary):
    return {Peg.BID: primary.bid, Peg.MID: (primary.bid + primary.offer) // 2, Peg.OFFER: primary.offer}


class AuctionBook:
    def __init__(self, key, market, reached):
        self.key, self.market, self.reached = key, market, reached
        self.orders, self.said = [], []
        self.pegs = self.started_at = None
        self.figures, self.changed_at = NOTHING, 0  # the indicative price and volume
        self.recent_figures = []

    def _circle(self, order, phase):
        """Orders meet in a phase if they have the same circle in it."""
        firm, group = self.market.firm_of(order), self.market.users[order.terms.user].member_group
        if phase == "group":
            return firm.auction_priority and firm.group_priority and group and (firm.id, group)
        return firm.auction_priority and firm.id if phase == "member" else "everyone"

    def _allocate(self, orders):
        """Fills the orders, and returns (buy, sell, quantity, phase, repeat) for each fill."""
        fills = []
        for phase in ("group", "member", "time"):
            circles = {order: self._circle(order, phase) for order in orders}
            buys, sells = ([each for each in orders if circles[each] and each.buys == side] for side in (True, False))
            for repeat in range(1 + self.market.settings.auction_repeats):
                lowered = False
                for buy in buys:
                    for sell in sells:
                        if circles[buy] == circles[sell] and sizes_agree(buy, sell) and may_meet(buy, sell):
                            quantity = min(buy.leaves, sell.leaves)
                            lowered |= buy.fill(quantity) | sell.fill(quantity)
                            fills.append((buy, sell, quantity, phase, repeat))
                if not lowered:
                    break
        return fills

    def _at_each_candidate(self):
        """The orders that each price admits, in time order."""
        limits = {order: limit_of(order, self.pegs) for order in sorted(self.orders, key=lambda order: order.time)}
        prices = {
            self.pegs[Peg.MID],
            *limits.values(),
            *(self.pegs[each.extra.peg] for each in limits if each.extra.peg),
        }
        sides = {order: order.buys for order in limits}
        return {price: [each for each in limits if within(limits[each], sides[each], price)] for price in prices}

    def _best(self, volumes):
        return min(volumes, key=lambda price: (-volumes[price], abs(price - self.pegs[Peg.MID]), price))

    def _volumes(self):
        return {
            price: sum(fill[2] for fill in self._allocate([copy(order) for order in orders]))
            for price, orders in self._at_each_candidate().items()
            if len({order.buys for order in orders}) == 2
        }

    def review(self):
        volumes = self._volumes() if self.pegs else {}
        self.figures = (self._best(volumes), max(volumes.values())) if any(volumes.values()) else NOTHING
        self.recent_figures.append(self.figures)
        self.changed_at = self.market.now
        if self.figures != NOTHING and self.started_at is None:
            self.started_at = self.market.now

    def arrive(self, order):
        self.orders.append(order)
        self.review()
        if order.good_for_auction and self.figures == NOTHING:
            self._expire(order, "no_auction")

    def amend(self, order, state, time):
        if order.amend(state, time):
            self.orders.remove(order)
            self.arrive(order)

    def _expire(self, order, cause):
        self.said.append(("expired", order.id, cause))
        self.orders.remove(order)

    def follow_market(self):
        before, matching = self.pegs, self.market.price(self.key, Book.AUCTION) is not None
        self.pegs = pegs_of(self.market.primaries[self.key]) if matching else None
        if self.started_at is not None and not self.market.is_open(self.key, Book.AUCTION):
            self.reached["an auction is interrupted"] += 1
            self._wind_up("halt")
        elif self.pegs != before:
            idle = self.started_at is None
            self.review()
            self.reached["a quote starts an auction"] += idle and self.started_at is not None

    def end(self):
        price, volume = self.figures
        self.reached["an auction ends with nothing to trade"] += not volume
        if volume:
            candidates = self._at_each_candidate()
            self._note_pricing(candidates)
            for buy, sell, quantity, phase, repeat in self._allocate(candidates[price]):
                self.said.append(("trade", buy.id, sell.id, quantity, price, "CC", None))
                self.reached[f"an auction trade in {'a repeat of ' * bool(repeat)}the {phase} phase"] += 1
                self.reached["a retail liquidity provider trades"] += buy.extra.owner == Owner.RETAIL_LP
                self.reached[f"an auction trade of an order pegged to {buy.extra.peg}"] += 1
        self.said.append(("uncrossed", price, volume))
        self.orders = [order for order in self.orders if order.leaves]
        self._wind_up("auction_over")
        self.reached["an auction leaves enough for another"] += self.started_at is not None

    def _note_pricing(self, candidates):
        """Counts the auctions in which adding up each side is not enough to find the price."""
        sums = {
            price: min(sum(order.leaves for order in orders if order.buys == side) for side in (True, False))
            for price, orders in candidates.items()
        }
        (price, volume), volumes = self.figures, self._volumes()
        self.reached["an auction trades less than the sums promise"] += volume < max(sums.values())
        self.reached["the auction price is not where the sums peak"] += price != self._best(sums)
        limits = {self.pegs[Peg.MID], *(limit_of(order, self.pegs) for order in self.orders)}
        self.reached["the auction price is a peg's, and nobody's limit"] += price not in limits
        mirror = 2 * self.pegs[Peg.MID] - price
        self.reached["the lower of two equally good prices wins"] += mirror != price and volumes.get(mirror) == volume

    def _wind_up(self, cause):
        self.started_at = None
        self.recent_figures.append(NOTHING)
        for order in sorted(self.orders, key=lambda order: order.id):
            if order.leaving and not (order.good_for_auction and cause == "halt"):
                self.reached["a deferred cancellation takes effect"] += 1
                self.said.append(("cancelled", order.id))
                self.orders.remove(order)
            elif order.good_for_auction:
                self._expire(order, cause)
        self.review()

    def retail_quote(self):
        quote = []
        for buys, best in ((True, max), (False, min)):
            providers = [each for each in self.orders if each.buys == buys and each.extra.owner is Owner.RETAIL_LP]
            limit_orders = [order for order in providers if order.extra.peg is None]
            price = best((order.terms.price for order in limit_orders), default=None)
            quote += [price, sum(order.leaves for order in limit_orders if order.terms.price == price)]
        return tuple(quote)
