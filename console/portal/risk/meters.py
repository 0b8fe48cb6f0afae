"""A limit's use as a bar and in words."""

from typing import NamedTuple

from console.presentation import figures

NEAR_PERCENT = 80


class Meter(NamedTuple):
    limit: str
    share: str
    firm_width: str  # what has traded
    whole_width: str  # with what is open
    state: str


def meter(limit: int | None, traded: int, still_open: int) -> Meter | None:
    if limit is None:
        return None
    used = traded + still_open
    state = "error" if used >= limit else "halted" if used * 100 >= limit * NEAR_PERCENT else "running"
    share = f"{used * 100 // limit:,}%" if limit else "No room"
    return Meter(figures.price(limit), share, _width(traded, limit), _width(used, limit), state)


def _width(used: int, limit: int) -> str:
    return f"{min(100 * used / limit, 100):.1f}%" if limit else "100%"
