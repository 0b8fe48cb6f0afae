"""A header and rows of trimmed text: what a delimited file and a workbook both come to."""

import re
from collections.abc import Collection, Iterable
from typing import NamedTuple

MAX_BYTES = 50_000_000
MAX_ROWS = 200_000
MAX_COLUMNS = 500
HEADER_WITHIN_ROWS = 50

NO_HEADER = (
    f"No header in the first {HEADER_WITHIN_ROWS} rows: expected the columns of instruments (Instrument ID, ISIN Code, "
    "...), tick tables, Block Discovery minimum values, calendars or restricted lists"
)

Line = tuple[int, list[str]]


class Problem(NamedTuple):
    row: int | None  # the line in the file, counting from 1
    column: str | None
    message: str


class Unreadable(Exception):
    def __init__(self, message: str, row: int | None = None) -> None:
        self.problem = Problem(row, None, message)


class Number(str):
    """From a workbook's number cell: its decimal mark is a point, whatever the text cells use."""

    __slots__ = ()


class Moment(str):
    """From a workbook's date or time cell."""

    __slots__ = ()


class Unusable(str):
    """Stands for a cell that has no value to give, and says why."""

    __slots__ = ()


class Sheet(NamedTuple):
    header_row: int
    header: list[str]
    rows: list[Line]  # without the blank ones
    delimiter: str | None  # None for a workbook
    errors: list[Problem]
    notices: list[Problem]


def folded(heading: str) -> str:
    """A heading without its case, spacing and punctuation."""
    return re.sub(r"[\W_]+", "", heading.casefold())


def likeness_to_header(cells: Iterable[str], known_headings: Collection[str], fewest: int = 2) -> int:
    """How many of the `known_headings`, which are folded, a row has. Fewer than `fewest` count for nothing."""
    count = len({folded(cell) for cell in set(cells)}.intersection(known_headings))
    return count if count >= fewest else 0


def skipped_title(row: int, text: str) -> Problem:
    return Problem(row, None, f"Skipped, because it is above the header: {text[:60]!r}")


def too_many_rows() -> Unreadable:
    return Unreadable(f"The file has more than the limit of {MAX_ROWS:,} rows")
