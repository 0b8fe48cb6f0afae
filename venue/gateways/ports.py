"""Which port each listener takes, and whether it speaks TLS."""

import os
import socket
import ssl
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

import msgspec

from venue.errors import VenueError
from venue.gateways.gateway import Gateway
from venue.gateways.listener import Bound
from venue.gateways.options import FILE_NAME, ListenerOptions, Options
from venue.host.files import replacing

# How far above the console's port each is by default. In hundreds, so that consoles on 8000 and 8001 do not collide.
_ABOVE_THE_CONSOLE = {
    "native": 100,
    "native_recovery": 200,
    "fix": 300,
    "drop_copy": 400,
    "post_trade": 500,
    "market_data_replay": 600,
    "market_data_recovery": 700,
    "market_data": 800,
    "market_data_europe": 900,
    "fix44": 1000,
}
_HIGHEST = 65_535


class Ports:
    """Those picked with `--port 0` are remembered, for a restart that names the console's port."""

    def __init__(self, options: Options, address: str, asked: int, console: int, any_will_do: bool = False) -> None:
        self.address = address
        self._options = options
        self._asked = asked
        self._console = console
        self._any_will_do = any_will_do
        self._file = options.folder / "ports.json"
        self._picked = self._picked_before() if asked else {}

    def usual(self, name: str) -> int:
        if not self._asked or self._picked:
            return self._picked.get(name, 0)
        port = self._console + _ABOVE_THE_CONSOLE[name]
        return port if port <= _HIGHEST else 0

    def bind(self, gateways: Sequence[type[Gateway]]) -> dict[str, Bound]:
        names = [name for gateway in gateways for name in gateway.listeners]
        self._options.check(name for gateway in gateways for name in gateway.sections)
        self._options.check_names(names, under="listeners")
        wanted = {name: self._options.section(f"listeners.{name}", ListenerOptions) for name in names}
        tls = {name: self._tls(name, options) for name, options in wanted.items()}
        return {name: Bound(self._listen(name, options), tls[name]) for name, options in wanted.items()}

    def remember(self, ports: dict[str, int]) -> None:
        if not self._asked or self._picked:
            with replacing(self._file) as file:
                file.write(msgspec.json.encode(ports | {"console": self._console}))

    def _picked_before(self) -> dict[str, int]:
        with suppress(FileNotFoundError, msgspec.MsgspecError):
            picked = msgspec.json.decode(self._file.read_bytes(), type=dict[str, int])
            if picked.get("console") == self._console:
                return picked
        return {}

    def _listen(self, name: str, options: ListenerOptions) -> socket.socket:
        host = options.host or self.address
        port = self.usual(name) if options.port is None else options.port
        try:
            return socket.create_server((host, port))
        except (OSError, UnicodeError, TypeError) as error:
            if port and options.port is None and (self._any_will_do or self._picked):
                return self._listen(name, ListenerOptions(0, host))
            number = getattr(error, "errno", None) or 0
            cause = os.strerror(number) if number > 0 else str(error)
            raise VenueError(
                f"The {name} listener cannot take {host} port {port}: {cause}."
                f" Give it another under [listeners.{name}] in {self._options.folder / FILE_NAME}."
            ) from error

    def _tls(self, name: str, options: ListenerOptions) -> ssl.SSLContext | None:
        if not options.certificate:
            if options.key:
                raise VenueError(f"The {name} listener has a key and no certificate.")
            return None
        folder = self._options.folder
        certificate, key = folder / options.certificate, folder / (options.key or options.certificate)
        context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
        context.minimum_version = ssl.TLSVersion.TLSv1_2
        try:
            context.load_cert_chain(certificate, key, password=b"")  # never a prompt
        except (OSError, ValueError) as error:
            raise VenueError(_unusable(name, certificate, key, error)) from error
        return context


def _unusable(name: str, certificate: Path, key: Path, error: Exception) -> str:
    files = " and ".join(dict.fromkeys(map(str, (certificate, key))))
    return f"The {name} listener cannot use {files} ({error}). It needs a certificate and its unencrypted key, as PEM."
