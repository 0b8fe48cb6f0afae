"""Native messages as the message log keeps and shows them."""

from typing import Any, Final

from engine.london import SECOND, utc
from engine.prices import format_decimal
from venue.gateways.native.codec import HEADER_SIZE, Field, Kind, Layout, type_of
from venue.gateways.native.layouts import BY_TYPE, LOGON

_MASK: Final = b"********"
_SECRETS: Final = [field for field in LOGON.fields if field.name.endswith("password")]
_SPELLINGS: Final = {"id": "ID", "mifid": "MiFID"}
_KEPT_OF_MALFORMED: Final = 24  # enough for a client order ID, and short of where a password could begin


def layout_of(frame: bytes) -> Layout | None:
    """None unless the frame is of a known type, and of that type's size."""
    layout = BY_TYPE.get(type_of(frame)) if len(frame) >= HEADER_SIZE else None
    return layout if layout is not None and layout.size == len(frame) else None


def masked(frame: bytes) -> bytes:
    """Without its passwords. In a malformed frame they could be anywhere, so only its start is kept."""
    layout = layout_of(frame)
    if layout is None:
        return frame[:_KEPT_OF_MALFORMED].ljust(len(frame), b"*")
    if layout is not LOGON:
        return frame
    safe = bytearray(frame)
    for field in _SECRETS:
        safe[field.offset : field.offset + field.length] = (_MASK * bool(frame[field.offset])).ljust(
            field.length, b"\0"
        )
    return bytes(safe)


def describe(frame: bytes) -> tuple[str, list[tuple[int, str, str, str]]]:
    """The message's name, and each field's offset, name, value and meaning."""
    layout = layout_of(frame)
    if layout is None:
        return "Malformed message", [(0, "Bytes", masked(frame).hex(" "), "")]
    values = layout.unpack(masked(frame))
    return layout.name, [_described(field, values[field.name]) for field in layout.fields]


def _described(field: Field, value: Any) -> tuple[int, str, str, str]:
    name = " ".join(_SPELLINGS.get(word, word) for word in field.name.split("_"))
    shown = format_decimal(value) if field.kind is Kind.PRICE else str(value).encode("unicode_escape").decode()
    return field.offset, name[0].upper() + name[1:], shown, _meaning(field, value)


def _meaning(field: Field, value: Any) -> str:
    if field.kind is Kind.BITS:
        return ", ".join(meaning for (mask, bits), meaning in field.meanings.items() if value & mask == bits)
    if field.kind is Kind.SECONDS and value:
        return f"{utc(value * SECOND):%Y-%m-%d %H:%M:%S} UTC"
    if field.kind is Kind.TIME and value:
        return f"{utc(value):%Y-%m-%d %H:%M:%S.%f} UTC"
    return field.meanings.get(value, "")
