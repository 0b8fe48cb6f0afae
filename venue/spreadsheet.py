"""Delimited files that a spreadsheet opens without running any of their text."""

import csv
import re
from collections.abc import Iterable
from typing import TextIO

_NUMBER = re.compile(r"-?[0-9]+(\.[0-9]+)?")
# What a spreadsheet would take for a formula, behind any apostrophes that are the text's own.
_FORMULA = re.compile(r"'*(\s*[=+\-@\uff1d\uff0b\uff0d\uff20]|[\t\r\n])")
_AFTER_A_BREAK = re.compile(r"(?<=[,\t\n])[^,\t\n]+")


def guarded(text: str) -> str:
    return f"'{text}" if _FORMULA.match(text) and not _NUMBER.fullmatch(text.lstrip("'")) else text


def unguarded(text: str) -> str:
    return text[1:] if text.startswith("'") and guarded(text[1:]) == text else text


def guarded_throughout(text: str) -> str:
    """For a file with semicolons, which a spreadsheet may split at commas, tabs or line ends instead."""
    return guarded(_AFTER_A_BREAK.sub(lambda part: guarded(part[0]), text))


def unguarded_throughout(text: str) -> str:
    return _AFTER_A_BREAK.sub(lambda part: unguarded(part[0]), unguarded(text)) if "'" in text else text


def write_rows(file: TextIO, rows: Iterable[Iterable[object]], delimiter: str = ",") -> None:
    """Open the file with `newline=""`. None is written as nothing.

    All text is quoted, so that a spreadsheet which expects another delimiter cannot find a formula inside it.
    """
    writer = csv.writer(file, delimiter=delimiter, quoting=csv.QUOTE_NONNUMERIC)
    writer.writerows([guarded(cell) if isinstance(cell, str) else cell for cell in row] for row in rows)
