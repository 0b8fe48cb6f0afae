"""Tells a file's format from its bytes, whatever it is called."""

from collections.abc import Collection
from pathlib import Path

from venue.refdata.delimited import read_delimited
from venue.refdata.sheet import MAX_BYTES, Sheet, Unreadable
from venue.refdata.workbook.values import read_workbook

_NOT_READ = {
    b"\xd0\xcf\x11\xe0": "an Excel 97-2003 workbook (.xls), or one with a password",
    b"%PDF-": "a PDF",
    b"\x1f\x8b": "a gzip archive",
    b"7z\xbc\xaf": "a 7-Zip archive",
    b"Rar!\x1a": "a RAR archive",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"{\\rtf": "a rich-text document",
    b"<?xml": "XML",
    b"<html": "a web page",
    b"<!DOCTYPE": "a web page",
}


def read_sheet(path: Path, known_headings: Collection[str]) -> Sheet:
    """The header is the row near the top with the most of the `known_headings`, which are folded."""
    try:
        with path.open("rb") as file:
            content = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise Unreadable(f"{path} cannot be read: {error.strerror}") from error
    return read_content(content, known_headings)


def read_content(content: bytes, known_headings: Collection[str], fewest: int = 2) -> Sheet:
    """A header has at least `fewest` of the headings."""
    if len(content) > MAX_BYTES:
        raise Unreadable(f"The file is larger than the limit of {MAX_BYTES // 1_000_000} MB")
    if not content:
        raise Unreadable("The file is empty")
    for start, what in _NOT_READ.items():
        if content.startswith(start):
            raise Unreadable(f"The file is {what}: save the table as CSV or as an Excel workbook (.xlsx)")
    read = read_workbook if content.startswith((b"PK\x03\x04", b"PK\x05\x06")) else read_delimited
    return read(content, known_headings, fewest)
