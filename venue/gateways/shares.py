"""How long one connection's messages may hold a batch. Longer turns mean fewer commits, and others wait for them."""

_ALONE = 0.020  # seconds
_IN_COMPANY = 0.001
_COMPANY_LASTS = 2.0


class Shares:
    def __init__(self) -> None:
        self._last_reader = 0
        self._company_until = -1.0

    def seconds_for(self, reader: object, now: float) -> float:
        """Called as its turn begins."""
        if id(reader) != self._last_reader:
            if self._last_reader:
                self._company_until = now + _COMPANY_LASTS
            self._last_reader = id(reader)
        return _IN_COMPANY if now < self._company_until else _ALONE
