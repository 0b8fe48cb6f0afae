"""One market's numbered stream of messages, and the cache that replay reads (3.3, 4.1)."""

from engine.messages.vocabulary import Market

GROUPS = {Market.TRQX: b"T", Market.TQEX: b"V"}


class Channel:
    def __init__(self, market: Market, cached: int) -> None:
        self.market = market
        self.group = GROUPS[market]
        self.shelf, self.counter = f"market_data:trades:{market}", f"market_data:next:{market}"  # in the annex
        self.fresh: list[bytes] = []  # made for the entry in hand, and not yet numbered
        self._cached = cached
        self.start_at(1)

    def start_at(self, number: int) -> None:
        self.next = number
        self._cache: list[bytes] = []

    def number_fresh(self) -> list[bytes]:
        """Returns the messages, the first of which has taken the number that was `next`."""
        messages = self.fresh.copy()
        self.fresh.clear()
        self.next += len(messages)
        self._cache += messages
        if len(self._cache) > self._cached + self._cached // 16:
            del self._cache[: -self._cached]
        return messages

    def replay(self, first: int, count: int) -> list[bytes] | None:
        """None unless all of them are in the cache."""
        back = self.next - first
        if not 0 < count <= back <= min(len(self._cache), self._cached):
            return None
        start = len(self._cache) - back
        return self._cache[start : start + count]
