"""An order that is not on show, and how such orders pair off at one price by size and then time."""

from dataclasses import dataclass

from engine.messages.commands import NewOrder, NonLitTerms
from engine.messages.vocabulary import Side, TimeInForce


@dataclass(eq=False)
class Order:
    id: int
    terms: NewOrder
    leaves: int
    minimum: int
    for_life: bool
    time: int
    size: int
    large: bool = False
    waits: bool = False  # for an uncross, before it may match continuously
    linked: bool = False  # to an OSR
    leaving: bool = False  # when the auction ends

    @property
    def buys(self):
        return self.terms.side is Side.BUY

    @property
    def extra(self):
        return self.terms.non_lit or NonLitTerms()

    @property
    def good_for_auction(self):
        return self.terms.time_in_force is TimeInForce.GFA

    def fill(self, quantity):
        """Returns whether that leaves it with a lower minimum size (TSD 9.6)."""
        before = self.minimum
        self.leaves -= quantity
        self.minimum = min(before, self.leaves) if self.for_life else 0
        return self.leaves > 0 and self.minimum < before

    def amend(self, state, time):
        """Returns whether it has lost its place (TSD 10.3)."""
        old, new = self.terms, state.terms
        same_minimum = new.min_quantity in (old.min_quantity, min(old.min_quantity, self.leaves))
        instruction, self.terms, self.leaves = self.extra.exec_instruction, new, state.leaves
        same = same_minimum and (old.price, old.quantity) == (new.price, new.quantity)
        if same and instruction == self.extra.exec_instruction:
            return False
        spent = not self.for_life and self.minimum == 0 and same_minimum
        self.minimum = 0 if spent else min(new.min_quantity, self.leaves)
        self.time, self.size = time, new.quantity
        return True


def within(limit, buys, price):
    return limit is None or (price <= limit if buys else price >= limit)


def admits(order, price):
    return within(order.terms.price, order.buys, price)


def sizes_agree(one, other):
    return min(one.leaves, other.leaves) >= max(one.minimum, other.minimum, 1)


def by_size(orders, buys, price):
    able = [order for order in orders if order.buys == buys and admits(order, price)]
    return sorted(able, key=lambda order: (-order.size, order.time))


def choose(order, contras, market, reached):
    """The first that it can trade with, and with member priority the first of its own firm's (TSD 9.10.2)."""
    able = [contra for contra in contras if sizes_agree(order, contra)]
    firm = market.firm_of(order)
    own = [contra for contra in able if firm.dark_priority and market.firm_of(contra) == firm]
    reached["member priority jumps the dark queue"] += bool(own) and own[0] is not able[0]
    return next(iter(own + able), None)


def pair_off(orders, price, market, reached, may_meet=lambda buy, sell: True):
    """Fills the orders, and returns (buy, sell, quantity) for each fill. After each, it starts again from the top."""
    buys, sells, fills = by_size(orders, True, price), by_size(orders, False, price), []
    while True:
        for buy in buys:
            if buy.leaves and (sell := choose(buy, [each for each in sells if may_meet(buy, each)], market, reached)):
                break
        else:
            return fills
        reached["the search returns to an earlier buyer"] += bool(fills) and buys.index(buy) < buys.index(fills[-1][0])
        quantity = min(buy.leaves, sell.leaves)
        buy.fill(quantity)
        sell.fill(quantity)
        fills.append((buy, sell, quantity))


def any_pair(orders, price, may_meet=lambda buy, sell: True):
    sells = by_size(orders, False, price)
    return any(sizes_agree(buy, sell) and may_meet(buy, sell) for buy in by_size(orders, True, price) for sell in sells)
