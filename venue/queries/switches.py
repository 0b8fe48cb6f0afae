"""What turning one of the earlier services off would end."""

from collections import Counter

from msgspec import Struct
from msgspec.structs import replace

from engine.earlier import orders_ended_by
from engine.lens.parent import Parent
from engine.state import State


class Ending(Struct, frozen=True):
    by_firm: Counter[str]  # live orders, each side of a quote being one
    waiting: int  # those that are TQ-LENS parents with children open, and so end later


def ended_without(state: State, switch: str) -> Ending:
    ending_anyway = {order.id for order in orders_ended_by(state, state.settings)}
    without = replace(state.settings, **{switch: False})
    orders = [order for order in orders_ended_by(state, without) if order.id not in ending_anyway]
    waiting = sum(isinstance(order, Parent) and order.reserved > 0 for order in orders)
    return Ending(Counter(order.trader.member.id for order in orders), waiting)
