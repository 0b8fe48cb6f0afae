"""Orders and slots that are in no book, and the shape that every tree must have."""

from functools import cache

from engine.pools.pool import Pool, Slot
from engine.unlit_order import UnlitOrder
from tests.engine.desk import Desk, new_order


@cache
def _owner():
    desk = Desk()
    return desk.engine.state.traders["A1"], desk.listing


def loose_order(side, quantity, minimum, price=None):
    return UnlitOrder(*_owner(), new_order(side, "order", quantity, price, book="dark", min_quantity=minimum), 0)


def new_slot(key, quantity, minimum, price=None):
    return Slot(Pool(True), loose_order("buy", quantity, minimum, price), key, [])


def checked_slots(node):
    """From left to right, having checked each node's balance and totals."""
    if node is None:
        return []
    slots = [*checked_slots(node.left), node.slot, *checked_slots(node.right)]
    left, right = (0 if child is None else child.height for child in (node.left, node.right))
    assert abs(left - right) <= 1
    assert (node.key, node.height) == (node.slot.key, 1 + max(left, right))
    assert node.most_leaves == max([slot.leaves for slot in slots])
    assert node.least_minimum == min([slot.minimum for slot in slots])
    assert node.best_rank == max([slot.rank for slot in slots])
    return slots
