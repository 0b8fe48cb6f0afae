"""The header and trailer of the venue's messages to one CompID (TQ202 7.1, FIX44 3.2.1)."""

from typing import Final

from venue.gateways.fix.fixt import FIX50SP2, SEQUENCE_RESET, Status
from venue.gateways.fix.framing import TRAILER_LENGTH, enclose
from venue.gateways.fix.tables import Transport
from venue.gateways.fix.values import format_timestamp, format_whole_seconds, write

POSS_RESEND: Final = "97=Y\x01"  # goes before a body, and so ends the header


class Envelope:
    def __init__(self, transport: Transport, venue: str, member: str) -> None:
        self.begin_string = transport.begin_string
        self.venue = venue
        self.member = member
        self._parties = write([(49, venue), (56, member)])
        self._is_fixt = transport.is_fixt
        self._stamp = format_timestamp if transport.is_fixt else format_whole_seconds
        self._version = write([(1128, FIX50SP2)]) if transport.is_fixt else ""

    def around(self, type: str, number: int, at: int, body: str) -> bytes:
        """`body` may begin with more of the header."""
        header = f"35={type}\x01{self._parties}34={number}\x0152={self._stamp(at)}\x01{self._version}"
        return enclose(self.begin_string, header + body)

    def again(self, type: str, number: int, at: int, original: bytes) -> bytes:
        """The first SendingTime becomes OrigSendingTime, and all that follows it is unchanged."""
        rest = original[:-TRAILER_LENGTH].decode("latin-1").partition("\x0152=")[2]
        header = f"35={type}\x01{self._parties}34={number}\x0143=Y\x0152={self._stamp(at)}\x01"
        return enclose(self.begin_string, f"{header}122={rest}")

    def gap_fill(self, first: int, following: int, at: int) -> bytes:
        body = write([(43, "Y"), (122, self._stamp(at)), (36, following), (123, "Y")])
        return self.around(SEQUENCE_RESET, first, at, body)

    def farewell(self, status: Status, text: str = "") -> str:
        """The body of a Logout."""
        return write([(1409, status.value if self._is_fixt else None), (58, text)])
