"""From a delimited file, however it was saved, to a sheet."""

import csv
import re
from collections.abc import Collection, Iterator
from itertools import islice

from venue.refdata.encoding import decode
from venue.refdata.sheet import (
    HEADER_WITHIN_ROWS,
    MAX_COLUMNS,
    MAX_ROWS,
    NO_HEADER,
    Line,
    Problem,
    Sheet,
    Unreadable,
    likeness_to_header,
    skipped_title,
    too_many_rows,
)

_DELIMITERS = ";,\t|"
_DECLARED_DELIMITER = re.compile(r'"?sep=([^"\n])', re.IGNORECASE)
_MAX_LINES = 1_048_576  # a spreadsheet may save every one of its rows, however blank
_LONGEST_ROW = 100_000
_LONGEST_HEADER = 20_000


def read_delimited(content: bytes, known_headings: Collection[str], fewest: int = 2) -> Sheet:
    notices: list[Problem] = []
    text = decode(content, notices)
    line_count = text.count("\n")
    if line_count > _MAX_LINES:
        raise too_many_rows()
    top = text[: HEADER_WITHIN_ROWS * _LONGEST_HEADER].split("\n", HEADER_WITHIN_ROWS)[:HEADER_WITHIN_ROWS]
    header_row, delimiter = _find_header(top, known_headings, fewest)
    for number, line in enumerate(top[: header_row - 1], start=1):
        if (title := line.strip(f'{_DELIMITERS} "')) and not _DECLARED_DELIMITER.match(line):
            notices.append(skipped_title(number, title))
    if line_count > MAX_ROWS:
        _check_row_count(text, header_row, delimiter)
    errors: list[Problem] = []
    rows = [
        (number, [cell.strip() for cell in cells])
        for number, cells in _rows(text, header_row, delimiter, errors, notices)
    ]
    if not rows or rows[0][0] != header_row:
        raise Unreadable("The header cannot be split into cells: check its quotation marks", header_row)
    return Sheet(header_row, rows[0][1], rows[1:], delimiter, errors, notices)


def _find_header(lines: list[str], known_headings: Collection[str], fewest: int) -> tuple[int, str]:
    declared = _DECLARED_DELIMITER.match(lines[0])
    best, width, found = 0, 0, None
    for start in range(len(lines)):
        # A heading may be wrapped, so the row can run on to later lines.
        rest = "\n".join(lines[start:])[:_LONGEST_HEADER].split("\n")
        for delimiter in (declared[1] if declared else "") + _DELIMITERS:
            cells = next(csv.reader(rest, delimiter=delimiter, skipinitialspace=delimiter != " "))
            score = likeness_to_header(cells, known_headings, fewest)
            # A lone heading is as like a header with its trailing separator as without.
            splits_it = found is not None and found[0] == start + 1 and score == best and width == 1 < len(cells)
            if score > best or splits_it:
                best, width, found = score, len(cells), (start + 1, delimiter)
    if found is None:
        raise Unreadable(NO_HEADER)
    return found


def _check_row_count(text: str, header_row: int, delimiter: str) -> None:
    """Keeps no row, so that refusing takes little memory."""
    errors: list[Problem] = []
    for below_header, _ in enumerate(_rows(text, header_row, delimiter, errors, [])):
        if below_header + len(errors) > MAX_ROWS:
            raise too_many_rows()


def _rows(text: str, first: int, delimiter: str, errors: list[Problem], notices: list[Problem]) -> Iterator[Line]:
    """The rows from line `first` that are not blank."""
    number, length = first, 0

    def lines() -> Iterator[str]:
        nonlocal length
        for line in islice(re.finditer(r".*\n?", text), first - 1, None):
            length += line.end() - line.start()
            if length > _LONGEST_ROW:
                limit = f"The row is longer than the limit of {_LONGEST_ROW:,} characters"
                raise Unreadable(f"{limit}: check that its quotation marks are closed", number)
            yield line[0]

    reader = csv.reader(lines(), delimiter=delimiter, skipinitialspace=delimiter != " ", strict=True)
    noticed = False
    while len(errors) <= MAX_ROWS:
        number, length = first + reader.line_num, 0
        try:
            cells = next(reader)
        except StopIteration:
            return
        except csv.Error as error:
            message = f"The row cannot be split into cells ({error}): check its quotation marks"
            errors.append(Problem(number, None, message))
            continue
        if "".join(cells[MAX_COLUMNS:]).strip():
            raise Unreadable(f"The row has more than the limit of {MAX_COLUMNS} columns", number)
        if (last := first + reader.line_num - 1) > number > first and not noticed:
            message = f"Quotation marks join lines {number} to {last} into one row. Later rows may be joined too"
            notices.append(Problem(number, None, message))
            noticed = True
        if "".join(cells).strip():
            yield number, cells[:MAX_COLUMNS]
    raise too_many_rows()
