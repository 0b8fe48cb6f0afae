"""Counts the sequencer's work. It costs a few additions a batch, and nothing a command."""

import time
from bisect import bisect_left
from collections import deque
from itertools import pairwise
from typing import NamedTuple

COMMIT_BOUNDS = (0.0005, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1.0, 5.0)  # seconds
SAMPLE_EVERY = 2.0
SAMPLES_KEPT = 150
_LATELY = 5  # samples


class Totals(NamedTuple):
    """Since the process started."""

    commands: int = 0
    commit_seconds: float = 0.0
    commits_by_bound: tuple[int, ...] = (0,) * (len(COMMIT_BOUNDS) + 1)  # the last is above every bound


class Interval(NamedTuple):
    """Between two samples."""

    commands_per_second: float
    mean_commit: float | None  # None if nothing was committed
    slowest_commit: float
    records_lag: float


class _Sample(NamedTuple):
    taken: float
    totals: Totals
    slowest_commit: float
    records_lag: float


class Meter:
    """Written on the event loop, and read from any thread."""

    def __init__(self) -> None:
        self.started = time.monotonic()
        self._commands = 0
        self._commit_seconds = 0.0
        self._by_bound = list(Totals().commits_by_bound)
        self._slowest = 0.0
        self._commit_began: float | None = None
        self._samples = deque([_Sample(self.started, Totals(), 0.0, 0.0)], SAMPLES_KEPT + 1)

    def begin_commit(self) -> None:
        self._commit_began = time.monotonic()

    def end_commit(self, commands: int) -> None:
        seconds, self._commit_began = self.committing_for(), None
        self._commands += commands
        self._commit_seconds += seconds
        self._by_bound[bisect_left(COMMIT_BOUNDS, seconds)] += 1
        self._slowest = max(self._slowest, seconds)

    def committing_for(self) -> float:
        """How long the commit in hand has taken so far."""
        began = self._commit_began
        return 0.0 if began is None else time.monotonic() - began

    def totals(self) -> Totals:
        return Totals(self._commands, self._commit_seconds, tuple(self._by_bound))

    def sample(self, records_lag: float) -> None:
        self._samples.append(_Sample(time.monotonic(), self.totals(), self._slowest, records_lag))
        self._slowest = 0.0

    def lately(self) -> Interval:
        """From about ten seconds ago until now."""
        first, *since = list(self._samples)[-_LATELY:]
        slowest = max([self._slowest, *(each.slowest_commit for each in since)])
        return _between(first, _Sample(time.monotonic(), self.totals(), slowest, self._samples[-1].records_lag))

    def history(self) -> list[Interval]:
        """Oldest first."""
        return [_between(earlier, later) for earlier, later in pairwise(list(self._samples))]


def _between(earlier: _Sample, later: _Sample) -> Interval:
    before, after = earlier.totals, later.totals
    commits = sum(after.commits_by_bound) - sum(before.commits_by_bound)
    return Interval(
        (after.commands - before.commands) / (later.taken - earlier.taken),
        (after.commit_seconds - before.commit_seconds) / commits if commits else None,
        later.slowest_commit,
        later.records_lag,
    )
