"""Commands that a simulated member has decided on and will send later."""

from heapq import heappop, heappush
from itertools import count

from engine.london import SECOND
from engine.messages.commands import Command

_OVERTAKEN_AFTER = 5 * SECOND


class Agenda:
    def __init__(self) -> None:
        self._heap: list[tuple[int, int, Command]] = []
        self._numbers = count()

    def add(self, at: int, command: Command) -> None:
        heappush(self._heap, (at, next(self._numbers), command))

    def next_due(self) -> int | None:
        return self._heap[0][0] if self._heap else None

    def take_due(self, now: int) -> list[Command]:
        """Leaves out what the clock has skipped far past."""
        due = []
        while self._heap and self._heap[0][0] <= now:
            at, _, command = heappop(self._heap)
            if now - at < _OVERTAKEN_AFTER:
                due.append(command)
        return due
