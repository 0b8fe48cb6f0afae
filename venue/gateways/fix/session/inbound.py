"""What a logged-on member sends: each message is acted on once, in the order of its number (TQ202 4.2, 5)."""

import re
from typing import TYPE_CHECKING, Final

from venue.gateways.fix import fixt
from venue.gateways.fix.fixt import BusinessReason, Reason, Status
from venue.gateways.fix.message import Fault, Message
from venue.gateways.fix.session.gap import Gap
from venue.gateways.fix.session.outbound import Outbound
from venue.gateways.fix.tables import Transport
from venue.gateways.fix.values import Pair, write
from venue.gateways.throttle import Pace
from venue.host.turn import Turn

if TYPE_CHECKING:
    from venue.gateways.fix.session.line import FixLine

_REJECTS: Final = (fixt.REJECT, fixt.BUSINESS_REJECT)
_NOT_THROTTLED: Final = frozenset({*(layout.type for layout in fixt.FIXT11.layouts), *_REJECTS})
_DEFINED_BY_FIX: Final = re.compile(r"[6-9B-HJ-NP-TV-Za-z]|[AB][A-Z]|C[A-E]|U[0-9A-Za-z]{1,7}")
_NO_ORIGINAL_TIME: Final = Fault(Reason.REQUIRED_TAG_MISSING, 122, "PossDupFlag (43) needs OrigSendingTime (122)")


def too_low(expected: int, number: int) -> str:
    return f"MsgSeqNum too low, expecting {expected} but received {number}"


def rejection(transport: Transport, message: Message, fault: Fault) -> str:
    """The body of a Reject."""
    route: list[Pair] = [(back, message.get(tag)) for tag, back in transport.return_route]
    about: list[Pair] = [(45, int(message[34])), (372, message.type[:8]), (371, fault.tag)]
    return write([*route, *about, (373, fault.reason.value), (58, fault.text)])


