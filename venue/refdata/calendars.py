"""The primary markets' published holidays and half days, from the `holidays` library."""

from datetime import date, datetime, time, timedelta
from functools import cache
from typing import NamedTuple
from zoneinfo import ZoneInfo

import holidays

from engine.london import LONDON
from engine.messages.settings import Settings


class StandardDay(NamedTuple):
    day: date
    name: str
    closes: time | None = None  # the primary's early close, in London time; None on a holiday


class _Exchange(NamedTuple):
    code: str  # the library's
    early_close: time | None = None  # local time, which the library gives only as prose
    zone: str = "CET"
    short_last_day: bool = False  # of the year, which the library does not have


_LONDON = _Exchange("XLON", time(12, 30), "Europe/London")
_PARIS = _Exchange("XPAR", time(14, 5))
_EXCHANGES = {
    "AIMX": _LONDON,
    "ALXP": _PARIS,
    "MTAA": _Exchange("XMIL"),
    "WBAH": _Exchange("XWBO", time(14, 15), short_last_day=True),
    "XAMS": _Exchange("XAMS", time(14, 5)),
    "XBRU": _Exchange("XBRU", time(14, 5)),
    "XBUD": _Exchange("XBUD"),
    "XCSE": _Exchange("XCSE"),
    "XDUB": _Exchange("XDUB", time(14, 0)),
    "XETR": _Exchange("XETR", time(14, 0), short_last_day=True),
    "XHEL": _Exchange("XHEL"),
    "XLIS": _Exchange("XLIS", time(14, 5)),
    "XLON": _LONDON,
    "XLUX": _PARIS,  # not in the library, and it keeps the same days
    "XMAD": _Exchange("XMAD", time(14, 0)),
    "XNGS": _Exchange("XNAS", time(13, 0), "America/New_York"),
    "XNYS": _Exchange("XNYS", time(13, 0), "America/New_York"),
    "XOSL": _Exchange("XOSL", time(13, 0)),
    "XPAR": _PARIS,
    "XPRA": _Exchange("XPRA"),
    "XSTO": _Exchange("XSTO", time(13, 0)),
    "XSWX": _Exchange("XSWX"),
    "XVTX": _Exchange("XSWX"),
    "XWAR": _Exchange("XWAR"),
}
STANDARD_MARKETS = frozenset(_EXCHANGES)


def standard_days(primary: str, year: int) -> tuple[StandardDay, ...]:
    """Weekdays only, in order. A market that is not one of the standard ones has none.

    Every early close is here. Whether it makes a half day depends on the hours that the venue keeps for the market.
    """
    return _days_of(_EXCHANGES[primary], year) if primary in _EXCHANGES else ()


def is_ordinary_day(day: date) -> bool:
    """Whether no standard calendar has a holiday or, at the default hours, a half day. It ignores weekends."""
    return day not in _special_days(day.year)


@cache
def _special_days(year: int) -> frozenset[date]:
    days = (special for primary in _EXCHANGES for special in standard_days(primary, year))
    usual_close = Settings().lit_closes
    return frozenset(day for day, _, closes in days if closes is None or closes < usual_close)


@cache
def _days_of(exchange: _Exchange, year: int) -> tuple[StandardDay, ...]:
    closed = _weekdays(exchange, year, holidays.PUBLIC)
    days = [StandardDay(day, name) for day, name in closed.items()]
    if exchange.early_close is not None:
        for day, name in _short_days(exchange, year, closed).items():
            closes = datetime.combine(day, exchange.early_close, ZoneInfo(exchange.zone)).astimezone(LONDON).time()
            if day not in closed:
                days.append(StandardDay(day, name, closes))
    return tuple(sorted(days))


def _short_days(exchange: _Exchange, year: int, closed: dict[date, str]) -> dict[date, str]:
    if not exchange.short_last_day:
        named = _weekdays(exchange, year, holidays.HALF_DAY)
        return {day: name.partition(" (markets close")[0] for day, name in named.items()}
    day = date(year, 12, 31)
    while day in closed or day.weekday() > 4:
        day -= timedelta(days=1)
    return {day: "Last trading day of the year"}


def _weekdays(exchange: _Exchange, year: int, category: str) -> dict[date, str]:
    found = holidays.financial_holidays(exchange.code, years=year, categories=category, language="en_US")
    return {day: name for day, name in found.items() if day.weekday() < 5 and day.year == year}
