"""What the console does by itself while the venue runs. Each has a thread, so that a slow one delays no other."""

import asyncio
import logging
from collections.abc import Awaitable, Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial, wraps
from typing import TypeVar

from console.actions import approvals
from console.live.desk import desk_status
from console.live.hub import Hub
from console.live.topics import DESK
from console.operations.end_of_day.chores import CHORES as END_OF_DAY
from console.operations.reference.chores import CHORES as REFERENCE
from console.operations.reference.chores import prepare_the_day
from console.operations.reputation.chores import CHORES as REPUTATION
from console.operations.watch.chores import CHORES as WATCH
from console.portal.company.chores import CHORES as COMPANY
from console.portal.marks import firm_marks
from venue.jobs import queue
from venue.running import Venue

log = logging.getLogger(__name__)

T = TypeVar("T")

_DESK_EVERY = 0.25
_FIRMS_EVERY = 0.5

# With the seconds from the end of one run to the start of the next.
CHORES: list[tuple[Callable[[], None], float]] = [
    (approvals.tidy, 10),
    (queue.wake_forgotten, 5),
    *WATCH,
    *REFERENCE,
    *END_OF_DAY,
    *REPUTATION,
    *COMPANY,
]


async def catch_up() -> None:
    """Before any order can arrive: what was to be applied at an open that the venue slept through."""
    try:
        await asyncio.to_thread(prepare_the_day)
    except Exception:
        log.exception("The day's reference data could not be prepared, and will be tried again")


def start_chores(venue: Venue, hub: Hub) -> None:
    read_desk = _on_its_own_thread(desk_status)

    async def show_desk() -> None:
        if hub.is_watched(DESK):
            hub.show(DESK, await read_desk())

    firms_thread = ThreadPoolExecutor(1, "firm marks")

    async def show_firms() -> None:
        if topics := hub.watched("firm"):
            serial = await venue.sequencer.read(lambda state: state.config_serial)
            for topic in topics:
                read = partial(firm_marks, topic.owner[0], serial)
                hub.show(topic, await asyncio.get_running_loop().run_in_executor(firms_thread, read))

    venue.repeat(show_firms, _FIRMS_EVERY)
    venue.repeat(show_desk, _DESK_EVERY)
    for chore, every in CHORES:
        venue.repeat(_on_its_own_thread(chore), every)


def _on_its_own_thread(work: Callable[[], T]) -> Callable[[], Awaitable[T]]:
    thread = ThreadPoolExecutor(1, work.__name__)

    @wraps(work)
    async def run() -> T:
        return await asyncio.get_running_loop().run_in_executor(thread, work)

    return run
