"""Reads a reference-data file into normalised rows, finding every error rather than only the first."""

from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

from engine.messages.vocabulary import Market
from venue.refdata import cells, columns, row_checks
from venue.refdata.columns import Column
from venue.refdata.row_checks import Row
from venue.refdata.sheet import MAX_BYTES, Problem, Sheet, Unreadable, folded, read_sheet

Kind = Literal["instruments", "tick_tables"]

_KINDS: dict[Kind, Sequence[Column]] = {"instruments": columns.INSTRUMENTS, "tick_tables": columns.TICK_TABLES}
_HEADINGS = {kind: {folded(column.heading) for column in known} for kind, known in _KINDS.items()}


@dataclass
class Reading:
    kind: Kind | None = None
    rows: list[Row] = field(default_factory=list)
    errors: list[Problem] = field(default_factory=list)


def market_of(path: Path) -> Market:
    """Turquoise names its files YYYYMMDD_TRQX_Instrument.csv and YYYYMMDD_TQEX_Instrument.csv."""
    return Market.TQEX if Market.TQEX in path.name.upper() else Market.TRQX


def read_file(path: Path, tick_tables: Collection[str]) -> Reading:
    """`tick_tables` are the names that an instrument may use."""
    try:
        with path.open("rb") as file:
            content = file.read(MAX_BYTES + 1)
        sheet = read_sheet(content, set().union(*_HEADINGS.values()))
    except OSError as error:
        return Reading(errors=[Problem(None, None, f"{path} cannot be read: {error.strerror}")])
    except Unreadable as unreadable:
        return Reading(errors=[unreadable.problem])
    kind = max(_KINDS, key=lambda kind: len(_HEADINGS[kind].intersection(map(folded, sheet.header))))
    if errors := _header_problems(sheet, _KINDS[kind]):
        return Reading(kind, errors=errors)
    rows = _read_rows(sheet, _KINDS[kind], errors)
    if kind == "instruments":
        errors += row_checks.instrument_problems(rows, tick_tables, market_of(path))
    elif not errors:  # a band that could not be read would look like a gap
        errors += row_checks.tick_table_problems(rows)
    bad_rows = {problem.row for problem in errors}
    good_rows = [row for number, row in rows.items() if number not in bad_rows]
    return Reading(kind, good_rows, sorted(errors, key=lambda problem: problem.row or 0))


def _header_problems(sheet: Sheet, known: Sequence[Column]) -> list[Problem]:
    counts = Counter(map(folded, sheet.header))
    repeated = {heading for heading in sheet.header if folded(heading) and counts[folded(heading)] > 1}
    missing = [column.heading for column in known if column.required and folded(column.heading) not in counts]
    problems = [Problem(sheet.header_row, heading, "The column appears twice") for heading in sorted(repeated)]
    problems += [Problem(sheet.header_row, heading, "The column is missing") for heading in missing]
    if not sheet.rows:
        problems.append(Problem(sheet.header_row, None, "There are no rows below the header"))
    return problems


def _read_rows(sheet: Sheet, known: Sequence[Column], errors: list[Problem]) -> dict[int, Row]:
    """By line number. A cell with an error is None."""
    positions = {folded(heading): index for index, heading in enumerate(sheet.header)}
    placed = [(column, positions.get(folded(column.heading))) for column in known]
    taken = {index for _, index in placed}
    others = [(heading or f"Column {at + 1}", at) for at, heading in enumerate(sheet.header) if at not in taken]
    others.sort(key=lambda other: folded(other[0]))
    numeric = [index for column, index in placed if column.numeric and index is not None]
    mark = cells.decimal_mark(line[index] for _, line in sheet.rows for index in numeric if index < len(line))
    width = max(index for index, heading in enumerate(sheet.header) if heading) + 1
    rows = {}
    for number, line in sheet.rows:
        if len(line) < width or any(line[len(sheet.header) :]):
            errors.append(Problem(number, None, f"The row has {len(line)} cells, and the header has {width}"))
            continue
        row: Row = {}
        for column, index in placed:
            try:
                row[column.key] = _read_cell(column, "" if index is None else line[index], mark)
            except ValueError as error:
                row[column.key] = None
                errors.append(Problem(number, column.heading, str(error)))
        row["other"] = {heading: line[index] for heading, index in others if index < len(line) and line[index]}
        rows[number] = row
    return rows


def _read_cell(column: Column, text: str, decimal_mark: str | None) -> str | None:
    if not text:
        if column.required:
            raise ValueError("A value is required")
        return None
    return column.read(cells.plain_number(text, decimal_mark) if column.numeric else text)
