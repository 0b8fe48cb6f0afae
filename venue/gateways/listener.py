"""A gateway's listening socket, and its limits on connections."""

import asyncio
import socket
import ssl
from collections import Counter
from typing import NamedTuple

from venue.gateways.gateway import Gateway
from venue.gateways.line import Line
from venue.gateways.options import LineOptions


class Bound(NamedTuple):
    socket: socket.socket
    tls: ssl.SSLContext | None = None


class Listener:
    def __init__(self, name: str, gateway: Gateway, bound: Bound) -> None:
        self.name = name
        self.gateway = gateway
        self.tls = bound.tls
        self.host, self.port = bound.socket.getsockname()
        self.limits = gateway.host.options.section("connections", LineOptions)
        self.lines: set[Line] = set()
        self._strangers: dict[Line, None] = {}  # not yet logged on, oldest first
        self._socket = bound.socket

    async def open(self) -> None:
        self._server = await asyncio.get_running_loop().create_server(self._new_line, sock=self._socket)

    def close(self) -> None:
        self._server.close()
        for line in list(self.lines):
            line.abandon()

    def take_in(self, line: Line) -> bool:
        """Idle strangers make way, so that they cannot keep a member out. The address with the most goes first."""
        if self._strangers and (
            len(self._strangers) >= self.limits.max_before_logon or len(self.lines) >= self.limits.max_connections
        ):
            crowds = Counter(each.address for each in self._strangers)
            oldest = min(self._strangers, key=lambda each: (-crowds[each.address], each.checking))
            self.let_go(oldest)
            oldest.abandon()
        if len(self.lines) >= self.limits.max_connections:
            return False
        self.lines.add(line)
        self._strangers[line] = None
        return True

    def admit(self, line: Line) -> None:
        self._strangers.pop(line, None)

    def let_go(self, line: Line) -> None:
        self.lines.discard(line)
        self._strangers.pop(line, None)

    def _new_line(self) -> asyncio.Protocol:
        return self.gateway.line(self.name).attach(self)
