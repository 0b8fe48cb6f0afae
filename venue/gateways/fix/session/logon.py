"""From a connection's first message to a session, or to a refusal (TQ202 4.1, 4.4)."""

from typing import TYPE_CHECKING, Final

from engine import london
from venue.gateways.fix.fixt import FIX50SP2, LOGON, LOGOUT, Status
from venue.gateways.fix.framing import without_passwords
from venue.gateways.fix.message import Message
from venue.gateways.fix.session.envelope import Envelope
from venue.gateways.fix.session.inbound import too_low
from venue.gateways.fix.values import write
from venue.gateways.logons import Attempt, Outcome, Verdict
from venue.host.annex import Direction
from venue.host.turn import Turn

if TYPE_CHECKING:
    from venue.gateways.fix.session.line import FixLine

_LONGEST_INTERVAL: Final = 86_400
_REFUSALS: Final = {
    Verdict.EXPIRED: (Status.PASSWORD_EXPIRED, "The password has expired"),
    Verdict.MUST_CHANGE: (Status.PASSWORD_EXPIRED, "The password must be changed"),
    Verdict.LOCKED: (Status.ACCOUNT_LOCKED, "The CompID is locked"),
    Verdict.DORMANT: (Status.ACCOUNT_LOCKED, "The CompID is dormant"),
}


class Logon:
    """Nothing is said, or logged, until the password has been found right."""

    def __init__(self, line: "FixLine", message: Message, frame: bytes) -> None:
        self._line = line
        self._gateway = line.gateway
        self._message = message
        self._masked = without_passwords(frame)
        self._comp_id = message.get(49, "")
        self._envelope = Envelope(line.gateway.dictionary.transport.begin_string, message.get(56, ""), self._comp_id)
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
            self._refuse(turn, 1, *refusal)
        elif self._is_behind(turn):
            session = self._gateway.session(turn, self._comp_id)
            text = too_low(session.next_in, int(self._message[34]))
            self._refuse(turn, session.next_out, Status.SESSION_LEVEL_FAILURE, text)
            session.next_out += 1
            session.save(turn)
        else:
            self._accept(turn, outcome)

    def _objection(self, turn: Turn) -> tuple[Status, str] | None:
        message, options = self._message, self._line.options
        if not options.logons_from <= london.local(turn.now).time() <= options.logons_until:
            return Status.LOGONS_NOT_ALLOWED, "Logons are not allowed at this time"
        if message.fault is not None:
            text = message.fault.text
        elif int(message[108]) <= 0:
            text = "HeartBtInt should be greater than zero"
        elif int(message[108]) > _LONGEST_INTERVAL:
            text = f"HeartBtInt should be at most {_LONGEST_INTERVAL}"
        elif self._resets and int(message[34]) != 1:
            text = "MsgSeqNum should be 1 when ResetSeqNumFlag is Y"
        else:
            return None
        return Status.SESSION_LEVEL_FAILURE, text

    def _is_behind(self, turn: Turn) -> bool:
        if self._resets or self._message.get(43) == "Y":
            return False
        return int(self._message[34]) < self._gateway.session(turn, self._comp_id).next_in

    def _refuse(self, turn: Turn, number: int, status: Status, text: str) -> None:
        logout = self._envelope.around(
            LOGOUT, number, self._line.time.wall(), write([(1409, status.value), (58, text)])
        )
        self._gateway.log(turn, self._comp_id, Direction.IN, LOGON, self._masked)
        self._gateway.log(turn, self._comp_id, Direction.OUT, LOGOUT, logout, "", number)
        self._line.write(turn, logout)
        self._line.hang_up(turn, text)

    def _accept(self, turn: Turn, outcome: Outcome) -> None:
        line, message, number = self._line, self._message, int(self._message[34])
        session = self._gateway.session(turn, self._comp_id)
        if self._resets:
            session.reset(turn)
        if session.connected:  # TQ202 5.4
            session.doubtful = session.shelved
        session.connected = True
        line.begin_session(turn, session, self._envelope, int(message[108]))
        line.log_received(turn, LOGON, self._masked, number)
        terms = [(98, 0), (108, int(message[108])), (141, "Y" if self._resets else None)]
        status = [(1409, self._status(outcome).value), (1137, FIX50SP2)]
        line.out.transmit(turn, LOGON, write([(128, message.get(115)), *terms, *status]))
        line.inbound.take_logon(turn, number)
        self._gateway.logged_on(turn, self._comp_id)

    def _status(self, outcome: Outcome) -> Status:
        if outcome.unfit:
            return Status.NEW_PASSWORD_BREAKS_THE_POLICY
        if not outcome.changed and outcome.days_left < self._line.options.password_warning_days:
            return Status.PASSWORD_DUE_TO_EXPIRE
        return Status.SESSION_ACTIVE
