"""Opens a connection to a target."""

import asyncio
import os
import socket
import ssl
from collections.abc import Awaitable, Callable
from typing import TypeVar

from venue.gateways.fix.session.initiator.target import Target
from venue.gateways.wire_time import WireTime

T = TypeVar("T")


class NoConnection(Exception):
    """The message says why, for an operator."""


async def connect(
    target: Target,
    may_dial: Callable[[str], bool],
    protocol: Callable[[], asyncio.Protocol],
    time: WireTime,
    wait: float,
) -> None:
    """It connects to the very address that `may_dial` has passed, so a second lookup cannot lead elsewhere."""
    loop = asyncio.get_running_loop()
    tls = await asyncio.to_thread(_trust, target.certificate) if target.tls else None
    try:
        found = await _within(time, wait, loop.getaddrinfo(target.host, target.port, type=socket.SOCK_STREAM))
    except (OSError, ValueError) as error:
        raise NoConnection(f"{target.host} cannot be looked up: {_cause(error)}") from error
    addresses = list(dict.fromkeys(str(each[4][0]) for each in found))
    why = f"the venue may not call {', '.join(addresses)}"
    for address in filter(may_dial, addresses):
        name = target.host if tls else None
        try:
            await _within(
                time, wait, loop.create_connection(protocol, address, target.port, ssl=tls, server_hostname=name)
            )
        except OSError as error:
            why = _cause(error)
        else:
            return
    raise NoConnection(f"No connection to {target.where}: {why}")


def _trust(certificate: str) -> ssl.SSLContext:
    """It verifies the chain and the host's name, and reads files."""
    try:
        context = ssl.create_default_context(cadata=certificate or None)
    except (ssl.SSLError, ValueError, TypeError) as error:
        raise NoConnection("The certificate to be trusted is not in PEM") from error
    context.minimum_version = ssl.TLSVersion.TLSv1_2
    return context


async def _within(time: WireTime, seconds: float, work: Awaitable[T]) -> T:
    async with asyncio.timeout(None) as limit:
        alarm = time.after(seconds, lambda: limit.reschedule(0))
        try:
            return await work
        finally:
            alarm.cancel()


def _cause(error: Exception) -> str:
    match error:
        case ssl.SSLCertVerificationError():
            return f"its certificate is not trusted ({error.verify_message})"
        case ssl.SSLError():
            return f"the TLS handshake failed ({error.reason})"
        case TimeoutError():
            return "no answer in time"
        case OSError(errno=int(number)) if number > 0:
            return os.strerror(number)
    return str(error) or "the connection was closed"
