"""What the real-time and recovery channels share: logon, heartbeats, throttling and logout (TQ301 3.6, 4)."""

from functools import partial
from typing import TYPE_CHECKING, ClassVar, Final

from engine.messages.codes import Code
from venue.gateways.line import Line
from venue.gateways.logons import Attempt, Outcome, Verdict
from venue.gateways.native.codec import HEADER_SIZE, Garbled, frame_size, plain, type_of
from venue.gateways.native.decoding import layout_of, masked
from venue.gateways.native.layouts import BY_TYPE, HEARTBEAT, LOGON, LOGON_REPLY, LOGOUT, REJECT
from venue.gateways.native.requests import client_order_id_of
from venue.gateways.throttle import Pace
from venue.host.turn import Turn

if TYPE_CHECKING:
    from venue.gateways.native.gateway import NativeGateway

PATIENCE: Final = 5  # heartbeat intervals
_EARLY: Final = 0.001  # seconds by which an alarm may ring ahead of its time
_MESSAGE_VERSION: Final = 1
_LINGER: Final = 0.5  # seconds, so that a member who is still sending can read why it was logged out


class Channel(Line):
    """Its "deadline" alarm is for whatever the member owes next: a Logon, a sign of life or a request."""

    gateway: "NativeGateway"
    takes: ClassVar[frozenset[str]]  # the message types that `serve` is for

    def __init__(self, gateway: "NativeGateway") -> None:
        super().__init__(gateway)
        self.interval = gateway.options.heartbeat_interval
        self._premature = 0
        self._garbled = ""
        self._masked_logon = b""  # logged once it is known to be the member's

    # What a channel provides.

    def obstacle(self, comp_id: str) -> Code | None:
        """What keeps the CompID out even if its password is right."""
        raise NotImplementedError

    def begin(self, turn: Turn) -> None:
        """The Logon Reply has been sent."""

    def serve(self, turn: Turn, frame: bytes) -> None:
        raise NotImplementedError

    # What they share.

    def opened(self) -> None:
        self.alarm("deadline", self.interval, partial(self.hang_up, reason="it did not log on"))

    def frame_length(self, unread: bytearray, start: int) -> int:
        try:
            return frame_size(unread, start)
        except Garbled as garbled:
            self._garbled = str(garbled)  # `handle` has a turn, in which to say so
            return 1

    def handle(self, turn: Turn, frame: bytes) -> None:
        if self._garbled:
            self._give_up(turn)
        elif not self.comp_id:
            self._handle_stranger(turn, frame)
        else:
            self._handle_member(turn, frame)

    def dismiss(self, turn: Turn, reason: str) -> None:
        self.log_out(turn, "Ended by the venue", reason)

    def log_out(self, turn: Turn, told: str, reason: str, linger: float = 0) -> None:
        """The member is `told` in 20 bytes. The log has the whole reason."""
        self.say(turn, LOGOUT.pack(reason=told))
        self.hang_up(turn, reason, linger)

    def say(self, turn: Turn, message: bytes) -> None:
        self.send(turn, type_of(message), message)

    def reject(self, turn: Turn, frame: bytes, code: Code, reason: str) -> None:
        self.tally.rejects += 1
        kind, name = frame[HEADER_SIZE - 1 : HEADER_SIZE], plain(client_order_id_of(frame))
        self.say(turn, REJECT.struct.pack(REJECT.header, code, reason.encode(), kind, name))

    def _handle_member(self, turn: Turn, frame: bytes) -> None:
        kind, layout = type_of(frame), layout_of(frame)
        self.log_received(turn, kind if kind in BY_TYPE else "?", masked(frame))
        if kind == LOGON.type:
            self.hang_up(turn, "it sent a second Logon")
        elif layout is LOGOUT:
            self.log_out(turn, "Logout received", "it logged out")
        elif (pace := self.pace()) is Pace.FLOODING:
            self.log_out(turn, "Rate exceeded", "it stayed over its message rate", _LINGER)
        elif pace is Pace.OVER:
            self.reject(turn, frame, Code.RATE_EXCEEDED, "Message rate exceeded")
        elif kind not in self.takes and kind not in (HEARTBEAT.type, REJECT.type, LOGOUT.type):
            self.reject(turn, frame, Code.INVALID_VALUE, "Message Type")
        elif layout is None:
            self.reject(turn, frame, Code.INVALID_VALUE, "Message Length")
        elif kind in self.takes:
            self.serve(turn, frame)

    def _handle_stranger(self, turn: Turn, frame: bytes) -> None:
        logon = LOGON.unpack(frame) if layout_of(frame) is LOGON else None
        if logon is not None and self.checking:
            self.hang_up(turn, "it sent a second Logon")
        elif logon is not None and logon["message_version"] == _MESSAGE_VERSION:
            self._masked_logon = masked(frame)
            self._check(logon["comp_id"], logon["password"], logon["new_password"] if self.main else "")
        elif self._premature == self.gateway.options.messages_before_logon:
            self.hang_up(turn, "it sent too much before its logon")
        else:
            self._premature += 1
            if type_of(frame) != LOGON.type:
                self.reject(turn, frame, Code.NOT_LOGGED_ON, "Not logged on")
            else:
                self.reject(turn, frame, Code.INVALID_VALUE, "Message Length" if logon is None else "Message Version")

    def _check(self, comp_id: str, password: str, new_password: str) -> None:
        self.alarm("deadline", None)
        attempt = Attempt(comp_id, password, new_password, must_change=self.main)
        self.check_logon(attempt, partial(self._conclude, comp_id), lambda turn: self.obstacle(comp_id) is None)

    def _conclude(self, comp_id: str, turn: Turn, outcome: Outcome) -> None:
        if not outcome.proven:
            self.hang_up(turn, outcome.why)  # in silence (TQ301 4.1)
        elif (code := self._objection(comp_id, outcome)) is not None:
            if outcome.verdict is Verdict.ACCEPTED:  # any other is in the log already
                why = outcome.unfit or code.name.replace("_", " ").lower()
                self.gateway.note(turn, comp_id, f"Logon from {self.address} refused: {why}")
            self.say(turn, LOGON_REPLY.pack(reject_code=code))
            self.hang_up(turn, "its logon was refused")
        else:
            self.log_on(turn, comp_id)
            self.log_received(turn, LOGON.type, self._masked_logon)
            self.say(turn, LOGON_REPLY.pack(password_expiry_day_count=str(outcome.days_left)))
            self.alarm("heartbeat", self.interval, self._beat)
            self.alarm("deadline", PATIENCE * self.interval, self._listen_for_life)
            self.begin(turn)

    def _objection(self, comp_id: str, outcome: Outcome) -> Code | None:
        if outcome.changed:  # it keeps the place that it had before the change
            return None
        if outcome.unfit:
            return Code.NEW_PASSWORD_REFUSED
        unchanged = Code.PASSWORD_CHANGE_REQUIRED if outcome.verdict is Verdict.MUST_CHANGE else None
        return self.obstacle(comp_id) or unchanged

    def _beat(self, turn: Turn) -> None:
        wait = self.last_sent + self.interval - self.time.steady()
        if wait <= _EARLY:
            self.say(turn, HEARTBEAT.header)
            wait = self.interval
        self.alarm("heartbeat", wait, self._beat)

    def _listen_for_life(self, turn: Turn) -> None:
        wait = self.last_received + PATIENCE * self.interval - self.time.steady()
        if wait <= _EARLY:
            self.log_out(turn, "No heartbeat", "it fell silent")
        else:
            self.alarm("deadline", wait, self._listen_for_life)

    def _give_up(self, turn: Turn) -> None:
        """There is no telling where the next message starts. A stranger is not answered."""
        if self.comp_id:
            self.reject(turn, bytes(HEADER_SIZE), Code.INVALID_VALUE, "Message Header")
            self.log_out(turn, "Garbled message", f"it sent a garbled message. {self._garbled}", _LINGER)
        else:
            self.hang_up(turn, "it sent a garbled message")
