"""Writes normalised rows as a file that reads back the same."""

import csv
from collections.abc import Iterable, Iterator
from datetime import date
from itertools import chain
from typing import TextIO

from engine.messages.vocabulary import Market
from venue.refdata.columns import COLUMNS, Kind
from venue.refdata.layout import HEADERS
from venue.refdata.row_checks import Row
from venue.spreadsheet import guarded_throughout

_FILE_NAMES: dict[Kind, str] = {
    "instruments": "Instrument",
    "tick_tables": "PriceTick",
    "block_minimums": "BlockDiscoveryMinValues",
    "calendars": "Calendar",
    "restricted_lists": "RestrictedLists",
}


def file_name(kind: Kind, market: Market, day: date) -> str:
    return f"{day:%Y%m%d}_{market}_{_FILE_NAMES[kind]}.csv"


def write_file(kind: Kind, rows: Iterable[Row], file: TextIO) -> None:
    """Open the file with `newline=""` and `encoding="utf-8"`. A key that a row lacks is an empty cell."""
    rows = list(rows)
    standard = HEADERS[kind]
    used = {heading for row in rows for heading in row.get("other", ())}
    used |= {column.heading for column in COLUMNS[kind] if any(row.get(column.key) for row in rows)}
    header = [*standard, *sorted(used - {heading.strip() for heading in standard})]
    lines = chain([header], _lines(kind, rows, [heading.strip() for heading in header]))
    # Turquoise quotes nothing, and members' readers may count on that.
    csv.writer(file, delimiter=";").writerows([cell and guarded_throughout(cell) for cell in line] for line in lines)


def _lines(kind: Kind, rows: Iterable[Row], header: list[str]) -> Iterator[list[str]]:
    for row in rows:
        texts = dict(row.get("other", {}))
        for column in COLUMNS[kind]:
            text = row.get(column.key) or ""
            texts[column.heading] = text.replace("-", "") if column.is_date else text
        yield [texts.get(heading, "") for heading in header]
