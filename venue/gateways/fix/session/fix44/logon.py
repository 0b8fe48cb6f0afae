"""A FIX 4.4 logon (FIX44 3.2.3, 3.2.7)."""

from typing import Final

from venue.gateways.fix.fixt import LOGON, REJECT, Reason
from venue.gateways.fix.message import Fault, number_of
from venue.gateways.fix.session.fix44.transport import return_route
from venue.gateways.fix.session.inbound import rejection
from venue.gateways.fix.session.logon import Logon, Refusal
from venue.gateways.fix.values import Pair, write
from venue.gateways.logons import Outcome
from venue.host.turn import Turn

SWITCHED_OFF: Final = Fault(Reason.SERVICE_NOT_AVAILABLE, None, "Service not available: the FIX 4.4 gateway is off")


class Fix44Logon(Logon):
    shortest_interval = 0

    def _objection(self, turn: Turn) -> Refusal | None:
        message = self._message
        if not turn.state.settings.fix44:
            return Refusal(*SWITCHED_OFF)
        if self._resets and not self._gateway.permits[self._comp_id].fix44.may_reset:
            return Refusal(Reason.VALUE_IS_INCORRECT, 141, "ResetSeqNumFlag (141) may not be Y for this CompID")
        if (refusal := super()._objection(turn)) is not None:
            return refusal
        if (fault := self._line.grave_fault(message)) is not None:
            return Refusal(*fault)
        if 553 in message and 554 not in message:
            return Refusal(Reason.REQUIRED_TAG_MISSING, 554, "Username (553) needs Password (554)")
        next_out = 1 if self._resets else self._gateway.session(turn, self._comp_id).next_out
        if not 1 <= int(message.get(789, next_out)) <= next_out:
            return Refusal(Reason.VALUE_IS_INCORRECT, 789, f"NextExpectedMsgSeqNum (789) must be 1 to {next_out}")
        return None

    def _refuse(self, turn: Turn, refusal: Refusal) -> None:
        """A member's engine counts these two, so they take real numbers, unless it has just thrown its own away."""
        before = []
        if number_of(self._message) is not None:
            fault = Fault(refusal.reason, refusal.tag, refusal.text)
            before.append((REJECT, rejection(self._line.transport, self._message, fault)))
        self._turn_away(turn, refusal, not self._resets, before)

    def _answer(self, turn: Turn, terms: list[Pair], outcome: Outcome) -> None:
        """A NextExpectedMsgSeqNum below this Logon's own number asks for a resend."""
        message, out = self._message, self._line.out
        number, expected = out.session.next_out, out.session.next_in
        expected += int(message[34]) == expected
        out.transmit(turn, LOGON, write([*return_route(message), *terms, (789, expected)]))
        if (first := int(message.get(789, number))) < number:
            out.resend(turn, first, number)
