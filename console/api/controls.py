from datetime import datetime
from typing import Any

from django.http import HttpRequest
from msgspec.structs import asdict
from ninja import Field, Query, Router, Schema

from console.accounts.rights import Right
from console.actions.submission import cleaned
from console.api.auth import needs
from console.api.forms import schema_of, sent
from console.api.paging import Page, Paging, in_order, newest_first
from console.api.problems import answers
from console.operations.controls.board import HistoryFilter, history
from console.operations.controls.members import firm_with_name, firms_with_names
from engine.london import utc
from engine.messages.vocabulary import Access, Book, Market
from engine.prices import format_decimal
from venue import client
from venue.queries.halts import StandingHalt, halts_in_force
from venue.queries.members import FirmStanding, UserStanding

router = Router(tags=["controls"])

HaltHistoryFilter: Any = schema_of("HaltHistoryFilter", HistoryFilter.base_fields)


class HaltInForce(Schema):
    market: Market | None = Field(description="Null for both")
    symbol: str
    primary: str
    partition: int = Field(description="0 unless the halt is of a partition")
    books: list[Book]
    instruments: int
    since: datetime
    who: str
    reason: str
    closed: bool = Field(description="Halt and Close")
    resumes_at: datetime | None
    notice: str


class HaltChange(Schema):
    id: int
    at: datetime
    who: str
    action: str
    subject: str
    why: str
    before: dict[str, Any] | None
    after: dict[str, Any] | None


class MemberFirm(Schema):
    id: str
    name: str
    market: Market
    suspended: bool
    killed: bool = Field(description="Its own kill switch is engaged")
    monitor_lost: bool
    users: int
    suspended_users: int
    live_orders: int
    traded_value: str = Field(description="Today, in euros")


class MemberUser(Schema):
    id: str
    access: Access
    trader_group: str
    suspended: bool = Field(description="By name, whether or not its firm is")
    killed: bool = Field(description="Its own kill switch is engaged, whether or not its firm's is")
    unmonitored: bool = Field(description="Stopped for want of its firm's drop copy")
    excluded: bool = Field(description="From Block Discovery")
    live_orders: int
    traded_value: str = Field(description="Today, in euros")


def _halt(halt: StandingHalt) -> dict[str, Any]:
    times = {"since": utc(halt.since), "resumes_at": halt.resumes_at and utc(halt.resumes_at)}
    return asdict(halt) | times | {"who": halt.by.who, "reason": halt.by.why}


def _firm(named: tuple[FirmStanding, str]) -> dict[str, Any]:
    firm, name = named
    counts = {"users": len(firm.users), "suspended_users": firm.suspended_users, "live_orders": firm.live_orders}
    return asdict(firm) | counts | {"name": name, "traded_value": format_decimal(firm.traded_value)}


def _user(user: UserStanding) -> dict[str, Any]:
    return asdict(user) | {"traded_value": format_decimal(user.traded_value)}


@router.get("/halts", auth=needs(Right.WATCH), response=answers(Page[HaltInForce]))
def list_halts(request: HttpRequest, paging: Query[Paging]) -> dict[str, Any]:
    """Those in force, newest first."""
    return in_order(client.current().ask(halts_in_force), paging, _halt)


@router.get("/halts/history", auth=needs(Right.WATCH), response=answers(Page[HaltChange]))
def list_halt_history(request: HttpRequest, paging: Query[Paging], wanted: Query[HaltHistoryFilter]) -> dict[str, Any]:
    return newest_first(history(cleaned(HistoryFilter(sent(wanted)))), paging, vars)


@router.get("/members", auth=needs(Right.WATCH), response=answers(Page[MemberFirm]))
def list_members(request: HttpRequest, paging: Query[Paging]) -> dict[str, Any]:
    return in_order(firms_with_names(), paging, _firm)


@router.get("/members/{firm}", auth=needs(Right.WATCH), response=answers(MemberFirm))
def get_member(request: HttpRequest, firm: str) -> dict[str, Any]:
    return _firm(firm_with_name(firm))


@router.get("/members/{firm}/users", auth=needs(Right.WATCH), response=answers(Page[MemberUser]))
def list_member_users(request: HttpRequest, firm: str, paging: Query[Paging]) -> dict[str, Any]:
    return in_order(firm_with_name(firm)[0].users, paging, _user)
