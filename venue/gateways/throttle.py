"""A CompID's limit on messages a second (TQ301 3.6, TQ202 3.5)."""

from collections import deque
from enum import Enum

from venue.gateways.options import ThrottleOptions


class Pace(Enum):
    WITHIN = "within"
    OVER = "over"  # reject the message
    FLOODING = "flooding"  # end the session


class Throttle:
    """Any one second holds at most `rate` accepted messages."""

    def __init__(self, options: ThrottleOptions) -> None:
        self._options = options
        self._accepted: deque[float] = deque()
        self._seconds_over: deque[float] = deque()  # when each began
        self._rejected_this_second = 0

    def count(self, now: float, rate: int) -> Pace:
        if not rate:
            return Pace.WITHIN
        accepted = self._accepted
        while accepted and accepted[0] <= now - 1:
            accepted.popleft()
        if len(accepted) < rate:
            accepted.append(now)
            return Pace.WITHIN
        return self._over(now)

    def forgive(self) -> None:
        """A new session does not answer for the last one's flood, though the rate still counts its messages."""
        self._seconds_over.clear()

    def _over(self, now: float) -> Pace:
        options, over = self._options, self._seconds_over
        while over and over[0] <= now - options.window:
            over.popleft()
        if not over or over[-1] <= now - 1:
            over.append(now)
            self._rejected_this_second = 0
        self._rejected_this_second += 1
        flooding = len(over) > options.seconds_over or self._rejected_this_second > options.rejects_a_second
        return Pace.FLOODING if flooding else Pace.OVER
