"""What each role may do. Every page and socket names the right that it needs."""

from collections.abc import Callable
from enum import StrEnum
from typing import TypeVar

from console.accounts.models import Person, Role

View = TypeVar("View")


class Right(StrEnum):
    PUBLIC = "public"
    WATCH = "watch"
    READ_AUDIT = "read_audit"
    HALT = "halt"
    CANCEL_TRADE = "cancel_trade"


_LOOK = {Right.PUBLIC, Right.WATCH, Right.READ_AUDIT}
_ACT = {Right.HALT, Right.CANCEL_TRADE}
_BY_ROLE: dict[str, set[Right]] = {Role.SUPERVISOR: _LOOK | _ACT, Role.OPERATOR: _LOOK | _ACT, Role.AUDITOR: _LOOK}


def rights_of(user: object) -> set[Right]:
    if isinstance(user, Person) and user.is_active:
        return _BY_ROLE.get(user.role, {Right.PUBLIC})
    return {Right.PUBLIC}


def requires(right: Right) -> Callable[[View], View]:
    """The gate refuses everyone a view that lacks this mark."""

    def mark(view: View) -> View:
        view.__dict__["required_right"] = right
        return view

    return mark
