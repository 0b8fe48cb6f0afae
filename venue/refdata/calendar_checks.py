"""What must hold within and between the rows of a calendar file."""

from collections.abc import Iterator
from datetime import date

from venue.refdata.row_checks import Row
from venue.refdata.sheet import Problem

_HOURS = {"opens": "Opens", "lit_closes": "Lit Closes", "dark_closes": "Dark Closes"}
_TIMES = {"primary_closes": "Primary Closes", **_HOURS}
_TIMES_OF_KIND = {"holiday": (), "ordinary": (), "half day": ("primary_closes",), "own hours": tuple(_HOURS)}


def calendar_problems(rows: dict[int, Row]) -> list[Problem]:
    problems = []
    seen: dict[tuple[str, str | None], int] = {}
    for number, row in rows.items():
        problems += [Problem(number, column, message) for column, message in _row_problems(row)]
        if (first := seen.setdefault((row["primary"], row["day"]), number)) != number:
            what = row["day"] or "the hours"
            problems.append(Problem(number, "Date", f"Row {first} already gives {what} of {row['primary']}"))
    return problems


def _row_problems(row: Row) -> Iterator[tuple[str, str]]:
    kind = row["kind"]
    if row["day"] is None:
        if kind in ("holiday", "half day"):
            yield "Date", f"A {kind} needs a date"
            return
        kind = kind or ("own hours" if any(row[key] for key in _HOURS) else "ordinary")
    elif (day := date.fromisoformat(row["day"])).weekday() > 4:
        yield "Date", f"{day} is a {day:%A}, when the venue is always closed"
    if kind is None:
        yield "Kind", f"A row with a date needs one of {', '.join(_TIMES_OF_KIND)}"
        return
    for key, heading in _TIMES.items():
        if key in _TIMES_OF_KIND[kind] and not row[key]:
            yield heading, f"A row of the kind {kind!r} needs this time"
        elif key not in _TIMES_OF_KIND[kind] and row[key]:
            yield heading, f"A row of the kind {kind!r} has no use for this time: empty it or change the kind"
    for key in ("lit_closes", "dark_closes"):
        if row["opens"] and row[key] and row[key] <= row["opens"]:
            yield _HOURS[key], f"{row[key]} is not after the opening at {row['opens']}"
