"""Which connections hear of an order or of a side of a trade (TQ202 2.1)."""

from collections.abc import Iterable
from typing import Final

from engine.messages.vocabulary import Access
from venue.gateways.permit import Coverage, Permit, Role

_CLIENTS: Final = {Role.SPONSOR: Access.SPONSORED, Role.NOMINATED_BROKER: Access.NOMINATED}


def covers_user(coverage: Coverage, firm: str, user: str, access: Access, trader_group: str) -> bool:
    return (
        (firm in coverage.firms or _is_for_any_firm(coverage))
        and _CLIENTS.get(coverage.role, access) is access
        and (not coverage.users or user in coverage.users)
        and (not coverage.trader_groups or trader_group in coverage.trader_groups)
    )


def covers_business(coverage: Coverage, symbol: str, cleared_by: str) -> bool:
    """`cleared_by` is empty for what nobody clears."""
    if coverage.role is Role.CLEARING_MEMBER and not (cleared_by and cleared_by == coverage.clearing_member):
        return False
    return not coverage.symbols or symbol in coverage.symbols


def _is_for_any_firm(coverage: Coverage) -> bool:
    return coverage.role is Role.CLEARING_MEMBER and not coverage.firms


class Audience:
    """An index, so that an event costs one look-up unless some connection may want it."""

    def __init__(self, permits: Iterable[Permit] = ()) -> None:
        self.by_firm: dict[str, list[Permit]] = {}
        self.by_clearing_member: dict[str, list[Permit]] = {}  # those that name no firm
        for permit in permits:
            for firm in permit.coverage.firms:
                self.by_firm.setdefault(firm, []).append(permit)
            if _is_for_any_firm(permit.coverage):
                self.by_clearing_member.setdefault(permit.coverage.clearing_member, []).append(permit)

    def candidates(self, firm: str, cleared_by: str) -> tuple[Permit, ...]:
        return (*self.by_firm.get(firm, ()), *self.by_clearing_member.get(cleared_by, ()))
