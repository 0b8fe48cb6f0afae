"""The socket's side of a connection: bounded buffers in both directions, TLS, and closing."""

import asyncio
import socket
import ssl
from collections import deque
from collections.abc import Callable
from functools import partial
from typing import cast

from venue.gateways.options import LineOptions
from venue.gateways.wire_time import Alarm, WireTime

MOST_UNREAD = 65_536  # bytes. Above this the socket is left alone
STALLED = "it stopped reading"
_MOST_ARRIVALS = 1_024  # remembered. Bytes from before them count as having come with the oldest


class Wire(asyncio.Protocol):
    def __init__(
        self,
        time: WireTime,
        limits: LineOptions,
        tls: ssl.SSLContext | None,
        on_open: Callable[[], None],
        on_news: Callable[[], None],
        on_close: Callable[[], None],
    ) -> None:
        """`on_news`: there are bytes to read, or it is `gone`."""
        self.address = ""
        self.unread = bytearray()
        self.gone = ""  # why the socket has closed
        self.writable = asyncio.Event()
        self.last_received = self.last_sent = time.steady()
        self._time, self._limits, self._tls = time, limits, tls
        self._on_open, self._on_news, self._on_close = on_open, on_news, on_close
        self._received = 0  # bytes
        self._arrivals: deque[tuple[int, float]] = deque(maxlen=_MOST_ARRIVALS)  # how many had come, and when
        self._overhear: Callable[[bytes], None] | None = None
        self._handshake: asyncio.Task[None] | None = None
        self._deadline: Alarm | None = None

    @property
    def ready(self) -> bool:
        return self._handshake is None or self._handshake.done()

    def arrival(self, count: int) -> float:
        """When the first `count` unread bytes had all come. It forgets those before them."""
        place, arrivals = self._received - len(self.unread) + count, self._arrivals
        while arrivals and arrivals[0][0] < place:
            arrivals.popleft()
        return arrivals[0][1] if arrivals else self.last_received

    def consume(self, count: int) -> None:
        del self.unread[:count]
        if len(self.unread) <= MOST_UNREAD and self.ready and not self.gone:
            self._transport.resume_reading()

    def divert(self, overhear: Callable[[bytes], None]) -> None:
        """It goes on reading, since closing on unread bytes would reset the connection and lose the last word."""
        self._overhear = overhear
        self.consume(len(self.unread))

    def send(self, data: bytes) -> None:
        if self.ready and not self.gone and not self._transport.is_closing():
            behind = self._transport.get_write_buffer_size()
            self._transport.write(data)
            self.last_sent = self._time.steady()
            if behind > self._limits.max_unsent_bytes:
                self.cut(STALLED)

    def close(self, linger: float = 0) -> None:
        """What has been sent still leaves, unless the reader will not take it."""
        if self.gone:
            return
        if not self.ready:
            self.cut("it did not finish the TLS handshake")
        elif linger:
            self._time.after(linger, self.close)
        else:
            self._transport.close()
            self._give_it_time()

    def cut(self, reason: str) -> None:
        self.gone = self.gone or reason
        self.unread.clear()
        self._transport.abort()
        self._on_news()

    def connection_made(self, transport: asyncio.BaseTransport) -> None:
        self._transport = cast(asyncio.Transport, transport)
        self.address = (transport.get_extra_info("peername") or ("0.0.0.0",))[0]
        self.writable.set()
        transport.get_extra_info("socket").setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        # Nothing else would notice that a peer without heartbeats has vanished.
        transport.get_extra_info("socket").setsockopt(socket.SOL_SOCKET, socket.SO_KEEPALIVE, 1)
        self._on_open()
        if self._tls is not None and not self.gone:
            # Here and not in the listener, so that the limits on connections hold during a handshake too.
            self._transport.pause_reading()
            self._handshake = asyncio.create_task(self._shake_hands(self._tls))
            self._handshake.add_done_callback(lambda _: self._on_news())

    def data_received(self, data: bytes) -> None:
        if self._overhear is not None:
            self._overhear(data)
        else:
            self.last_received = self._time.steady()
            self._received += len(data)
            self._arrivals.append((self._received, self.last_received))
            self.unread += data
            if len(self.unread) > MOST_UNREAD and self.ready:
                self._transport.pause_reading()
            self._on_news()

    def pause_writing(self) -> None:
        self.writable.clear()
        self._give_it_time()

    def resume_writing(self) -> None:
        self.writable.set()
        if not self._transport.is_closing():
            self._call_off_deadline()

    def connection_lost(self, exc: Exception | None) -> None:
        self.gone = self.gone or "the connection was closed"
        self._call_off_deadline()
        self._on_close()
        self._on_news()

    async def _shake_hands(self, tls: ssl.SSLContext) -> None:
        secured = None
        try:
            if not self.gone:
                secured = await asyncio.get_running_loop().start_tls(self._transport, self, tls, server_side=True)
        except OSError:
            pass
        if secured is None:
            self.connection_lost(None)  # asyncio does not call it after a handshake that failed
        else:
            self._transport = secured

    def _give_it_time(self) -> None:
        self._call_off_deadline()
        self._deadline = self._time.after(self._limits.stalled_after, partial(self.cut, STALLED))

    def _call_off_deadline(self) -> None:
        if self._deadline is not None:
            self._deadline.cancel()
            self._deadline = None
