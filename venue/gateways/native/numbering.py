"""The day's sequence numbers and recovery requests, kept in step with the journal (TQ301 4.2.1, 5.2)."""

from collections import defaultdict
from datetime import date
from typing import Final

from msgspec import Struct, field

from engine.ledger import PARTITIONS
from venue.gateways.gateway import Saved
from venue.host.turn import Turn

_SAVED_UNDER: Final = "native:"


class Counts(Struct):
    """One CompID's."""

    day: date | None
    last: list[int] = field(default_factory=lambda: [0] * (PARTITIONS + 1))  # by App ID
    requests: int = 0


class Numbering:
    """A partition's numbers are shared by every CompID.

    They are not the engine's, since the gateway answers some requests itself, and those answers need numbers too.
    """

    def __init__(self, day: date | None = None) -> None:
        self.counts: defaultdict[str, Counts] = defaultdict(lambda: Counts(day))
        self.last = [0] * (PARTITIONS + 1)
        self.streams = [f"{day}/{partition}" for partition in range(PARTITIONS + 1)]  # in the message log

    @classmethod
    def restored(cls, saved: Saved, day: date | None) -> "Numbering":
        numbering = cls(day)
        for comp_id, counts in saved.under(_SAVED_UNDER, Counts).items():
            if counts.day == day:
                numbering.counts[comp_id] = counts
                numbering.last = list(map(max, numbering.last, counts.last))
        return numbering

    def take(self, turn: Turn, comp_id: str, partition: int) -> int:
        counts = self.counts[comp_id]
        counts.last[partition] = self.last[partition] = number = self.last[partition] + 1
        turn.annex.save(_SAVED_UNDER + comp_id, counts)
        return number

    def set_requests(self, turn: Turn, comp_id: str, requests: int) -> None:
        self.counts[comp_id].requests = requests
        turn.annex.save(_SAVED_UNDER + comp_id, self.counts[comp_id])
