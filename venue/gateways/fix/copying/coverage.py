"""Which connections hear of an order or of a side of a trade (TQ202 2.1)."""

from collections.abc import Iterable
from typing import Final

from engine.messages.base import Stored
from engine.messages.vocabulary import Access
from venue.gateways.permit import Coverage, Permit, Role

_CLIENTS: Final = {Role.SPONSOR: Access.SPONSORED, Role.NOMINATED_BROKER: Access.NOMINATED}


class Subject(Stored, frozen=True):
    """Whose business a report is."""

    firm: str
    user: str
    access: Access
    trader_group: str
    symbol: str
    cleared_by: str  # empty for what nobody clears
    is_trade: bool  # or the cancellation of one


def covers(coverage: Coverage, subject: Subject) -> bool:
    """Nobody hears of a buy-side client's orders, but only of its trades (BD 14.3)."""
    return (
        (subject.is_trade or (sees_orders(coverage) and subject.access is not Access.NOMINATED))
        and covers_firm(coverage, subject.firm, subject.cleared_by)
        and covers_user(coverage, subject.user, subject.access, subject.trader_group)
        and (not coverage.symbols or subject.symbol in coverage.symbols)
    )


def covers_firm(coverage: Coverage, firm: str, cleared_by: str) -> bool:
    if coverage.role is not Role.CLEARING_MEMBER:
        return firm in coverage.firms
    return cleared_by == coverage.clearing_member != "" and (not coverage.firms or firm in coverage.firms)


def covers_user(coverage: Coverage, user: str, access: Access, trader_group: str) -> bool:
    """Of a firm that it covers."""
    return (
        _CLIENTS.get(coverage.role, access) is access
        and (not coverage.users or user in coverage.users)
        and (not coverage.trader_groups or trader_group in coverage.trader_groups)
    )


def sees_orders(coverage: Coverage) -> bool:
    """A clearing member sees more than trades only where a firm has opted in, and so is named (TSD 6.10)."""
    return bool(coverage.firms) and not coverage.trades_only


class Audience:
    """An index, so that an event costs one look-up unless some connection may want it."""

    def __init__(self, permits: Iterable[Permit] = ()) -> None:
        self.by_firm: dict[str, list[Permit]] = {}
        self._by_clearing_member: dict[str, list[Permit]] = {}  # those that name no firm
        for permit in permits:
            for firm in permit.coverage.firms:
                self.by_firm.setdefault(firm, []).append(permit)
            if not permit.coverage.firms:
                self._by_clearing_member.setdefault(permit.coverage.clearing_member, []).append(permit)

    def of(self, subject: Subject, cleared: bool = True) -> list[Permit]:
        """A trade that is not `cleared` reaches the order's clearing member only if the firm has opted in."""
        clearers = self._by_clearing_member.get(subject.cleared_by, ()) if cleared else ()
        return [each for each in (*self.by_firm.get(subject.firm, ()), *clearers) if covers(each.coverage, subject)]
