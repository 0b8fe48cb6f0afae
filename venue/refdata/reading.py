"""Reads a reference-data file into normalised rows, finding every error rather than only the first."""

import gc
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path

from engine.messages.settings import standard_currencies
from engine.messages.vocabulary import Market
from venue.refdata import row_checks
from venue.refdata.calendar_checks import calendar_problems
from venue.refdata.columns import INSTRUMENTS, Kind
from venue.refdata.formats import read_sheet
from venue.refdata.layout import KNOWN_HEADINGS, header_notices, header_problems, layout_of
from venue.refdata.notices import Notices
from venue.refdata.row_checks import Row
from venue.refdata.rows import Progress, read_rows
from venue.refdata.sheet import Problem, Unreadable
from venue.refdata.spelling import Spelling, read_cell
from venue.spreadsheet import guarded_throughout

_STANDARD_CURRENCIES = tuple(standard_currencies())
_NEVER_EMPTY = ("instruments", "tick_tables")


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


@contextmanager
def _collector_paused() -> Iterator[None]:
    """Rows hold no cycles, and searching them for some again and again makes a large file slower per row."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


@_collector_paused()
def read_file(
    path: Path,
    tick_tables: Collection[str],
    progress: Progress | None = None,
    *,
    market: Market | None = None,
    currencies: Collection[str] = _STANDARD_CURRENCIES,
) -> Reading:
    """An instrument may use the `tick_tables` and `currencies`. Without a `market`, the file's name gives it."""
    try:
        sheet = read_sheet(path, KNOWN_HEADINGS)
    except Unreadable as unreadable:
        return Reading(errors=[unreadable.problem])
    layout = layout_of(sheet.header)
    errors = sheet.errors + header_problems(layout, sheet)
    if layout.kind in _NEVER_EMPTY and not sheet.rows and not errors:
        errors.append(Problem(sheet.header_row, None, "There are no rows below the header"))
    if layout.missing():
        return Reading(layout.kind, errors=_in_order(errors), notices=sheet.notices)
    notices = Notices()
    rows = read_rows(sheet, layout, errors, notices, progress)
    errors += _problems_between_rows(layout.kind, rows, errors, tick_tables, market or market_of(path))
    errors += row_checks.unknown_currencies(rows, currencies)
    bad = {problem.row for problem in errors}
    lines = [] if sheet.header_row in bad else [number for number in rows if number not in bad]
    told = sheet.notices + header_notices(layout, sheet) + notices.listed()
    return Reading(layout.kind, [rows[number] for number in lines], _in_order(errors), lines, _in_order(told))


def check_instrument(
    texts: Mapping[str, str | None],
    tick_tables: Collection[str],
    market: Market,
    *,
    currencies: Collection[str] = _STANDARD_CURRENCIES,
) -> tuple[Row, dict[str, str]]:
    """One instrument as typed, by key. Gives its normalised row, without `other`, and what is wrong, by key."""
    row: Row = {}
    errors = {}
    for column in INSTRUMENTS:
        text = (texts.get(column.key) or "").strip()
        try:
            # Typed text was never guarded, so an apostrophe in it is its own.
            row[column.key], _ = read_cell(column, text if column.numeric else guarded_throughout(text), Spelling())
        except ValueError as error:
            row[column.key], errors[column.key] = None, str(error)
    keys = {column.heading: column.key for column in INSTRUMENTS}
    alone = {1: row}
    for problem in row_checks.instrument_problems(alone, tick_tables, market) + row_checks.unknown_currencies(
        alone, currencies
    ):
        errors[keys[problem.column or ""]] = problem.message
    return row, errors


def _problems_between_rows(
    kind: Kind, rows: dict[int, Row], errors: list[Problem], tick_tables: Collection[str], market: Market
) -> list[Problem]:
    if kind == "instruments":
        return row_checks.instrument_problems(rows, tick_tables, market)
    if kind == "block_minimums":
        return row_checks.repeated_symbols(rows) + row_checks.total_problems(rows, "symbol", "Instrument ID")
    bad = {problem.row for problem in errors}
    sound = {number: row for number, row in rows.items() if number not in bad}
    if kind == "tick_tables":
        unread = {rows[number]["table"] if number in rows else None for number in bad if number}
        totals = row_checks.total_problems(rows, "table", "Price Tick Table ID")
        return row_checks.tick_table_problems(sound, unread) + totals
    return calendar_problems(sound) if kind == "calendars" else row_checks.restricted_list_problems(sound)


def _in_order(problems: list[Problem]) -> list[Problem]:
    return sorted(problems, key=lambda problem: problem.row or 0)
