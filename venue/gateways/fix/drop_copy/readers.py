"""Which drop copy connections may read a report."""

from collections.abc import Iterable, Sequence

from engine.controls.permissions import clearing_for
from engine.messages.definitions import Clearing
from engine.messages.events import Event, OrderState, Trade, TradeCancelled
from engine.state import State
from venue.gateways.fix.copying.coverage import covers_business, covers_user
from venue.gateways.fix.trading.order_fields import trader_group
from venue.gateways.permit import Coverage, Permit, Role


def covers_order(coverage: Coverage, order: OrderState, state: State, cleared_by: str) -> bool:
    user = state.traders[order.terms.user].user
    whose = covers_user(coverage, order.firm, user.id, user.access, trader_group(order, state))
    return whose and covers_business(coverage, order.terms.symbol, cleared_by)


def sees_orders(coverage: Coverage) -> bool:
    """A clearing member sees more than trades only where a firm has opted in, and so is named (TSD 6.10)."""
    return bool(coverage.firms) and not coverage.trades_only


def trades_among(events: Sequence[Event]) -> dict[int, Trade]:
    trades = (each.trade if type(each) is TradeCancelled else each for each in events)
    return {trade.trade_id: trade for trade in trades if type(trade) is Trade}


class Clearers:
    """Who clears each live order of the firms that a clearing member watches.

    An order keeps its arrangement for life, and has left the engine by the time that its last report is heard.
    """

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
