"""Where commands get their time: microseconds since the Unix epoch."""

import time
from typing import Protocol

from engine.london import SECOND

BEHIND_TOLERANCE = 2 * SECOND  # a clock further behind the journal than this is worth a warning


class Clock(Protocol):
    def now(self) -> int: ...


class WallClock:
    def now(self) -> int:
        return time.time_ns() // 1000


class MarketClock:
    """Starts where it is told and can skip ahead. Unless `running`, it moves only by skipping."""

    def __init__(self, start: int, running: bool = True) -> None:
        self._running = running
        self._offset = start - self._elapsed()

    def now(self) -> int:
        return self._offset + self._elapsed()

    def skip_to(self, at: int) -> None:
        self._offset = max(self._offset, at - self._elapsed())

    def _elapsed(self) -> int:
        return time.monotonic_ns() // 1000 if self._running else 0
