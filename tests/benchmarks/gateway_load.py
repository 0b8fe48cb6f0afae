"""A load generator for order entry. Messages are made before a run and read after it, so it only moves bytes."""

import re
import select
import socket
import time
from bisect import bisect_left
from decimal import Decimal
from itertools import accumulate, count
from typing import NamedTuple

from venue.gateways.fix.framing import enclose
from venue.gateways.fix.values import format_timestamp, write
from venue.gateways.native import layouts
from venue.gateways.native.client import Order, Side
from venue.gateways.native.client_messages import wire_terms
from venue.gateways.native.codec import frame_size, type_of

RESTING = 100  # orders, before the first is cancelled
_PATIENCE = 60
_NAMES = count(1)


class Request(NamedTuple):
    name: str
    side: Side
    price: Decimal
    quantity: int = 1
    cancels: str = ""


def _name():
    return f"n{next(_NAMES):09}"


def resting_flow(sandbox, size):
    """Bids over ten prices, each cancelled a hundred orders later. It leaves the book empty."""
    price, tick = Decimal(sandbox["price"]), Decimal(sandbox["tick"])
    orders = [Request(_name(), Side.BUY, price - (1 + each % 10) * tick) for each in range(size // 2)]
    cancels = [each._replace(name=_name(), cancels=each.name) for each in orders]
    later = orders[RESTING:]
    return [
        *orders[:RESTING],
        *(each for pair in zip(later, cancels, strict=False) for each in pair),
        *cancels[len(later) :],
    ]


def trading_flow(sandbox, size):
    """Each takes one share of `large_offer`."""
    return [Request(_name(), Side.BUY, Decimal(sandbox["price"])) for _ in range(size)]


def large_offer(sandbox, size):
    return [Request(_name(), Side.SELL, Decimal(sandbox["price"]), size)]


class Session:
    def __init__(self, port, member, symbol):
        self.member, self.symbol = member, symbol
        self.socket = socket.create_connection(("127.0.0.1", port), _PATIENCE)
        self.socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self.unread = b""

    def __enter__(self):
        self.socket.sendall(self.logon())
        assert self.is_welcome(self.socket.recv(1 << 16)), "the logon was refused"
        return self

    def __exit__(self, *_):
        self.socket.close()


class Native(Session):
    listener = "native"

    def logon(self):
        return layouts.LOGON.pack(comp_id=self.member["comp_id"], password=self.member["password"], message_version=1)

    def is_welcome(self, reply):
        return layouts.LOGON_REPLY.unpack(reply[: layouts.LOGON_REPLY.size])["reject_code"] == 0

    def encode(self, request):
        if request.cancels:
            names = {"client_order_id": request.name, "original_client_order_id": request.cancels}
            return layouts.CANCEL_REQUEST.pack(**names, symbol=self.symbol, side=request.side, target_book=1)
        order = Order(request.name, self.symbol, request.side, request.quantity, request.price)
        return layouts.NEW_ORDER.pack(**wire_terms(order))

    def acknowledgements(self, stream):
        """The client order ID of each, and where in the stream it ends."""
        end = 0
        while size := frame_size(stream, end):
            frame, end = stream[end : end + size], end + size
            if type_of(frame) == layouts.EXECUTION_REPORT.type:
                report = layouts.EXECUTION_REPORT.unpack(frame)
                if report["exec_type"] in "04":
                    yield report["client_order_id"], end
        self.unread = stream[end:]


class Fix(Session):
    listener = "fix"
    _MESSAGE = re.compile(rb"8=FIXT.*?\x0110=\d{3}\x01", re.DOTALL)

    def logon(self):
        self._numbers = count(1)
        return self._framed("A", [(98, 0), (108, 600), (141, "Y"), (554, self.member["password"]), (1137, 9)])

    def is_welcome(self, reply):
        return b"\x0135=A\x01" in reply

    def encode(self, request):
        group = [(448, self.member["trader_group"]), (447, "D"), (452, 76)]
        common = [(11, request.name), (55, self.symbol), (54, request.side.value), (60, _now())]
        if request.cancels:
            return self._framed("F", [*common, (41, request.cancels), (453, 1), *group])
        for code, role in ((0, 3), (0, 122), (3, 12)):
            group += [(448, code), (447, "P"), (452, role)]
        terms = [(38, request.quantity), (40, 2), (44, str(request.price)), (9303, "I"), (581, 3), (528, "P")]
        return self._framed("D", [*common, *terms, (453, 4), *group])

    def acknowledgements(self, stream):
        for message in self._MESSAGE.finditer(stream):
            if re.search(rb"\x01150=[04]\x01", message[0]):
                yield re.search(rb"\x0111=(\w+)", message[0])[1].decode(), message.end()

    def _framed(self, kind, body):
        header = [(35, kind), (49, self.member["comp_id"]), (56, "FGW"), (34, next(self._numbers)), (52, _now())]
        return enclose("FIXT.1.1", write(header + body))


def _now():
    return format_timestamp(time.time_ns() // 1000)


class Run(NamedTuple):
    latencies: list[float]  # in seconds, from when each request was due
    seconds: float
    own_cpu: float  # the generator's share of a core


def drive(session, flow, rate=None):
    """Sends on a schedule, or with no rate as fast as the socket takes it. Every request must be acknowledged."""
    messages = [session.encode(each) for each in flow]
    cpu, start = time.thread_time(), time.perf_counter()
    arrivals, chunks = _exchange(session.socket, messages, flow[-1].name.encode(), start, rate)
    cpu = time.thread_time() - cpu
    ends = list(accumulate(map(len, chunks), initial=len(session.unread)))[1:]
    found = session.acknowledgements(session.unread + b"".join(chunks))
    answered = {name: arrivals[bisect_left(ends, end)] - start for name, end in found}
    assert not (missing := [each for each in flow if each.name not in answered]), f"{missing[0]} was not acknowledged"
    latencies = [answered[each.name] - (place / rate if rate else 0) for place, each in enumerate(flow)]
    return Run(latencies, arrivals[-1] - start, cpu / (arrivals[-1] - start))


def _exchange(peer, messages, last_name, start, rate):
    """Until the last request's name has come back, and a moment has passed in silence."""
    stream, ends = memoryview(b"".join(messages)), list(accumulate(map(len, messages)))
    arrivals, chunks, sent, finished = [], [], 0, False
    peer.setblocking(False)
    while True:
        elapsed = time.perf_counter() - start
        due = min(int(elapsed * rate) + 1, len(ends)) if rate else len(ends)
        wait = due / rate - elapsed if due < len(ends) else 0.2 if finished else _PATIENCE
        readable, writable, _ = select.select([peer], [peer] if sent < ends[due - 1] else [], [], max(wait, 0))
        if writable:
            sent += peer.send(stream[sent : ends[due - 1]])
        if readable:
            chunk = peer.recv(1 << 18)
            arrivals.append(time.perf_counter())
            assert chunk, "the connection was closed"
            finished = finished or last_name in (chunks[-1][-len(last_name) :] if chunks else b"") + chunk
            chunks.append(chunk)
        elif not writable and due == len(ends):
            assert finished, f"no answer for {_PATIENCE} s"
            return arrivals, chunks
