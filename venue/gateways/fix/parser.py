"""Reads a frame and validates it against a gateway's tables, in one pass."""

from collections.abc import Iterable
from typing import Final, NamedTuple

from venue.gateways.fix.fixt import Reason
from venue.gateways.fix.formats import Check, check_for, fault_in, is_closed
from venue.gateways.fix.framing import SOH, TRAILER_LENGTH, Flaw
from venue.gateways.fix.message import Fault, Fields, Message
from venue.gateways.fix.tables import Field, Group, Kind, Layout, Part, Sender, Transport, fields_in

# A password is judged by the logon, Text is only logged, and an optional SendingTime is not validated (TQ202 7.1.1).
_PASSWORDS: Final = frozenset({554, 925})
_SENDING_TIME: Final = 52
_TEXT: Final = 58
_MOST_REMEMBERED: Final = 4_096
_LONGEST_REMEMBERED: Final = 32


class _Rule(NamedTuple):
    tag: int
    check: Check
    entries: "_Level | None"
    field: Field
    recurs: bool = False
    listed_number: bool = False  # whose leading zeros go, so that it can be looked up as text (FIX44 2.4)


class _Level:
    """What a header, a body or a group's entry may hold."""

    def __init__(
        self, parts: tuple[Part, ...], sender: Sender, lenient: bool = False, also_first: tuple[int, ...] = ()
    ) -> None:
        self.rules = {str(part.tag): _rule(part, sender, lenient) for part in parts}
        self.required = frozenset(part.tag for part in parts if part.required)
        self.first = tuple(f"{tag}=" for tag in (parts[0].tag, *also_first)) if parts else ()
        self.within = frozenset(str(field.tag) for field in fields_in(parts))
        self.lenient = lenient
        self.valid: dict[str, tuple[int, str]] = {}  # most of an order's fields have been seen before


def _rule(part: Part, sender: Sender, lenient: bool) -> _Rule:
    field = part.count if isinstance(part, Group) else part
    entries = _Level(part.parts, sender, also_first=part.also_first) if isinstance(part, Group) else None
    if sender is Sender.VENUE:
        return _Rule(field.tag, check_for(field, is_closed(field, True), 0), entries, field)
    if (
        field.tag in _PASSWORDS
        or (lenient and field.tag == _TEXT)
        or (field.tag == _SENDING_TIME and not field.required)
    ):
        return _Rule(field.tag, lambda _: True, entries, field)
    recurs = field.kind not in (Kind.SEQ_NUM, Kind.TIMESTAMP)
    check = check_for(field, is_closed(field, False), field.longest)
    return _Rule(field.tag, check, entries, field, recurs, bool(field.values) and field.kind in (Kind.INT, Kind.COUNT))


class _Invalid(Exception):
    def __init__(self, reason: Reason, tag: int | None, text: str) -> None:
        self.fault = Fault(reason, tag, text)


