"""Firms, their users and their live orders."""

from engine.messages.events import OrderState
from engine.state import State


def live_order(state: State, order_id: int) -> OrderState | None:
    return next((each.orders[order_id].state() for each in state.traders.values() if order_id in each.orders), None)
