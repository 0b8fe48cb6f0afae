"""The header and trailer of the venue's messages to one CompID (TQ202 7.1)."""

from typing import Final

from venue.gateways.fix.fixt import FIX50SP2, SEQUENCE_RESET
from venue.gateways.fix.framing import TRAILER_LENGTH, enclose
from venue.gateways.fix.values import format_timestamp, write

POSS_RESEND: Final = "97=Y\x01"  # goes before a body, and so ends the header


class Envelope:
    def __init__(self, begin_string: str, venue: str, member: str) -> None:
        self.begin_string = begin_string
        self.venue = venue
        self.member = member
        self._parties = write([(49, venue), (56, member)])

    def around(self, type: str, number: int, at: int, body: str) -> bytes:
        sent = format_timestamp(at)
        header = f"35={type}\x01{self._parties}34={number}\x0152={sent}\x011128={FIX50SP2}\x01"
        return enclose(self.begin_string, header + body)

    def again(self, type: str, number: int, at: int, original: bytes) -> bytes:
        """The first SendingTime becomes OrigSendingTime, and all that follows it is unchanged."""
        rest = original[:-TRAILER_LENGTH].decode("latin-1").partition("\x0152=")[2]
        header = f"35={type}\x01{self._parties}34={number}\x0143=Y\x0152={format_timestamp(at)}\x01"
        return enclose(self.begin_string, f"{header}122={rest}")

    def gap_fill(self, first: int, following: int, at: int) -> bytes:
        body = write([(43, "Y"), (122, format_timestamp(at)), (36, following), (123, "Y")])
        return self.around(SEQUENCE_RESET, first, at, body)
