"""What the API says of sessions, their messages and where to connect."""

from datetime import datetime
from typing import Annotated, Any, Literal

from ninja import Field, Schema

from console.api.amounts import Time, words_of
from console.api.forms import schema_of
from console.api.paging import Id
from console.operations.sessions import messages, set_up
from console.operations.sessions.addresses import Service
from console.operations.sessions.reading import Session, SessionState
from engine.messages.fix44_terms import Method
from venue.gateways.permit import COPYING, Kind, Role
from venue.host.annex import Direction

GatewayName = Annotated[str, words_of(Kind)]
MessageQuery: Any = schema_of("MessageQuery", messages.MessageFilter.base_fields)


class MessagePaging(Schema):
    limit: int = Field(100, ge=1, le=200)
    cursor: Id | None = None


class SessionCoverage(Schema):
    role: Annotated[str, words_of(Role)]
    firms: list[str]
    clearing_member: str
    comp_ids: list[str] = Field(description="Empty for all, as are the next two")
    trader_groups: list[str]
    symbols: list[str]
    trades_only: bool
    monitors: bool = Field(description="Whether the firm's sponsored and buy-side clients are stopped while it is away")
    real_time: bool
    queries: bool


class Fix44Options(Schema):
    password_required: bool
    may_reset: bool = Field(description="Whether a Logon may have ResetSeqNumFlag Y")
    news: bool
    proprietary_tags: bool
    lens_method: Annotated[str, words_of(Method)] = Field(description="For an order without TQLExecMethod")


class SessionPassword(Schema):
    set_at: datetime
    expires_at: datetime
    issued: bool = Field(description="By the venue, and still to be changed at logon")


class GatewaySession(Schema):
    comp_id: str
    gateway: GatewayName
    firm: str
    organisation: str = Field(description="Its owner, if that is not a member firm")
    state: SessionState
    locked: Literal["", "operations", "passwords"] = Field(description="One locked by passwords may be logged on")
    address: str
    since: datetime | None = Field(description="Its last logon or logoff since the venue started")
    ended_because: str
    last_logon_at: datetime | None
    received: int = Field(description="Messages today, since the venue started. So are the next two")
    sent: int
    rejects: int
    rate_in: float = Field(description="Messages a second, over the last five seconds")
    rate_out: float
    numbers: dict[str, int] = Field(description="Its sequence numbers and request counts, by label")
    max_rate: int = Field(description="0 for no limit")
    addresses: list[str] = Field(description="From which it may connect. Empty for any")
    coverage: SessionCoverage | None
    password: SessionPassword | None
    revision: str = Field(
        description="For edit-connection, change-connection, set-source-addresses and set-fix44-options"
    )
    fix44: Fix44Options | None


class MessageField(Schema):
    place: str = Field(description="A tag, or an offset")
    name: str
    value: str
    meaning: str


class LoggedMessage(Schema):
    at: Time
    comp_id: str
    gateway: GatewayName
    direction: Direction = Field(description="`held` was made while the member was away. `note` is a session event")
    message_type: str
    number: int | None
    gist: str
    fields: list[MessageField]
    raw: str = Field(description="FIX with | for its separator, and binary as hex. Passwords are masked")


class MessagePage(Schema):
    items: list[LoggedMessage]
    next: int | None = Field(description="A page may be short, or empty, and still have a next")
    searched_back_to: datetime | None = Field(description="Set when the search stopped at its bound")


class GatewayAddress(Schema):
    name: str
    host: str
    port: int
    protocol: Literal["TCP", "TLS", "UDP"]


class GatewayService(Schema):
    gateway: GatewayName
    addresses: list[GatewayAddress]
    server_comp_id: str = Field(description="The TargetCompID of a FIX gateway")
    dictionaries: list[str] = Field(description="For /dictionaries/NAME")


def session_out(session: Session) -> dict[str, Any]:
    row = session.row
    covered = {name: getattr(row, name) for name in SessionCoverage.model_fields if name != "comp_ids"}
    return session.status._asdict() | {
        **{name: getattr(row, name) for name in ("organisation", "last_logon_at", "max_rate", "addresses")},
        "firm": row.firm_id or "",
        "state": session.state,
        "locked": row.lock,
        "since": session.since,
        "coverage": covered | {"comp_ids": row.users} if row.gateway in COPYING else None,
        "password": session.password and session.password._asdict(),
        "fix44": row if row.gateway == Kind.FIX44 else None,
        "revision": set_up.values_of(row)["revision"],
    }


def page_out(page: messages.Page) -> dict[str, Any]:
    items = [vars(each) | {"fields": [field._asdict() for field in each.fields]} for each in page.messages]
    return {"items": items, "next": page.older, "searched_back_to": page.searched_back_to}


def service_out(service: Service) -> dict[str, Any]:
    return service._asdict() | {"addresses": [each._asdict() for each in service.addresses]}
