"""A report's rows as its screen shows them."""

from collections.abc import Container, Sequence
from datetime import datetime
from decimal import Decimal
from typing import Any, NamedTuple

from django.urls import reverse

from console.operations.listed import ticks_of_listed
from console.presentation.figures import NOTHING
from console.presentation.words import BILLING, BOOKS
from engine import london
from venue.end_of_day.columns import Column, Kind, Report, Row
from venue.members.models import Firm
from venue.members.short_codes import UNMAPPED

_NAMES = {
    "book": BOOKS,
    "category": BILLING,
    "breach": {"yes": "Breach", "no": "Within"},
    "source": {"primary": "Primary close", "last_trade": "Last trade", "reference": "Reference price"},
}
_IN_WHOLE_CENTS = ("turnover", "value", "bought", "sold")


class Shown(NamedTuple):
    text: str
    numeric: bool
    url: str
    state: str  # set if it is drawn as a tag


def is_numeric(column: Column) -> bool:
    return column.kind in (Kind.COUNT, Kind.AMOUNT)


def on_screen(report: Report) -> list[Column]:
    return [column for column in report.columns if column.on_screen]


def shown_rows(report: Report, rows: Sequence[Row]) -> list[list[Shown]]:
    named: list[dict[str, Any]] = [dict(zip(report.keys, row, strict=True)) for row in rows]
    listed = ticks_of_listed((row["market"], row["symbol"]) for row in named if row.get("symbol") and row["market"])
    firms = set(Firm.objects.values_list("id", flat=True))
    return [
        [
            Shown(
                text_of(column, row[column.key]),
                is_numeric(column),
                _url(column, row, listed, firms),
                state_of(column, row),
            )
            for column in on_screen(report)
        ]
        for row in named
    ]


def text_of(column: Column, cell: Any) -> str:
    if cell is None or cell == "":
        return NOTHING
    match column.kind:
        case Kind.COUNT:
            return f"{cell:,}"
        case Kind.AMOUNT:
            return format(Decimal(cell), ",.2f" if column.key in _IN_WHOLE_CENTS else ",f")
        case Kind.TIME:
            return datetime.fromisoformat(cell).astimezone(london.LONDON).time().isoformat("milliseconds")
        case Kind.WORD:
            return _NAMES.get(column.key, {}).get(cell) or str(cell).replace("_", " ").capitalize()
    return str(cell)


def _url(column: Column, row: dict[str, Any], listed: Container[tuple[str, str]], firms: Container[str]) -> str:
    cell = row[column.key]
    match column.key:
        case "symbol" if (row["market"], cell) in listed:
            return reverse("instrument", args=[row["market"], cell])
        case "firm" if cell in firms:
            return reverse("member", args=[cell])
        case "order_id":
            return reverse("order", args=[cell])
        case "provider" if cell:
            return reverse("lens-provider", args=[cell])
        case "child_id" if cell:
            return f"{reverse('lens-children')}?order_id={cell}"
        case "trade_id" if cell:
            return reverse("trade", args=[int(cell)])
    return ""


def state_of(column: Column, row: dict[str, Any]) -> str:
    if column.key == "breach" and row["breach"] == "yes":
        return "error"
    return "halted" if row[column.key] == UNMAPPED else ""
