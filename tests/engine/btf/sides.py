"""Pre-arranged trades of ACME, where 5,000 shares at 100 are exactly LIS."""

from engine.messages.commands import InternalCross
from tests.engine.desk import new_order


def commit(desk, side, quantity=5000, price=100, **terms):
    """B1 buys from firm A, or A1 sells to firm B. The order is named "b" or "s"."""
    usual = {"book": "btf", "cross_id": "x", "counterparty": "A" if side == "buy" else "B"}
    return desk.order(side, terms.pop("name", side[0]), quantity, price, **usual | terms)


def internal(desk, quantity=5000, price=100, sell=None, **terms):
    """From A1. `sell` holds what differs on the sell side."""
    terms = {"quantity": quantity, "price": price, "user": "A1", "book": "btf", "cross_id": "x"} | terms
    desk.owners |= {"b": terms["user"], "s": terms["user"]}
    sides = new_order("buy", "b", **terms), new_order(**{"side": "sell", "name": "s"} | terms | (sell or {}))
    return desk.send(InternalCross(*sides))
