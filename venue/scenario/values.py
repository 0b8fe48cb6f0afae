"""A scenario's decimals and times. Each function raises ValueError for a bad one."""

import re
from datetime import time

from engine.prices import parse_decimal

_CLOCK = re.compile(r"([01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9](\.[0-9]{1,6})?")


def decimal(text: str | None) -> int | None:
    return None if text is None else parse_decimal(text)


def clock(text: str) -> time:
    if not _CLOCK.fullmatch(text):
        raise ValueError(f"{text[:40]!r} is not a time of the form HH:MM:SS[.ffffff]")
    return time.fromisoformat(text)
