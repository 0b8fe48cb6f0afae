"""Each connection with its session as it stands. The desk, the portal and the API all read these."""

from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum
from typing import NamedTuple

from django.db.models import QuerySet

from console.operations.sessions import fix44_options, wording
from engine.london import utc
from venue import client
from venue.connections import passwords
from venue.connections.models import Connection, Lock
from venue.gateways import control
from venue.gateways.control import SessionStatus
from venue.gateways.permit import COPYING, Kind


class SessionState(StrEnum):
    ONLINE = "logged_on"
    OFFLINE = "logged_off"
    LOCKED = "locked"
    DORMANT = "dormant"
    NO_PASSWORD = "no_password"
    EXPIRED = "password_expired"

    @property
    def words(self) -> str:
        return self.value.replace("_", " ").capitalize()

    @property
    def tone(self) -> str:
        return {self.ONLINE: "open", self.OFFLINE: "none", self.NO_PASSWORD: "stopped"}.get(self, "halted")


class Password(NamedTuple):
    set_at: datetime
    expires_at: datetime
    expired: bool
    issued: bool


@dataclass(frozen=True)
class Session:
    row: Connection
    status: SessionStatus
    password: Password | None
    dormant: bool

    @property
    def state(self) -> SessionState:
        """A lock for wrong passwords leaves a session in progress alone, so one can be both logged on and locked."""
        if self.status.online:
            return SessionState.ONLINE
        if self.row.lock or self.dormant:
            return SessionState.LOCKED if self.row.lock else SessionState.DORMANT
        if not self.needs_password:
            return SessionState.OFFLINE
        if self.password is None:
            return SessionState.NO_PASSWORD
        return SessionState.EXPIRED if self.password.expired else SessionState.OFFLINE

    @property
    def why_locked(self) -> str:
        if self.row.lock:
            return f"It is locked {'after wrong passwords' if self.row.lock == Lock.PASSWORDS else 'by the desk'}"
        return "It is dormant for want of a logon" if self.dormant else ""

    @property
    def takes_password(self) -> bool:
        return self.row.gateway != Kind.MARKET_DATA

    @property
    def needs_password(self) -> bool:
        return self.takes_password and self.row.permit().needs_password

    @property
    def owner(self) -> str:
        return self.row.firm_id or self.row.organisation

    @property
    def gateway(self) -> str:
        return wording.GATEWAYS[self.row.gateway]

    @property
    def since(self) -> datetime | None:
        return None if self.status.since is None else utc(self.status.since)

    @property
    def covers(self) -> list[str]:
        return wording.coverage(self.row) if self.row.gateway in COPYING else []

    @property
    def options(self) -> list[tuple[str, str]]:
        return fix44_options.in_words(self.row) if self.row.gateway == Kind.FIX44 else []

    @property
    def sequence(self) -> str:
        """Its sequence numbers, short enough for a list."""
        numbers = self.status.numbers
        if "Next in" in numbers:
            return f"Next in {numbers['Next in']:,}, out {numbers['Next out']:,}"
        last = [f"{number:,}" for label, number in numbers.items() if label.startswith("Last in partition")]
        return f"Last {' / '.join(last)}" if last else ""

    @property
    def has_sequence_numbers(self) -> bool:
        return self.row.gateway in (Kind.FIX, Kind.FIX44, *COPYING)

    @property
    def has_request_counts(self) -> bool:
        return self.row.gateway not in (Kind.FIX, Kind.FIX44)


def sessions_of(connections: QuerySet[Connection]) -> list[Session]:
    rows, now = list(connections.select_related("password", "user").order_by("id")), utc(client.now())
    venue = client.current()
    statuses = venue.gateways(control.sessions_of, {row.id: Kind(row.gateway) for row in rows})
    days = venue.gateways(control.logon_options).dormant_days
    return [Session(row, statuses[row.id], _password(row, now), row.is_dormant(now, days)) for row in rows]


def session_in(connections: QuerySet[Connection], comp_id: str) -> Session | None:
    return None if "\0" in comp_id else next(iter(sessions_of(connections.filter(pk=comp_id))), None)


def _password(row: Connection, now: datetime) -> Password | None:
    if not hasattr(row, "password"):
        return None
    expiry = passwords.expiry(row.password)
    return Password(row.password.set_at, expiry, expiry <= now, row.password.issued)
