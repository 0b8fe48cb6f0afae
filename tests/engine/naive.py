"""The lit book written for plainness: one list, searched and sorted afresh for every fill.

It takes nothing from the engine but the messages, and it judges minimum quantities by trying
the order on a copy of itself. It is only for the cast of `desk.py`, with fixed peaks.
"""

from copy import deepcopy
from dataclasses import dataclass
from fractions import Fraction

from engine.messages import commands
from tests.engine.desk import at, p

LIS, MIN_ICEBERG, MAX_VALUE, TICK, CLOSE = p(500_000), p(10_000), p(50_000_000), p("0.01"), at("16:30:01")


@dataclass
class Order:
    name: str
    user: str
    sign: int  # +1 buys, -1 sells
    quantity: int
    price: int | None
    tif: str
    display: int | None
    minimum: int
    passive: int
    expire_at: int | None
    filled: int = 0
    shown: int = 0
    time: int = 0
    timer: int = 0

    @property
    def leaves(self):
        return self.quantity - self.filled

    @property
    def rests(self):
        return self.price is not None and self.tif in ("day", "gtt")

    def peak(self):
        return self.leaves if self.display is None else min(self.display, self.leaves)


class NaiveBook:
    def __init__(self, groups):
        self.groups = groups  # user: (group, cancels_resting)
        self.resting = []
        self.trades = []  # [buy, sell, quantity, price, standing]
        self.halted = self.closed = False
        self.clock = 0
        self.said = []

    def apply(self, command, now):
        self.said = []
        self.pass_time(now)
        match command:
            case commands.NewOrder():
                self.new(command, now)
            case commands.AmendOrder():
                self.amend(command)
            case commands.CancelOrder():
                order = self.find(command)
                self.end(order, "cancelled") if order else self.say("refused")
            case commands.MassCancel():
                for order in sorted(self.resting, key=lambda order: order.timer):
                    if order.user == command.user or (command.whole_firm and order.user[0] == command.user[0]):
                        self.end(order, "cancelled")
            case commands.Halt() | commands.Resume():
                wanted = isinstance(command, commands.Halt)
                self.say("refused" if wanted == self.halted else "halted" if wanted else "resumed")
                self.halted = wanted
            case commands.CancelTrade():
                self.cancel_trade(command.trade_id % 10**10)
        return self.said

    def say(self, *words):
        self.said.append(words)

    def report(self, what, order):
        self.say(what, order.name, order.quantity, order.filled, order.leaves, order.shown)

    def stamp(self):
        self.clock += 1
        return self.clock

    def end(self, order, how):
        self.resting = [each for each in self.resting if each is not order]
        self.say(how, order.name, order.quantity, order.filled, 0, 0)

    def find(self, request):
        wanted = (request.user, request.original_client_order_id)
        return next((order for order in self.resting if (order.user, order.name) == wanted), None)

    def in_priority(self):
        return sorted(self.resting, key=lambda o: (-o.sign, -o.sign * o.price, o.display == 0, o.time))

    def pass_time(self, now):
        due = [order for order in self.resting if order.tif == "gtt" and order.expire_at <= min(now, CLOSE - 1)]
        for order in sorted(due, key=lambda order: (order.expire_at, order.timer)):
            self.end(order, "expired")
        if now >= CLOSE:
            self.closed = True
            for order in self.in_priority():
                self.end(order, "expired")

    def dynamic(self):
        return next((price for *_, price, standing in reversed(self.trades) if standing), p(100))

    def furthest(self, sign):
        static, dynamic = p(100) * (1 + sign * Fraction(25, 100)), self.dynamic() * (1 + sign * Fraction(5, 100))
        return min(static, dynamic) if sign > 0 else max(static, dynamic)

    def too_risky(self, order):
        return (
            order.sign * order.price > order.sign * self.furthest(order.sign)
            or order.price * order.quantity > MAX_VALUE
        )

    @staticmethod
    def too_small(order):
        if order.display == 0:
            return order.leaves * order.price < LIS
        return order.display is not None and order.quantity * order.price <= MIN_ICEBERG

    def new(self, terms, now):
        display = None if terms.display == terms.quantity else terms.display
        order = Order(
            *(terms.client_order_id, terms.user, 1 if terms.side == "buy" else -1, terms.quantity, terms.price),
            *(terms.time_in_force, display, terms.min_quantity, terms.passive, terms.expire_at),
            timer=self.stamp(),
        )
        bad = self.halted or self.closed or order.quantity <= 0 or (display or 0) > order.quantity
        if order.price is None:
            bad = bad or display is not None or order.quantity * self.dynamic() > MAX_VALUE
        else:
            bad = bad or order.price % TICK or self.too_risky(order)
        if order.rests:
            bad = bad or order.minimum or self.too_small(order) or (display == 0 and order.passive in (1, 2, 3))
        if bad or (order.tif == "gtt" and order.expire_at <= now):
            return self.say("rejected", order.name)
        order.shown = order.peak() if order.rests else 0
        self.report("accepted", order)
        needed = order.quantity if order.tif == "fok" else min(order.minimum, order.quantity)
        if needed:
            trial_book, trial = deepcopy((self, order))
            trial_book.arrive(trial)
            if trial.filled < needed:
                return self.end(order, "expired")
        return self.arrive(order)

    def arrive(self, order):
        limit = self.furthest(order.sign) if order.price is None else order.price
        group, cancels_resting = self.groups.get(order.user, (None, False))
        passive = 0 if order.price is None else order.passive
        stopped = False
        while order.leaves and not stopped:
            others = [o for o in self.resting if o.sign != order.sign and order.sign * o.price <= order.sign * limit]
            if not others:
                break
            other = min(others, key=lambda o: (order.sign * o.price, o.display == 0, o.shown == 0, o.time))
            own = group and order.tif != "fok" and self.groups.get(other.user, (None,))[0] == group
            if (passive and other.display != 0) or (own and not cancels_resting):
                stopped = True
            elif own:
                self.end(other, "expired")
            else:
                self.trade(order, other, min(order.leaves, other.shown or other.leaves))
        if order.leaves:
            if stopped or not order.rests or not self.near_enough(order, passive):
                self.end(order, "expired")
            else:
                order.time = self.stamp()
                self.resting.append(order)
        for other in self.in_priority():
            if other.shown == 0 and other.display != 0:
                other.shown, other.time = other.peak(), self.stamp()
                self.report("restated", other)

    def near_enough(self, order, passive):
        visible = {other.price for other in self.resting if other.sign == order.sign and other.display != 0}
        better = sum(order.sign * price > order.sign * order.price for price in visible)
        if passive == 100:
            return better == 0 and order.price not in visible
        return passive in (0, 99) or better < passive

    def trade(self, order, other, quantity):
        order.filled += quantity
        order.shown = order.peak() if order.rests else 0
        other.filled += quantity
        other.shown = max(other.shown - quantity, 0)
        self.resting = [each for each in self.resting if each.leaves]
        buy, sell = (order, other) if order.sign > 0 else (other, order)
        self.trades.append([buy, sell, quantity, other.price, True])
        self.report("filled", order)
        self.report("filled", other)
        self.say("trade", buy.name, sell.name, quantity, other.price)

    def amend(self, request):
        order = self.find(request)
        if order is None or self.halted:
            return self.say("refused")
        new = deepcopy(order)
        for field in ("quantity", "price", "display"):
            if getattr(request, field) is not None:
                setattr(new, field, getattr(request, field))
        if new.quantity <= order.filled:
            order.quantity = order.filled or order.quantity
            return self.end(order, "amended" if order.filled else "cancelled")
        enough_to_show_all = new.leaves if order.display is None else new.quantity
        if (new.display or 0) >= enough_to_show_all and (new.display != order.display or new.quantity < order.quantity):
            new.display = None
        repriced, grown = new.price != order.price, new.quantity > order.quantity
        if (
            (new.display == 0) != (order.display == 0)
            or new.price % TICK
            or ((repriced or grown) and self.too_risky(new))
            or ((repriced or new.quantity != order.quantity or order.display is None) and self.too_small(new))
        ):
            return self.say("refused")
        if new.display is None:
            shows_more = new.leaves > order.shown or (order.display is not None and new.quantity > order.display)
        else:
            shows_more = order.display is not None and new.display > order.display
        order.quantity, order.price, order.display = new.quantity, new.price, new.display
        if repriced or grown or shows_more:
            order.shown, order.time = order.peak(), self.stamp()
        order.shown = min(order.shown, order.peak())
        self.report("amended", order)
        if repriced:
            self.resting = [each for each in self.resting if each is not order]
            self.arrive(order)
        return None

    def cancel_trade(self, number):
        if not 1 <= number <= len(self.trades) or not self.trades[number - 1][-1]:
            return self.say("refused")
        trade = self.trades[number - 1]
        trade[-1] = False
        self.say("trade cancelled", number)
        for order in trade[:2]:
            order.quantity -= trade[2]
            order.filled -= trade[2]
            self.say("fill cancelled", order.name, order.quantity, order.filled)
            if any(order is each for each in self.resting):
                self.report("restated", order)
        return None
