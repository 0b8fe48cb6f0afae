from collections.abc import Callable

from venue import client
from venue.end_of_day.schedule import start_what_is_due


def end_the_day() -> None:
    health = client.current().health()
    start_what_is_due(health.now, health.records_lag)


CHORES: list[tuple[Callable[[], None], float]] = [(end_the_day, 5)]
