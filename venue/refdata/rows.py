"""From a sheet's lines of text to normalised rows."""

from collections.abc import Callable
from functools import lru_cache, partial

from venue.refdata.layout import Layout
from venue.refdata.notices import Notices
from venue.refdata.row_checks import Row
from venue.refdata.sheet import Problem, Sheet
from venue.refdata.spelling import read_cell, read_text, spelling_of

Progress = Callable[[int, int], object]

_ROWS_BETWEEN_REPORTS = 500


def read_rows(
    sheet: Sheet, layout: Layout, errors: list[Problem], notices: Notices, progress: Progress | None
) -> dict[int, Row]:
    """By line number. A cell with an error is None."""
    spelling = spelling_of(sheet, layout)
    # Most columns repeat a few values. `typed` keeps a workbook's numbers apart from text that looks the same.
    readers = [
        (column, at, lru_cache(maxsize=1024, typed=True)(partial(read_cell, column, spelling=spelling)))
        for column, at in layout.known
        if at is not None
    ]
    blank = dict.fromkeys(column.key for column, _ in layout.known)
    width = max(at for at, heading in enumerate(sheet.header) if heading) + 1
    may_end_early = _rows_may_end_early(sheet, layout, width)
    # Every row may end in spare delimiters. One that does so alone has had its cells pushed along.
    longest = max(len(sheet.header), min((len(line) for _, line in sheet.rows), default=0))
    rows = {}
    for done, (number, line) in enumerate(sheet.rows):
        if progress and done % _ROWS_BETWEEN_REPORTS == 0:
            progress(done, len(sheet.rows))
        if (len(line) < width and not may_end_early) or len(line) > longest or any(line[len(sheet.header) :]):
            errors.append(Problem(number, None, _miscount(len(line), width, sheet.delimiter)))
            continue
        if len(line) < width:
            notices.add(number, None, "A row that ends early was read as if its last cells were empty")
        cells = line + [""] * (len(sheet.header) - len(line))
        row: Row = {**blank, "other": {}}
        for column, at, read in readers:
            try:
                row[column.key], notice = read(cells[at])
            except ValueError as error:
                errors.append(Problem(number, column.heading, str(error)))
                continue
            if notice:
                notices.add(number, column.heading, notice)
        for heading, at in layout.others:
            if cells[at]:
                try:
                    row["other"][heading], notice = read_text(cells[at])
                except ValueError as error:
                    errors.append(Problem(number, heading, str(error)))
                    continue
                if notice:
                    notices.add(number, heading, notice)
        rows[number] = row
    if progress:
        progress(len(sheet.rows), len(sheet.rows))
    return rows


def _rows_may_end_early(sheet: Sheet, layout: Layout, width: int) -> bool:
    """A short row has usually lost a cell or been cut off, unless the file leaves out empty last cells throughout."""
    if layout.kind == "calendars":  # typed by hand, and a cell in the wrong place does not pass its checks
        return True
    return all(line[-1] for _, line in sheet.rows) and sum(len(line) < width for _, line in sheet.rows) > 1


def _miscount(cells: int, width: int, delimiter: str | None) -> str:
    cause = f"text with a {delimiter!r} in it needs quotation marks" if cells > width else "is one missing?"
    return f"The row has {cells} cell{'s' * (cells != 1)}, and the header has {width}: {cause}"
