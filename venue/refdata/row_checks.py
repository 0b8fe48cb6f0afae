"""What must hold between the rows of a reference-data file."""

from collections import defaultdict
from collections.abc import Collection
from decimal import Decimal
from itertools import pairwise
from typing import Any

from engine.messages.vocabulary import Market
from venue.refdata.coverage import why_not_listed
from venue.refdata.sheet import Problem

Row = dict[str, Any]


def instrument_problems(rows: dict[int, Row], tick_tables: Collection[str], market: Market) -> list[Problem]:
    problems = []
    symbols: dict[str, int] = {}
    lines: dict[tuple[str, ...], int] = {}
    for number, row in rows.items():
        if row["tick_table"] and row["tick_table"] not in tick_tables:
            problems.append(Problem(number, "Price Tick Table ID", f"There is no tick table {row['tick_table']}"))
        if reason := why_not_listed(row, market):
            problems.append(Problem(number, "Market ID", reason))
        if row["symbol"] and (first := symbols.setdefault(row["symbol"], number)) != number:
            problems.append(Problem(number, "Instrument ID", f"{row['symbol']} is already in row {first}"))
        line = (row["isin"], row["currency"], row["primary"])
        if all(line) and (first := lines.setdefault(line, number)) != number:
            problems.append(Problem(number, "ISIN Code", f"Row {first} has the same ISIN, currency and market"))
    return problems


def tick_table_problems(rows: dict[int, Row]) -> list[Problem]:
    problems = []
    tables = defaultdict(list)
    for number, row in rows.items():
        start, end = Decimal(row["min"]), Decimal(row["max"])
        tables[row["table"]].append((start, end, number))
        if start >= end:
            problems.append(Problem(number, "Max Value", f"{end} is not above the minimum {start}"))
        elif Decimal(row["tick"]) >= end:
            problems.append(Problem(number, "Tick Value", f"{row['tick']} is not below the maximum {end}"))
    for bands in tables.values():
        for (_, end, earlier), (start, _, number) in pairwise(sorted(bands)):
            if start != end:
                fault = "leaves a gap after" if start > end else "overlaps"
                problems.append(Problem(number, "Min Value", f"{start} {fault} row {earlier}, which ends at {end}"))
    return problems
