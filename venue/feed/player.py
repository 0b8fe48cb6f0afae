"""Sends a file's updates in order, at once or at the pace of its times, and keeps the feeds alive in between."""

import time
from bisect import bisect_right
from collections.abc import Callable, Sequence
from math import inf

from venue.feed.batches import MOST_UPDATES, Heartbeat, Stale
from venue.feed.link import Link
from venue.feed.reading import Cue


class Player:
    def __init__(
        self,
        link: Link,
        on_refusal: Callable[[Cue, str], object],
        heartbeat: float,
        clock: Callable[[], float] = time.monotonic,
        sleep: Callable[[float], object] = time.sleep,
    ) -> None:
        self.answered = self.refused = 0
        self._link, self._on_refusal, self._heartbeat = link, on_refusal, heartbeat
        self._clock, self._sleep = clock, sleep
        self._primaries = link.primaries()
        self._flagged: dict[str, bool] = {}  # each primary market that the file has spoken for: whether it is stale
        self._beat_due = clock() + heartbeat

    def play(self, cues: Sequence[Cue], speed: float | None) -> None:
        """With no speed, as fast as the venue answers. Rows that are due together go in one batch."""
        start = self._clock()
        due = [start + ((cue.seconds - cues[0].seconds) / speed if speed else 0) for cue in cues]
        while self.answered < len(cues):
            self.wait_until(due[self.answered])
            end = min(bisect_right(due, self._clock()), self.answered + MOST_UPDATES)
            self._send(cues[self.answered : end])

    def wait_until(self, moment: float = inf) -> None:
        """Also when there is no time to wait, since one market may be quiet while another is busy."""
        while True:
            if self._clock() >= self._beat_due:
                self._beat()
            if (now := self._clock()) >= moment:
                return
            self._sleep(max(min(moment, self._beat_due) - now, 0))

    def _send(self, cues: Sequence[Cue]) -> None:
        reasons = {each.position: each.reason for each in self._link.send([cue.update for cue in cues])}
        self.answered += len(cues)
        self.refused += len(reasons)
        for position, cue in enumerate(cues):
            if position in reasons:
                self._on_refusal(cue, reasons[position])
            elif isinstance(cue.update, Heartbeat | Stale):
                self._flagged[cue.update.primary] = isinstance(cue.update, Stale)
            elif (primary := self._primaries.get(cue.update.symbol)) is not None:
                self._flagged.setdefault(primary, False)

    def _beat(self) -> None:
        """Not for a market that the file has flagged stale, since a heartbeat would clear the flag."""
        if well := [Heartbeat(primary) for primary, stale in self._flagged.items() if not stale]:
            self._link.send(well)
        self._beat_due = self._clock() + self._heartbeat
