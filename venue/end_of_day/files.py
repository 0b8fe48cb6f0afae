"""The reports that a run makes, and their CSV files, which are kept gzipped."""

import gzip
import io
from collections.abc import Iterable, Iterator
from decimal import Decimal
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from engine.messages.vocabulary import Ccp
from venue.end_of_day.billing import BILL_LINES, BILLS
from venue.end_of_day.clearing import CLEARING, CLEARING_TOTALS, WITHDRAWN
from venue.end_of_day.columns import Kind, Report, Row
from venue.end_of_day.earlier_services import LENS_CHILDREN, LENS_FILLS, NYLON_AUCTIONS
from venue.end_of_day.models import DayRun
from venue.end_of_day.order_records import ORDER_EVENTS, ORDER_RECORDS, UNMAPPED_CODES
from venue.end_of_day.prices import CLOSING_PRICES, STATISTICS
from venue.end_of_day.ratios import RATIOS
from venue.host.files import replacing
from venue.spreadsheet import write_rows

REPORTS = {
    report.name: report
    for report in (
        *(CLOSING_PRICES, STATISTICS, RATIOS, BILLS, BILL_LINES, CLEARING, CLEARING_TOTALS, WITHDRAWN),
        *(ORDER_RECORDS, ORDER_EVENTS, UNMAPPED_CODES, LENS_FILLS, LENS_CHILDREN, NYLON_AUCTIONS),
    )
}


class File(NamedTuple):
    report: Report
    ccp: str = ""

    @property
    def key(self) -> str:
        return f"{self.report.name}-{self.ccp}" if self.ccp else self.report.name

    @property
    def filters(self) -> dict[str, str]:
        return {"ccp": self.ccp} if self.ccp else {}

    def stem(self, run: DayRun) -> str:
        version = "PROVISIONAL" if run.provisional else f"r{run.revision}"
        parts = (f"{run.day:%Y%m%d}", self.report.name.title().replace("-", ""), self.ccp, version)
        return "_".join(filter(None, parts))

    def path(self, run: DayRun) -> Path:
        return run.folder / f"{self.stem(run)}.csv.gz"


def files_of(report: Report) -> list[File]:
    return [File(report, ccp.value) for ccp in Ccp] if report.file_per_ccp else [File(report)]


FILES = {file.key: file for report in REPORTS.values() for file in files_of(report)}


class _Plain(Decimal):
    """A number to the CSV writer, which leaves it unquoted, and never with an exponent."""

    def __str__(self) -> str:
        return format(self, "f")


def write_csv(path: Path, report: Report, rows: Iterable[Row]) -> None:
    with (
        replacing(path) as packed,
        gzip.GzipFile("", "wb", compresslevel=3, fileobj=packed, mtime=0) as unpacked,
        io.TextIOWrapper(unpacked, "utf-8", newline="") as text,
    ):
        write_rows(text, chain([[column.heading for column in report.columns]], with_numbers(report, rows)))


def with_numbers(report: Report, rows: Iterable[Row]) -> Iterator[list[object]]:
    amounts = [index for index, column in enumerate(report.columns) if column.kind is Kind.AMOUNT]
    for row in rows:
        cells: list[object] = list(row)
        for index in amounts:
            if (cell := row[index]) is not None:
                cells[index] = _Plain(cell)
        yield cells