class Inbound:
    def __init__(self, line: "FixLine", out: Outbound) -> None:
        self.gap: Gap | None = None
        self._line = line
        self._out = out
        self._session = out.session
        self._leaving = False

    def take_logon(self, turn: Turn, number: int) -> None:
        if number > self._session.next_in:
            self._keep_early(turn, number, None)
            return
        if number == self._session.next_in:
            self._expect(turn, number + 1)
        self._line.pulse.begin(turn)

    def take(self, turn: Turn, message: Message, number: int) -> None:
        envelope, expected, type = self._out.envelope, self._session.next_in, message[35]
        if message.get(49, envelope.member) != envelope.member or message.get(56, envelope.venue) != envelope.venue:
            tag = 56 if message.get(49) == envelope.member else 49
            impostor = Fault(Reason.COMP_ID_PROBLEM, tag, f"Tag {tag} is not the CompID that the Logon gave")
            self._reject_and_log_out(turn, message, number, impostor)
        elif (fault := self._line.grave_fault(message)) is not None:
            self._reject_and_log_out(turn, message, number, fault)
        elif type == fixt.LOGON and not (number < expected and message.get(43) == "Y"):
            self._line.hang_up(turn, "it sent a second Logon")  # TQ202 4.1
        elif type == fixt.SEQUENCE_RESET and message.get(123, "N") == "N":
            self._reset(turn, message)
        elif number == expected:
            self._act(turn, message, number)
        elif number > expected:
            self._take_early(turn, message, number)
        elif message.get(43) != "Y":
            self._line.log_out(turn, Status.SESSION_LEVEL_FAILURE, too_low(expected, number))
        elif _lacks_original_time(message):
            self.reject(turn, message, _NO_ORIGINAL_TIME)
        if self.gap is not None:
            self._catch_up(turn, self.gap)

    def reject(self, turn: Turn, message: Message, fault: Fault) -> None:
        """A reject is never rejected, or two engines could go on for ever."""
        if message.type not in _REJECTS:
            self._line.tally.rejects += 1
            self._out.send_admin(turn, fixt.REJECT, rejection(self._line.transport, message, fault))

    def ask_for_resend(self, turn: Turn) -> None:
        self._out.send_admin(turn, fixt.RESEND_REQUEST, write([(7, self._session.next_in), (16, 0)]))

    def _expect(self, turn: Turn, number: int) -> None:
        self._session.next_in = number
        self._session.save(turn)

    def _act(self, turn: Turn, message: Message, number: int) -> None:
        self._expect(turn, number + 1)
        line, type, fault = self._line, message[35], message.fault
        if type not in _NOT_THROTTLED and (pace := line.pace()) is not Pace.WITHIN:
            self._throttle(turn, message, pace)
        elif fault is not None:
            self._refuse(turn, message, fault)
        elif 43 in message and _lacks_original_time(message):
            self.reject(turn, message, _NO_ORIGINAL_TIME)
        elif type not in _NOT_THROTTLED:
            line.deliver(turn, message)
        elif type == fixt.HEARTBEAT:
            line.pulse.answered(turn, message.get(112))
        elif type == fixt.TEST_REQUEST:
            self._out.send_admin(turn, fixt.HEARTBEAT, write([(112, message[112])]))
        elif type == fixt.RESEND_REQUEST:
            self._serve_resend(turn, message)
        elif type == fixt.SEQUENCE_RESET:
            self._move_on(turn, message)
        elif type == fixt.LOGOUT:
            self._confirm_logout(turn)
        elif type in _REJECTS:
            line.heard_reject(turn, message)

    def _throttle(self, turn: Turn, message: Message, pace: Pace) -> None:
        line = self._line
        line.gateway.business_reject(turn, line.comp_id, message, line.gateway.over_rate, "Message rate exceeded")
        if pace is Pace.FLOODING:
            text = "Maximum Message Rate Exceeded"
            line.log_out(turn, Status.LOGOUT_BY_MARKET_OPERATIONS, text, line.options.flood_wait)

    def _refuse(self, turn: Turn, message: Message, fault: Fault) -> None:
        gateway, unknown = self._line.gateway, fault.reason is Reason.INVALID_MESSAGE_TYPE
        if unknown and gateway.ignores_unknown_messages:
            return
        if unknown and _DEFINED_BY_FIX.fullmatch(message.type):
            reason = BusinessReason.UNSUPPORTED_MESSAGE_TYPE
            gateway.business_reject(turn, self._line.comp_id, message, reason, fault.text)
        else:
            self.reject(turn, message, fault)
            if message.type not in _NOT_THROTTLED:
                gateway.unreadable(turn, self._line.comp_id, message)

    def _reject_and_log_out(self, turn: Turn, message: Message, number: int, fault: Fault) -> None:
        if number == self._session.next_in:
            self._expect(turn, number + 1)
        self.reject(turn, message, fault)
        self._line.log_out(turn, Status.SESSION_LEVEL_FAILURE, fault.text)

    def _reset(self, turn: Turn, message: Message) -> None:
        """In this mode the message's own number means nothing."""
        if message.fault is not None:
            self.reject(turn, message, message.fault)
        else:
            self._move_on(turn, message)

    def _move_on(self, turn: Turn, message: Message) -> None:
        if (number := int(message[36])) >= self._session.next_in:
            self._expect(turn, number)
        else:
            text = f"Attempt to lower the sequence number: NewSeqNo (36) is {number}"
            self.reject(turn, message, Fault(Reason.VALUE_IS_INCORRECT, 36, text))

    def _serve_resend(self, turn: Turn, message: Message) -> None:
        first, last, newest = int(message[7]), int(message[16]), self._session.next_out - 1
        if (first, last) == (newest + 1, 0):
            return  # all after the last one processed (TQ202 5.1), from a member that has missed nothing
        if not 1 <= first <= newest:
            self.reject(turn, message, Fault(Reason.VALUE_IS_INCORRECT, 7, f"BeginSeqNo (7) must be 1 to {newest}"))
        elif 0 < last < first:
            self.reject(turn, message, Fault(Reason.VALUE_IS_INCORRECT, 16, "EndSeqNo (16) is below BeginSeqNo (7)"))
        else:
            self._line.resend(turn, first, last)
            self._line.pulse.check_step(turn)  # the resend may fill a gap over the last Test Request

    def _confirm_logout(self, turn: Turn) -> None:
        self._leaving = False
        self._out.after_resend(turn, self._line.confirm_logout)

    def _take_early(self, turn: Turn, message: Message, number: int) -> None:
        """The member will fill a gap over these two, not send them again, so neither can wait for its place."""
        if message.fault is None and message.type == fixt.RESEND_REQUEST:
            self._serve_resend(turn, message)
            self._keep_early(turn, number, None)
            return
        self._leaving |= message.fault is None and message.type == fixt.LOGOUT  # TQ202 4.3
        self._keep_early(turn, number, message)

    def _keep_early(self, turn: Turn, number: int, message: Message | None) -> None:
        if self.gap is None:
            self.gap = Gap(self._line.time.steady(), self._session.next_in)
            self.ask_for_resend(turn)
        self.gap.keep(number, message)

    def _catch_up(self, turn: Turn, gap: Gap) -> None:
        session = self._session
        while session.next_in in gap.early and not self._line.ended:
            if (message := gap.early.pop(session.next_in)) is None:
                self._expect(turn, session.next_in + 1)
            else:
                self._act(turn, message, session.next_in)
        if session.next_in > gap.highest and not self._line.ended:
            self.gap = None
            if self._leaving:
                self._confirm_logout(turn)
            else:
                self._line.pulse.check_step(turn)


def _lacks_original_time(message: Message) -> bool:
    return message.get(43) == "Y" and 122 not in message and message.type != fixt.SEQUENCE_RESET
