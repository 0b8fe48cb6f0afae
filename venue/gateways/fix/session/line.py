"""One FIX connection, from its first byte to its Logout."""

from functools import partial
from typing import TYPE_CHECKING, Final

from engine.london import SECOND
from venue.errors import Unavailable
from venue.gateways.fix.fixt import LOGOUT, Reason, Status
from venue.gateways.fix.framing import Flaw, next_frame, without_passwords
from venue.gateways.fix.message import Fault, Message, number_of
from venue.gateways.fix.session.envelope import Envelope
from venue.gateways.fix.session.inbound import Inbound
from venue.gateways.fix.session.logon import Logon
from venue.gateways.fix.session.outbound import Outbound
from venue.gateways.fix.session.pulse import Pulse
from venue.gateways.fix.session.state import Session
from venue.gateways.fix.values import parse_timestamp
from venue.gateways.line import Line
from venue.host.annex import Direction
from venue.host.turn import Turn

if TYPE_CHECKING:
    from venue.gateways.fix.gateway import FixGateway

_MOST_GARBAGE: Final = 65_536  # bytes with no good message among them
_LONGEST_LOGON: Final = 1_024
_ROUNDING: Final = 2 * SECOND  # of two times in whole seconds
_STALE: Final = Fault(Reason.SENDING_TIME_ACCURACY_PROBLEM, 122, "It was first sent before the day's reset")


