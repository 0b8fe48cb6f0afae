"""How much the other side may say. Past that it is read more slowly, since to reject a report could lose a fill."""

from typing import Final

from venue.gateways.fix.session.initiator.options import InitiatorOptions

ANSWERS: Final = 10  # that each of the venue's messages pays for
_MOST_EARNED: Final = 100_000


class _Purse:
    def __init__(self, spare: int, rate: int, now: float) -> None:
        self.left = float(spare)
        self._spare, self._rate, self._at = spare, rate, now

    def refill(self, now: float) -> float:
        """Returns how long it is until it is out of debt."""
        self.left = max(self.left, min(self.left + (now - self._at) * self._rate, self._spare))
        self._at = now
        return max(-self.left, 0) / self._rate


class Allowance:
    """It outlasts a connection."""

    def __init__(self, options: InitiatorOptions, now: float) -> None:
        self._messages = _Purse(options.spare_messages, options.messages_a_second, now)
        self._faults = _Purse(options.spare_faults, options.faults_a_second, now)

    def earn(self, messages: int) -> None:
        self._messages.left = min(self._messages.left + messages, _MOST_EARNED)

    def spend(self, now: float, messages: int = 0, faults: int = 0) -> float:
        """Returns how long the next message has to wait."""
        self._messages.refill(now)
        self._faults.refill(now)
        self._messages.left -= messages
        self._faults.left -= faults
        return max(self._messages.refill(now), self._faults.refill(now))
