"""Reads stored messages for recovery, and knows for which partitions that is failing (TQ301 3.4)."""

import asyncio
import logging
from collections.abc import Callable
from contextlib import suppress
from typing import Final

from venue.errors import Unavailable
from venue.gateways.gateway import Host
from venue.host.annex_reader import Kept

log = logging.getLogger(__name__)

_RETRY_AFTER: Final = 1  # seconds


class Outages:
    def __init__(self, host: Host, announce: Callable[[int, bool], None]) -> None:
        """`announce` hears of a partition, and whether it is available, at each change."""
        self.partitions: dict[int, asyncio.Task[None]] = {}  # each with the task that waits for its return
        self._host = host
        self._announce = announce

    async def read(self, partition: int, comp_id: str, stream: str, first: int, most: int, last: int) -> list[Kept]:
        if partition in self.partitions:
            raise Unavailable(f"Recovery is not available for partition {partition}.")
        try:
            return await self._host.annex.messages(comp_id, stream, first, most, last)
        except Unavailable as failure:
            if partition not in self.partitions:
                log.error("Native recovery is not available for partition %d: %s", partition, failure)
                self.partitions[partition] = asyncio.create_task(self._await_return(partition, comp_id, stream))
                self._announce(partition, False)
            raise

    def close(self) -> None:
        for waiting in self.partitions.values():
            waiting.cancel()

    async def _await_return(self, partition: int, comp_id: str, stream: str) -> None:
        while partition in self.partitions:
            await self._host.time.sleep(_RETRY_AFTER)
            with suppress(Unavailable):
                await self._host.annex.messages(comp_id, stream, 0, 1)
                del self.partitions[partition]
        self._announce(partition, True)
