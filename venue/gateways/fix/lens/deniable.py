"""The children that a provider can still free by saying that it never took them.

Such a denial also comes from one that has filled the order and forgotten it. So it is not believed once the provider
has spoken of a fill, or after a break in the session.
"""

from typing import Final

from venue.gateways.gateway import Saved
from venue.host.turn import Turn

_PREFIX: Final = "lens-deniable:"


class Deniable:
    """It is committed with the batch, so it survives a kill."""

    def __init__(self, saved: Saved) -> None:
        # The provider, and the order's MsgSeqNum: 0 if it was never sent, or if a gap fill has gone under that number.
        self._sent = {int(child_id): sent for child_id, sent in saved.under(_PREFIX, tuple[str, int]).items()}
        self._by_number = {sent: child_id for child_id, sent in self._sent.items() if sent[1]}

    def __contains__(self, child_id: object) -> bool:
        return child_id in self._sent

    def child_at(self, provider: str, number: int) -> int | None:
        return self._by_number.get((provider, number))

    def add(self, turn: Turn, child_id: int, provider: str, number: int) -> None:
        self._sent[child_id] = provider, number
        if number:
            self._by_number[provider, number] = child_id
        turn.annex.save(f"{_PREFIX}{child_id}", (provider, number))

    def remove(self, turn: Turn, child_id: int) -> None:
        if (sent := self._sent.pop(child_id, None)) is not None:
            self._by_number.pop(sent, None)
            turn.annex.save(f"{_PREFIX}{child_id}", None)

    def skipped(self, turn: Turn, provider: str, numbers: range) -> None:
        for child_id, (whose, number) in list(self._sent.items()):
            if whose == provider and number in numbers:
                self.remove(turn, child_id)
                self.add(turn, child_id, provider, 0)

    def remove_all(self, turn: Turn, provider: str) -> None:
        for child_id, (whose, _) in list(self._sent.items()):
            if whose == provider:
                self.remove(turn, child_id)
