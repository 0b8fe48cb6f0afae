"""Messages that the member sent and the venue has not had."""

from typing import Final

from venue.gateways.fix.message import Message

_MOST_EARLY: Final = 200  # the rest are dropped, and come again: the venue asks for everything from the gap onward


class Gap:
    def __init__(self, now: float, expected: int) -> None:
        self.highest = 0  # it is closed once this number has been dealt with
        self.early: dict[int, Message | None] = {}  # None: acted on already, and only its number is left to count
        self.expected = expected  # as things stood at `since`
        self.since = now
        self.requests = 1  # that have brought nothing

    def keep(self, number: int, message: Message | None) -> None:
        self.highest = max(self.highest, number)
        if len(self.early) < _MOST_EARLY:
            self.early.setdefault(number, message)
