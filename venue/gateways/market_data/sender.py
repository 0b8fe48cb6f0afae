"""One channel's UDP packets: held until their commit, then sent at a pace that a receiver can take (2.1.1, 3.10.1)."""

import asyncio
import logging
import socket
from collections import deque
from ipaddress import IPv4Address

from venue.gateways.market_data.codec import block, blocks
from venue.gateways.market_data.options import MarketDataOptions
from venue.gateways.wire_time import Alarm, WireTime

log = logging.getLogger(__name__)

_MOST_WAITING = 50_000  # packets. Past this the oldest are lost, as on a network, and receivers recover


def reserve(address: str, port: int) -> socket.socket:
    """Keeps a port of this machine for the feed, and leaves its packets to a receiver that sets SO_REUSEADDR."""
    holder = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)
    try:
        # Asked for any port with the option set, Linux may give one that another venue holds.
        holder.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, port != 0)
        holder.bind((address if IPv4Address(address).is_loopback else "127.0.0.1", port))
        holder.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, True)
        holder.connect(holder.getsockname())  # so it is given only what it sends itself, which is nothing
    except OSError:
        holder.close()
        raise
    return holder


class Sender:
    def __init__(self, group: bytes, options: MarketDataOptions, time: WireTime) -> None:
        self.next = 1  # the number after the last that is committed
        self._group, self._options, self._time = group, options, time
        self._staged: list[tuple[int, list[bytes]]] = []  # runs of messages, each with its first number
        self._waiting: deque[bytes] = deque(maxlen=_MOST_WAITING)
        self._socket: socket.socket | None = None
        self._pause: Alarm | None = None
        self._heartbeat: Alarm | None = None
        self._last_sent = 0.0
        self._failing = False

    def open(self, address: str, port: int) -> None:
        sender = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)
        sender.setblocking(False)
        if IPv4Address(address).is_multicast:
            try:
                sender.setsockopt(socket.IPPROTO_IP, socket.IP_MULTICAST_TTL, self._options.ttl)
                sender.setsockopt(socket.IPPROTO_IP, socket.IP_MULTICAST_IF, socket.inet_aton(self._options.interface))
            except OSError:
                sender.close()
                raise
        self._socket, self._destination = sender, (address, port)
        self._last_sent = self._time.steady()
        self._send_burst()
        self._await_silence()

    def close(self) -> None:
        for alarm in (self._pause, self._heartbeat):
            if alarm is not None:
                alarm.cancel()
        if self._socket is not None:
            self._send(self._socket, len(self._waiting))
            self._socket.close()
            self._socket = None

    def stage(self, first: int, messages: list[bytes]) -> None:
        staged = self._staged
        if staged and staged[-1][0] + len(staged[-1][1]) == first:
            staged[-1][1].extend(messages)
        else:
            staged.append((first, messages))

    def release(self) -> None:
        """After the commit."""
        for first, messages in self._staged:
            self._waiting.extend(blocks(self._group, first, messages))
            self.next = first + len(messages)
        self._staged.clear()
        if self._pause is None:
            self._send_burst()

    def _send_burst(self) -> None:
        self._pause = None
        if self._socket is not None and self._waiting:
            self._send(self._socket, self._options.burst_packets)
            if self._waiting:
                self._pause = asyncio.get_running_loop().call_later(self._options.burst_pause, self._send_burst)

    def _send(self, sender: socket.socket, most: int) -> None:
        self._last_sent = self._time.steady()
        for _ in range(min(most, len(self._waiting))):
            try:
                sender.sendto(self._waiting[0], self._destination)
                self._failing = False
            except BlockingIOError:
                return
            except OSError as error:
                if not self._failing:
                    log.error("Market data cannot be sent to %s port %d: %s", *self._destination, error)
                self._failing = True
            self._waiting.popleft()

    def _await_silence(self) -> None:
        interval = self._options.heartbeat_interval
        if self._time.steady() >= self._last_sent + interval and not self._waiting:
            self._waiting.append(block(self._group, self.next))
            self._send_burst()
        delay = self._last_sent + interval - self._time.steady()
        self._heartbeat = self._time.after(delay if delay > 0 else interval, self._await_silence)
