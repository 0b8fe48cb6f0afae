"""Reads a reference-data file into normalised rows, finding every error rather than only the first."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field
from pathlib import Path

from engine.messages.vocabulary import Market
from venue.refdata import cells, row_checks
from venue.refdata.calendar_checks import calendar_problems
from venue.refdata.columns import INSTRUMENTS, Column, Kind
from venue.refdata.layout import KNOWN_HEADINGS, Layout, header_problems, layout_of
from venue.refdata.row_checks import Row
from venue.refdata.sheet import MAX_BYTES, Problem, Sheet, Unreadable, read_sheet
from venue.spreadsheet import unguarded

Progress = Callable[[int, int], object]

_ROWS_BETWEEN_REPORTS = 500


@dataclass
class Reading:
    kind: Kind | None = None
    rows: list[Row] = field(default_factory=list)  # those without an error
    errors: list[Problem] = field(default_factory=list)
    lines: list[int] = field(default_factory=list, compare=False)  # where each of `rows` is in the file
    notices: list[Problem] = field(default_factory=list, compare=False)


def market_of(path: Path) -> Market:
    """Turquoise names its files YYYYMMDD_TRQX_Instrument.csv and YYYYMMDD_TQEX_Instrument.csv."""
    return Market.TQEX if Market.TQEX in path.name.upper() else Market.TRQX


def read_file(
    path: Path, tick_tables: Collection[str], progress: Progress | None = None, *, market: Market | None = None
) -> Reading:
    """`tick_tables` are the names that an instrument may use. Without a `market`, the file's name gives it."""
    try:
        with path.open("rb") as file:
            content = file.read(MAX_BYTES + 1)
        sheet = read_sheet(content, KNOWN_HEADINGS)
    except OSError as error:
        return Reading(errors=[Problem(None, None, f"{path} cannot be read: {error.strerror}")])
    except Unreadable as unreadable:
        return Reading(errors=[unreadable.problem])
    layout = layout_of(sheet.header)
    kind = layout.kind
    if errors := header_problems(layout, sheet.header, sheet.header_row):
        return Reading(kind, errors=errors)
    rows = _read_rows(sheet, layout, errors, progress)
    if not sheet.rows:
        errors.append(Problem(sheet.header_row, None, "There are no rows below the header"))
    bad = {problem.row for problem in errors}
    sound = {number: row for number, row in rows.items() if number not in bad}
    if kind == "instruments":
        errors += row_checks.instrument_problems(rows, tick_tables, market or market_of(path))
    elif kind == "block_minimums":
        errors += row_checks.repeated_symbols(rows)
    elif kind == "calendars":
        errors += calendar_problems(sound)
    elif kind == "restricted_lists":
        errors += row_checks.restricted_list_problems(sound)
    elif not errors:  # a band that could not be read would look like a gap
        errors += row_checks.tick_table_problems(rows)
    bad = {problem.row for problem in errors}
    lines = [number for number in rows if number not in bad]
    return Reading(kind, [rows[number] for number in lines], sorted(errors, key=lambda error: error.row or 0), lines)


def check_instrument(
    texts: Mapping[str, str | None], tick_tables: Collection[str], market: Market
) -> tuple[Row, dict[str, str]]:
    """One instrument as typed, by key. Gives its normalised row, without `other`, and what is wrong, by key."""
    row: Row = {}
    errors = {}
    for column in INSTRUMENTS:
        try:
            row[column.key] = _read_cell(column, (texts.get(column.key) or "").strip(), None)
        except ValueError as error:
            row[column.key], errors[column.key] = None, str(error)
    keys = {column.heading: column.key for column in INSTRUMENTS}
    for problem in row_checks.instrument_problems({1: row}, tick_tables, market):
        errors[keys[problem.column or ""]] = problem.message
    return row, errors


def _read_rows(sheet: Sheet, layout: Layout, errors: list[Problem], progress: Progress | None) -> dict[int, Row]:
    """By line number. A cell with an error is None."""
    numeric = [index for column, index in layout.known if column.numeric and index is not None]
    mark = cells.decimal_mark(line[index] for _, line in sheet.rows for index in numeric if index < len(line))
    width = max(index for index, heading in enumerate(sheet.header) if heading) + 1
    rows = {}
    for done, (number, line) in enumerate(sheet.rows):
        if progress and done % _ROWS_BETWEEN_REPORTS == 0:
            progress(done, len(sheet.rows))
        if len(line) < width or any(line[len(sheet.header) :]):
            errors.append(Problem(number, None, f"The row has {len(line)} cells, and the header has {width}"))
            continue
        row: Row = {}
        for column, index in layout.known:
            try:
                row[column.key] = _read_cell(column, "" if index is None else unguarded(line[index]), mark)
            except ValueError as error:
                row[column.key] = None
                errors.append(Problem(number, column.heading, str(error)))
        row["other"] = {heading: unguarded(line[at]) for heading, at in layout.others if at < len(line) and line[at]}
        rows[number] = row
    if progress:
        progress(len(sheet.rows), len(sheet.rows))
    return rows


def _read_cell(column: Column, text: str, decimal_mark: str | None) -> str | None:
    if not text:
        if column.required:
            raise ValueError("A value is required")
        return None
    return column.read(cells.plain_number(text, decimal_mark) if column.numeric else text)
