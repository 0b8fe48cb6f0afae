"""From the bytes of a text file to its text."""

import codecs
import re

from venue.refdata.sheet import Problem, Unreadable

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
# Signs that a file which is not UTF-8 is not Windows-1252 either: a byte that the code page lacks,
# a UTF-8 letter (so the file is a mixture), or a run of letters from another alphabet.
_NOT_WESTERN = re.compile(rb"[\x81\x8d\x8f\x90\x9d]|[\xc2-\xc5][\x80-\xbf]|[\x80-\xff]{4}")
_CONTROL = re.compile(rb"[\x00-\x08\x0e-\x19]")
_UNKNOWN_ENCODING = "The file is not wholly in UTF-8, UTF-16 or Windows-1252: save it as CSV in UTF-8"


def decode(content: bytes, notices: list[Problem]) -> str:
    """Every line of the result ends in a line feed alone."""
    encoding = _marked_encoding(content)
    if encoding is None and len(_CONTROL.findall(content[:1000])) > 10:
        raise Unreadable("The file is neither text nor a workbook: save the table as CSV or as .xlsx")
    try:
        text = content.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        row = content.count(b"\n", 0, error.start) + 1 if encoding in (None, "utf-8") else None
        if encoding or _NOT_WESTERN.search(content):
            raise Unreadable(_UNKNOWN_ENCODING, row) from error
        text = content.decode("cp1252")
        sample = text[max(error.start - 12, 0) : error.start + 12]
        notices.append(Problem(row, None, f"The file is not UTF-8, and was read as Windows-1252: check {sample!r}"))
    text = text.lstrip("\ufeff").rstrip("\x1a").replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    if "\0" in text:
        raise Unreadable("The file has a NUL character, so it is not text", text.count("\n", 0, text.index("\0")) + 1)
    return text


def _marked_encoding(content: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    even, odd = content[0:16:2], content[1:16:2]
    if any(even) != any(odd) and odd:  # Latin letters, in UTF-16 without its mark
        return "utf-16-le" if any(even) else "utf-16-be"
    return None
