"""From a workbook to a sheet of text."""

import zipfile
import zlib
from collections.abc import Collection, Iterable
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from functools import lru_cache

from python_calamine import CalamineError, CalamineWorkbook

from engine.prices import DECIMALS
from venue.refdata.notices import Notices
from venue.refdata.sheet import (
    HEADER_WITHIN_ROWS,
    MAX_ROWS,
    NO_HEADER,
    Moment,
    Number,
    Problem,
    Sheet,
    Unreadable,
    Unusable,
    likeness_to_header,
    skipped_title,
    too_many_rows,
)
from venue.refdata.workbook.package import repack, unpack
from venue.refdata.workbook.survey import Survey, survey

_DIGITS_KEPT = 15  # by a spreadsheet
_DAMAGE = (
    zipfile.BadZipFile,
    zlib.error,
    CalamineError,
    EOFError,
    LookupError,
    ValueError,
    RuntimeError,
    OverflowError,
)
_DAMAGED = "The workbook is damaged or incomplete: open it in a spreadsheet and save it again"

Grid = list[list[object]]


def read_workbook(content: bytes, known_headings: Collection[str], fewest: int = 2) -> Sheet:
    """Reads the one visible sheet that has a known header."""
    sheets, hidden = _load(content)
    headed = [(found, grid, row) for found, grid in sheets if (row := _header_row(grid, known_headings, fewest))]
    if not headed:
        raise Unreadable(NO_HEADER + (f". Hidden sheets are not read: {_listed(hidden)}" if hidden else ""))
    if len(headed) > 1:
        names = _listed(found.name for found, _, _ in headed)
        raise Unreadable(f"The sheets {names} each hold reference data: keep one, and delete or hide the others")
    ((found, grid, header_row),) = headed
    sheet = _sheet(found, grid, header_row)
    if skipped := [other.name for other, _ in sheets if other is not found and other.height] + hidden:
        message = f"The sheet {found.name!r} was read. Skipped, as hidden or without a known header: {_listed(skipped)}"
        sheet.notices.append(Problem(None, None, message))
    return sheet


def _load(content: bytes) -> tuple[list[tuple[Survey, Grid]], list[str]]:
    try:
        package = unpack(content)
        surveys = survey(package)
        with CalamineWorkbook.from_filelike(repack(package)) as book:
            grids = [book.get_sheet_by_index(n).to_python(skip_empty_area=False) for n in range(len(surveys))]
    except BaseException as error:
        # A panic in calamine has no class that can be imported, and is not an Exception.
        if isinstance(error, _DAMAGE) or type(error).__name__ == "PanicException":
            raise Unreadable(_DAMAGED) from error
        raise
    return [(found, _corrected(grid, found)) for found, grid in zip(surveys, grids, strict=True)], package.hidden


def _corrected(values: Iterable[Iterable[object]], found: Survey) -> Grid:
    grid = [list(row) for row in values]
    grid += [[] for _ in range(found.height - len(grid))]
    for cells in grid:
        cells += [""] * (found.width - len(cells))
    for (row, column), text in found.corrected.items():
        grid[row - 1][column - 1] = text
    for row, column in found.percentages:
        if isinstance(fraction := grid[row - 1][column - 1], float):
            grid[row - 1][column - 1] = Number(f"{Decimal(f'{fraction:.{_DIGITS_KEPT}g}').scaleb(2):f}%")
    return grid


def _header_row(grid: Grid, known_headings: Collection[str], fewest: int) -> int | None:
    scores = [likeness_to_header(map(_text, cells), known_headings, fewest) for cells in grid[:HEADER_WITHIN_ROWS]]
    return scores.index(max(scores)) + 1 if any(scores) else None


def _sheet(found: Survey, grid: Grid, header_row: int) -> Sheet:
    lines = [
        (number, ["" if value == "" else _text(value) for value in values])
        for number, values in enumerate(grid, start=1)
    ]
    header = lines[header_row - 1][1]
    rows = [(number, cells) for number, cells in lines[header_row:] if any(cells)]
    if len(rows) > MAX_ROWS:
        raise too_many_rows()
    notices = Notices()
    for number, _ in rows:
        for heading, value in zip(header, grid[number - 1], strict=False):
            if isinstance(value, float) and (caveat := _caveat(value)):
                notices.add(number, heading, caveat)
    for places, message in (
        (found.formulas, "A formula was read as the result that was saved with it"),
        (found.merged, "Merged cells were read as their first cell, and the rest as empty"),
    ):
        for row, column in places:
            if row > header_row and column <= len(header):
                notices.add(row, header[column - 1], message)
    for row in sorted({number for number, _ in rows}.intersection(found.hidden_rows)):
        notices.add(row, None, "A row that is hidden or filtered out was read like any other")
    above = ((number, " ".join(filter(None, cells))) for number, cells in lines[: header_row - 1])
    titles = [skipped_title(number, text) for number, text in above if text]
    errors = [
        Problem(header_row, f"Column {at}", str(cell)) for at, cell in enumerate(header, 1) if type(cell) is Unusable
    ]
    return Sheet(header_row, [str(cell) for cell in header], rows, None, errors, titles + notices.listed())


def _text(value: object) -> str:
    if type(value) is str:
        if "\0" in value:
            return Unusable("The cell has a NUL character")
        return value.replace("\r\n", "\n").replace("\r", "\n").strip()
    if isinstance(value, str):
        return value
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        return Number(_figure(float(value)))
    if isinstance(value, timedelta) and timedelta() <= value < timedelta(days=1):
        value = (datetime.combine(date.min, time()) + value).time()
    return Moment(value)


@lru_cache(maxsize=4096)
def _figure(value: float) -> str:
    """The shortest decimal that is this float, or what a spreadsheet shows if that ends in binary noise."""
    if value.is_integer() and abs(value) < 10**_DIGITS_KEPT:
        return str(int(value))
    figure = Decimal(repr(value))
    if -int(figure.adjusted()) + len(figure.as_tuple().digits) - 1 > DECIMALS:
        figure = Decimal(f"{value:.{_DIGITS_KEPT}g}")
    return f"{figure.normalize():f}"


def _caveat(value: float) -> str | None:
    if value.is_integer() and abs(value) < 10**_DIGITS_KEPT:
        return None
    if abs(value) >= 10 ** (_DIGITS_KEPT - DECIMALS):
        return (
            f"A number cell keeps about {_DIGITS_KEPT} digits, so a figure this large may have lost its last ones "
            "when it was saved. To keep every digit, format the column as text or use CSV"
        )
    return (
        f"A number was read to {_DIGITS_KEPT} digits, as a spreadsheet shows it"
        if float(_figure(value)) != value
        else None
    )


def _listed(names: Iterable[str]) -> str:
    return ", ".join(repr(name[:40]) for name in names)
