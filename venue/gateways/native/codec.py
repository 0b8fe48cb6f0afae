"""Native frames and data types (TQ301 6, 7.2). It needs no Django, so that members' clients can use it."""

import struct
from collections.abc import Mapping
from enum import Enum
from typing import Any, Final, NamedTuple

START: Final = 2
HEADER_SIZE: Final = 4
LONGEST: Final = 1024  # several times the longest message, so that one of an unknown type can still be rejected
_UNCOUNTED: Final = 3  # the length field leaves out itself and the start byte
_MICROSECONDS: Final = 1_000_000


class Kind(Enum):
    """A field's data type, and its code for `struct`."""

    STRING = "string", "s"
    ALPHA = "alpha", "c"
    INT8 = "int8", "b"
    UINT8 = "uint8", "B"
    BITS = "bits", "B"
    INT32 = "int32", "i"
    UINT32 = "uint32", "I"
    UINT64 = "uint64", "Q"
    PRICE = "price", "q"
    SECONDS = "seconds", "I"
    TIME = "time", "Q"
    RESERVED = "reserved", "x"


class Field(NamedTuple):
    name: str
    offset: int
    length: int
    kind: Kind
    meanings: Mapping[Any, str] = {}

    @property
    def format(self) -> str:
        code: str = self.kind.value[1]
        return f"{self.length}{code}" if self.kind in (Kind.STRING, Kind.RESERVED) else code


class Garbled(ValueError):
    """The bytes are not a frame, so nothing after them can be trusted either."""


class Layout:
    """One message. Its values are `str` for text, `int` for the rest, and microseconds since the epoch for a time."""

    def __init__(self, name: str, message_type: str, *fields: Field) -> None:
        self.name = name
        self.type = message_type
        self.fields = tuple(field for field in fields if field.kind is not Kind.RESERVED)
        self.size = HEADER_SIZE
        for field in fields:
            if field.offset != self.size or field.length != struct.calcsize(f"<{field.format}"):
                raise ValueError(f"{name}: {field.name} is out of place or of the wrong length")
            self.size += field.length
        self.header = struct.pack("<BHc", START, self.size - _UNCOUNTED, message_type.encode())
        # For hot paths: the header and then each field as it is on the wire, but for the reserved ones.
        self.struct = struct.Struct(f"<{HEADER_SIZE}s" + "".join(field.format for field in fields))
        self._names = ("header", *(field.name for field in self.fields))
        self._texts = [field.name for field in self.fields if field.kind in (Kind.STRING, Kind.ALPHA)]
        self._times = [field.name for field in self.fields if field.kind is Kind.TIME]

    def field(self, name: str) -> Field | None:
        return next((field for field in self.fields if field.name == name), None)

    def pack(self, **values: str | int) -> bytes:
        """A field that is left out is all zeros. `ValueError` if a value does not fit its field."""
        wire = [_to_wire(field, values.pop(field.name, None)) for field in self.fields]
        if values:
            raise ValueError(f"{self.name} has no field {', '.join(values)}")
        return self.struct.pack(self.header, *wire)

    def unpack(self, frame: bytes) -> dict[str, Any]:
        """Any frame of the right size can be read: each byte of a text is one character, up to the first null."""
        if len(frame) != self.size:
            raise Garbled(f"A {self.name} has {self.size} bytes, not {len(frame)}")
        values = dict(zip(self._names, self.struct.unpack(frame), strict=True))
        del values["header"]
        for name in self._texts:
            values[name] = read_text(values[name])
        for name in self._times:
            values[name] = read_time(values[name])
        return values


def frame_size(buffer: bytes | bytearray, start: int = 0) -> int:
    """The size of the frame at `start`, or 0 until all of it is there. `Garbled` as soon as it cannot be one."""
    available = len(buffer) - start
    if available and buffer[start] != START:
        raise Garbled(f"A message starts with {START}, not {buffer[start]}")
    if available < _UNCOUNTED:
        return 0
    size = _UNCOUNTED + buffer[start + 1] + (buffer[start + 2] << 8)
    if not HEADER_SIZE <= size <= LONGEST:
        raise Garbled(f"A message has {HEADER_SIZE} to {LONGEST} bytes, not {size}")
    return size if size <= available else 0


def type_of(frame: bytes) -> str:
    return chr(frame[HEADER_SIZE - 1])


def read_text(raw: bytes) -> str:
    return raw.partition(b"\0")[0].decode("latin-1")


def is_plain(text: str) -> bool:
    return text.isascii() and text.isprintable()


def plain(text: str) -> bytes:
    """Any text as printable ASCII, with a question mark for each other character."""
    return text.encode() if is_plain(text) else bytes(ord(each) if " " <= each <= "~" else ord("?") for each in text)


def wire_time(at: int) -> int:
    """Seconds in the first four bytes, and microseconds in the last four (TQ301 2.8)."""
    return at // _MICROSECONDS | at % _MICROSECONDS << 32


def read_time(raw: int) -> int:
    return (raw & 0xFFFF_FFFF) * _MICROSECONDS + (raw >> 32)


def _to_wire(field: Field, value: str | int | None) -> bytes | int:
    if field.kind in (Kind.STRING, Kind.ALPHA):
        text = "" if value is None else value
        if not isinstance(text, str) or not is_plain(text) or len(text) > field.length:
            raise ValueError(f"{field.name} takes up to {field.length} printable ASCII characters")
        return text.encode().ljust(field.length, b"\0")
    if isinstance(value, str):
        raise ValueError(f"{field.name} takes a number")
    number = wire_time(value or 0) if field.kind is Kind.TIME else value or 0
    try:
        struct.pack(f"<{field.format}", number)
    except struct.error:
        raise ValueError(f"{value} does not fit in {field.name}") from None
    return number
