"""One browser's socket: checks what it may see, and passes its requests to the hub."""

import asyncio
from contextlib import suppress
from typing import Any

import msgspec
from autobahn.exception import Disconnected
from channels.consumer import get_handler_name
from channels.generic.websocket import AsyncWebsocketConsumer
from django.db import DatabaseError

from console.accounts.holds import access_changed
from console.accounts.rights import Right
from console.live.hub import Hub
from console.live.looks import log_look_from_socket
from console.live.session import Access, access_now
from console.live.topics import Topic, parse_topic

MAX_REQUEST_BYTES = 16_384
MAX_TOPICS = 200
RECHECK_SECONDS = 5  # for what this process is not told of, such as a change made in a shell
BAD_REQUEST = 4400
SIGNED_OUT = 4403
STALLED = 4408


class _Request(msgspec.Struct, forbid_unknown_fields=True):
    subscribe: list[str] = []
    ack: int | None = None


class LiveConsumer(AsyncWebsocketConsumer):  # type: ignore[misc]
    def __init__(self, hub: Hub) -> None:
        super().__init__()
        self._hub = hub
        self._recheck: asyncio.Task[None] | None = None
        self._check_now = asyncio.Event()

    async def dispatch(self, message: dict[str, Any]) -> None:
        # Channels would first queue behind every other consumer's database work, and this one has none.
        await getattr(self, get_handler_name(message))(message)

    async def connect(self) -> None:
        self._loop = asyncio.get_running_loop()
        access_changed.connect(self._hear_of_change)  # first, so that no change falls between this and the check
        self._access = await access_now(self.scope["session"].session_key)
        if Right.SEE_FLOW in self._access.rights:
            await self.accept()
            self._hub.admit(self)
            self._recheck = asyncio.create_task(self._close_when_rights_change())
        else:
            await self.close()

    async def receive(self, text_data: str | None = None, bytes_data: bytes | None = None) -> None:
        if len(text_data or "") > MAX_REQUEST_BYTES:
            await self._refuse(f"A request may have at most {MAX_REQUEST_BYTES:,} bytes")
            return
        try:
            request = msgspec.json.decode(text_data or b"", type=_Request)
        except msgspec.MsgspecError:
            await self._refuse("Send a JSON object with `subscribe` or `ack`")
            return
        if request.ack is not None:
            self._hub.answer(self, request.ack)
        for name in request.subscribe:
            topic = parse_topic(name)
            if topic is None or not topic.is_open_to(self._access):
                await self._refuse(f"There is no topic {name[:60]}")
                return
            if not await self._log_look(topic):
                await self._refuse(f"{name} cannot be shown while the audit log cannot be written")
                return
            if not self._hub.subscribe(self, topic, MAX_TOPICS):
                await self._refuse(f"A socket may have at most {MAX_TOPICS} topics")
                return

    async def disconnect(self, code: int) -> None:
        self._hub.dismiss(self)
        access_changed.disconnect(self._hear_of_change)
        if self._recheck is not None:
            self._recheck.cancel()

    async def deliver(self, frame: str) -> None:
        with suppress(Disconnected):  # closing, and Daphne has yet to say so
            await self.send(frame)

    async def drop(self) -> None:
        await self.close(STALLED)

    async def _log_look(self, topic: Topic) -> bool:
        if topic.view is not None and topic.view.logged and topic.instrument is not None:
            try:
                await log_look_from_socket(self.scope["user"].get_username(), topic.view, *topic.instrument)
            except DatabaseError:
                return False
        return True

    def _hear_of_change(self, **_: object) -> None:
        self._loop.call_soon_threadsafe(self._check_now.set)

    async def _close_when_rights_change(self) -> None:
        while True:
            with suppress(TimeoutError):
                await asyncio.wait_for(self._check_now.wait(), RECHECK_SECONDS)
            self._check_now.clear()
            with suppress(DatabaseError):  # trouble is when a desk most needs its screens
                if await access_now(self.scope["session"].session_key) != self._access:
                    break
        self._access = Access(set())  # a peer may go on sending after it is told to close
        self._hub.dismiss(self)
        await self.close(SIGNED_OUT)

    async def _refuse(self, error: str) -> None:
        self._hub.dismiss(self)
        await self.deliver(msgspec.json.encode([{"error": error}]).decode())
        await self.close(BAD_REQUEST)


class NoSuchSocket(AsyncWebsocketConsumer):  # type: ignore[misc]
    async def connect(self) -> None:
        await self.close()
