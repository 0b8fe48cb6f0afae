"""Between the engine's timestamps (microseconds since the Unix epoch) and London time."""

from datetime import UTC, date, datetime, time, timedelta
from typing import Final
from zoneinfo import ZoneInfo

MILLISECOND: Final = 1_000
SECOND: Final = 1_000 * MILLISECOND
MINUTE: Final = 60 * SECOND
HOUR: Final = 60 * MINUTE
LONDON: Final = ZoneInfo("Europe/London")

_EPOCH: Final = datetime(1970, 1, 1, tzinfo=UTC)


def timestamp(day: date, clock: time) -> int:
    return timestamp_of(datetime.combine(day, clock, LONDON))


def utc(at: int) -> datetime:
    return _EPOCH + timedelta(microseconds=at)


def timestamp_of(moment: datetime) -> int:
    return (moment - _EPOCH) // timedelta(microseconds=1)


def local(at: int) -> datetime:
    return utc(at).astimezone(LONDON)


def midnight_before(day: date) -> int:
    return timestamp(day, time())


def midnight_after(day: date) -> int:
    return timestamp(day + timedelta(days=1), time())
