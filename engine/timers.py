"""What is due to happen, fired only by the passing of command time."""

from heapq import heappop, heappush
from typing import Final

from engine.messages.vocabulary import TimerKind

NEVER: Final = 2**61


class Timers:
    def __init__(self) -> None:
        self._heap: list[tuple[int, int, TimerKind, str, int]] = []
        self._serial = 0  # timers due together fire in the order they were set
        self.next_due = NEVER

    def set(self, due: int, kind: TimerKind, name: str = "", number: int = 0) -> None:
        """`name` and `number` say what it is about: a user and an order ID, say, or a listing's index."""
        self._serial += 1
        heappush(self._heap, (due, self._serial, kind, name, number))
        self.next_due = min(self.next_due, due)

    def pop(self) -> tuple[int, TimerKind, str, int]:
        due, _, kind, name, number = heappop(self._heap)
        self.next_due = self._heap[0][0] if self._heap else NEVER
        return due, kind, name, number

    def pending(self) -> list[tuple[int, TimerKind, str, int]]:
        return [(due, kind, name, number) for due, _, kind, name, number in sorted(self._heap)]
