"""The last report made for each connection in each partition, for ApplLastSeqNum (TQ202 5.4.2)."""

from collections.abc import Iterable
from typing import Final

from venue.gateways.fix.post_trade.day_file import EVERY_PARTITION
from venue.gateways.gateway import Saved
from venue.host.turn import Turn

_PREFIX: Final = "post-trade:last:"


class Positions:
    """One is unknown for a connection made during the day, until it has a report or the earlier trades are searched."""

    def __init__(self) -> None:
        self._last: dict[str, dict[int, int]] = {}

    def restore(self, saved: Saved) -> None:
        self._last = saved.under(_PREFIX, dict[int, int])

    def start_day(self, turn: Turn, comp_ids: Iterable[str]) -> None:
        for comp_id in self._last:
            turn.annex.save(_PREFIX + comp_id, None)
        self._last = {}
        for comp_id in comp_ids:
            for partition in EVERY_PARTITION:
                self.move(turn, comp_id, partition, 0)

    def get(self, comp_id: str, partition: int) -> int | None:
        return self._last.get(comp_id, {}).get(partition)

    def move(self, turn: Turn, comp_id: str, partition: int, number: int) -> int:
        """Returns the one before."""
        last = self._last.setdefault(comp_id, {})
        before, last[partition] = last.get(partition, 0), number
        turn.annex.save(_PREFIX + comp_id, last)
        return before

    def learn(self, turn: Turn, comp_id: str, partition: int, number: int) -> None:
        """From a search, which a new report may have overtaken."""
        if self.get(comp_id, partition) is None:
            self.move(turn, comp_id, partition, number)
