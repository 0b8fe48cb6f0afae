from collections.abc import Callable

from venue.alerts.conditions import Conditions, report_failed_jobs
from venue.alerts.sessions import SessionTroubles

CHORES: list[tuple[Callable[[], None], float]] = [
    (Conditions().check, 3),
    (SessionTroubles().look, 3),
    (report_failed_jobs, 5),
]
