"""One of the Native client's two connections: its logon, framing and heartbeats (TQ301 4)."""

import selectors
import socket
import ssl
import threading
from contextlib import suppress
from time import monotonic
from typing import Final

from venue.gateways.native import meanings
from venue.gateways.native.codec import Garbled, frame_size, type_of
from venue.gateways.native.layouts import HEARTBEAT, LOGON_REPLY, LOGOUT

_HEARTBEAT_INTERVAL: Final = 3.0
_PATIENCE: Final = 5 * _HEARTBEAT_INTERVAL
_LOGON_PATIENCE: Final = 90.0  # rapid logons are delayed by up to a minute


class Disconnected(ConnectionError):
    """The session is over, or could not begin. Log on again to go on."""


class _HungUp(Disconnected):
    """In good order, which is how the venue refuses a logon."""


class LogonRefused(Exception):
    """`code` is None where the venue hung up without a word, as it does for a wrong password or a locked CompID."""

    def __init__(self, code: int | None) -> None:
        silent = "the venue hung up. Check the CompID, its password and its standing in the portal"
        why = silent if code is None else meanings.REJECT_CODE.get(code, code)
        super().__init__(f"The logon was refused: {why}.")
        self.code = code


class Channel:
    """One thread may read while others send."""

    def __init__(self, host: str, port: int, tls: ssl.SSLContext | None) -> None:
        try:
            self._socket = socket.create_connection((host, port), _PATIENCE)
            self._socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            if tls is not None:
                self._socket = tls.wrap_socket(self._socket, server_hostname=host)
        except OSError as error:
            raise Disconnected(f"Cannot connect to {host} port {port}: {error}") from error
        self._selector = selectors.DefaultSelector()
        self._selector.register(self._socket, selectors.EVENT_READ)
        self._in_use = threading.Lock()  # a TLS socket takes one call at a time
        self._closed = threading.Event()
        self._unread = bytearray()
        self._last_sent = self._last_received = monotonic()
        self._patience = _LOGON_PATIENCE

    def log_on(self, logon: bytes) -> int:
        """Returns the days for which the password is still good."""
        self.send(logon)
        try:
            while type_of(frame := self.read(None)) != LOGON_REPLY.type:
                pass
        except _HungUp:
            raise LogonRefused(None) from None
        reply = LOGON_REPLY.unpack(frame)
        if reply["reject_code"]:
            raise LogonRefused(reply["reject_code"])
        self._patience = _PATIENCE
        threading.Thread(target=self._beat, name="Native heartbeats", daemon=True).start()
        return int(reply["password_expiry_day_count"] or 0)

    def send(self, message: bytes) -> None:
        try:
            with self._in_use:
                self._socket.settimeout(_PATIENCE)
                self._socket.sendall(message)
        except OSError as error:
            with suppress(OSError):  # part of a message may have gone, so nothing may follow it
                self._socket.shutdown(socket.SHUT_WR)
            raise Disconnected(f"The connection was lost: {error}") from error
        self._last_sent = monotonic()

    def read(self, deadline: float | None) -> bytes:
        """The next message. `TimeoutError` once `monotonic()` has passed the deadline."""
        try:
            while not (size := frame_size(self._unread)):
                if not self._take_in():
                    self._wait(deadline)
        except Garbled as garbled:
            raise Disconnected(f"This is not a Native gateway: {garbled}") from None
        frame = bytes(self._unread[:size])
        del self._unread[:size]
        if type_of(frame) == LOGOUT.type:
            raise Disconnected(f"The venue logged out: {LOGOUT.unpack(frame)['reason']}")
        return frame

    def log_out(self) -> None:
        """Waits for the venue's Logout, so that a logon straight afterwards finds the CompID free."""
        deadline = monotonic() + _PATIENCE
        with suppress(Disconnected, TimeoutError):
            self.send(LOGOUT.pack())
            while monotonic() < deadline:
                self.read(deadline)
        self.close()

    def close(self) -> None:
        self._closed.set()
        with self._in_use:
            self._selector.close()
            self._socket.close()

    def _take_in(self) -> bool:
        try:
            with self._in_use:
                self._socket.setblocking(False)
                data = self._socket.recv(65_536)
        except (BlockingIOError, ssl.SSLWantReadError, ssl.SSLWantWriteError):
            return False
        except OSError as error:
            raise Disconnected(f"The connection was lost: {error}") from error
        if not data:
            raise _HungUp("The venue closed the connection")
        self._unread += data
        self._last_received = monotonic()
        return True

    def _wait(self, deadline: float | None) -> None:
        now, given_up_at = monotonic(), self._last_received + self._patience
        if now >= given_up_at:
            raise Disconnected(f"The venue has been silent for {self._patience:g} s")
        if deadline is not None and now >= deadline:
            raise TimeoutError
        self._selector.select((given_up_at if deadline is None else min(deadline, given_up_at)) - now)

    def _beat(self) -> None:
        with suppress(Disconnected):
            while not self._closed.wait(self._last_sent + _HEARTBEAT_INTERVAL - monotonic()):
                if monotonic() >= self._last_sent + _HEARTBEAT_INTERVAL:
                    self.send(HEARTBEAT.header)
