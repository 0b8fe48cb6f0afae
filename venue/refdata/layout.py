"""Which kind of file a header belongs to, and where its columns are."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from venue.refdata.columns import COLUMNS, Column, Kind
from venue.refdata.sheet import Problem, Sheet, folded
from venue.spreadsheet import unguarded_throughout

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


def header_problems(layout: Layout, sheet: Sheet) -> list[Problem]:
    names = [heading or _unnamed(at) for at, heading in enumerate(sheet.header)]
    counts = Counter(folded(name) or name for name in names)
    repeated = sorted({name for name in names if counts[folded(name) or name] > 1})
    problems = [Problem(sheet.header_row, name, "The column appears twice") for name in repeated]
    return problems + [Problem(sheet.header_row, each.heading, "The column is missing") for each in layout.missing()]


def header_notices(layout: Layout, sheet: Sheet) -> list[Problem]:
    notices = [
        Problem(sheet.header_row, sheet.header[at], f"The column was read as {column.heading}")
        for column, at in layout.known
        if at is not None and folded(sheet.header[at]) != folded(column.heading)
    ]
    standard = {heading.strip() for heading in HEADERS[layout.kind]}
    for heading, at in layout.others:
        if heading not in standard and any(at < len(line) and line[at] for _, line in sheet.rows):
            notices.append(
                Problem(sheet.header_row, heading, "The column is not one that Teal knows, and has no effect")
            )
    return notices


def _unnamed(position: int) -> str:
    return f"Column {position + 1}"


def _read_as(kind: Kind, header: Sequence[str]) -> Layout:
    positions = {folded(heading): at for at, heading in enumerate(header)}
    known = []
    for column in COLUMNS[kind]:
        names = map(folded, (column.heading, *column.aliases))
        known.append((column, next((positions[name] for name in names if name in positions), None)))
    taken = {at for _, at in known}
    proper = {folded(heading): heading.strip() for heading in HEADERS[kind]}
    others = [
        (proper.get(folded(heading), unguarded_throughout(heading) or _unnamed(at)), at)
        for at, heading in enumerate(header)
        if at not in taken
    ]
    return Layout(kind, known, sorted(others, key=lambda other: folded(other[0])))


def _fit(layout: Layout) -> tuple[int, int]:
    found = [column for column, at in layout.known if at is not None]
    return sum(column.required or column.expected for column in found) - len(layout.missing()), len(found)
