"""A blocking client for the Native gateway. What `__all__` names is public: see docs/gateways/clients.md."""

import json
import ssl
from collections import deque
from collections.abc import Iterator
from contextlib import closing, suppress
from time import monotonic
from typing import Final, Self

from venue.gateways.native import layouts, meanings
from venue.gateways.native.client_channel import Channel, Disconnected, LogonRefused
from venue.gateways.native.client_messages import (
    Book,
    BusinessReject,
    CancelReject,
    ExecType,
    ExecutionReport,
    MassCancelReport,
    Order,
    OrderStatus,
    Reject,
    Report,
    Side,
    TimeInForce,
    read_report,
    wire_terms,
)
from venue.gateways.native.codec import Layout, type_of

__all__ = [
    "Book",
    "BusinessReject",
    "CancelReject",
    "Disconnected",
    "ExecType",
    "ExecutionReport",
    "LogonRefused",
    "MassCancelReport",
    "NativeClient",
    "Order",
    "OrderStatus",
    "Reject",
    "Report",
    "Side",
    "TimeInForce",
]

_PARTITIONS: Final = [each for each in meanings.PARTITION if each]
_MESSAGE_LIMIT_REACHED: Final = 1
# By whether it covers the whole firm, and what narrows it (TQ301 7.4.4).
_MASS_CANCEL_TYPES: Final = {
    (False, ""): 7,
    (False, "symbol"): 9,
    (False, "segment"): 15,
    (True, ""): 8,
    (True, "symbol"): 3,
    (True, "segment"): 4,
}

Numbered = ExecutionReport | CancelReject | MassCancelReport | BusinessReject
Place = tuple[int, float]  # a report's sequence number and time