class Parser:
    """For the messages of one side."""

    def __init__(self, transport: Transport, layouts: Iterable[Layout], sender: Sender) -> None:
        every = (*transport.layouts, *layouts)
        self._header = _Level(transport.header, sender)
        self._framing = {str(field.tag) for field in (*transport.header, *transport.trailer)}
        self._defined = {str(field.tag) for layout in every for field in fields_in(layout.parts)}
        self._undefined = Reason.INVALID_TAG_NUMBER if transport.is_fixt else Reason.UNDEFINED_TAG
        self._bodies = {
            layout.type: _Level(layout.parts, sender, transport.lenient or layout in transport.layouts)
            for layout in every
            if sender in layout.sender
        }

    def parse(self, frame: bytes) -> Message:
        """Takes a frame whose length and sum are right. Never raises: what is wrong is the message's `fault`."""
        fields = frame[: -TRAILER_LENGTH - 1].decode("latin-1").split(SOH)
        message = Message()
        try:
            self._read_message(fields, message)
        except _Invalid as invalid:
            message.fault = invalid.fault
            self._salvage(fields, message)
        return message

    def _read_message(self, fields: list[str], message: Message) -> None:
        if len(fields) < 3 or not fields[2].startswith("35="):
            raise _Invalid(Reason.TAG_SPECIFIED_OUT_OF_ORDER, 35, Flaw.NO_TYPE.value)
        header, type = self._header, fields[2][3:]
        body = self._bodies.get(type)
        if body is None:
            raise _Invalid(Reason.INVALID_MESSAGE_TYPE, 35, "This gateway does not take this MsgType (35)")
        if body.lenient:  # as every administrative message is (TQ202 7.0)
            known = self._framing | body.within
            fields = [field for field in fields if field.partition("=")[0] in known or _tag_of(field) is None]
        place = _read(fields, _read(fields, 0, header, message), body, message)
        if place < len(fields):
            raise self._misplaced(fields[place], body, message)
        _require(header, message)
        _require(body, message)

    def _misplaced(self, field: str, body: _Level, message: Message) -> _Invalid:
        tag = _tag_of(field)
        if "=" not in field:
            return _Invalid(Reason.VALUE_INCLUDES_THE_DELIMITER, None, "A value holds SOH, or a field has no =")
        if tag is None:
            return _Invalid(Reason.INVALID_TAG_NUMBER, None, "A field does not begin with a tag number")
        if tag in message:
            return _Invalid(Reason.TAG_APPEARS_MORE_THAN_ONCE, tag, f"Tag {tag} appears more than once")
        if str(tag) in self._framing:
            return _Invalid(Reason.TAG_SPECIFIED_OUT_OF_ORDER, tag, f"Tag {tag} is inside the body")
        if str(tag) in body.within:
            return _Invalid(Reason.GROUP_FIELDS_OUT_OF_ORDER, tag, f"Tag {tag} is out of place for its group")
        if str(tag) in self._defined:
            return _Invalid(Reason.TAG_NOT_DEFINED_FOR_THIS_MESSAGE_TYPE, tag, f"Tag {tag} is not for this message")
        return _Invalid(self._undefined, tag, f"Tag {tag} is not defined on this gateway")

    def _salvage(self, fields: list[str], message: Message) -> None:
        """The session must still learn whose message it was, and its number."""
        for field in fields:
            tag, _, value = field.partition("=")
            if tag in self._framing or tag in self._defined:
                message.setdefault(int(tag), value)
        message.setdefault(35, "")


def _read(fields: list[str], start: int, level: _Level, into: Fields) -> int:
    """Returns the place of the first field that is not this level's, or that it already has."""
    valid, place, end = level.valid, start, len(fields)
    while place < end:
        text = fields[place]
        if (known := valid.get(text)) is not None:
            tag, value = known
            if tag in into:
                break
            into[tag] = value
            place += 1
            continue
        name, _, value = text.partition("=")
        rule = level.rules.get(name)
        if rule is None:
            break
        tag, check, entries, field, recurs, listed_number = rule
        if tag in into:
            break
        if listed_number and value.isdigit():
            value = value.lstrip("0") or "0"
        if not check(value):
            reason, why = fault_in(field, value)
            raise _Invalid(reason, tag, why)
        into[tag] = value
        place += 1
        if entries is not None:
            place = _read_group(fields, place, entries, field, into)
        elif recurs and len(text) <= _LONGEST_REMEMBERED:
            if len(valid) >= _MOST_REMEMBERED:
                valid.clear()
            valid[text] = tag, value
    return place


def _read_group(fields: list[str], place: int, level: _Level, count: Field, into: Fields) -> int:
    entries = []
    while place < len(fields) and fields[place].startswith(level.first):
        entry = Fields()
        place = _read(fields, place, level, entry)
        entries.append(entry)
    name = f"{count.name} ({count.tag})"
    if place < len(fields) and (tag := fields[place].partition("=")[0]) in level.rules:
        text = f"Each entry of {name} begins with {' or '.join(level.first)}"
        raise _Invalid(Reason.GROUP_FIELDS_OUT_OF_ORDER, int(tag), text)
    if len(entries) != int(into[count.tag]):
        raise _Invalid(Reason.INCORRECT_GROUP_COUNT, count.tag, f"{name} is followed by {len(entries)} entries")
    for entry in entries:
        _require(level, entry)
    into.groups = {**into.groups, count.tag: entries}
    return place


def _require(level: _Level, fields: Fields) -> None:
    if not fields.keys() >= level.required:
        field = next(rule.field for rule in level.rules.values() if rule.tag in level.required - fields.keys())
        raise _Invalid(Reason.REQUIRED_TAG_MISSING, field.tag, f"{field.name} ({field.tag}) is missing")


def _tag_of(field: str) -> int | None:
    name, equals, _ = field.partition("=")
    valid = equals and 0 < len(name) < 10 and name.isascii() and name.isdigit() and name[0] != "0"
    return int(name) if valid else None
