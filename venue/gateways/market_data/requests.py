"""What a client sends to the replay and recovery services: one administrative message to a block (3.1, 3.9)."""

from typing import Any, NamedTuple

from venue.gateways.gateway import Field
from venue.gateways.line import Garbled
from venue.gateways.market_data import admin_layouts as admin
from venue.gateways.market_data.codec import HEADER, Layout

LONGEST = HEADER.size + max(layout.size for layout in admin.FROM_CLIENTS.values())

_LOGIN = {"A": "Accepted", "a": "CompID locked", "b": "Login limit reached", "d": "Already logged in"}
_SHARED = {"A": "Accepted", "O": "Out of range", "c": "Too many requests queued", "e": "Failed"}
_MEANINGS: dict[tuple[Layout, str], dict[str, str]] = {
    (admin.LOGIN_RESPONSE, "status"): _LOGIN | {"f": "Unknown CompID or address"},
    (admin.REPLAY_RESPONSE, "status"): _SHARED | {"D": "Request limit reached", "U": "No such channel"},
    (admin.RECOVERY_RESPONSE, "status"): _SHARED
    | {"a": "No such group or instrument", "b": "Request limit reached", "d": "No such type or level"},
    (admin.RECOVERY_REQUEST, "request_level"): {"0": "Instrument", "1": "Segment", "2": "Channel"},
    (admin.RECOVERY_REQUEST, "recovery_type"): {
        **{"0": "Directory", "1": "Order book", "2": "Trades", "3": "Statistics", "4": "Status", "6": "System event"}
    },
}


class Request(NamedTuple):
    layout: Layout
    group: bytes
    fields: dict[str, Any]


def block_length(unread: bytes | bytearray, start: int) -> int:
    """0 until all of the block at `start` has come."""
    if len(unread) - start < 2:
        return 0
    length = unread[start] | unread[start + 1] << 8
    if not HEADER.size <= length <= LONGEST:
        raise Garbled(f"a block must have {HEADER.size} to {LONGEST} bytes, not {length}")
    return length if start + length <= len(unread) else 0


def read_request(frame: bytes) -> Request | None:
    """None for a heartbeat, which a client has no need to send."""
    _, count, group, _ = HEADER.unpack_from(frame)
    message = frame[HEADER.size :]
    if not count and not message:
        return None
    if count != 1 or len(message) < 3:
        raise Garbled("a block must hold one message")
    if (layout := admin.FROM_CLIENTS.get(message[2])) is None:
        raise Garbled(f"a client sends no message of type 0x{message[2]:02X}")
    if len(message) != layout.size or not message.startswith(layout.opening):
        raise Garbled(f"a {layout.name} must have {layout.size} bytes, and say so")
    return Request(layout, group, layout.unpack(message))


def describe(frame: bytes) -> list[Field]:
    """A logged block, for the console. A message's offsets count from its own start, as in the guide."""
    message = frame[HEADER.size :]
    layout = admin.BY_TYPE.get(message[2]) if len(message) >= 3 else None
    if layout is None or len(message) != layout.size:
        return [Field("", "Bytes", frame.hex(" "))]
    values = layout.unpack(message)
    fields = [Field("", "Market data group", _text(HEADER.unpack_from(frame)[2]))]
    fields.append(Field("2", "Message type", f"0x{layout.type:02X}", layout.name))
    for field in layout.fields:
        value = _text(values[field.name])
        meaning = _MEANINGS.get((layout, field.name), {}).get(value, "")
        name = field.name.replace("_", " ").capitalize().replace(" id", " ID")
        fields.append(Field(str(field.offset), name, value, meaning))
    return fields


def _text(value: object) -> str:
    text = value.decode("latin-1").strip("\0") if isinstance(value, bytes) else str(value)
    return "".join(each if each.isprintable() else "?" for each in text)
