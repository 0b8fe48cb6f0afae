"""The morning's work on reference data: what was scheduled, the opening prices, and the day's files."""

from collections.abc import Callable
from datetime import timedelta

from django.conf import settings

from console.operations.reference.wording import LEAD_MINUTES
from engine.london import MINUTE, local
from engine.messages.vocabulary import Market
from venue import client
from venue.queries.reference import Day, today
from venue.uploads import applying, publishing, retention, scheduling

_last_done_for: tuple[object, ...] = ()


def prepare_the_day() -> None:
    """Does whatever is due, and is safe to call at any time."""
    engine, now = client.current(), client.now()
    day = engine.ask(today)
    if day.day != local(now).date():  # the engine is about to start a new one
        return
    applying.catch_up(now)
    morning = _has_begun(day, now)
    scheduling.apply_due(day.day if morning else day.day - timedelta(days=1))
    for market in Market if morning else ():
        if not publishing.publications().filter(day=day.day, market=market).exists():
            engine.await_configuration()
            publishing.take_opening_prices(market, day.day, now)
            engine.await_configuration()
        elif now >= (day.opens_at or 0):
            continue
        publishing.publish(market, day.day)
    if settings.DEMO:
        retention.trim()


def watch_the_day() -> None:
    """Outside the half hour before the open, it touches the database only when the day or its data has changed."""
    global _last_done_for
    day, now = client.current().ask(today), client.now()
    morning = _has_begun(day, now)
    before_the_open = morning and now < (day.opens_at or 0)
    state = (day, morning, before_the_open, local(now).date())
    if state != _last_done_for or before_the_open:
        prepare_the_day()
        _last_done_for = state


def _has_begun(day: Day, now: int) -> bool:
    return day.opens_at is not None and now >= day.opens_at - LEAD_MINUTES * MINUTE


CHORES: list[tuple[Callable[[], None], float]] = [(watch_the_day, 3)]
