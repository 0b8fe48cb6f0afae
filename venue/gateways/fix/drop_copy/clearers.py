"""Who clears each live order of the firms that a clearing member watches."""

from collections.abc import Iterable

from engine.controls.permissions import clearing_for
from engine.messages.definitions import Clearing
from engine.messages.events import OrderState
from engine.state import State
from venue.gateways.permit import Permit, Role


class Clearers:
    """An order keeps its arrangement for life, and has left the engine by the time that its last report is heard."""

    def __init__(self) -> None:
        self._firms: set[str] = set()
        self._by_order: dict[int, str] = {}

    def watch(self, permits: Iterable[Permit], state: State) -> None:
        coverages = (permit.coverage for permit in permits if permit.coverage.role is Role.CLEARING_MEMBER)
        self._firms = {firm for coverage in coverages for firm in coverage.firms}
        traders = (trader for trader in state.traders.values() if trader.member.id in self._firms)
        self._by_order = {order.id: order.clearing.member for trader in traders for order in trader.orders.values()}

    def follow(self, order: OrderState, state: State) -> str:
        """To be called with each report. Empty if nobody clears the order, or nobody is watching."""
        if order.firm not in self._firms:
            return ""
        member = self._by_order.pop(order.order_id, None) or _arranged_now(order, state)
        if order.leaves:
            self._by_order[order.order_id] = member
        return member


def _arranged_now(order: OrderState, state: State) -> str:
    trader = state.traders[order.terms.user]
    listing = trader.member.listings.get(order.terms.symbol)
    clearing = None if listing is None else clearing_for(trader, listing)
    return clearing.member if isinstance(clearing, Clearing) else ""
