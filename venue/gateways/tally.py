"""A CompID's traffic since the venue started, or since the day did."""

from collections import deque

_SAMPLES = 5


class Tally:
    def __init__(self) -> None:
        self.received = 0
        self.sent = 0
        self.rejects = 0  # of every kind, which the gateway counts as it sends them
        self.floods = 0  # sessions ended for flooding or for not reading, which a new day does not clear
        self.stalls = 0
        self.since: int | None = None  # when it last logged on or off, on the venue's clock
        self.ended_because = ""
        self._samples: deque[tuple[float, int, int]] = deque(maxlen=_SAMPLES + 1)

    def start_day(self) -> None:
        self.received = self.sent = self.rejects = 0
        self._samples.clear()

    def sample(self, now: float) -> None:
        self._samples.append((now, self.received, self.sent))

    def rates(self) -> tuple[float, float]:
        """Messages a second in and out, over the last few samples."""
        if not self._samples or self._samples[-1][0] <= self._samples[0][0]:
            return 0.0, 0.0
        seconds, received, sent = (
            last - first for first, last in zip(self._samples[0], self._samples[-1], strict=True)
        )
        return received / seconds, sent / seconds
