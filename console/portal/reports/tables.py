"""A report's rows as the portal shows them."""

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from console.operations.end_of_day import cells
from venue.end_of_day.columns import Kind, Report


class ShownTable(NamedTuple):
    headings: list[tuple[str, bool]]  # each with whether it is of numbers
    rows: list[list[cells.Shown]]


def shown_table(layout: Report, rows: Iterable[Mapping[str, Any]]) -> ShownTable:
    columns = cells.on_screen(layout)
    headings = [(each.heading + " (London)" * (each.kind is Kind.TIME), cells.is_numeric(each)) for each in columns]
    shown = [
        [
            cells.Shown(cells.text_of(each, row[each.key]), cells.is_numeric(each), "", cells.state_of(each, dict(row)))
            for each in columns
        ]
        for row in rows
    ]
    return ShownTable(headings, shown)
