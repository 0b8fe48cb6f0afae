"""Which days the demo plays, and which stretches of them it hurries through."""

from datetime import date, time, timedelta

from engine import london
from engine.london import MINUTE, SECOND
from engine.messages.definitions import Hours
from engine.state import State
from venue.refdata.calendars import is_ordinary_day

_MORNING = time(7, 59, 50)
_CLOSING_AUCTION = 5 * MINUTE
HOP = 20 * SECOND  # short enough that no feed falls silent
_LINGER = 15 * SECOND
_TRADE_AT_LAST_SHOWN = 2 * MINUTE
BEFORE_THE_CLOSE = 20 * SECOND


def day_before(day: date) -> date:
    return _nearest_played(day - timedelta(days=1), -1)


def first_opening(today: date) -> int:
    """Where a new demo's clock starts: the open of today, or else of the last ordinary weekday."""
    return london.timestamp(_nearest_played(today, -1), time(8))


def next_morning(day: date) -> int:
    return london.timestamp(_nearest_played(day + timedelta(days=1), 1), _MORNING)


def closing_auction(day: date, hours: Hours) -> tuple[int, int]:
    """When the primary market's starts, and when it gives its price."""
    starts = london.timestamp(day, hours.lit_closes) - SECOND
    return starts, starts + min(_CLOSING_AUCTION, (london.timestamp(day, hours.dark_closes) - starts) // 2)


def just_before_close(state: State) -> int | None:
    """Of the last lit book to close today. None if none opens."""
    closes = [session.hours.lit_closes for session in state.sessions.values() if session.hours is not None]
    if state.day is None or not closes:
        return None
    return london.timestamp(state.day, max(closes)) - SECOND - BEFORE_THE_CLOSE


def next_opening(state: State, now: int) -> int:
    day = london.local(now).date()
    if _nearest_played(day, 1) != day or now >= london.timestamp(day, state.settings.opens):
        day = _nearest_played(day + timedelta(days=1), 1)
    return london.timestamp(day, state.settings.opens)


def hop_from(state: State, now: int) -> int:
    """As far as the clock can go in one move with nothing left out: over the night, or else one hop."""
    return max(skip_from(state, now), now + HOP)


def skip_from(state: State, now: int) -> int:
    """Where the clock goes next. That is `now`, unless the lit books have closed and nothing is to be seen."""
    day = state.day
    if day is None or now >= state.midnight:
        return now
    open_today = [session.hours for session in state.sessions.values() if session.hours is not None]
    if not open_today:
        return next_morning(day)
    called, priced = closing_auction(day, max(open_today, key=lambda hours: hours.lit_closes))
    ends = london.timestamp(day, state.settings.day_ends)
    for starts, shown_until in ((0, called + _LINGER), (priced, priced + _TRADE_AT_LAST_SHOWN), (ends, ends + _LINGER)):
        if now < shown_until:
            return max(now, min(now + HOP, starts))
    return next_morning(day)


def _nearest_played(day: date, direction: int) -> date:
    while day.weekday() > 4 or not is_ordinary_day(day):
        day += timedelta(days=direction)
    return day
