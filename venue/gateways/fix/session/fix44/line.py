"""A member's FIX 4.4 connection."""

from typing import TYPE_CHECKING

from engine.london import SECOND
from venue.gateways.fix.fixt import LOGON, Reason
from venue.gateways.fix.message import Fault, Message
from venue.gateways.fix.session.fix44.logon import SWITCHED_OFF, Fix44Logon
from venue.gateways.fix.session.line import FixLine
from venue.gateways.fix.values import parse_timestamp
from venue.host.turn import Turn

if TYPE_CHECKING:
    from venue.gateways.fix.session.fix44.gateway import Fix44Base


class Fix44Line(FixLine):
    gateway: "Fix44Base"

    def take_first(self, turn: Turn, message: Message, frame: bytes) -> None:
        Fix44Logon(self, message, frame).begin(turn)

    def grave_fault(self, message: Message) -> Fault | None:
        if message.type == LOGON and self.comp_id and message.get(43) != "Y":
            return Fault(Reason.OTHER, None, "The session is already logged on")
        if message.fault is not None:
            return None
        sent, tolerance = parse_timestamp(message[52]), self.gateway.clock_tolerance
        if tolerance and abs(sent - self.time.wall()) > tolerance * SECOND:
            text = f"SendingTime (52) is more than {tolerance:g} s from the venue's time"
            return Fault(Reason.SENDING_TIME_ACCURACY_PROBLEM, 52, text)
        if 122 in message and parse_timestamp(message[122]) // SECOND > sent // SECOND:
            return Fault(Reason.SENDING_TIME_ACCURACY_PROBLEM, 122, "OrigSendingTime (122) is after SendingTime (52)")
        return None

    def deliver(self, turn: Turn, message: Message) -> None:
        if not turn.state.settings.fix44:
            self.inbound.reject(turn, message, SWITCHED_OFF)
            return
        try:
            super().deliver(turn, message)
        except Exception:
            self.inbound.reject(turn, message, Fault(Reason.OTHER, None, "A gateway fault"))  # FIX44 3.2.7
            raise

    def leave_if_switched_off(self, turn: Turn) -> None:
        if not turn.state.settings.fix44:
            self.dismiss(turn, SWITCHED_OFF.text)
