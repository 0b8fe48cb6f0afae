"""Reads the venue's own messages back from the log, for the other side knows them only by their numbers."""

import asyncio
import logging
from collections import deque
from collections.abc import Awaitable, Callable
from functools import partial
from typing import TYPE_CHECKING, Final

from venue.errors import Unavailable
from venue.gateways.fix.fixt import REJECT
from venue.gateways.fix.message import Message
from venue.host.turn import Turn

if TYPE_CHECKING:
    from venue.gateways.fix.session.initiator.gateway import Initiator

log = logging.getLogger(__name__)

_MOST_WAITING: Final = 10_000

Errand = Callable[[], Awaitable[None]]


class Lookback:
    """In the order asked. It outlasts a connection, since a Reject may be the last thing said on one."""

    def __init__(self, gateway: "Initiator") -> None:
        self._gateway = gateway
        self._waiting: deque[Errand] = deque()
        self._task: asyncio.Task[None] | None = None

    def rejected(self, turn: Turn, name: str, stream: str, reject: Message) -> None:
        self._ask(turn, name, partial(self._tell_rejected, name, stream, reject))

    def skipped(self, turn: Turn, name: str, stream: str, first: int, last: int) -> None:
        self._ask(turn, name, partial(self._tell_skipped, name, stream, first, last))

    def drop(self) -> None:
        if self._task is not None:
            self._task.cancel()

    def _ask(self, turn: Turn, name: str, errand: Errand) -> None:
        if len(self._waiting) < _MOST_WAITING:
            turn.after_commit(partial(self._begin, errand))
        else:
            self._gateway.note(turn, name, "Too many Rejects and Resend Requests are waiting to follow this one up")

    def _begin(self, errand: Errand) -> None:
        self._waiting.append(errand)
        if self._task is None or self._task.done():
            self._task = asyncio.create_task(self._work())

    async def _work(self) -> None:
        while self._waiting:
            try:
                await self._waiting.popleft()()
            except Unavailable:
                self._waiting.clear()
            except Exception:
                log.exception("The %s gateway failed on a message of its own", self._gateway.kind)

    async def _tell_rejected(self, name: str, stream: str, reject: Message) -> None:
        gateway, number = self._gateway, int(reject.get(45, 0))
        found = await self._read(name, stream, number, number)
        original = found[0] if found and found[0].type != REJECT else None
        await gateway.host.sequencer.in_turn(lambda turn: gateway.rejected(turn, name, reject, original))

    async def _tell_skipped(self, name: str, stream: str, first: int, last: int) -> None:
        def tell(messages: list[Message], turn: Turn) -> None:
            for message in messages:
                if message.type != REJECT:
                    self._gateway.skipped(turn, name, message)

        while found := await self._read(name, stream, first, last):
            await self._gateway.host.sequencer.in_turn(partial(tell, found))
            first = int(found[-1][34]) + 1

    async def _read(self, name: str, stream: str, first: int, last: int) -> list[Message]:
        gateway = self._gateway
        kept = await gateway.host.annex.messages(name, stream, first, gateway.session_options.chunk, last)
        return [gateway.dictionary.from_venue.parse(each.body) for each in kept]
