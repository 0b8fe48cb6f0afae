"""What calamine does not tell: how much memory a sheet will take, and which cells are not what they seem.

It lays a sheet out as a full grid, copies a shared text into every cell that uses it, reads an error or an
uncalculated formula as empty, and reads 25% as 0.25.
"""

import re
from decimal import Decimal
from functools import lru_cache

from venue.refdata.sheet import (
    HEADER_WITHIN_ROWS,
    MAX_BYTES,
    MAX_COLUMNS,
    MAX_ROWS,
    Number,
    Unreadable,
    Unusable,
    too_many_rows,
)
from venue.refdata.workbook.markup import Attributes, elements, walk
from venue.refdata.workbook.package import Package

MAX_CELLS = 5_000_000

_BUILT_IN_PERCENT_FORMATS = ("9", "10")
_LITERALS = re.compile(r'"[^"]*"|[\\_*].')
_REFERENCE = re.compile(r"([A-Z]{1,3})([1-9][0-9]{0,6})")
_DIGITS_OF_A_FLOAT = 17
_EXACT_FIGURE = re.compile(r"-?[0-9]+(\.[0-9]{1,8})?")

Place = tuple[int, int]  # row and column, from 1


class Survey:
    """Of one sheet. `cells` and `characters` count the earlier sheets too, because the limits are the workbook's."""

    def __init__(self, name: str, shared_lengths: list[int], percent_styles: set[str], earlier: "Survey | None"):
        self.name = name
        self.height = self.width = 0
        self.characters: int = earlier.characters if earlier else 0
        self.corrected: dict[Place, str] = {}
        self.percentages: list[Place] = []
        self.formulas: list[Place] = []
        self.hidden_rows: list[int] = []
        self.merged: list[Place] = []
        self._earlier_cells: int = earlier.cells if earlier else 0
        self._shared_lengths, self._percent_styles = shared_lengths, percent_styles
        self._row, self._column, self._filled_rows = 1, 0, 0
        self._place: Place = (0, 0)
        self._cell: Attributes = {}
        self._value: str | None = None
        self._formula = self._filled = self._row_filled = False

    @property
    def cells(self) -> int:
        return self._earlier_cells + self.height * self.width

    def opened(self, name: str, attributes: Attributes) -> None:
        if name == "c":
            self._place = _place(attributes["r"]) if "r" in attributes else (self._row, self._column + 1)
            self._column = self._place[1]
            self._cell, self._value, self._formula, self._filled = attributes, None, False, False
        elif name in ("v", "is", "f"):
            self._filled = True
            self._formula |= name == "f"
            if self._place[0] > self.height or self._place[1] > self.width:
                self._grow()
        elif name == "row":
            self._row = int(attributes.get("r", self._row))
            if attributes.get("hidden") in ("1", "true"):
                self.hidden_rows.append(self._row)
        elif name == "mergeCell":
            self.merged.append(_place(attributes["ref"].partition(":")[0]))

    def closed(self, name: str, text: str) -> None:
        if name == "v":
            self._value = text
            if self._cell.get("t") == "s":
                self.characters += self._shared_lengths[int(text)]  # which fails, where calamine would guess
                if self.characters > MAX_BYTES:
                    raise Unreadable(f"The cells' text is larger than the limit of {MAX_BYTES // 1_000_000} MB")
        elif name == "c" and self._filled:
            self._row_filled = True
            self._judge_cell()
        elif name == "row":
            self._filled_rows += self._row_filled
            self._row, self._column, self._row_filled = self._row + 1, 0, False
            if self._filled_rows > MAX_ROWS + HEADER_WITHIN_ROWS:
                raise too_many_rows()

    def _grow(self) -> None:
        self.height, self.width = max(self.height, self._place[0]), max(self.width, self._place[1])
        if self.width > MAX_COLUMNS or self.cells > MAX_CELLS:
            raise Unreadable(
                f"The sheet {self.name!r} reaches row {self.height:,} and column {self.width:,}, past the limit of "
                f"{MAX_COLUMNS} columns or {MAX_CELLS:,} cells: delete what lies outside the table, or save it as CSV"
            )

    def _judge_cell(self) -> None:
        kind, value = self._cell.get("t", "n"), self._value
        if kind == "e":
            self.corrected[self._place] = Unusable(f"The cell shows the error {(value or '')[:20]}")
        elif self._formula and kind != "inlineStr" and (value is None or (not value and kind != "str")):
            message = "The cell's formula has no saved result: open the workbook in a spreadsheet and save it again"
            self.corrected[self._place] = Unusable(message)
        else:
            if self._formula:
                self.formulas.append(self._place)
            if kind == "n" and value and self._cell.get("s") in self._percent_styles:
                self.percentages.append(self._place)
            elif kind == "n" and value and _is_longer_than_a_float(value):
                self.corrected[self._place] = Number(value)


def survey(package: Package) -> list[Survey]:
    lengths, percent_styles = _shared_lengths(package.strings), _percent_styles(package.styles)
    surveys: list[Survey] = []
    for name, xml in package.sheets.items():
        surveys.append(Survey(name, lengths, percent_styles, surveys[-1] if surveys else None))
        walk(xml, surveys[-1].opened, surveys[-1].closed)
    return surveys


def _is_longer_than_a_float(value: str) -> bool:
    if len(value) <= _DIGITS_OF_A_FLOAT or not _EXACT_FIGURE.fullmatch(value):
        return False
    return len(Decimal(value).normalize().as_tuple().digits) > _DIGITS_OF_A_FLOAT


def _place(reference: str) -> Place:
    parts = _REFERENCE.fullmatch(reference)
    if parts is None:
        raise ValueError("Not a cell's reference")
    return int(parts[2]), _column_number(parts[1])


@lru_cache(maxsize=MAX_COLUMNS)
def _column_number(letters: str) -> int:
    return sum((ord(letter) - ord("A") + 1) * 26**power for power, letter in enumerate(reversed(letters)))


def _shared_lengths(xml: bytes) -> list[int]:
    lengths: list[int] = []

    def opened(name: str, attributes: Attributes) -> None:
        if name == "si":
            lengths.append(0)
        elif name == "sst" and int(attributes.get("uniqueCount") or 0) > MAX_CELLS:
            raise ValueError("Calamine would set aside room for them all")

    def closed(_: str, text: str) -> None:
        if lengths:
            lengths[-1] += len(text)

    walk(xml, opened, closed)
    return lengths


def _percent_styles(xml: bytes) -> set[str]:
    formats = set(_BUILT_IN_PERCENT_FORMATS)
    styles: list[str] | None = None
    for name, attributes in elements(xml, ("numFmt", "cellXfs", "xf")):
        if name == "cellXfs":
            styles = []
        elif name == "xf" and styles is not None:
            styles.append(attributes.get("numFmtId", ""))
        elif name == "numFmt" and styles is None and "%" in _LITERALS.sub("", attributes["formatCode"]):
            formats.add(attributes["numFmtId"])
    return {str(index) for index, used in enumerate(styles or ()) if used in formats}
