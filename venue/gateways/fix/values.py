"""Writes fields, and converts values to and from their form on the wire. No float is involved.

Prices go through `parse_decimal` and `format_decimal` of `engine.prices`.
"""

import re
from collections.abc import Iterable
from datetime import UTC, datetime
from functools import lru_cache
from typing import Final

from engine.london import SECOND, timestamp_of, utc

Pair = tuple[int, str | int | None]

_UNPRINTABLE: Final = re.compile(r"[^ -~]")
_TIMESTAMP: Final = re.compile(r"([0-9]{8}-[0-9]{2}:[0-9]{2}):([0-5][0-9]|60)(?:\.((?:[0-9]{3}){1,3}))?")
_WHOLE: Final = re.compile(r"(-?[0-9]{1,18})(?:\.0*)?")


def safe(text: str) -> str:
    """Any text as a field's value: each character that is not printable ASCII becomes a question mark."""
    return text if text.isascii() and text.isprintable() else _UNPRINTABLE.sub("?", text)


def write(pairs: Iterable[Pair]) -> str:
    """Fields in the order given, each made safe and ended by SOH. One whose value is None or empty is left out.

    Results can be joined with `+`, so a part that many messages share need be written only once.
    """
    fields = [f"{tag}={value}" for tag, value in pairs if value is not None and value != ""]
    together = "".join(fields)
    if not (together.isascii() and together.isprintable()):
        fields = [safe(field) for field in fields]
    fields.append("")
    return "\x01".join(fields)


def format_timestamp(at: int) -> str:
    """UTC to the microsecond (TQ202 2.5)."""
    return f"{_format_second(at // SECOND)}.{at % SECOND:06d}"


def format_whole_seconds(at: int) -> str:
    """FIX44 2.4."""
    return _format_second(at // SECOND)


@lru_cache(maxsize=64)
def _format_second(second: int) -> str:
    moment = utc(second * SECOND)
    return f"{moment.year:04d}{moment:%m%d-%H:%M:%S}"


def parse_timestamp(text: str) -> int:
    """Reads seconds, or 3, 6 or 9 decimals of them, as microseconds since the epoch. Raises ValueError."""
    match = _TIMESTAMP.fullmatch(text)
    if match is None:
        raise ValueError(f"{text[:40]!r} is not a UTC timestamp")
    minute, second, fraction = match.groups("")
    return _parse_minute(minute) + int(second + fraction[:6].ljust(6, "0"))


@lru_cache(maxsize=64)
def _parse_minute(text: str) -> int:
    day, clock = text.split("-")
    return timestamp_of(datetime.fromisoformat(f"{day}T{clock.replace(':', '')}").replace(tzinfo=UTC))


def parse_quantity(text: str) -> int:
    """A whole number, which FIX lets a sender write as `100.0`. Raises ValueError for a fraction."""
    match = _WHOLE.fullmatch(text)
    if match is None:
        raise ValueError(f"{text[:40]!r} is not a whole number")
    return int(match[1])
