"""Time as a session sees it. The venue's clock will not do: the demo's pauses and skips, and a peer's does not."""

import asyncio
import time
from collections.abc import Callable
from typing import Protocol


class Alarm(Protocol):
    def cancel(self) -> None: ...


class WireTime:
    def steady(self) -> float:
        """In seconds, for intervals. It never goes back."""
        return time.monotonic()

    def wall(self) -> int:
        """Microseconds since the Unix epoch, for a sending time."""
        return time.time_ns() // 1000

    def after(self, seconds: float, callback: Callable[[], object]) -> Alarm:
        return asyncio.get_running_loop().call_later(seconds, callback)

    async def sleep(self, seconds: float) -> None:
        if seconds > 0:
            rung = asyncio.Event()
            alarm = self.after(seconds, rung.set)
            try:
                await rung.wait()
            finally:
                alarm.cancel()