class NativeClient:
    """One CompID's session. Requests return once they are sent, and every answer comes from `receive`."""

    def __init__(
        self,
        host: str,
        port: int,
        comp_id: str,
        password: str,
        *,
        recovery_port: int | None = None,
        bookmark: str = "",
        tls: ssl.SSLContext | None = None,
    ) -> None:
        self._host, self._port, self._recovery_port, self._tls = host, port, recovery_port, tls
        self._comp_id, self._password = comp_id, password
        self._channel: Channel | None = None
        self._handed_over = _read_bookmark(bookmark)
        self._recovered: deque[Report] = deque()
        self._recovered_to: dict[int, int] = {}

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.log_out()

    @property
    def bookmark(self) -> str:
        """How far `receive` has come. A later client that is given it recovers only what follows."""
        return json.dumps([[partition, *place] for partition, place in sorted(self._handed_over.items())])

    def log_on(self, *, new_password: str = "") -> int:
        """Begins a session, in place of any other, and returns the days until the password expires.

        With a recovery port, `receive` then starts with those of the day's reports that it has not yet given.
        """
        self.log_out()
        logon = self._logon(new_password)
        self._channel = Channel(self._host, self._port, self._tls)
        try:
            days_left = self._channel.log_on(logon)
            self._password = new_password or self._password
            if self._recovery_port is not None:
                self._recover(self._recovery_port)
        except BaseException:
            self._drop()
            raise
        return days_left

    def log_out(self) -> None:
        """Reports that have not been received are left for the next recovery."""
        if self._channel is not None:
            self._channel.log_out()
        self._drop()

    def submit(self, order: Order) -> None:
        self._session().send(layouts.NEW_ORDER.pack(**wire_terms(order)))

    def amend(self, order: Order, amended: Order) -> None:
        """`amended` has a client order ID of its own, by which the order goes from then on."""
        price = {"limit_price": -1} if amended.price is None else {}  # TQ301 7.4.2
        self._change(layouts.AMEND_REQUEST, order, wire_terms(amended) | price)

    def cancel(self, client_order_id: str, order: Order) -> None:
        self._change(layouts.CANCEL_REQUEST, order, wire_terms(order) | {"client_order_id": client_order_id})

    def mass_cancel(
        self,
        client_order_id: str,
        *,
        symbol: str = "",
        book: Book = Book.LIT,
        segment: str = "",
        whole_firm: bool = False,
    ) -> None:
        """All the CompID's orders, or those in a segment, or those in one book of an instrument."""
        if symbol and segment:
            raise ValueError("A mass cancel names a symbol or a segment, not both")
        kind = _MASS_CANCEL_TYPES[whole_firm, "symbol" if symbol else "segment" if segment else ""]
        request = layouts.MASS_CANCEL_REQUEST.pack(
            client_order_id=client_order_id, mass_cancel_type=kind, symbol=symbol, segment=segment, target_book=book
        )
        self._session().send(request)

    def receive(self, timeout: float | None = None) -> Report | None:
        """The next report, or None if `timeout` seconds bring none."""
        try:
            report = self._recovered.popleft() if self._recovered else self._next_live(timeout)
        except TimeoutError:
            return None
        except Disconnected:
            self._drop()
            raise
        if isinstance(report, Numbered) and report.partition:
            self._handed_over[report.partition] = _place(report)
        return report

    def _session(self) -> Channel:
        if self._channel is None:
            raise Disconnected("Not logged on")
        return self._channel

    def _drop(self) -> None:
        if self._channel is not None:
            self._channel.close()
        self._channel, self._recovered, self._recovered_to = None, deque(), {}

    def _logon(self, new_password: str = "") -> bytes:
        names = {"comp_id": self._comp_id, "password": self._password, "new_password": new_password}
        return layouts.LOGON.pack(**names, message_version=1)

    def _change(self, layout: Layout, order: Order, terms: dict[str, int | str]) -> None:
        values = {name: value for name, value in terms.items() if layout.field(name)}
        self._session().send(layout.pack(**values, original_client_order_id=order.client_order_id))

    def _next_live(self, timeout: float | None) -> Report:
        """What came after the logon may have been recovered too (TQ301 5.2)."""
        channel, deadline = self._session(), None if timeout is None else monotonic() + timeout
        while True:
            report = read_report(channel.read(deadline))
            if isinstance(report, Reject):
                return report
            if report is not None and report.sequence_number > self._recovered_to.get(report.partition, -1):
                return report

    def _recover(self, port: int) -> None:
        with closing(Channel(self._host, port, self._tls)) as channel:
            channel.log_on(self._logon())
            for partition in _PARTITIONS:
                last = self._handed_over.get(partition)
                reports = [] if last is None else list(_download(channel, partition, last[0]))
                if reports and _place(reports[0]) == last:
                    self._recovered += reports[1:]
                else:  # nothing was received from it today, and numbers start again each day
                    reports = list(_download(channel, partition, 0))
                    self._recovered += reports
                if reports:
                    self._recovered_to[partition] = reports[-1].sequence_number
            channel.log_out()


def _download(channel: Channel, partition: int, first: int) -> Iterator[Numbered]:
    """From `first` itself. One request brings only so many (TQ301 5.2)."""
    while True:
        channel.send(layouts.MISSED_MESSAGE_REQUEST.pack(app_id=partition, last_sequence_number=first))
        while type_of(frame := channel.read(None)) != layouts.MISSED_MESSAGE_REPORT.type:
            if isinstance(report := read_report(frame), Reject):
                raise Disconnected(f"Recovery failed: {report.reject_reason}")
            if report is not None:
                first = report.sequence_number + 1
                yield report
            elif type_of(frame) == layouts.MISSED_MESSAGE_REQUEST_ACK.type:
                _check(layouts.MISSED_MESSAGE_REQUEST_ACK.unpack(frame)["response_type"], meanings.REQUEST_ACK)
        if (response := layouts.MISSED_MESSAGE_REPORT.unpack(frame)["response_type"]) != _MESSAGE_LIMIT_REACHED:
            _check(response, meanings.DOWNLOAD)
            return


def _check(response: int, failures: dict[int, str]) -> None:
    if response:
        raise Disconnected(f"Recovery failed: {failures.get(response, response)}")


def _place(report: Numbered) -> Place:
    return report.sequence_number, report.transact_time.timestamp()


def _read_bookmark(bookmark: str) -> dict[int, Place]:
    with suppress(ValueError, TypeError):
        return {int(partition): (int(number), float(at)) for partition, number, at in json.loads(bookmark or "[]")}
    raise ValueError("That is not a bookmark of this client")
