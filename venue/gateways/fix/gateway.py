"""What a FIX application builds on. It is given valid messages, once each, and may send to a CompID at any time."""

from collections.abc import AsyncIterator, Mapping
from typing import ClassVar, cast

from venue.gateways.fix.dictionary import Dictionary
from venue.gateways.fix.fixt import BUSINESS_REJECT, BusinessReason, Reason
from venue.gateways.fix.message import Fault, Message
from venue.gateways.fix.session.line import FixLine
from venue.gateways.fix.session.options import SECTION, SessionOptions
from venue.gateways.fix.session.series import Outgoing
from venue.gateways.fix.session.state import Session
from venue.gateways.fix.values import write
from venue.gateways.gateway import Field, Gateway, Host, Saved
from venue.gateways.permit import Permit
from venue.host.turn import Turn


class FixGateway(Gateway):
    dictionary: ClassVar[Dictionary]
    server_comp_ids: ClassVar[tuple[str, ...]] = ("FGW",)  # the venue answers as whichever a Logon names
    ignores_unknown_messages: ClassVar[bool] = False
    over_rate: ClassVar[BusinessReason] = BusinessReason.OTHER
    sections: ClassVar[tuple[str, ...]] = (SECTION,)

    def __init_subclass__(cls) -> None:
        if hasattr(cls, "dictionary"):
            cls.message_names = {type: layout.name for type, layout in cls.dictionary.layouts.items()}

    def __init__(self, host: Host) -> None:
        super().__init__(host)
        self.session_options = host.options.section(SECTION, SessionOptions)
        self.silent_intervals: float = self.session_options.silent_intervals
        self._sessions: dict[str, Session] = {}
        self._session_prefix = f"fix-session:{self.kind}:"
        self.day_began = 0  # by the machine's clock
        self._day_name = f"fix-day-began:{self.kind}"

    # What an application provides, beside `follow`.

    def receive(self, turn: Turn, comp_id: str, message: Message) -> None:
        """An application message that fits the tables, is next in sequence and is within the CompID's rate."""
        raise NotImplementedError

    def unreadable(self, turn: Turn, comp_id: str, message: Message) -> None:
        """An application message that does not fit the tables. It has had its Reject."""

    def logged_on(self, turn: Turn, comp_id: str) -> None:
        """What is sent from here follows the messages that were waiting."""

    def is_still_owed(self, comp_id: str, subject: object) -> bool:
        """Asked as a message that had to wait is about to go. Its `subject` comes back as plain lists and values."""
        return True

    # What it may use.

    def send(self, turn: Turn, comp_id: str, type: str, body: str, subject: object = None) -> None:
        """A CompID that is away gets it after its next logon today. One with a `subject` must be owed still."""
        if (line := self._line_of(comp_id)) is not None:
            line.out.send(turn, type, body, subject)
        elif comp_id in self.permits:
            self.session(turn, comp_id).shelve(turn, type, body, subject)

    def send_series(self, turn: Turn, comp_id: str, messages: AsyncIterator[Outgoing]) -> None:
        """They are drawn in chunks after this turn's commit, outside any turn, for as long as the connection lasts."""
        if (line := self._line_of(comp_id)) is not None:
            line.out.send_series(messages)

    def reject(self, turn: Turn, comp_id: str, message: Message, reason: Reason, tag: int | None, text: str) -> None:
        if (line := self._line_of(comp_id)) is not None:
            line.inbound.reject(turn, message, Fault(reason, tag, text))

    def business_reject(
        self, turn: Turn, comp_id: str, message: Message, reason: BusinessReason, text: str, tag: int | None = None
    ) -> None:
        layout = self.dictionary.layouts.get(message.type)
        reference = message.get(layout.reference) if layout else None
        about = [(379, reference), (45, int(message[34])), (372, message.type[:8] or "?"), (371, tag)]
        self.tallies[comp_id].rejects += 1
        self.send(turn, comp_id, BUSINESS_REJECT, write([*about, (380, reason.value), (58, text)]))

    # The host's side. A subclass that extends one of these calls it too.

    def line(self, listener: str) -> FixLine:
        return FixLine(self)

    def restore(self, saved: Saved) -> None:
        self._sessions = saved.under(self._session_prefix, Session)
        self.day_began = saved.get(self._day_name, int) or 0

    def start_day(self, turn: Turn) -> None:
        """The one reset of the day. It is part of the batch that starts the day, whenever that comes."""
        self.day_began = self.host.time.wall()
        turn.annex.save(self._day_name, self.day_began)
        for comp_id in self.online:
            if (line := self._line_of(comp_id)) is not None:
                line.retire(turn)
        for session in self._sessions.values():
            session.start_afresh(turn)

    def permits_changed(self, turn: Turn, before: Mapping[str, Permit]) -> None:
        """A CompID that is removed and added again starts afresh."""
        for comp_id in (before.keys() - self.permits.keys()) & self._sessions.keys():
            self._sessions[comp_id].start_afresh(turn)

    def numbers(self, comp_id: str) -> dict[str, int]:
        session = self._sessions.get(comp_id) or Session("")
        waiting = session.shelved - session.delivered
        return {"Next in": session.next_in, "Next out": session.next_out, "Waiting": waiting}

    def reset_sequence_numbers(self, turn: Turn, comp_id: str) -> bool:
        self.session(turn, comp_id).reset(turn)
        return True

    @classmethod
    def decode(cls, body: bytes) -> list[Field]:
        return cls.dictionary.explain(body)

    def session(self, turn: Turn, comp_id: str) -> Session:
        if (session := self._sessions.get(comp_id)) is None:
            session = self._sessions[comp_id] = Session(self._session_prefix + comp_id)
        return session

    def _line_of(self, comp_id: str) -> FixLine | None:
        line = cast(FixLine | None, self.online.get(comp_id))
        return None if line is None or line.retired else line
