"""A firm's small file, however it was saved, as rows of checked cells."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field

from venue.refdata.columns import Column
from venue.refdata.dates import has_day_first
from venue.refdata.figures import decimal_mark
from venue.refdata.formats import read_content
from venue.refdata.notices import Notices
from venue.refdata.sheet import HEADER_WITHIN_ROWS, NO_HEADER, Problem, Sheet, Unreadable, folded, too_many_rows
from venue.refdata.spelling import Spelling, read_cell

MOST_BYTES = 2_000_000
MOST_ROWS = 20_000
TOO_LARGE = f"The file is larger than the limit of {MOST_BYTES // 1_000_000} MB"

_TOO_LONG = f"The file has more than the limit of {MOST_ROWS:,} rows"

Cells = dict[str, str | None]  # by the column's key. A cell with an error is left out


@dataclass
class Table:
    header_row: int | None = None  # None if the rows could not be read
    present: set[str] = field(default_factory=set)  # the keys of the columns that the file has
    rows: dict[int, Cells] = field(default_factory=dict)  # by line number
    errors: list[Problem] = field(default_factory=list)
    notices: list[Problem] = field(default_factory=list)


def read_table(content: bytes, columns: Sequence[Column]) -> Table:
    try:
        sheet = _sheet(content, columns)
    except Unreadable as unreadable:
        return Table(errors=[unreadable.problem])
    table = Table(errors=list(sheet.errors), notices=list(sheet.notices))
    places, faults = _places(sheet, columns)
    if faults:
        table.errors += faults
        return table
    table.header_row, table.present = sheet.header_row, {column.key for column in places}
    for at, heading in enumerate(sheet.header):
        if at not in places.values() and any(at < len(line) and line[at] for _, line in sheet.rows):
            unknown = "The column is not one that Teal knows, and has no effect"
            table.notices.append(Problem(sheet.header_row, heading[:60] or f"Column {at + 1}", unknown))
    _read_rows(sheet, places, table)
    return table


def _sheet(content: bytes, columns: Sequence[Column]) -> Sheet:
    if len(content) > MOST_BYTES:
        raise Unreadable(TOO_LARGE)
    headings = {folded(name) for column in columns for name in (column.heading, *column.aliases)}
    try:
        sheet = read_content(content, headings, fewest=1)
    except Unreadable as unreadable:
        expected = ", ".join(column.heading for column in columns)
        no_header = f"No header in the first {HEADER_WITHIN_ROWS} rows: expected columns such as {expected}"
        message = unreadable.problem.message.replace(NO_HEADER, no_header)
        message = message.replace(too_many_rows().problem.message, _TOO_LONG)
        raise Unreadable(message, unreadable.problem.row) from unreadable
    if len(sheet.rows) + len(sheet.errors) > MOST_ROWS:
        raise Unreadable(_TOO_LONG)
    return sheet


def _places(sheet: Sheet, columns: Sequence[Column]) -> tuple[dict[Column, int], list[Problem]]:
    header = [folded(heading) for heading in sheet.header]
    places, faults, counts = {}, [], Counter(header)
    for column in columns:
        name = next((name for name in map(folded, (column.heading, *column.aliases)) if name in counts), None)
        if name is not None and counts[name] > 1:
            faults.append(Problem(sheet.header_row, column.heading, "The column appears twice"))
        elif name is not None:
            places[column] = header.index(name)
        elif column.required:
            faults.append(Problem(sheet.header_row, column.heading, "The column is missing"))
    return places, faults


def _read_rows(sheet: Sheet, places: dict[Column, int], table: Table) -> None:
    def texts(positions: list[int]) -> list[str]:
        return [line[at] for _, line in sheet.rows for at in positions if at < len(line) and type(line[at]) is str]

    notices, spelling = (
        Notices(),
        Spelling(
            decimal_mark(texts([at for column, at in places.items() if column.numeric])),
            has_day_first(texts([at for column, at in places.items() if column.is_date])),
            may_group_with_points=sheet.delimiter != ",",
        ),
    )
    for number, line in sheet.rows:
        if any(line[len(sheet.header) :]):
            cause = f"text with a {sheet.delimiter!r} in it needs quotation marks"
            table.errors.append(Problem(number, None, f"The row has more cells than the header: {cause}"))
            continue
        cells = table.rows[number] = {}
        for column, at in places.items():
            try:
                cells[column.key], notice = read_cell(column, line[at] if at < len(line) else "", spelling)
            except ValueError as error:
                table.errors.append(Problem(number, column.heading, str(error)))
                continue
            if notice:
                notices.add(number, column.heading, notice)
    table.notices += notices.listed()
