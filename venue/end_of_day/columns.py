"""What a report is made of, and how its cells are written."""

from datetime import datetime
from enum import StrEnum
from fractions import Fraction
from typing import NamedTuple

from engine.prices import DECIMALS, format_decimal

Cell = str | int | None
Row = tuple[Cell, ...]


class Kind(StrEnum):
    TEXT = "text"
    WORD = "word"  # one of the venue's own
    ID = "id"  # digits that are a name, not an amount
    COUNT = "count"  # the only kind that is held as a number
    AMOUNT = "amount"
    TIME = "time"  # ISO 8601, in UTC


class Column(NamedTuple):
    key: str
    heading: str
    kind: Kind = Kind.TEXT
    on_screen: bool = True


class Report(NamedTuple):
    name: str  # its place in URLs
    title: str
    about: str
    columns: tuple[Column, ...]
    filters: tuple[str, ...]  # keys of columns
    file_per_ccp: bool = False
    personal: bool = False  # it holds long codes

    @property
    def keys(self) -> list[str]:
        return [column.key for column in self.columns]


def amount(value: int | None) -> str | None:
    return None if value is None else format_decimal(value, 2)


def rounded(value: Fraction, places: int = 2) -> int:
    """Halves go away from zero, so that a rebate mirrors a fee. The result has 8 implied decimals."""
    steps = int(abs(value) * 10**places + Fraction(1, 2))
    size: int = steps * 10 ** (DECIMALS - places)
    return -size if value < 0 else size


def moment(at: datetime) -> str:
    """`at` is in UTC."""
    return at.isoformat(timespec="microseconds").replace("+00:00", "Z")


def flag(is_so: bool) -> str:
    return "yes" if is_so else "no"
