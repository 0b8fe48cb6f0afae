"""What each role may do. Every page and socket names the right that it needs."""

from collections.abc import Callable
from enum import StrEnum
from typing import TypeVar

from django.http import HttpRequest

from console.accounts.models import Person, Role

View = TypeVar("View")


class Right(StrEnum):
    PUBLIC = "public"
    WATCH = "watch"
    READ_AUDIT = "read_audit"
    HALT = "halt"
    CANCEL_TRADE = "cancel_trade"
    CONTROL = "control"  # members' orders, suspensions and reference prices
    CONFIGURE = "configure"  # reference data, settings and the end of day
    RESPOND = "respond"  # to alerts, and on the status page
    APPROVE = "approve"
    SWITCH_SERVICES = "switch_services"
    OWN_SIGN_IN = "own_sign_in"  # one's password and second factor
    OWN_ACCOUNT = "own_account"
    MANAGE_ACCOUNTS = "manage_accounts"
    FEED = "feed"
    # The rest are for a firm's portal. A member has them for its own firm, and staff for every firm.
    SEE_FLOW = "see_flow"  # orders, trades and scores
    SEE_SET_UP = "see_set_up"
    SET_UP = "set_up"
    TRADE = "trade"


_SIGNED_IN = {Right.PUBLIC, Right.OWN_SIGN_IN, Right.OWN_ACCOUNT, Right.SEE_FLOW}
_LOOK = _SIGNED_IN | {Right.WATCH, Right.READ_AUDIT, Right.SEE_SET_UP}
_ACT = {Right.HALT, Right.CANCEL_TRADE, Right.CONTROL, Right.CONFIGURE, Right.RESPOND, Right.SET_UP}
_BY_ROLE: dict[str, set[Right]] = {
    Role.SUPERVISOR: _LOOK | _ACT | {Right.APPROVE, Right.SWITCH_SERVICES, Right.MANAGE_ACCOUNTS},
    Role.OPERATOR: _LOOK | _ACT,
    Role.AUDITOR: _LOOK,
    Role.FEED: {Right.PUBLIC, Right.FEED},
    Role.MEMBER_ADMIN: _SIGNED_IN | {Right.TRADE, Right.SEE_SET_UP, Right.SET_UP},
    Role.MEMBER_TRADER: _SIGNED_IN | {Right.TRADE, Right.SEE_SET_UP},
    Role.BUY_SIDE: _SIGNED_IN | {Right.TRADE},
}


def rights_of(user: object) -> set[Right]:
    if isinstance(user, Person) and user.is_active:
        rights = _BY_ROLE.get(user.role, {Right.PUBLIC})
        return rights if user.hold is None else rights & {Right.PUBLIC, Right.OWN_SIGN_IN}
    return {Right.PUBLIC}


def reaches(user: object, firm: str | None) -> bool:
    """False if a member names another firm. That is answered as if there were no such firm."""
    return firm is None or not isinstance(user, Person) or user.firm_id in (None, firm)


def person_of(request: HttpRequest) -> Person:
    """In a view or an operation that needs more than a visitor's rights."""
    assert isinstance(request.user, Person)
    return request.user


def requires(right: Right) -> Callable[[View], View]:
    """The gate refuses everyone a view that lacks this mark."""

    def mark(view: View) -> View:
        view.__dict__["required_right"] = right
        return view

    return mark


def demo_only(view: View) -> View:
    """Outside the demo the gate answers everyone that there is no such page."""
    view.__dict__["demo_only"] = True
    return view
