"""What must hold between the rows of a reference-data file."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from decimal import Decimal
from itertools import pairwise
from typing import Any

from engine.messages.vocabulary import Market
from venue.refdata.coverage import why_not_listed
from venue.refdata.sheet import Problem

Row = dict[str, Any]


def instrument_problems(rows: dict[int, Row], tick_tables: Collection[str], market: Market) -> list[Problem]:
    problems = []
    for number, row in rows.items():
        if row["tick_table"] and row["tick_table"] not in tick_tables:
            problems.append(Problem(number, "Price Tick Table ID", f"There is no tick table {row['tick_table']}"))
        if reason := why_not_listed(row, market):
            problems.append(Problem(number, "Market ID", reason))
    problems += repeated_symbols(rows)
    for number, first in _repeats(rows, "isin", "currency", "primary"):
        problems.append(Problem(number, "ISIN Code", f"Row {first} has the same ISIN, currency and market"))
    return problems


def tick_table_problems(rows: dict[int, Row], incomplete: Collection[str | None]) -> list[Problem]:
    """The `incomplete` tables have a band that could not be read, which would look like a gap. None is any table."""
    problems = []
    tables = defaultdict(list)
    for number, row in rows.items():
        start, end = Decimal(row["min"]), Decimal(row["max"])
        tables[row["table"]].append((start, end, number))
        if start >= end:
            problems.append(Problem(number, "Max Value", f"{end} is not above the minimum {start}"))
        elif Decimal(row["tick"]) >= end:
            problems.append(Problem(number, "Tick Value", f"{row['tick']} is not below the maximum {end}"))
    for name, bands in tables.items():
        may_have_gaps = name in incomplete or None in incomplete
        for (_, end, earlier), (start, _, number) in pairwise(sorted(bands)):
            if start < end or (start > end and not may_have_gaps):
                fault = "leaves a gap after" if start > end else "overlaps"
                problems.append(Problem(number, "Min Value", f"{start} {fault} row {earlier}, which ends at {end}"))
    return problems


def unknown_currencies(rows: dict[int, Row], currencies: Collection[str]) -> list[Problem]:
    known = ", ".join(sorted(currencies))
    return [
        Problem(number, "Currency", f"{row['currency']} is not one of the venue's currencies: {known}")
        for number, row in rows.items()
        if row.get("currency") and row["currency"] not in currencies
    ]


def total_problems(rows: dict[int, Row], key: str, heading: str) -> list[Problem]:
    """A sum below the table would pass for one more of its rows."""
    last = max(rows, default=None)
    if last is None or (rows[last][key] or "").lower() not in ("total", "totals", "grand total", "sum"):
        return []
    return [Problem(last, heading, "The last row looks like a spreadsheet's total: delete it")]


def repeated_symbols(rows: dict[int, Row]) -> list[Problem]:
    return [
        Problem(number, "Instrument ID", f"{rows[number]['symbol']} is already in row {first}")
        for number, first in _repeats(rows, "symbol")
    ]


def restricted_list_problems(rows: dict[int, Row]) -> list[Problem]:
    listing = {row["user"]: number for number, row in reversed(rows.items()) if row["symbol"]}
    problems = [
        Problem(number, "Instrument ID", f"Row {first} already restricts {rows[number]['symbol']} for this user")
        for number, first in _repeats(rows, "user", "symbol")
    ]
    for number, row in rows.items():
        if row["user"] and not row["symbol"] and (other := listing.get(row["user"])):
            message = f"An empty cell clears {row['user']}'s list, but row {other} adds to it"
            problems.append(Problem(number, "Instrument ID", message))
    return problems


def _repeats(rows: dict[int, Row], *keys: str) -> Iterator[tuple[int, int]]:
    """Each row that has the same values as an earlier one, with that one's number."""
    seen: dict[tuple[str, ...], int] = {}
    for number, row in rows.items():
        values = tuple(row[key] for key in keys)
        if all(values) and (first := seen.setdefault(values, number)) != number:
            yield number, first
