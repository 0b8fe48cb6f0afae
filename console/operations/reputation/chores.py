from collections.abc import Callable

from venue import client
from venue.reputation import schedule


def assess_tiers() -> None:
    engine = client.current()
    schedule.add_due_weeks(engine.health().now)
    schedule.advance(engine)


CHORES: list[tuple[Callable[[], None], float]] = [(assess_tiers, 1)]
