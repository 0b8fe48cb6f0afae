"""From the bytes of a delimited file, however it was saved, to a header and rows of trimmed text."""

import codecs
import csv
import io
import re
from collections.abc import Collection, Iterator
from itertools import islice
from typing import NamedTuple

MAX_BYTES = 50_000_000
MAX_ROWS = 200_000
_HEADER_WITHIN_LINES = 20
_DELIMITERS = ";,\t|"
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Signs that a file which is not UTF-8 is not Windows-1252 either: a byte that the code page lacks,
# a UTF-8 letter (so the file is a mixture), or a run of letters from another alphabet.
_NOT_WESTERN = re.compile(rb"[\x81\x8d\x8f\x90\x9d]|[\xc2-\xc5][\x80-\xbf]|[\x80-\xff]{4}")
_UNKNOWN_ENCODING = "The file is not wholly in UTF-8, UTF-16 or Windows-1252: save it as CSV in UTF-8"


class Problem(NamedTuple):
    row: int | None  # the line in the file, counting from 1
    column: str | None
    message: str


class Unreadable(Exception):
    def __init__(self, message: str, row: int | None = None) -> None:
        self.problem = Problem(row, None, message)


class Sheet(NamedTuple):
    header_row: int
    header: list[str]
    rows: list[tuple[int, list[str]]]


def folded(heading: str) -> str:
    """A heading without its case, spacing and punctuation."""
    return re.sub(r"[\W_]+", "", heading.casefold())


def read_sheet(content: bytes, known_headings: Collection[str]) -> Sheet:
    """The header is the line near the top with the most of the `known_headings`, which are folded."""
    if len(content) > MAX_BYTES:
        raise Unreadable(f"The file is larger than the limit of {MAX_BYTES // 1_000_000} MB")
    lines = io.StringIO(_decode(content), newline=None)
    header_row, delimiter = _find_header(list(islice(lines, _HEADER_WITHIN_LINES)), known_headings)
    lines.seek(0)
    rows = _rows(islice(lines, header_row - 1, None), delimiter, header_row)
    _, header = next(rows)
    body = list(islice(rows, MAX_ROWS + 1))
    if len(body) > MAX_ROWS:
        raise Unreadable(f"The file has more than the limit of {MAX_ROWS:,} rows")
    return Sheet(header_row, header, body)


def _decode(content: bytes) -> str:
    if content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise Unreadable("The file is a workbook or an archive: save the sheet as CSV")
    marked = next((encoding for mark, encoding in _MARKS if content.startswith(mark)), None)
    if marked is None and b"\0" in content[:2]:
        marked = "utf-16-be" if content[0] == 0 else "utf-16-le"
    try:
        text = content.decode(marked or "utf-8-sig")
    except UnicodeDecodeError as error:
        if marked or _NOT_WESTERN.search(content):
            row = None if marked else content.count(b"\n", 0, error.start) + 1
            raise Unreadable(_UNKNOWN_ENCODING, row) from error
        text = content.decode("cp1252")
    if "\0" in text:
        raise Unreadable("The file has a NUL character, so it is not text", text.count("\n", 0, text.index("\0")) + 1)
    return text.rstrip("\x1a")


def _find_header(lines: list[str], known_headings: Collection[str]) -> tuple[int, str]:
    best, found = 1, None
    for number, line in enumerate(lines, start=1):
        for delimiter in _DELIMITERS:
            score = len({folded(cell) for cell in line[:10_000].split(delimiter)}.intersection(known_headings))
            if score > best:
                best, found = score, (number, delimiter)
    if found is None:
        raise Unreadable(
            f"No header in the first {_HEADER_WITHIN_LINES} lines: expected the columns of an instrument file "
            "(Instrument ID, ...), tick tables, Block Discovery minimum values, calendars or restricted lists"
        )
    return found


def _rows(lines: Iterator[str], delimiter: str, first_number: int) -> Iterator[tuple[int, list[str]]]:
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True)
    number = first_number
    try:
        for cells in reader:
            trimmed = [cell.strip() for cell in cells]
            if any(trimmed):
                yield number, trimmed
            number = first_number + reader.line_num
    except csv.Error as error:
        raise Unreadable(f"The row cannot be split into cells ({error}): check its quotation marks", number) from error
