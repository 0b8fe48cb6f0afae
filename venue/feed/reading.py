"""Reads a feed file, however it was saved, into updates. It finds every error rather than only the first."""

from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path
from typing import NamedTuple

import msgspec

from venue.feed.batches import Update
from venue.feed.columns import COLUMNS
from venue.refdata.formats import read_sheet
from venue.refdata.layout import Layout, header_notices, header_problems
from venue.refdata.notices import Notices
from venue.refdata.row_checks import Row
from venue.refdata.rows import read_rows
from venue.refdata.sheet import HEADER_WITHIN_ROWS, NO_HEADER, Problem, Sheet, Unreadable, folded

_HEADINGS = {column.key: column.heading for column in COLUMNS}
_KNOWN = {folded(name) for column in COLUMNS for name in (column.heading, *column.aliases)}
_NO_HEADER = f"No header in the first {HEADER_WITHIN_ROWS} rows: expected columns such as Symbol, Bid and Offer"
# By type: the cells that it needs, and those that it may also have.
_CELLS: dict[str, tuple[tuple[str, ...], tuple[str, ...]]] = {
    "quote": (("symbol",), ("bid", "offer")),
    "phase": (("symbol", "phase"), ("price",)),
    "close": (("symbol", "price"), ("correction",)),
    "heartbeat": (("primary",), ()),
    "stale": (("primary",), ()),
}


class Cue(NamedTuple):
    row: int
    seconds: float  # after the file's first time
    update: Update


@dataclass
class Script:
    cues: list[Cue] = field(default_factory=list)
    timed: bool = False
    errors: list[Problem] = field(default_factory=list)
    notices: list[Problem] = field(default_factory=list)


def read_script(path: Path) -> Script:
    try:
        sheet = read_sheet(path, _KNOWN)
    except Unreadable as unreadable:
        problem = unreadable.problem
        return Script(errors=[problem._replace(message=problem.message.replace(NO_HEADER, _NO_HEADER))])
    layout, notices = _layout(sheet), Notices()
    script = Script(errors=sheet.errors + header_problems(layout, sheet))
    if not sheet.rows:
        script.errors.append(Problem(sheet.header_row, None, "There are no rows below the header"))
    rows = read_rows(sheet, layout, script.errors, notices, None)
    present = {column.key for column, at in layout.known if at is not None}
    unread = {problem.row for problem in script.errors}
    rows = {number: row for number, row in rows.items() if number not in unread}
    for number, row in rows.items():
        if "type" not in present:
            row["type"] = "quote"
        script.errors += [Problem(number, _HEADINGS[key], message) for key, message in _faults(row)]
    if any(row["type"] == "quote" for row in rows.values()):  # or a misspelt heading would empty one side of each
        missing = sorted({"bid", "offer"} - present)
        script.errors += [Problem(sheet.header_row, _HEADINGS[key], "The column is missing") for key in missing]
    seconds = _seconds(rows, script.errors)
    if not script.errors:
        script.cues = [Cue(number, seconds[number], _update(row)) for number, row in rows.items()]
    script.timed = any(row["time"] for row in rows.values())
    script.errors.sort(key=lambda problem: problem.row or 0)
    script.notices = sheet.notices + header_notices(layout, sheet) + notices.listed()
    return script


def _layout(sheet: Sheet) -> Layout:
    positions = {folded(heading): at for at, heading in enumerate(sheet.header)}
    known = [
        (
            each,
            next((positions[name] for name in map(folded, (each.heading, *each.aliases)) if name in positions), None),
        )
        for each in COLUMNS
    ]
    taken = {at for _, at in known}
    others = [(heading or f"Column {at + 1}", at) for at, heading in enumerate(sheet.header) if at not in taken]
    return Layout("tick_tables", known, others)  # a kind whose rows are read with no special rule


def _faults(row: Row) -> list[tuple[str, str]]:
    kind = row["type"]
    if kind is None:
        return [("type", "A value is required")]
    needed, allowed = _CELLS[kind]
    used = {"time", "type", "primary", *needed, *allowed}
    spare = [key for key in _HEADINGS if key not in used and row[key] and (key, row[key]) != ("correction", "N")]
    faults = [(key, f"A {kind} row needs a value here") for key in needed if not row[key]]
    return faults + [(key, f"A {kind} row has no use for this: leave it empty") for key in spare]


def _seconds(rows: dict[int, Row], errors: list[Problem]) -> dict[int, float]:
    """A row with no time goes with the one before."""
    first, last, seconds = "", "", {}
    for number, row in rows.items():
        moment = row["time"] or last
        if last and len(moment) != len(last):
            errors.append(Problem(number, "Time", "Either every time has a date, or none does"))
        elif moment < last:
            errors.append(Problem(number, "Time", "The time is earlier than the row before's"))
            last = moment
        else:
            first, last = first or moment, moment
        seconds[number] = (_instant(last) - _instant(first)).total_seconds() if first else 0.0
    return seconds


def _instant(moment: str) -> datetime:
    return datetime.fromisoformat(moment if "T" in moment else f"2000-01-01T{moment}")


def _update(row: Row) -> Update:
    needed, allowed = _CELLS[row["type"]]
    fields = {key: row[key] for key in ("type", *needed, *allowed)}
    if row["type"] == "phase":
        fields["auction_price"] = fields.pop("price")
    elif row["type"] == "close":
        fields["correction"] = row["correction"] == "Y"
    update: Update = msgspec.convert(fields, Update)
    return update
