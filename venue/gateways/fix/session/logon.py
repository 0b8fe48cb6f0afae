"""From a connection's first message to a session, or to a refusal (TQ202 4.1, 4.4)."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, ClassVar, Final, NamedTuple

from engine import london
from venue.gateways.fix.fixt import FIX50SP2, LOGON, LOGOUT, Reason, Status
from venue.gateways.fix.framing import without_passwords
from venue.gateways.fix.message import Message
from venue.gateways.fix.session.envelope import Envelope
from venue.gateways.fix.session.inbound import too_low
from venue.gateways.fix.session.series import Outgoing
from venue.gateways.fix.values import Pair, write
from venue.gateways.logons import Attempt, Outcome, Verdict
from venue.host.annex import Direction
from venue.host.turn import Turn

if TYPE_CHECKING:
    from venue.gateways.fix.session.line import FixLine

_LONGEST_INTERVAL: Final = 86_400


class Refusal(NamedTuple):
    """What a Reject would say, and the status that a Logout gives."""

    reason: Reason
    tag: int | None
    text: str
    status: Status = Status.SESSION_LEVEL_FAILURE


_REFUSALS: Final = {
    Verdict.EXPIRED: Refusal(Reason.OTHER, None, "The password has expired", Status.PASSWORD_EXPIRED),
    Verdict.MUST_CHANGE: Refusal(Reason.OTHER, None, "The password must be changed", Status.PASSWORD_EXPIRED),
    Verdict.LOCKED: Refusal(Reason.OTHER, None, "The CompID is locked", Status.ACCOUNT_LOCKED),
    Verdict.DORMANT: Refusal(Reason.OTHER, None, "The CompID is dormant", Status.ACCOUNT_LOCKED),
}


class Logon:
    """Nothing is said, or logged, until the password has been found right."""

    shortest_interval: ClassVar[int] = 1

    def __init__(self, line: "FixLine", message: Message, frame: bytes) -> None:
        self._line = line
        self._gateway = line.gateway
        self._message = message
        self._masked = without_passwords(frame)
        self._comp_id = message.get(49, "")
        self._envelope = Envelope(line.transport, message.get(56, ""), self._comp_id)
        self._resets = message.get(141) == "Y"

    def begin(self, turn: Turn) -> None:
        message = self._message
        if message.type != LOGON:
            self._line.hang_up(turn, "its first message was not a Logon")
        elif message[8] != self._envelope.begin_string or message.get(56) not in self._gateway.server_comp_ids:
            self._line.hang_up(turn, "its Logon was not meant for this gateway")
        else:
            attempt = Attempt(self._comp_id, message.get(554, ""), message.get(925, ""))
            self._line.check_logon(attempt, self._conclude, self._would_succeed)

    def _would_succeed(self, turn: Turn) -> bool:
        return self._objection(turn) is None and not self._is_behind(turn)

    def _conclude(self, turn: Turn, outcome: Outcome) -> None:
        if outcome.verdict is Verdict.WRONG or self._comp_id not in self._gateway.permits:
            self._line.hang_up(turn, "its logon was refused")
        elif self._comp_id in self._gateway.online:
            self._gateway.note(turn, self._comp_id, f"Logon from {self._line.address} refused: already logged on")
            self._line.hang_up(turn, "its CompID is already logged on")
        elif (refusal := self._objection(turn) or _REFUSALS.get(outcome.verdict)) is not None:
            self._refuse(turn, refusal)
        elif self._is_behind(turn):
            session = self._gateway.session(turn, self._comp_id)
            text = too_low(session.next_in, int(self._message[34]))
            self._turn_away(turn, Refusal(Reason.OTHER, None, text), in_sequence=True)
        else:
            self._accept(turn, outcome)

    def _objection(self, turn: Turn) -> Refusal | None:
        message, options = self._message, self._line.options
        if not options.logons_from <= london.local(turn.now).time() <= options.logons_until:
            text = "Logons are not allowed at this time"
            return Refusal(Reason.SERVICE_NOT_AVAILABLE, None, text, Status.LOGONS_NOT_ALLOWED)
        if message.fault is not None:
            return Refusal(*message.fault)
        if int(message[108]) < self.shortest_interval:
            least = "greater than zero" if self.shortest_interval else "zero or more"
            return Refusal(Reason.VALUE_IS_INCORRECT, 108, f"HeartBtInt should be {least}")
        if int(message[108]) > _LONGEST_INTERVAL:
            return Refusal(Reason.VALUE_IS_INCORRECT, 108, f"HeartBtInt should be at most {_LONGEST_INTERVAL}")
        if self._resets and int(message[34]) != 1:
            return Refusal(Reason.VALUE_IS_INCORRECT, 34, "MsgSeqNum should be 1 when ResetSeqNumFlag is Y")
        return None

    def _is_behind(self, turn: Turn) -> bool:
        if self._resets or self._message.get(43) == "Y":
            return False
        return int(self._message[34]) < self._gateway.session(turn, self._comp_id).next_in

    def _refuse(self, turn: Turn, refusal: Refusal) -> None:
        self._turn_away(turn, refusal, in_sequence=False)

    def _turn_away(self, turn: Turn, refusal: Refusal, in_sequence: bool, before: Sequence[Outgoing] = ()) -> None:
        """What is not `in_sequence` is numbered from 1, and uses up none of the session's numbers."""
        session = self._gateway.session(turn, self._comp_id)
        messages = [*before, (LOGOUT, self._envelope.farewell(refusal.status, refusal.text))]
        self._gateway.log(turn, self._comp_id, Direction.IN, LOGON, self._masked)
        for number, (type, body) in enumerate(messages, session.next_out if in_sequence else 1):
            frame = self._envelope.around(type, number, self._line.time.wall(), body)
            self._gateway.log(turn, self._comp_id, Direction.OUT, type, frame, "", number)
            self._line.write(turn, frame)
        if in_sequence:
            session.next_out += len(messages)
            session.save(turn)
        self._line.hang_up(turn, refusal.text)

    def _accept(self, turn: Turn, outcome: Outcome) -> None:
        line, message, number = self._line, self._message, int(self._message[34])
        session = self._gateway.session(turn, self._comp_id)
        if self._resets:
            session.reset(turn)
        if session.connected:  # TQ202 5.4
            session.doubtful = session.shelved
        session.connected = True
        line.begin_session(turn, self._comp_id, session, self._envelope, int(message[108]))
        line.log_received(turn, LOGON, self._masked, number)
        self._answer(turn, [(98, 0), (108, int(message[108])), (141, "Y" if self._resets else None)], outcome)
        line.inbound.take_logon(turn, number)
        self._gateway.logged_on(turn, self._comp_id)

    def _answer(self, turn: Turn, terms: list[Pair], outcome: Outcome) -> None:
        status: list[Pair] = [(1409, self._status(outcome).value), (1137, FIX50SP2)]
        self._line.out.transmit(turn, LOGON, write([(128, self._message.get(115)), *terms, *status]))

    def _status(self, outcome: Outcome) -> Status:
        if outcome.unfit:
            return Status.NEW_PASSWORD_BREAKS_THE_POLICY
        if not outcome.changed and outcome.days_left < self._line.options.password_warning_days:
            return Status.PASSWORD_DUE_TO_EXPIRE
        return Status.SESSION_ACTIVE
