"""The Native gateway: it numbers each report, and sends it or keeps it for recovery (TQ301 2.4, 4.2.1)."""

from functools import partial
from typing import Any

from engine.ledger import PARTITIONS
from engine.messages.codes import Code
from engine.messages.commands import AmendOrder, ByPerson, Command
from engine.messages.events import Amended, AmendOrCancelRefused, Filled, MassCancelled, Rejected, Report
from venue.gateways.gateway import Field, Gateway, Host, Saved
from venue.gateways.line import Line
from venue.gateways.native import reports
from venue.gateways.native.codec import type_of
from venue.gateways.native.decoding import describe
from venue.gateways.native.layouts import BY_TYPE
from venue.gateways.native.numbering import Numbering
from venue.gateways.native.options import NativeOptions
from venue.gateways.native.outages import Outages
from venue.gateways.native.real_time import RealTimeChannel
from venue.gateways.native.recovery import RecoveryChannel
from venue.gateways.permit import Kind
from venue.host.annex import Direction
from venue.host.journal import Entry
from venue.host.turn import Turn


class NativeGateway(Gateway):
    kind = Kind.NATIVE
    title = "Native"
    listeners = ("native", "native_recovery")
    sections = ("native",)
    message_names = {"?": "Unknown type"} | {kind: layout.name for kind, layout in BY_TYPE.items()}

    def __init__(self, host: Host) -> None:
        super().__init__(host)
        self.options = host.options.section("native", NativeOptions)
        self.numbering = Numbering()
        self.recovering: dict[str, RecoveryChannel] = {}
        self.outages = Outages(host, self._announce)

    def line(self, listener: str) -> Line:
        return RealTimeChannel(self) if listener == self.kind else RecoveryChannel(self)

    def restore(self, saved: Saved) -> None:
        self.numbering = Numbering.restored(saved, self.host.sequencer.peek().day)

    async def close(self) -> None:
        self.outages.close()

    def start_day(self, turn: Turn) -> None:
        """Numbers start again from 1, which a session in progress would take for duplicates."""
        self.numbering = Numbering(turn.state.day)
        for line in (*self.online.values(), *self.recovering.values()):
            line.hold()
            line.take_turn(partial(line.dismiss, reason="The day has ended"))

    def follow(self, turn: Turn, entry: Entry, origin: object) -> None:
        event: Any
        for event in entry.events:
            kind = type(event)
            if kind in reports.EXEC_TYPES:
                if event.order.terms.user in self.permits and not (kind is Amended and _is_overtaken(event, entry)):
                    self._report(turn, event)
            elif kind is AmendOrCancelRefused and self._is_awaited(event, entry.command):
                name, order_id = event.client_order_id, event.order_id
                self.refuse(turn, event.user, reports.cancel_reject, event.partition, name, event.code, order_id)
            elif kind is MassCancelled and self._is_awaited(event, entry.command):
                number = self.numbering.take(turn, event.user, event.partition)
                message = reports.mass_cancel_report(event.partition, number, event.client_order_id, 0, None, event.at)
                self._deliver(turn, event.user, event.partition, number, message)

    def refuse(
        self,
        turn: Turn,
        comp_id: str,
        build: reports.Answer,
        partition: int,
        name: str,
        code: Code,
        order_id: int | None = None,
    ) -> None:
        """Only a Business Reject may have App ID 0. Any other answer that has no partition goes in the first."""
        if build is not reports.business_reject:
            partition = partition or 1
        self.tallies[comp_id].rejects += 1
        number = self.numbering.take(turn, comp_id, partition)
        self._deliver(turn, comp_id, partition, number, build(partition, number, name, code, order_id, turn.now))

    def numbers(self, comp_id: str) -> dict[str, int]:
        counts = self.numbering.counts[comp_id]
        last = {f"Last in partition {each}": counts.last[each] for each in range(1, PARTITIONS + 1)}
        return last | {"Missed Message Requests": counts.requests}

    def reset_request_counts(self, turn: Turn, comp_id: str) -> bool:
        self.numbering.set_requests(turn, comp_id, 0)
        return True

    @classmethod
    def decode(cls, body: bytes) -> list[Field]:
        return [Field(str(offset), name, value, meaning) for offset, name, value, meaning in describe(body)[1]]

    def _report(self, turn: Turn, report: Report) -> None:
        order, partition = report.order, report.partition
        comp_id = order.terms.user
        if type(report) is Rejected:
            if not partition:
                name = order.terms.client_order_id
                self.refuse(turn, comp_id, reports.business_reject, 0, name, report.code, order.order_id)
                return
            self.tallies[comp_id].rejects += 1
        number = self.numbering.take(turn, comp_id, partition)
        self._deliver(turn, comp_id, partition, number, reports.execution_report(report, number))

    def _deliver(self, turn: Turn, comp_id: str, partition: int, number: int, message: bytes) -> None:
        line, stream = self.online.get(comp_id), self.numbering.streams[partition]
        if line is None:
            self.log(turn, comp_id, Direction.HELD, type_of(message), message, stream, number)
        else:
            line.send(turn, type_of(message), message, stream, number)

    def _is_awaited(self, answer: AmendOrCancelRefused | MassCancelled, command: Command) -> bool:
        """The portal answers a person's own request. The session hears only what that did to its orders."""
        asked: tuple[Any, ...] = command.commands if isinstance(command, ByPerson) else ()
        names = {getattr(each, "client_order_id", None) for each in asked}
        return answer.user in self.permits and answer.client_order_id not in names

    def _announce(self, partition: int, available: bool) -> None:
        for channel in list(self.recovering.values()):
            channel.take_turn(partial(channel.tell_status, partition, available))


def _is_overtaken(amended: Amended, entry: Entry) -> bool:
    """A session whose order fills completely at its new price gets only the fills (TQ301 2.4.3)."""
    repriced = type(entry.command) is AmendOrder and entry.command.price is not None
    fills = (each.order for each in entry.events if type(each) is Filled)
    return repriced and any(order.order_id == amended.order.order_id and not order.leaves for order in fills)
