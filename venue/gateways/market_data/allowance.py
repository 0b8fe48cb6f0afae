"""What a CompID may still ask of replay and recovery today, and how soon (2.1.2, 4.1, 4.2)."""

from msgspec import Struct, field

from venue.gateways.market_data.options import MarketDataOptions


class Usage(Struct):
    """The day's, by listener."""

    logins: dict[str, int] = field(default_factory=dict)
    requests: dict[str, int] = field(default_factory=dict)


def spend(counts: dict[str, int], listener: str, limit: int) -> bool:
    if counts.get(listener, 0) >= limit:
        return False
    counts[listener] = counts.get(listener, 0) + 1
    return True


class Haste:
    """One CompID's rapid logins to one listener."""

    def __init__(self) -> None:
        self.last = float("-inf")  # its last login or disconnection
        self._in_a_row = 0

    def delay(self, now: float, options: MarketDataOptions) -> float:
        self._in_a_row = self._in_a_row + 1 if now - self.last < options.rapid_interval else 0
        self.last = now
        excess = self._in_a_row - options.rapid_logins
        return min(options.first_delay * (1 << min(excess - 1, 20)), options.longest_delay) if excess > 0 else 0
