"""A scenario's decimals and times. Each function raises ValueError for a bad one."""

import re
from datetime import date, time

from engine import london
from engine.prices import format_decimal, parse_decimal

Output = dict[str, object]

_CLOCK = re.compile(r"([01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9](\.[0-9]{1,6})?")


def decimal(text: str | None) -> int | None:
    return None if text is None else parse_decimal(text)


def written(price: int | None) -> str | None:
    return None if price is None else format_decimal(price)


def clock(text: str) -> time:
    if not _CLOCK.fullmatch(text):
        raise ValueError(f"{text[:40]!r} is not a time of the form HH:MM:SS[.ffffff]")
    return time.fromisoformat(text)


def moment(text: str | None, day: date) -> int | None:
    return None if text is None else london.timestamp(day, clock(text))
