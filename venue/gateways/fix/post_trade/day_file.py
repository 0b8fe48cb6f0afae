"""The day's reports, by ApplSeqNum. Each firm has a shelf in each partition, so a search reads no other firm's."""

import heapq
from collections.abc import AsyncIterator
from typing import Final

from msgspec import msgpack

from engine.ledger import PARTITIONS
from venue.gateways.fix.copying.coverage import covers, covers_firm
from venue.gateways.fix.post_trade.capture import Capture
from venue.gateways.gateway import Saved
from venue.gateways.permit import Coverage
from venue.host.annex_reader import AnnexReader, Kept
from venue.host.turn import Turn

EVERY_PARTITION: Final = range(1, PARTITIONS + 1)

_PAGE: Final = 128  # of a shelf, before the event loop has another go
_LAST_NUMBERS: Final = "post-trade:numbers"
_DEALINGS: Final = "post-trade:dealings"
_ENCODER: Final = msgpack.Encoder()
_DECODER: Final = msgpack.Decoder(Capture)

_Dealing = tuple[int, str, str]  # a partition, a firm that has traded in it, and who cleared that


class DayFile:
    def __init__(self, annex: AnnexReader) -> None:
        self.last_numbers = dict.fromkeys(EVERY_PARTITION, 0)
        self._annex = annex
        self._dealings: set[_Dealing] = set()

    def restore(self, saved: Saved) -> None:
        self.last_numbers |= saved.get(_LAST_NUMBERS, dict[int, int]) or {}
        self._dealings = saved.get(_DEALINGS, set[_Dealing]) or set()

    def start_day(self, turn: Turn) -> None:
        self.last_numbers, self._dealings = dict.fromkeys(EVERY_PARTITION, 0), set()
        turn.annex.save(_LAST_NUMBERS, None)
        turn.annex.save(_DEALINGS, None)

    def add(self, turn: Turn, capture: Capture) -> int:
        """Returns its ApplSeqNum."""
        partition, firm = capture.partition, capture.subject.firm
        number = self.last_numbers[partition] = self.last_numbers[partition] + 1
        turn.annex.shelve(_shelf(partition, firm), number, _ENCODER.encode(capture))
        turn.annex.save(_LAST_NUMBERS, self.last_numbers)
        if (dealing := (partition, firm, capture.subject.cleared_by)) not in self._dealings:
            self._dealings.add(dealing)
            turn.annex.save(_DEALINGS, self._dealings)
        return number

    async def read(
        self, coverage: Coverage, partition: int, first: int, last: int
    ) -> AsyncIterator[tuple[int, Capture]]:
        """Those that are covered, in order of number."""
        firms = {firm for where, firm, by in self._dealings if where == partition and covers_firm(coverage, firm, by)}
        shelves = [self._pages(_shelf(partition, firm), first, last) for firm in firms]
        heads = [(kept, shelf) for shelf in shelves if (kept := await anext(shelf, None)) is not None]
        heapq.heapify(heads)
        while heads:
            kept, shelf = heapq.heappop(heads)
            if covers(coverage, (capture := _DECODER.decode(kept.body)).subject):
                yield kept.number, capture
            if (following := await anext(shelf, None)) is not None:
                heapq.heappush(heads, (following, shelf))

    async def _pages(self, shelf: str, first: int, last: int) -> AsyncIterator[Kept]:
        while True:
            page = await self._annex.shelved(shelf, first, _PAGE, last)
            for kept in page:
                yield kept
            if len(page) < _PAGE:
                return
            first = page[-1].number + 1


def _shelf(partition: int, firm: str) -> str:
    return f"trades:{partition}:{firm}"
