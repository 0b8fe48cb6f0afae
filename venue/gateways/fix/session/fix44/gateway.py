"""What the FIX 4.4 application builds on."""

from typing import ClassVar, Final, cast

from msgspec.structs import replace

from engine.messages.commands import Configure
from venue.errors import VenueError
from venue.gateways.fix.fixt import BusinessReason, Reason
from venue.gateways.fix.gateway import FixGateway
from venue.gateways.fix.message import Message
from venue.gateways.fix.session.fix44.line import Fix44Line
from venue.gateways.fix.session.fix44.options import SECTION, Fix44Options
from venue.gateways.gateway import Host, Saved
from venue.gateways.permit import Kind
from venue.host.journal import Entry
from venue.host.turn import Turn

_NEWS: Final = "B"
_NEWS_REQUESTS: Final = "fix44-news-requests"
_MOST_NEWS_REQUESTS: Final = 1_000  # remembered
_AS_SESSION_REASON: Final = {
    BusinessReason.UNKNOWN_ID: Reason.VALUE_IS_INCORRECT,
    BusinessReason.UNKNOWN_SECURITY: Reason.VALUE_IS_INCORRECT,
    BusinessReason.UNSUPPORTED_MESSAGE_TYPE: Reason.INVALID_MESSAGE_TYPE,
    BusinessReason.APPLICATION_NOT_AVAILABLE: Reason.SERVICE_NOT_AVAILABLE,
    BusinessReason.CONDITIONALLY_REQUIRED_FIELD_MISSING: Reason.REQUIRED_TAG_MISSING,
}


class Fix44Base(FixGateway):
    kind = Kind.FIX44
    title = "FIX 4.4"
    listeners = ("fix44",)
    server_comp_ids = ("TTS",)
    sections: ClassVar[tuple[str, ...]] = (*FixGateway.sections, SECTION)
    over_rate = BusinessReason.APPLICATION_NOT_AVAILABLE  # which tells a member to wait and try again (FIX44 3.2.11)

    def __init__(self, host: Host) -> None:
        super().__init__(host)
        options = host.options.section(SECTION, Fix44Options)
        self.session_options = replace(self.session_options, longest_message=options.longest_message)
        self.silent_intervals = options.silent_intervals
        self.clock_tolerance = options.clock_tolerance
        self._news_requests: list[str] = []

    def news(self, turn: Turn, headline: str) -> str:
        """The body of a News message."""
        raise NotImplementedError

    def broadcast(self, turn: Turn, request_id: str, headline: str) -> list[str] | None:
        """Returns the CompIDs that take News (FIX44 4.19), or None for a request that has been carried out."""
        if request_id in self._news_requests:
            return None
        if not turn.state.settings.fix44:
            raise VenueError("The FIX 4.4 gateway is off.")
        body = self.news(turn, headline)
        readers = [comp_id for comp_id, permit in self.permits.items() if permit.fix44.news]
        for comp_id in readers:
            self.send(turn, comp_id, _NEWS, body)
        self._news_requests = [*self._news_requests, request_id][-_MOST_NEWS_REQUESTS:]
        turn.annex.save(_NEWS_REQUESTS, self._news_requests)
        return readers

    def business_reject(
        self, turn: Turn, comp_id: str, message: Message, reason: BusinessReason, text: str, tag: int | None = None
    ) -> None:
        """FIX44 2.3 has no Business Message Reject."""
        self.reject(turn, comp_id, message, _AS_SESSION_REASON.get(reason, Reason.OTHER), tag, text)

    def line(self, listener: str) -> Fix44Line:
        return Fix44Line(self)

    def restore(self, saved: Saved) -> None:
        super().restore(saved)
        self._news_requests = saved.get(_NEWS_REQUESTS, list[str]) or []

    def follow(self, turn: Turn, entry: Entry, origin: object) -> None:
        """Sessions end in a later turn, and so after the reports of the orders that the switch has expired."""
        if type(entry.command) is Configure and not turn.state.settings.fix44:
            for line in self.online.values():
                line.take_turn(cast(Fix44Line, line).leave_if_switched_off)
