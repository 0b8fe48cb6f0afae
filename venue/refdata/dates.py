"""Dates and times of day, however they are spelled. Each reader raises ValueError, saying what is wrong."""

import re
from collections.abc import Iterable
from datetime import date, datetime, time

_MIDNIGHT = re.compile(r"[ T](0?0:00(:00(\.0+)?)?Z?|12:00(:00)? ?AM)$", re.IGNORECASE)
_WEEKDAY = re.compile(r"^(mon|tues?|wed(nes)?|thu(rs)?|fri|sat(ur)?|sun)(day)?,? ", re.IGNORECASE)
_ORDINAL = re.compile(r"(?<=[0-9])(st|nd|rd|th)\b")
_COMPACT = re.compile(r"([0-9]{4})([0-9]{2})([0-9]{2})(\.0+)?")
_GROUPED = re.compile(r"[0-9]{2}([,.'\s][0-9]{3}){2}")
_YEAR_FIRST = re.compile(r"([0-9]{4})[-/.]([0-9]{1,2})[-/.]([0-9]{1,2})")
_DOTTED = re.compile(r"([0-9]{1,2})\. ?([0-9]{1,2})\. ?([0-9]{4}|[0-9]{2})")
_YEAR_LAST = re.compile(r"([0-9]{1,2})[/-]([0-9]{1,2})(?:/|-(?=[0-9]{4}))([0-9]{4}|[0-9]{2})")
_NAMED_MONTH = ("%d %b %Y", "%d %B %Y", "%d %b %y", "%b %d %Y", "%B %d %Y", "%d%b%Y")
_CLOCK = re.compile(r"([0-9]{1,2})[:.h]([0-9]{2})(?:[:.]([0-9]{2})(?:\.0+)?)?\s*(?:([ap])\.?m\.?)?")
_EARLIEST_YEAR = 1900


def has_day_first(dates: Iterable[str]) -> bool | None:
    """What a file's dates such as 28/07/2019 show of its others. None if they show nothing, or disagree."""
    pairs = [(int(parts[1]), int(parts[2])) for text in set(dates) if (parts := _YEAR_LAST.fullmatch(_bare(text)))]
    orders = {first > 12 for first, second in pairs if (first > 12) != (second > 12)}
    return orders.pop() if len(orders) == 1 else None


def reads_either_way(text: str) -> bool:
    parts = _YEAR_LAST.fullmatch(_bare(text))
    return parts is not None and int(parts[1]) != int(parts[2]) and max(int(parts[1]), int(parts[2])) <= 12


def calendar_date(text: str, day_first: bool | None = None) -> str:
    if day_first is None and reads_either_way(text):
        raise ValueError(f"{text} could be day first or month first: write it as YYYYMMDD")
    if re.fullmatch(r"[0-9]{5}", text):
        raise ValueError(f"{text} looks like a spreadsheet's count of days: format it as a date, or write YYYYMMDD")
    try:
        day = _date(_bare(text), day_first)
    except ValueError:
        day = None
    if day is None or day.year < _EARLIEST_YEAR:
        raise ValueError(f"{text[:40]!r} is not a date: write it as YYYYMMDD")
    return day.isoformat()


def clock_time(text: str) -> str:
    if parts := _CLOCK.fullmatch(text.lower()):
        hour, minute, second = (int(part or 0) for part in parts.groups()[:3])
        if parts[4]:
            hour = hour % 12 + (12 if parts[4] == "p" else 0) if 1 <= hour <= 12 else 24
        if hour < 24 and minute < 60 and second < 60:
            return time(hour, minute, second).isoformat()
    raise ValueError(f"{text[:40]!r} is not a time of day: write it as HH:MM or HH:MM:SS, in London time")


def _bare(text: str) -> str:
    return _ORDINAL.sub("", _WEEKDAY.sub("", _MIDNIGHT.sub("", text)))


def _date(text: str, day_first: bool | None) -> date | None:
    if _GROUPED.fullmatch(text):  # YYYYMMDD, which a spreadsheet took for a number
        text = re.sub(r"[^0-9]", "", text)
    if parts := _COMPACT.fullmatch(text) or _YEAR_FIRST.fullmatch(text):
        return date(int(parts[1]), int(parts[2]), int(parts[3]))
    if parts := _DOTTED.fullmatch(text):
        return date(_year(parts[3]), int(parts[2]), int(parts[1]))
    if parts := _YEAR_LAST.fullmatch(text):
        first, second = int(parts[1]), int(parts[2])
        day, month = (first, second) if first > 12 or (day_first and second <= 12) else (second, first)
        return date(_year(parts[3]), month, day)
    for spelling in _NAMED_MONTH:
        try:
            return datetime.strptime(re.sub(r"[-/,. ]+", " ", text), spelling).date()  # noqa: DTZ007 (it has no zone)
        except ValueError:
            continue
    return None


def _year(digits: str) -> int:
    return int(digits) if len(digits) == 4 else datetime.strptime(digits, "%y").year  # noqa: DTZ007
