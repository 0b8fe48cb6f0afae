"""Whom an incoming order would meet, in what order (TSD 9.8, 9.9, 11.1).

Planning changes nothing. Fill-or-kill and minimum quantity are judged on the very plan that is
then carried out, so they cannot disagree with matching.
"""

from typing import Final

from engine.lit.book import BookSide
from engine.messages.vocabulary import ExpiryCause, TimeInForce, Visibility
from engine.order import Order
from engine.order_queue import OrderQueue

PEAKS: Final = 0
RESERVES: Final = 1
HIDDEN_ORDERS: Final = 2


class Step:
    """A fill, or with no quantity the expiry of a resting order to prevent self-execution."""

    def __init__(self, resting: Order, quantity: int, visibility: Visibility) -> None:
        self.resting = resting
        self.quantity = quantity
        self.visibility = visibility


class Plan:
    def __init__(self, incoming: Order) -> None:
        self.trader = incoming.trader
        self.prevents_self_execution: bool = incoming.time_in_force is not TimeInForce.FOK
        self.steps: list[Step] = []
        self.unfilled = incoming.leaves
        self.stopped_by: ExpiryCause | None = None

    def goes_on(self) -> bool:
        return self.unfilled > 0 and self.stopped_by is None

    def meet(self, queue: OrderQueue, tranche: int) -> None:
        visibility = Visibility.VISIBLE if tranche == PEAKS else Visibility.HIDDEN
        resting = queue.first
        while resting is not None and self.goes_on():
            if not (self.prevents_self_execution and self.trader.shares_sep_group_with(resting.trader)):
                available = resting.shown if tranche == PEAKS else resting.leaves - resting.shown
                quantity = min(available, self.unfilled)
                if quantity:
                    self.steps.append(Step(resting, quantity, visibility))
                    self.unfilled -= quantity
            elif not self.trader.cancels_resting:
                self.stopped_by = ExpiryCause.SELF_EXECUTION
            elif tranche != RESERVES:  # a reserve goes with its peak
                self.steps.append(Step(resting, 0, visibility))
            resting = resting.behind


def plan_match(incoming: Order, limit: int, contra: BookSide) -> Plan:
    plan = Plan(incoming)
    worst = contra.rank(limit)
    index = len(contra.levels) - 1
    while index >= 0 and plan.goes_on():
        level = contra.levels[index]
        if level.rank < worst:
            break
        if incoming.passive and level.displayed.first is not None:
            plan.stopped_by = ExpiryCause.PASSIVE_ONLY
        plan.meet(level.displayed, PEAKS)
        plan.meet(level.displayed, RESERVES)
        plan.meet(level.hidden, HIDDEN_ORDERS)
        index -= 1
    return plan
