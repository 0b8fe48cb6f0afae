"""A dark pool that takes IOC orders over FIX 4.4. What it does with each is up to its conduct."""

import asyncio
import secrets
import ssl
from collections import deque
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from itertools import count
from typing import Final, NamedTuple

from engine.prices import format_decimal, parse_decimal
from venue.gateways.fix.values import Pair
from venue.providers.session import Fields, Link, Session, Terms

LOOPBACK: Final = "127.0.0.1"

_MOST_ORDERS: Final = 10_000  # remembered
_REPEATED: Final = (11, 55, 48, 22, 15, 207, 54, 38)
_NEW, _PARTLY_FILLED, _FILLED, _CANCELLED, _REJECTED = "01248"  # OrdStatus, and for three of them ExecType too
_UNKNOWN_ORDER: Final = 5


class Fill(NamedTuple):
    quantity: int
    price: int
    report: Sequence[Pair]


@dataclass
class Order:
    fields: Fields  # as it came
    number: int
    fills: dict[str, Fill] = field(default_factory=dict)  # those that stand, by ExecID
    ending: str = ""  # its last OrdStatus, if it was cancelled or rejected

    def __post_init__(self) -> None:
        self.quantity, self.minimum = int(self.fields[38]), int(self.fields.get(110, 0))
        self.limit, self.buys = parse_decimal(self.fields[44]), self.fields[54] == "1"

    @property
    def filled(self) -> int:
        return sum(fill.quantity for fill in self.fills.values())

    @property
    def status(self) -> str:
        return self.ending or (_FILLED if self.filled >= self.quantity else _PARTLY_FILLED if self.fills else _NEW)


Conduct = Callable[["Pool", Order], None]


class Pool:
    """It checks nothing that its conduct tells it to do. Every method is for the event loop."""

    def __init__(self, terms: Terms, conduct: Conduct) -> None:
        self.conduct = conduct
        self.session = Session(terms, self._receive)
        self.orders: dict[str, Order] = {}  # by ClOrdID
        self.disowned: deque[Fields] = deque(maxlen=_MOST_ORDERS)  # each Don't Know Trade
        self.put_off: list[Callable[[], object]] = []
        self._numbers = count(1)
        self._run = secrets.token_hex(3)  # so that no ExecID is used again after a restart

    async def open(self, port: int = 0, tls: ssl.SSLContext | None = None) -> None:
        loop = asyncio.get_running_loop()
        self._server = await loop.create_server(lambda: Link(self.session), LOOPBACK, port, ssl=tls)
        self.port: int = self._server.sockets[0].getsockname()[1]

    def close(self) -> None:
        self._server.close()
        self.session.drop()

    def acknowledge(self, order: Order) -> None:
        self._report(order, _NEW)

    def fill(self, order: Order, quantity: int, price: int) -> str:
        """Returns the ExecID."""
        execution = self._new_id()
        order.fills[execution] = Fill(quantity, price, ())
        report = self._report(order, "F", [(32, quantity), (31, format_decimal(price))], execution)
        order.fills[execution] = Fill(quantity, price, report)
        return execution

    def repeat(self, order: Order, execution: str) -> None:
        """Under a new sequence number, as after a failover."""
        self.session.send("8", [(97, "Y"), *order.fills[execution].report])

    def bust(self, order: Order, execution: str) -> None:
        fill = self._strike_out(order, execution)
        self._report(order, "H", [(19, execution), (32, fill.quantity), (31, format_decimal(fill.price))])

    def cancel_rest(self, order: Order) -> None:
        if order.status in (_NEW, _PARTLY_FILLED):
            order.ending = _CANCELLED
            self._report(order, _CANCELLED)

    def reject(self, order: Order, text: str) -> None:
        order.ending = _REJECTED
        self._report(order, _REJECTED, [(103, 99), (58, text)])

    def catch_up(self) -> None:
        waiting, self.put_off = self.put_off, []
        for step in waiting:
            step()

    def _receive(self, message: Fields) -> None:
        if message[35] == "D":
            order = self.orders[message[11]] = Order(message, next(self._numbers))
            if len(self.orders) > _MOST_ORDERS:
                del self.orders[next(iter(self.orders))]
            self.conduct(self, order)
        elif message[35] == "H":
            self._tell_status(message)
        elif message[35] == "Q":
            self.disowned.append(message)
            for order in self.orders.values():
                if message[17] in order.fills:
                    self._strike_out(order, message[17])

    def _tell_status(self, request: Fields) -> None:
        if (order := self.orders.get(request[11])) is not None:
            self._report(order, "I", execution="0")
        else:
            about: list[Pair] = [(37, "NONE"), (17, 0), (150, "I"), (39, _REJECTED), (103, _UNKNOWN_ORDER)]
            self.session.send("8", [*about, *_repeated(request), (151, 0), (14, 0), (6, 0), (58, "Unknown order")])

    def _strike_out(self, order: Order, execution: str) -> Fill:
        if order.status == _FILLED:  # an IOC order does not come back to life
            order.ending = _CANCELLED
        return order.fills.pop(execution)

    def _report(self, order: Order, type: str, more: Sequence[Pair] = (), execution: str = "") -> list[Pair]:
        filled, value = order.filled, sum(fill.quantity * fill.price for fill in order.fills.values())
        leaves = 0 if order.ending else max(order.quantity - filled, 0)
        report: list[Pair] = [(37, f"{self._run}-{order.number}"), (17, execution or self._new_id())]
        report += [(150, type), (39, order.status), *_repeated(order.fields), *more]
        report += [(151, leaves), (14, filled), (6, format_decimal(value // filled if filled else 0))]
        self.session.send("8", report)
        return report

    def _new_id(self) -> str:
        return f"{self._run}-E{next(self._numbers)}"


def _repeated(message: Fields) -> list[Pair]:
    return [(tag, message.get(tag)) for tag in _REPEATED]
