"""Reads cells in the light of how the rest of their file is written."""

from collections.abc import Iterator
from typing import NamedTuple

from venue.refdata import dates, figures
from venue.refdata.columns import Column
from venue.refdata.layout import Layout
from venue.refdata.sheet import Moment, Number, Sheet, Unusable
from venue.spreadsheet import unguarded_throughout

Read = tuple[str | None, str | None]  # the value, and any notice of how it was read


class Spelling(NamedTuple):
    decimal_mark: str | None = None
    day_first: bool | None = None
    may_group_with_points: bool = False


def spelling_of(sheet: Sheet, layout: Layout) -> Spelling:
    def texts(positions: list[int | None]) -> Iterator[str]:
        found = [at for at in positions if at is not None]
        return (line[at] for _, line in sheet.rows for at in found if at < len(line) and type(line[at]) is str)

    return Spelling(
        figures.decimal_mark(texts([at for column, at in layout.known if column.numeric])),
        dates.has_day_first(texts([at for column, at in layout.known if column.is_date])),
        may_group_with_points=sheet.delimiter != ",",
    )


def read_cell(column: Column, text: str, spelling: Spelling) -> Read:
    """Raises ValueError, saying what is wrong."""
    if isinstance(text, Unusable):
        raise ValueError(text)
    if not text:
        if column.required:
            raise ValueError("A value is required")
        return None, None
    if column.numeric:
        number, notice = _number(column, text, spelling)
        return column.read(number), notice
    if column.is_date:
        order = "day" if spelling.day_first else "month"
        notice = f"A date was read {order} first, like the file's others" if dates.reads_either_way(text) else None
        return dates.calendar_date(text, spelling.day_first), notice
    if column.read is dates.clock_time:
        if isinstance(text, Number):
            raise ValueError(f"The cell holds the number {text[:40]}: format it as a time, such as 12:30")
        return column.read(text), None
    kept, notice = read_text(text)
    return column.read(kept), notice


def read_text(text: str) -> tuple[str, str | None]:
    if isinstance(text, Unusable):
        raise ValueError(text)
    if isinstance(text, Number):
        return str(text), "A number cell was read as text, without any leading zeros that were typed"
    if isinstance(text, Moment):
        return str(text), "A date or time cell was read as text, which may not be what was typed"
    kept = unguarded_throughout(text)
    return kept, None if kept == text else "An apostrophe that keeps a spreadsheet from running the text was removed"


def _number(column: Column, text: str, spelling: Spelling) -> tuple[str, str | None]:
    if isinstance(text, Moment):
        raise ValueError(f"The cell holds a date or time, {text}, and not a number")
    figure = text.removesuffix("%").rstrip() if column.is_percentage else str(text)
    if isinstance(text, Number):
        number = figures.plain_number(figure, ".")
        if column.printed_float and (printed := figures.printed_float(number)):
            return printed, "A number cell was written out to 8 decimals, as Turquoise writes this column"
        return number, None
    number = figures.plain_number(figure, spelling.decimal_mark)
    if spelling.decimal_mark is None and spelling.may_group_with_points and figures.reads_either_way(figure):
        if figure.endswith("0"):  # which a decimal fraction has no need of
            plain = f"{figure.replace('.', '')} or {figure.rstrip('0').rstrip('.')}"
            raise ValueError(f"{figure!r} could have a decimal point or a thousands separator: write {plain}")
        return number, "A point was read as the decimal mark, though no number in the file shows that it is"
    if "e" in figure.lower():
        return number, "A number in scientific notation was read as exact"
    if spelling.decimal_mark == "," and ("," in figure or "." in figure):
        return number, "A number was read with a comma as its decimal mark, and any points as thousands separators"
    return number, "A comma was read as a thousands separator" if "," in figure else None
