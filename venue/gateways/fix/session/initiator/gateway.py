"""What an application that calls other venues builds on. A target's name stands wherever a CompID would."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from typing import ClassVar

from msgspec.structs import replace

from venue.gateways.fix.gateway import FixGateway
from venue.gateways.fix.message import Message
from venue.gateways.fix.session.initiator.allowance import ANSWERS, Allowance
from venue.gateways.fix.session.initiator.dialler import Dialler
from venue.gateways.fix.session.initiator.line import DialledLine
from venue.gateways.fix.session.initiator.options import SECTION, InitiatorOptions
from venue.gateways.fix.session.initiator.target import Target
from venue.gateways.gateway import Host
from venue.gateways.line import Line
from venue.gateways.permit import Permit
from venue.host.turn import Turn


class Initiator(FixGateway):
    """Its dictionary is on `FIX44_OUTBOUND`, and there `Sender.MEMBER` is the other side."""

    listeners = ()
    ignores_unknown_messages = True
    sections: ClassVar[tuple[str, ...]] = (*FixGateway.sections, SECTION)

    def __init__(self, host: Host) -> None:
        super().__init__(host)
        options = self.initiator_options = host.options.section(SECTION, InitiatorOptions)
        self.session_options = replace(self.session_options, longest_message=options.longest_message)
        self.silent_intervals = options.silent_intervals
        self.allowances: defaultdict[str, Allowance] = defaultdict(lambda: Allowance(options, host.time.steady()))
        self._diallers: dict[str, Dialler] = {}
        self._dropped = False

    # What an application provides, beside `receive`, `unreadable` and `lost`. Each may apply commands.

    def in_step(self, turn: Turn, name: str) -> None:
        """Each side has had all that the other sent before. It is ready until it is `lost`, or told to leave."""

    def rejected(self, turn: Turn, name: str, reject: Message) -> None:
        """A Reject or a Business Message Reject."""

    def skipped(self, turn: Turn, name: str, numbers: range) -> None:
        """These were asked for again and not sent. The other side may still have had them the first time."""

    def broken(self, turn: Turn, name: str) -> None:
        """The other side's numbers or address have changed, so it may know nothing of what was sent before."""

    # What it may use.

    def aim(self, turn: Turn, targets: Iterable[Target], may_dial: Callable[[str], bool] = lambda _: True) -> None:
        """From now on it keeps just these connected. It applies no command. `may_dial` is given an IP address."""
        wanted = {target.name: target for target in targets}
        for name, dialler in list(self._diallers.items()):
            if wanted.get(name) != dialler.target:
                reason = "The session's settings have changed" if name in wanted else "The session is no longer wanted"
                self._diallers.pop(name).stop(turn, reason)
        for name, target in wanted.items():
            if name not in self._diallers and not self._dropped:
                self.permits[name] = Permit(name, self.kind)
                self._diallers[name] = Dialler(self, target, may_dial, self.online.get(name))
        for name in self.permits.keys() - wanted.keys() - self.online.keys():
            del self.permits[name]

    def is_ready(self, name: str) -> bool:
        line = self.online.get(name)
        return isinstance(line, DialledLine) and line.ready

    def send_now(self, turn: Turn, name: str, type: str, body: str) -> int:
        """Returns its MsgSeqNum, or 0 if the session is not ready. Then it is never sent."""
        line = self.online.get(name)
        if not (isinstance(line, DialledLine) and line.ready):
            return 0
        line.out.transmit(turn, type, body)
        self.allowances[name].earn(ANSWERS)
        return line.out.session.next_out - 1

    def send(self, turn: Turn, comp_id: str, type: str, body: str, subject: object = None) -> None:
        """Nothing waits on a shelf here."""
        self.send_now(turn, comp_id, type, body)

    def trouble(self, name: str) -> str:
        """Why it is not logged on."""
        dialler = self._diallers.get(name)
        return "" if dialler is None else dialler.trouble

    # The host's side.

    def mark_online(self, turn: Turn, comp_id: str, line: Line | None) -> None:
        """A target that is no longer wanted keeps its permit only until its session has ended."""
        super().mark_online(turn, comp_id, line)
        if line is None and comp_id not in self._diallers:
            del self.permits[comp_id]

    def drop_connections(self) -> None:
        self._dropped = True
        for dialler in self._diallers.values():
            dialler.drop()
        for line in self.online.values():
            line.abandon()
