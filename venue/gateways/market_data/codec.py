"""GTP's data types, its messages' common form, and the Unit Header that carries them (3.1, 3.5, 3.8)."""

import struct
from collections.abc import Iterable, Iterator
from enum import Enum
from typing import Any, Final, NamedTuple

from engine.prices import ONE

HEADER: Final = struct.Struct("<HBcI")  # length, message count, market data group, sequence number
UNSEQUENCED: Final = 0
LONGEST_BLOCK: Final = 1_400  # so that no packet is fragmented. It cannot hold 256 of even the shortest message
NANOSECONDS: Final = 1_000  # in one of the engine's microseconds
LARGEST: Final = 2**63 - 1


class Kind(Enum):
    """A data type's code for `struct`. No signed field is ever negative here, so 6.4 does not arise."""

    ALPHA = "s"  # dates, times and MiFID decimals too
    BYTE = "c"
    UINT8 = "B"  # bit fields too
    UINT16 = "H"
    UINT32 = "I"
    UINT64 = "Q"  # sizes and timestamps too
    PRICE = "q"  # Int Size too


ALPHA, BYTE, UINT8, UINT16, UINT32, UINT64, PRICE = Kind


class Field(NamedTuple):
    name: str  # empty if it is reserved, or does not apply to Turquoise
    offset: int
    length: int
    kind: Kind
    usual: bytes | int | None = None  # None: the type's default

    @property
    def format(self) -> str:
        return f"{self.length}s" if self.kind is Kind.ALPHA else self.kind.value

    @property
    def default(self) -> bytes | int:
        if self.usual is not None:
            return self.usual
        return {Kind.ALPHA: b" " * self.length, Kind.BYTE: b"\0"}.get(self.kind, 0)


class Layout:
    """One message. The length and the type that open every message are not among its fields."""

    def __init__(self, name: str, message_type: int, *fields: Field) -> None:
        self.name, self.type, self.fields = name, message_type, fields
        self.size = 3
        for field in fields:
            if field.offset != self.size or field.length != struct.calcsize(f"<{field.format}"):
                raise ValueError(f"{name}: the field at {field.offset} is out of place or of the wrong length")
            self.size += field.length
        self.opening = struct.pack("<HB", self.size, message_type)
        # For the busiest messages: the opening, and then every field as it is on the wire.
        self.struct = struct.Struct("<3s" + "".join(field.format for field in fields))
        self._defaults: dict[str | int, Any] = {"": self.opening}
        self._defaults |= {field.name or field.offset: field.default for field in fields}
        self._widths = {field.name: field.length for field in fields if field.name and field.kind is Kind.ALPHA}

    def pack(self, **values: bytes | int | str) -> bytes:
        """Text is cut or padded to its field. Whatever is left out has its default."""
        wire = self._defaults | values
        for name, width in self._widths.items():
            if type(text := wire[name]) is str:
                wire[name] = alpha(text, width)
        return self.struct.pack(*wire.values())

    def unpack(self, message: bytes) -> dict[str, Any]:
        """Of a message of the right size."""
        values = zip(self.fields, self.struct.unpack(message)[1:], strict=True)
        return {
            field.name: value.decode("cp1252", "replace").rstrip(" \0") if field.kind is Kind.ALPHA else value
            for field, value in values
            if field.name
        }


def alpha(text: str, width: int) -> bytes:
    """A character that Windows-1252 lacks, or that does not print, becomes a question mark."""
    if text.isascii() and text.isprintable():
        return text.encode().ljust(width)[:width]
    printable = "".join(each if each.isprintable() else "?" for each in text[:width])
    return printable.encode("cp1252", "replace").ljust(width)


def total_size(shares: int) -> int:
    """One order always fits a Size, but a sum of them may not."""
    return min(shares * ONE, LARGEST)


def block(group: bytes, sequence: int, *messages: bytes) -> bytes:
    payload = b"".join(messages)
    return HEADER.pack(HEADER.size + len(payload), len(messages), group, sequence) + payload


def blocks(group: bytes, sequence: int, messages: Iterable[bytes]) -> Iterator[bytes]:
    """Application messages, as many to a block as fit. `sequence` is the first one's number, or `UNSEQUENCED`."""
    held: list[bytes] = []
    length = HEADER.size
    for message in messages:
        length += len(message)
        if length > LONGEST_BLOCK:
            yield block(group, sequence, *held)
            sequence += len(held) if sequence else 0
            held, length = [], HEADER.size + len(message)
        held.append(message)
    if held:
        yield block(group, sequence, *held)
