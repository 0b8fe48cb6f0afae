"""One instrument's dark book (TSD 5.4, 9.2.1, 9.6 to 9.10, 11)."""

from copy import copy

from engine.messages.vocabulary import Book, ExecInstruction, OrderKind, SelfExecution, TimeInForce
from tests.engine.properties.models.blocks import Discovery
from tests.engine.properties.models.orders import admits, any_pair, by_size, choose, pair_off

INDICATIONS = (OrderKind.BI, OrderKind.CBI)
IMMEDIATE = (TimeInForce.IOC, TimeInForce.FOK)


class DarkBook:
    def __init__(self, key, market, scores, reached):
        self.key, self.market, self.reached = key, market, reached
        self.orders, self.said = [], []
        self.price = self.called_at = None
        self.discovery = Discovery(self, scores)

    def open_to_continuous(self):
        firm = [order for order in self.orders if order.extra.kind not in INDICATIONS and not order.waits]
        return [order for order in firm if order.extra.exec_instruction is not ExecInstruction.UNCROSS_ONLY]

    def open_to_uncross(self):
        firm = [order for order in self.orders if order.extra.kind not in INDICATIONS]
        return [order for order in firm if order.extra.exec_instruction is not ExecInstruction.CONTINUOUS_ONLY]

    def needs_uncross(self):
        if any(order.good_for_auction for order in self.orders):
            return True
        able = self.open_to_uncross()
        return self.price is not None and (any(order.waits for order in able) or any_pair(able, self.price))

    def value(self, order):
        if self.price is None:
            return order.leaves * (order.terms.price or self.market.static[self.key])
        return order.leaves * (self.price if admits(order, self.price) else order.terms.price)

    def is_large(self, order):
        return self.value(order) >= self.market.instruments[self.key].lis

    def arrive(self, order):
        order.large = self.is_large(order)
        if order.terms.time_in_force not in IMMEDIATE:
            order.waits = order.extra.exec_instruction is ExecInstruction.UNCROSS_THEN_CONTINUOUS
            order.waits |= order.good_for_auction and self.called_at is not None
        if order.extra.kind not in INDICATIONS:
            self.discovery.answer(order)
        self._enter(order, "on arrival")

    def amend(self, order, state, time):
        instruction = order.extra.exec_instruction
        moved = order.amend(state, time)
        order.large = self.is_large(order)
        if order.extra.exec_instruction is not instruction:
            order.waits = order.extra.exec_instruction is ExecInstruction.UNCROSS_THEN_CONTINUOUS
        if moved:
            self.reached["a spent minimum stays spent"] += order.minimum < min(order.terms.min_quantity, order.leaves)
            self.orders.remove(order)
            self._enter(order, "on amendment")

    def sweep(self, order):
        """Only its dark part. Returns whether anything goes on to the lit book."""
        instrument, before = self.market.instruments[self.key], order.leaves
        order.large = self.is_large(order)
        (band,) = self.market.tables[instrument.tick_table].bands
        refused = (order.terms.price or 0) % band.tick or not (order.large or instrument.rpw)
        if refused or self.market.primaries[self.key].close is not None:
            return True
        stopped = self._take(order, "in a sweep")
        if order.leaves < before:
            self.look_again("after a sweep has lowered a minimum")
        return order.leaves > 0 and not stopped

    def _enter(self, order, when):
        duration, before = order.terms.time_in_force, order.leaves
        self.orders.append(order)
        continuous = duration in IMMEDIATE or order in self.open_to_continuous()
        if duration is TimeInForce.FOK and not self._can_fill(order):
            self.expire(order, "minimum_not_met")
        elif continuous and self._take(order, when):
            self.expire(order, "self_execution")
        elif order.leaves and (duration in IMMEDIATE or (order.good_for_auction and not order.waits)):
            self.expire(order, "unfilled" if continuous else "no_auction")
        if order.leaves < before:
            self.look_again("after a lowered minimum")
        elif order in self.orders and order.extra.kind is not OrderKind.ORDER:
            self.discovery.look()

    def _contras(self, order):
        if self.price is None or not admits(order, self.price):
            return []
        return by_size(self.open_to_continuous(), not order.buys, self.price)

    def _can_fill(self, order):
        trial, contras = copy(order), [copy(each) for each in self._contras(order)]
        while contra := choose(trial, contras, self.market, self.reached):
            quantity = min(trial.leaves, contra.leaves)
            trial.fill(quantity)
            contra.fill(quantity)
        self.reached["a FOK order could trade only in part"] += 0 < trial.leaves < order.leaves
        return trial.leaves == 0

    def _take(self, order, when):
        """Returns whether self-execution prevention stopped it."""
        user, passed_over = self.market.users[order.terms.user], []
        while contra := choose(order, contras := self._contras(order), self.market, self.reached):
            owner = self.market.users[contra.terms.user]
            own_group = user.sep_group and (user.firm, user.sep_group) == (owner.firm, owner.sep_group)
            if own_group and order.terms.time_in_force is not TimeInForce.FOK:
                self.reached[f"{user.sep} {when}"] += 1
                if user.sep is SelfExecution.CANCEL_INCOMING:
                    return True
                self.expire(contra, "self_execution")
                continue
            self.reached["a FOK order trades with its own group"] += bool(own_group)
            self.reached["an incoming order returns to one that it passed over"] += contra in passed_over
            passed_over += contras[: contras.index(contra)]
            quantity = min(order.leaves, contra.leaves)
            order.fill(quantity)
            contra.fill(quantity)
            self._trade(*((order, contra, quantity, "RA") if order.buys else (contra, order, quantity, "AR")), when)
        return False

    def _trade(self, buy, sell, quantity, liquidity, when):
        self.reached[f"a dark trade {when}"] += 1
        self.reached["a trade at the closing price"] += self.market.primaries[self.key].close is not None
        self.reached["a trade of a firm-up"] += "S" in liquidity
        waiver = None if buy.large and sell.large else "RFPT"
        self.said.append(("trade", buy.id, sell.id, quantity, self.price, liquidity, waiver))
        self.orders = [order for order in self.orders if order.leaves]

    def expire(self, order, cause):
        self.said.append(("expired", order.id, cause))
        self.orders.remove(order)

    def _expire_good_for_auction(self, cause):
        for order in sorted(self.orders, key=lambda order: order.id):
            if order.good_for_auction:
                self.expire(order, cause)

    def look_again(self, when):
        if self.price is not None:
            for buy, sell, quantity in pair_off(self.open_to_continuous(), self.price, self.market, self.reached):
                self._trade(buy, sell, quantity, "RA" if buy.time > sell.time else "AR", when)
            self.discovery.look()

    def follow_market(self):
        before, self.price = self.price, self.market.price(self.key, Book.DARK)
        if not self.market.is_open(self.key, Book.DARK):
            self.reached["a call is interrupted"] += self.called_at is not None
            self.called_at = None
            self.discovery.interrupt()
            self._expire_good_for_auction("halt")
        elif self.price != before:
            self.look_again("on a price change")

    def uncross(self):
        called, self.called_at, fills = self.called_at is not None, None, []
        self.discovery.settle_electronic()
        if self.price is not None:
            fills = pair_off(self.open_to_uncross(), self.price, self.market, self.reached)
        for buy, sell, quantity in fills:
            liquidity = "".join("S" if order.linked else "C" for order in (buy, sell))
            self._trade(buy, sell, quantity, liquidity, "in a called uncross" if called else "in a timed uncross")
        if called or fills:
            self.said.append(("uncrossed", self.price if fills else None, sum(fill[-1] for fill in fills)))
        self._expire_good_for_auction("auction_over")
        for order in self.orders:
            order.waits &= self.price is None
        self.look_again("once an uncross has released an order")
        self.reached["an uncross leaves work for another"] += self.called_at is None and self.needs_uncross()
