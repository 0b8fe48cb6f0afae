"""Reading one cell into its normal form. Each function raises ValueError, saying what is wrong."""

import re
from collections.abc import Callable, Iterable
from datetime import date, datetime, time
from decimal import Decimal

from stdnum import isin
from stdnum.exceptions import InvalidChecksum, ValidationError

from engine.prices import format_decimal, parse_decimal

DAY_KINDS = ("holiday", "half day", "own hours", "ordinary")

_GROUPING = " \u00a0\u202f'\u2019"
_EITHER_WAY = re.compile(r"[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}")
_DATE_FORMATS = ("%Y-%m-%d", "%Y/%m/%d", "%d.%m.%Y", "%d-%b-%Y", "%d-%b-%y", "%d %b %Y", "%d %B %Y", "%b %d, %Y")
_NO_NAMED_MONTH = re.compile(r"([0-9]{1,2})[/-]([0-9]{1,2})[/-]([0-9]{4})")


def decimal_mark(numbers: Iterable[str]) -> str | None:
    """The mark that most of a file's numbers show it to use. None if none of them settles it."""
    votes = {".": 0, ",": 0}
    for number in numbers:
        marks = [letter for letter in number if letter in ".,"]
        if marks and not _EITHER_WAY.fullmatch(number):
            groups_thousands = marks.count(marks[-1]) > 1
            votes[("," if marks[-1] == "." else ".") if groups_thousands else marks[-1]] += 1
    return max(votes, key=lambda mark: votes[mark]) if any(votes.values()) else None


def plain_number(text: str, mark: str | None) -> str:
    """Without thousands separators, and with a point for the decimal mark."""
    if mark is None and "," in text and _EITHER_WAY.fullmatch(text):
        raise ValueError(f"{text!r} could have a decimal comma or a thousands separator: write it without the comma")
    mark = mark or "."
    separator = f"[{_GROUPING}{',' if mark == '.' else '.'}]"
    whole, _, fraction = text.partition(mark)
    if re.fullmatch(rf"[+-]?[1-9][0-9]{{0,2}}({separator}[0-9]{{3}})+", whole):
        whole = re.sub(separator, "", whole)
    if len(text) <= 40 and re.fullmatch(r"[+-]?[0-9]*", whole) and re.fullmatch(r"[0-9]*", fraction):
        digits = f"{whole}.{fraction}"
        if digits.strip("+-."):
            return digits
    if scientific := re.fullmatch(r"([0-9](?:[.,]([0-9]{1,20}))?)[eE]([+-]?[0-9]{1,2})", text):
        # A spreadsheet rounds a long number to fit, and pads what it dropped with zeros.
        if 1 < len((scientific[2] or "").rstrip("0")) <= len(scientific[2] or "") < int(scientific[3]):
            raise ValueError(f"{text!r} is in scientific notation and may have lost digits: write it in full")
        return format(Decimal(text.replace(",", ".")), "f")
    raise ValueError(f"{text[:40]!r} is not a number with {mark!r} as its decimal mark")


def amount(text: str) -> str:
    number = parse_decimal(text)
    if number < 0:
        raise ValueError(f"{format_decimal(number)} is negative")
    return format_decimal(number)


def statistic(text: str) -> str:
    """A figure that the venue only keeps, so it may have any size and precision."""
    digits = format(Decimal(text), "f")
    return digits.rstrip("0").rstrip(".") if "." in digits else digits


def between(most: int) -> Callable[[str], str]:
    def read(text: str) -> str:
        if not 0 < Decimal(text) <= most:
            raise ValueError(f"{statistic(text)} must be above 0 and at most {most:,}")
        return amount(text)

    return read


def one_of(*choices: str) -> Callable[[str], str]:
    def read(text: str) -> str:
        if text.upper() not in choices:
            raise ValueError(f"{text[:40]!r} is not one of {', '.join(choices)}")
        return text.upper()

    return read


def matching(pattern: str, description: str) -> Callable[[str], str]:
    def read(text: str) -> str:
        if not re.fullmatch(pattern, text):
            raise ValueError(f"{text[:40]!r} is not {description}")
        return text

    return read


def words(text: str) -> str:
    if len(text) > 128:
        raise ValueError("The text is longer than 128 characters")
    if re.search(r"[\x00-\x1f\x7f]", text):
        raise ValueError("The text has a line break or another control character")
    return text


def checked_isin(text: str) -> str:
    try:
        return str(isin.validate(text))
    except InvalidChecksum:
        raise ValueError(f"{text} has the wrong check digit") from None
    except ValidationError:
        raise ValueError(f"{text[:40]!r} is not an ISIN") from None


def calendar_date(text: str) -> str:
    if parts := _NO_NAMED_MONTH.fullmatch(text):
        first, second, year = map(int, parts.groups())
        if first != second and max(first, second) <= 12:
            raise ValueError(f"{text} could be day first or month first: write it as YYYYMMDD")
        return date(year, min(first, second), max(first, second)).isoformat()
    for spelling in ["%Y%m%d"] if re.fullmatch(r"[0-9]{8}", text) else _DATE_FORMATS:
        try:
            return datetime.strptime(text, spelling).date().isoformat()  # noqa: DTZ007 (a date has no zone)
        except ValueError:
            continue
    raise ValueError(f"{text[:40]!r} is not a date: write it as YYYYMMDD")


def clock_time(text: str) -> str:
    parts = re.fullmatch(r"([0-9]{1,2})[:.h]([0-9]{2})(?:[:.]([0-9]{2}))?\s*(?:([ap])\.?m\.?)?", text.lower())
    if parts:
        hour, minute, second = (int(part or 0) for part in parts.groups()[:3])
        if parts[4]:
            hour = hour % 12 + (12 if parts[4] == "p" else 0) if 1 <= hour <= 12 else 24
        if hour < 24 and minute < 60 and second < 60:
            return time(hour, minute, second).isoformat()
    raise ValueError(f"{text[:40]!r} is not a time of day: write it as HH:MM or HH:MM:SS, in London time")


def day_kind(text: str) -> str:
    kind = re.sub(r"[\s_-]+", " ", text.lower())
    if kind not in DAY_KINDS:
        raise ValueError(f"{text[:40]!r} is not one of {', '.join(DAY_KINDS)}")
    return kind
