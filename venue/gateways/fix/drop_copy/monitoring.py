"""Cancel on disconnect of the connections over which a firm watches its clients (TQ301 3.8, TSD 6.14)."""

from collections.abc import Container, Iterable

from engine.members import Trader
from engine.messages.commands import MonitorConnection
from engine.messages.vocabulary import Access
from venue.gateways.fix.copying.coverage import covers_user
from venue.gateways.permit import Permit
from venue.host.turn import Turn


def review_monitors(turn: Turn, permits: Iterable[Permit], online: Container[str]) -> None:
    """Tells the engine wherever it is out of date. Nothing is remembered here, so a restart cannot confuse it."""
    monitors: dict[str, list[Permit]] = {}
    for permit in permits:
        if permit.coverage.monitors:
            monitors.setdefault(permit.firm, []).append(permit)
    unwatched = {
        trader.member.id
        for trader in turn.state.traders.values()
        if trader.member.id in monitors and _is_unwatched(trader, monitors[trader.member.id], online)
    }
    for member in turn.state.members.values():
        if (member.id in unwatched) != bool(member.monitor_due or member.monitor_lost):
            turn.apply(MonitorConnection(member.id, connected=member.id not in unwatched))


def _is_unwatched(trader: Trader, monitors: Iterable[Permit], online: Container[str]) -> bool:
    """A client that has monitoring connections, none of which is logged on."""
    user = trader.user
    watching = [
        permit.comp_id in online
        for permit in monitors
        # The orders of a user in no trader group may name any.
        for group in ([user.trader_group] if user.trader_group else permit.coverage.trader_groups or [""])
        if covers_user(permit.coverage, user.id, user.access, group)
    ]
    return user.access is not Access.MEMBER and bool(watching) and not any(watching)
