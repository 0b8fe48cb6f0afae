"""The gateways' message log: its filters, and each message decoded. The desk, the portal and the API share it."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from datetime import datetime
from typing import Any, NamedTuple

from django import forms

from console.operations.finding.filter_fields import WITHIN_REASON
from console.operations.sessions import cursors, wording
from console.operations.sessions.gist import gist
from engine import ids
from engine.london import SECOND, timestamp_of, utc
from venue import client
from venue.gateways import control, message_log
from venue.gateways.catalogue import GATEWAYS
from venue.gateways.gateway import Field
from venue.gateways.message_log import Logged, Wanted
from venue.gateways.permit import Kind
from venue.host.annex import Direction

DIRECTIONS: dict[str, str] = {
    Direction.IN: "To the venue",
    Direction.OUT: "From the venue",
    Direction.HELD: "Held for recovery",
    Direction.NOTE: "Session event",
}
_GATEWAYS = {gateway.kind.value: gateway for gateway in GATEWAYS}
# FIX's names are spaced as Native's are, so that one choice finds the Execution Reports of both.
_NAMES = {
    (key, kind): re.sub("(?<=[a-z])(?=[A-Z])", " ", name)
    for key, gateway in _GATEWAYS.items()
    for kind, name in gateway.message_names.items()
}
_HEARTBEAT = "Heartbeat"
_MOST_FIELDS = 400  # a malformed message may be nothing but separators
_LONGEST_RAW = 4_096


def _any_of(label: str, choices: Any) -> forms.ChoiceField:
    return forms.ChoiceField(label=label, choices=[("", "Any"), *choices], required=False)


def _moment(label: str) -> forms.DateTimeField:
    widget = forms.DateTimeInput(attrs={"type": "datetime-local", "step": 1})
    return forms.DateTimeField(label=label, required=False, widget=widget, validators=WITHIN_REASON)


class MessageFilter(forms.Form):
    comp_id = forms.CharField(label="CompID", max_length=25, required=False)
    gateway = _any_of("Gateway", wording.choices(*Kind))
    direction = _any_of("Direction", DIRECTIONS.items())
    message_type = _any_of("Type", [(name, name) for name in sorted(set(_NAMES.values()))])
    q = forms.CharField(label="Text or ID", max_length=128, required=False)
    since = _moment("From (London)")
    until = _moment("To")
    heartbeats = forms.BooleanField(label="With heartbeats", required=False)


class PageFilter(MessageFilter):
    before = forms.IntegerField(min_value=0, max_value=2**63 - 1, required=False, widget=forms.HiddenInput)


@dataclass(frozen=True)
class Message:
    at: datetime
    comp_id: str
    gateway: str
    direction: Direction
    message_type: str  # its name. Empty for a session event
    number: int | None
    gist: str
    fields: list[Field]
    raw: str

    @property
    def gateway_name(self) -> str:
        return wording.GATEWAYS[self.gateway]


class Page(NamedTuple):
    messages: list[Message]
    older: int | None = None  # a cursor
    searched_back_to: datetime | None = None  # if the search stopped at its bound


def find(asked: Mapping[str, Any], within: Collection[str] | None, most: int, cursor: int | None) -> Page:
    """`asked` is a `MessageFilter`'s cleaned data, and `within` the CompIDs that may be seen, or None for all."""
    name, named = asked["message_type"], asked["comp_id"]
    wanted = Wanted(
        comp_ids=within if not named else [named] if within is None or named in within else [],
        gateway=asked["gateway"],
        direction=asked["direction"],
        kinds=_kinds_named(name),
        other_than=() if name or asked["heartbeats"] else _kinds_named(_HEARTBEAT),
        holding=_spellings(asked["q"]),
        since=asked["since"] and timestamp_of(asked["since"]),
        until=asked["until"] and timestamp_of(asked["until"]) + SECOND - 1,
        before=None if cursor is None else cursors.position_of(cursor),
    )
    found = message_log.search(client.current().gateways(control.log_file), wanted, most)
    return Page(
        [_decoded(each) for each in found.messages],
        None if found.older is None else cursors.cursor_of(found.older),
        None if found.gave_up_at is None else utc(found.gave_up_at),
    )


def latest_events(comp_id: str, most: int = 6) -> list[Message]:
    """Logons, refusals and the like, from among its latest messages only. They say nothing of its orders."""
    wanted = Wanted([comp_id], direction=Direction.NOTE)
    found = message_log.search(client.current().gateways(control.log_file), wanted, most, stretches=2)
    return [_decoded(each) for each in found.messages]


def _kinds_named(name: str) -> list[tuple[str, str]]:
    return [key for key, each in _NAMES.items() if each == name]


def _spellings(text: str) -> set[bytes]:
    """The console's order and trade IDs are decimal. On the wire they are codes, or binary."""
    if not text:
        return set()
    spellings = {text.encode(errors="replace")}
    if max(text) <= "\xff":
        spellings.add(text.encode("latin-1"))
    if (number := ids.parse_trade_id(text) or 0) > ids.IDS_PER_DAY:
        spellings |= {ids.trade_code(number).encode(), number.to_bytes(8, "little")}
        if text.isdecimal():
            spellings.add(ids.order_code(number).encode())
    return spellings


def _decoded(row: Logged) -> Message:
    where = utc(row.at), row.comp_id, row.gateway, Direction(row.direction)
    if row.direction == Direction.NOTE:
        return Message(*where, "", None, row.body.decode(errors="replace"), [], "")
    decoded = _GATEWAYS[row.gateway].decode(row.body)[:_MOST_FIELDS]
    fields = [Field(*map(_printable, field)) for field in decoded]
    name = _NAMES.get((row.gateway, row.kind), "Unknown type")
    return Message(*where, name, row.number or None, gist(fields), fields, _raw(row.body))


def _raw(body: bytes) -> str:
    start = body[:_LONGEST_RAW]
    shown = _printable(start.decode("latin-1").replace("\x01", "|")) if body.startswith(b"8=") else start.hex(" ")
    return shown + "…" * (len(body) > _LONGEST_RAW)


def _printable(text: str) -> str:
    return text if text.isprintable() else text.encode("unicode_escape").decode()
