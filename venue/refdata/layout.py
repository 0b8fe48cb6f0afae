"""Which kind of file a header belongs to, and where its columns are."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from venue.refdata.columns import COLUMNS, Column, Kind
from venue.refdata.sheet import Problem, folded

# Every field of the daily instrument file, in order. Two of the names do end in a space.
_INSTRUMENT_HEADER = (
    "Instrument ID;Calendar ID;Segment Code;Post Trade Parameters ID;Price Tick Table ID;ISIN Code;Deletion Date;"
    "First Trading Date;Instrument Status;Clearing Type;Delete Orders at EOD;Exchange Market Size;"
    "Pre-Trade LIS Value (Currency);Minimum Order Size;Last Trading Day;Lot Size;Security Type;TIDM;Description;"
    "SEDOL;ADT (EUR);Currency;Bid Status;DOL Indicator;DOL Section Number;Expiry Source;Issuer Code;Issuer Name;"
    "Normal Market Size;Ratio;Settlement Type;Standard Market Size;Instrument Name;DOL Symbol;Unit of Quotation;"
    "Max Spread Floor;Max Spread Percentage;Country of Register;Covered Warrant Strike Price;Covered Warrant Expiry;"
    "Sector;Multicast ID;Covered Warrant Strike Currency;Covered Warrant Type;Covered Warrant Style;Reference Price;"
    "Market ID;Visibility;Mifir Identifier;Mifir Subclass;Static Reference Price Collar Percentage;"
    "Dynamic Reference Price Collar Percentage ;Liquid;ADT (Currency);ADNT;RPW Allowed;FISN;"
    "Max Order Value Lit (Currency);Max Order Value Dark (Currency);Notional Currency ;Price Notation;"
    "Denominated Par Value;Max Order Value Lit Auctions (Currency)"
)

HEADERS = {kind: [column.heading for column in columns] for kind, columns in COLUMNS.items()}
HEADERS["instruments"] = _INSTRUMENT_HEADER.split(";")

KNOWN_HEADINGS = {
    folded(name) for columns in COLUMNS.values() for column in columns for name in (column.heading, *column.aliases)
}


class Layout(NamedTuple):
    kind: Kind
    known: list[tuple[Column, int | None]]  # with its position, if the file has it
    others: list[tuple[str, int]]

    def missing(self) -> list[Column]:
        return [column for column, at in self.known if at is None and (column.required or column.expected)]


def layout_of(header: Sequence[str]) -> Layout:
    return max((_read_as(kind, header) for kind in COLUMNS), key=_fit)


def header_problems(layout: Layout, header: Sequence[str], row: int) -> list[Problem]:
    counts = Counter(map(folded, header))
    repeated = {heading for heading in header if folded(heading) and counts[folded(heading)] > 1}
    problems = [Problem(row, heading, "The column appears twice") for heading in sorted(repeated)]
    return problems + [Problem(row, column.heading, "The column is missing") for column in layout.missing()]


def _read_as(kind: Kind, header: Sequence[str]) -> Layout:
    positions = {folded(heading): at for at, heading in enumerate(header)}
    known = []
    for column in COLUMNS[kind]:
        names = map(folded, (column.heading, *column.aliases))
        known.append((column, next((positions[name] for name in names if name in positions), None)))
    taken = {at for _, at in known}
    proper = {folded(heading): heading.strip() for heading in HEADERS[kind]}
    others = [
        (proper.get(folded(heading), heading or f"Column {at + 1}"), at)
        for at, heading in enumerate(header)
        if at not in taken
    ]
    return Layout(kind, known, sorted(others, key=lambda other: folded(other[0])))


def _fit(layout: Layout) -> tuple[int, int]:
    found = [column for column, at in layout.known if at is not None]
    return sum(column.required or column.expected for column in found) - len(layout.missing()), len(found)
