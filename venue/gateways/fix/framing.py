"""Finds messages in a byte stream, and wraps fields as one. However the stream is cut, the same messages are found."""

import re
from collections.abc import Iterable
from enum import Enum
from typing import Final
from zlib import adler32

SOH: Final = "\x01"
TRAILER_LENGTH: Final = len("10=000\x01")

_MARK: Final = b"8=FIX"
_OPENING: Final = re.compile(rb"8=FIX[T.0-9]{0,8}\x019=([0-9]{1,12})\x01")
_PART_OF_OPENING: Final = re.compile(rb"8=FIX[T.0-9]{0,8}(?:\x01(?:9(?:=[0-9]{0,12})?)?)?")
_TRAILER: Final = re.compile(rb"\x0110=([0-9]{3})\x01")
_PASSWORD: Final = re.compile(rb"(\x01[ 0]*(?:553|554|925) *=)[^\x01]*")
_LONGEST_ASCII_SUM: Final = 515  # so many bytes below 128 cannot reach Adler-32's modulus


class Flaw(Enum):
    """Why some bytes are not a message."""

    NO_OPENING = "The message does not begin with BeginString (8) and BodyLength (9)"
    NO_TYPE = "MsgType (35) is not the third field"
    BODY_LENGTH = "CheckSum (10) is not where BodyLength (9) puts it"
    CHECKSUM = "CheckSum (10) is wrong"
    OVERSIZED = "The message is too long"


def checksum(data: bytes | bytearray) -> int:
    if len(data) <= _LONGEST_ASCII_SUM and data.isascii():
        return adler32(data, 0) & 255
    return sum(data) & 255


def next_frame(buffer: bytes | bytearray, start: int, longest: int) -> tuple[int, Flaw | None]:
    """Where the message or the run of garbage at `start` ends. That is `start` itself while more bytes are needed.

    A body of more than `longest` bytes is refused on its BodyLength, before it has arrived.
    """
    opening = _OPENING.match(buffer, start)
    if opening is None:
        if _MARK.startswith(buffer[start : start + len(_MARK) + 1]) or _PART_OF_OPENING.fullmatch(buffer, start):
            return start, None
        return _next_opening(buffer, start), Flaw.NO_OPENING
    body, length = opening.end(), int(opening[1])
    if length > longest:
        return body, Flaw.OVERSIZED
    end = body + length + TRAILER_LENGTH
    if end > len(buffer):
        return start, None
    trailer = _TRAILER.match(buffer, body + length - 1)
    if trailer is None:
        return _next_opening(buffer, start), Flaw.BODY_LENGTH
    if int(trailer[1]) != checksum(buffer[start : body + length]):
        return end, Flaw.CHECKSUM
    return end, None if buffer.startswith(b"35=", body) else Flaw.NO_TYPE


def _next_opening(buffer: bytes | bytearray, start: int) -> int:
    found = buffer.find(_MARK, start + 1)
    if found >= 0:
        return found
    tail = range(max(start + 1, len(buffer) - len(_MARK)), len(buffer) + 1)
    return next(place for place in tail if _MARK.startswith(buffer[place:]))


def enclose(begin_string: str, fields: str) -> bytes:
    """A whole message, from its fields between BodyLength and CheckSum."""
    data = f"8={begin_string}\x019={len(fields)}\x01{fields}".encode("latin-1")
    return b"%b10=%03d\x01" % (data, checksum(data))


def without_quoted(frame: bytes, secrets: Iterable[str]) -> bytes:
    """Masks these wherever a Text (58) quotes them."""
    begin, _, body = frame[:-TRAILER_LENGTH].decode("latin-1").split(SOH, 2)
    fields = body.split(SOH)
    for secret in sorted(filter(None, secrets), key=len, reverse=True):
        fields = [f"58={each[3:].replace(secret, '***')}" if each.startswith("58=") else each for each in fields]
    masked = SOH.join(fields)
    return frame if masked == body else enclose(begin.removeprefix("8="), masked)


def without_passwords(frame: bytes) -> bytes:
    """Masks Username and both passwords. BodyLength and CheckSum are worked out again, or they would give a clue."""
    if b"553" not in frame and b"554" not in frame and b"925" not in frame:
        return frame
    masked, count = _PASSWORD.subn(rb"\1***", frame)
    if not count:
        return frame
    begin, _, fields = masked[:-TRAILER_LENGTH].decode("latin-1").split(SOH, 2)
    return enclose(begin.removeprefix("8="), fields)
