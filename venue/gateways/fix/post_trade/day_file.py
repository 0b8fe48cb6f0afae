"""The day's trades and breaks, by partition. The nth gives ApplSeqNum 2n - 1 to its buyer and 2n to its seller."""

from array import array
from collections.abc import AsyncIterator, Callable, Sequence
from typing import Final, NamedTuple

from msgspec import msgpack

from engine.ledger import PARTITIONS
from venue.gateways.fix.post_trade.capture import Capture, is_covered
from venue.gateways.gateway import Saved
from venue.gateways.permit import Coverage
from venue.host.annex_reader import AnnexReader
from venue.host.turn import Turn

EVERY_PARTITION: Final = range(1, PARTITIONS + 1)

_PAGE: Final = 128  # what is decoded before the event loop has another go
_COUNTS: Final = "post-trade:captures"
_ENCODER: Final = msgpack.Encoder()
_DECODER: Final = msgpack.Decoder(Capture)

Test = Callable[[Capture, int], bool]  # of a capture and the place of one of its sides


class Found(NamedTuple):
    partition: int
    numbers: Sequence[int]  # ApplSeqNums
    before: Sequence[int]  # for each, the connection's report before it, whether or not that was wanted


class DayFile:
    def __init__(self, annex: AnnexReader) -> None:
        self._annex = annex
        self._counts = dict.fromkeys(EVERY_PARTITION, 0)

    def restore(self, saved: Saved) -> None:
        self._counts |= saved.get(_COUNTS, dict[int, int]) or {}

    def start_day(self, turn: Turn) -> None:
        self._counts = dict.fromkeys(EVERY_PARTITION, 0)
        turn.annex.save(_COUNTS, self._counts)

    def last_number(self, partition: int) -> int:
        return 2 * self._counts[partition]

    def add(self, turn: Turn, partition: int, capture: Capture) -> int:
        """Returns the buyer's ApplSeqNum."""
        count = self._counts[partition] = self._counts[partition] + 1
        turn.annex.shelve(_shelf(partition), count, _ENCODER.encode(capture))
        turn.annex.save(_COUNTS, self._counts)
        return 2 * count - 1

    async def find(self, coverage: Coverage, partition: int, first: int, last: int, test: Test | None = None) -> Found:
        """Only numbers are collected, so that even a whole day takes little memory."""
        numbers, before, previous = array("I"), array("I"), 0
        for start in range(_place(first), _place(last) + 1, _PAGE):
            for kept in await self._annex.shelved(_shelf(partition), start, _PAGE, _place(last)):
                capture = _DECODER.decode(kept.body)
                for index, side in enumerate(capture.sides):
                    number = 2 * kept.number - 1 + index
                    if first <= number <= last and is_covered(coverage, capture, side):
                        if test is None or test(capture, index):
                            numbers.append(number)
                            before.append(previous)
                        previous = number
        return Found(partition, numbers, before)

    async def read(self, found: Found) -> AsyncIterator[tuple[int, int, Capture]]:
        """Each number, the one before it, and its capture. It ends early if the day does."""
        page: dict[int, bytes] = {}
        for number, before in zip(found.numbers, found.before, strict=True):
            place = _place(number)
            if place not in page:
                rows = await self._annex.shelved(_shelf(found.partition), place, _PAGE)
                page = {kept.number: kept.body for kept in rows}
                if place not in page:
                    return
            yield number, before, _DECODER.decode(page[place])


def side_index(number: int) -> int:
    return (number - 1) % 2


def _place(number: int) -> int:
    return (number + 1) // 2


def _shelf(partition: int) -> str:
    return f"trades:{partition}"