class FixLine(Line):
    gateway: "FixGateway"
    # Once logged on:
    out: Outbound
    inbound: Inbound
    pulse: Pulse

    def __init__(self, gateway: "FixGateway") -> None:
        super().__init__(gateway)
        self.options = gateway.session_options
        self.transport = gateway.dictionary.transport
        self.retired = False  # its day is over, and it only waits for the turn in which to end
        self._parse = gateway.dictionary.from_member.parse
        self._flaw: Flaw | None = None  # of the frame in hand
        self._garbage = 0
        self._last_word: bytearray | None = None  # what has come since the venue's own Logout
        self._epoch = 0

    def opened(self) -> None:
        self.alarm("logon", self.options.logon_wait, partial(self.hang_up, reason="no Logon came"))

    def frame_length(self, unread: bytearray, start: int) -> int:
        end, self._flaw = next_frame(unread, start, self.options.longest_message if self.comp_id else _LONGEST_LOGON)
        return end - start

    def handle(self, turn: Turn, frame: bytes) -> None:
        if not self.comp_id:
            self._handle_first(turn, frame)
            return
        # FIX44 3.2.1 has a misplaced MsgType rejected, where FIXT takes the message for garbled.
        if self._flaw is not None and (self._flaw is not Flaw.NO_TYPE or self.transport.is_fixt):
            self._pass_over(turn, self._flaw, len(frame))
            return
        self._garbage = 0
        message = self._parse(frame)
        number = number_of(message)
        self.log_received(turn, message[35][:8], without_passwords(frame), number or 0)
        if message[8] != self.out.envelope.begin_string:
            self.log_out(turn, Status.SESSION_LEVEL_FAILURE, f"BeginString must be {self.out.envelope.begin_string}")
        elif number is None:
            self.log_out(turn, Status.SESSION_LEVEL_FAILURE, "MsgSeqNum (34) is missing, or is not a number")
        else:
            self.inbound.take(turn, message, number)

    # Where FIX 4.4 and outbound sessions differ.

    def take_first(self, turn: Turn, message: Message, frame: bytes) -> None:
        Logon(self, message, frame).begin(turn)

    def grave_fault(self, message: Message) -> Fault | None:
        """One that gets a Reject and ends the session, whatever the message's number."""
        return None

    def in_step(self, turn: Turn) -> None:
        self.out.open()

    def deliver(self, turn: Turn, message: Message) -> None:
        if 122 in message and self._is_from_an_earlier_day(message):
            self.inbound.reject(turn, message, _STALE)
        else:
            self.gateway.receive(turn, self.comp_id, message)

    def heard_reject(self, turn: Turn, message: Message) -> None:
        """A member's is only counted."""

    def resend(self, turn: Turn, first: int, last: int) -> None:
        self.out.resend(turn, first, last)

    # What they share.

    def begin_session(self, turn: Turn, name: str, session: Session, envelope: Envelope, interval: int) -> None:
        self.out = Outbound(self, session, envelope)
        self.inbound = Inbound(self, self.out)
        self.pulse = Pulse(self, interval)
        self._epoch = session.epoch
        self.log_on(turn, name)

    def note(self, turn: Turn, sentence: str) -> None:
        self.gateway.note(turn, self.comp_id, sentence)

    def log_out(self, turn: Turn, status: Status, text: str, wait: float = 0) -> None:
        """The session ends now. The socket stays open for `wait` seconds, or until the member's own Logout."""
        if not self.retired:
            self.out.transmit(turn, LOGOUT, self.out.envelope.farewell(status, text))
            self._last_word = bytearray() if wait else None
        self.hang_up(turn, text, wait)

    def confirm_logout(self, turn: Turn) -> None:
        self.out.transmit(turn, LOGOUT, self.out.envelope.farewell(Status.LOGOUT_COMPLETE))
        self.hang_up(turn, "it logged out", self.options.logout_wait)

    def dismiss(self, turn: Turn, reason: str) -> None:
        self.log_out(turn, Status.LOGOUT_BY_MARKET_OPERATIONS, reason, self.options.logout_wait)

    def retire(self, turn: Turn) -> None:
        """At the day's roll (TQ202 4.2.1). Ending a session applies a command, which has to wait for another turn."""
        text = "The trading day has ended"
        self.out.transmit(turn, LOGOUT, self.out.envelope.farewell(Status.OTHER, text))
        self.retired = True
        self.hold()
        self.take_turn(partial(self.hang_up, reason=text))

    def closed(self, turn: Turn) -> None:
        if self.comp_id:
            self.out.session.connected = False
            self.out.session.save(turn)

    def heard_after_end(self, data: bytes) -> None:
        """Only a Logout that comes first can be next in sequence."""
        if self._last_word is None:
            return
        self._last_word += data[:_LONGEST_LOGON]
        end, flaw = next_frame(self._last_word, 0, _LONGEST_LOGON)
        if end:
            frame, self._last_word = bytes(self._last_word[:end]), None
            if flaw is None and (message := self._parse(frame)).type == LOGOUT:
                try:
                    self.gateway.host.sequencer.take_turn(partial(self._take_last_word, message, frame))
                except Unavailable:
                    self.abandon()

    def _take_last_word(self, message: Message, frame: bytes, turn: Turn) -> None:
        """Counts the answer to the venue's Logout, so that the next logon finds no gap."""
        session, number = self.out.session, number_of(message)
        if (session.epoch, session.next_in) == (self._epoch, number) and self.comp_id not in self.gateway.online:
            self.gateway.log(turn, self.comp_id, Direction.IN, LOGOUT, without_passwords(frame), "", session.next_in)
            session.next_in += 1
            session.save(turn)
        turn.after_commit(self.close_now)

    def _is_from_an_earlier_day(self, message: Message) -> bool:
        """An engine that has missed the day's reset is asked for all from 1, and would enter its old orders again.

        Its age is taken from the member's own two times, so the clocks need not agree.
        """
        now = self.time.wall()
        age = (parse_timestamp(message[52]) if 52 in message else now) - parse_timestamp(message[122])
        return age > now - self.gateway.day_began + _ROUNDING

    def _handle_first(self, turn: Turn, frame: bytes) -> None:
        if self.checking:
            self.hang_up(turn, "it did not wait for the answer to its Logon")
        elif self._flaw is not None:
            self.hang_up(turn, self._flaw.value)
        else:
            self.alarm("logon", None)
            self.take_first(turn, self._parse(frame), frame)

    def _pass_over(self, turn: Turn, flaw: Flaw, size: int) -> None:
        """The next good message shows the gap. The bytes are not logged, since a password could be anywhere in them."""
        if flaw is Flaw.OVERSIZED:
            self.log_out(turn, Status.SESSION_LEVEL_FAILURE, f"BodyLength is above {self.options.longest_message}")
            return
        if not self._garbage:
            self.note(turn, f"A garbled message was ignored. {flaw.value}")
        self._garbage += size
        if self._garbage > _MOST_GARBAGE:
            self.log_out(turn, Status.SESSION_LEVEL_FAILURE, f"More than {_MOST_GARBAGE} bytes in a row were garbled")
