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
    """Starts where it is told and can skip ahead. Unless `running`, or while paused, it moves only by skipping."""

    _hands: tuple[int, bool]  # the offset, and whether it moves: one value, since other threads read it

    def __init__(self, start: int, running: bool = True) -> None:
        self._runs = running
        self._set(start, running)

    def now(self) -> int:
        offset, moving = self._hands
        return offset + _elapsed(moving)

    def skip_to(self, at: int) -> None:
        offset, moving = self._hands
        self._hands = max(offset, at - _elapsed(moving)), moving

    def pause(self) -> None:
        self._set(self.now(), False)

    def resume(self) -> None:
        self._set(self.now(), self._runs)

    def _set(self, at: int, moving: bool) -> None:
        self._hands = at - _elapsed(moving), moving


def _elapsed(moving: bool) -> int:
    return time.monotonic_ns() // 1000 if moving else 0
