"""The pool's side of a FIX 4.4 session. Its numbers, and what it has sent, outlive a connection but not the process."""

import asyncio
import time
from collections import deque
from collections.abc import Callable, Iterable
from typing import Final, NamedTuple, cast

from venue.gateways.fix.fixt import HEARTBEAT, LOGON, LOGOUT, REJECT, RESEND_REQUEST, SEQUENCE_RESET, TEST_REQUEST
from venue.gateways.fix.framing import SOH, enclose, next_frame
from venue.gateways.fix.values import Pair, format_timestamp, write

Fields = dict[int, str]

_BEGIN_STRING: Final = "FIX.4.4"
_LONGEST: Final = 8_192
_MOST_KEPT: Final = 10_000  # for sending again
_MOST_UNSENT: Final = 4_000_000
_ADMINISTRATIVE: Final = frozenset({HEARTBEAT, TEST_REQUEST, RESEND_REQUEST, SEQUENCE_RESET, LOGOUT, LOGON})


class Terms(NamedTuple):
    """What a Logon has to say."""

    pool: str
    venue: str
    username: str = ""
    password: str = ""


class _Sent(NamedTuple):
    number: int
    type: str
    body: str
    at: str


class Session:
    def __init__(self, terms: Terms, receive: Callable[[Fields], None]) -> None:
        self.terms = terms
        self.next_in = self.next_out = 1
        self.link: Link | None = None  # while logged on
        self._receive = receive
        self._sent: deque[_Sent] = deque(maxlen=_MOST_KEPT)
        self._asked_for = 0

    def send(self, type: str, pairs: Iterable[Pair] = ()) -> None:
        """While the venue is away it only takes a number, and the venue finds the gap when it is back."""
        sent = _Sent(self.next_out, type, write(pairs), _now())
        self.next_out += 1
        if type not in _ADMINISTRATIVE:
            self._sent.append(sent)
        self._write(sent)

    def forget_sent(self) -> None:
        """A Resend Request for any of it then gets a gap fill."""
        self._sent.clear()

    def drop(self) -> None:
        link, self.link = self.link, None
        if link is not None:
            link.transport.close()

    def hear(self, link: "Link", message: Fields) -> None:
        if link is not self.link and not self._log_on(link, message):
            link.transport.close()
            return
        type, number = message[35], int(message[34])
        if type == RESEND_REQUEST:
            self._resend(int(message[7]), int(message[16]) or self.next_out - 1)
        if number > self.next_in:
            if self._asked_for != self.next_in:
                self._asked_for = self.next_in
                self.send(RESEND_REQUEST, [(7, self.next_in), (16, 0)])
        elif number == self.next_in:
            self.next_in = int(message[36]) if type == SEQUENCE_RESET else number + 1
            self._act(type, message)
        elif message.get(43) != "Y":
            self.send(LOGOUT, [(58, f"MsgSeqNum too low, expecting {self.next_in} but received {number}")])
            self.drop()

    def _log_on(self, link: "Link", message: Fields) -> bool:
        said = Terms(*(message.get(tag, "") for tag in (56, 49, 553, 554)))
        if not self.terms.password:
            said = Terms(said.pool, said.venue)
        if (message[8], message[35], said) != (_BEGIN_STRING, LOGON, self.terms) or self.link is not None:
            return False
        if int(message[34]) == 1:  # the venue's day has turned, and the pool has no calendar of its own
            self.next_in = self.next_out = 1
            self.forget_sent()
        self.link, self._asked_for = link, 0
        self.send(LOGON, [(98, 0), (108, message[108]), (141, message.get(141))])
        return True

    def _act(self, type: str, message: Fields) -> None:
        if type in (HEARTBEAT, TEST_REQUEST):  # answering each heartbeat spares the pool a timer
            self.send(HEARTBEAT, [(112, message.get(112) if type == TEST_REQUEST else None)])
        elif type == LOGOUT:
            self.send(LOGOUT)
            self.drop()
        elif type not in _ADMINISTRATIVE and type != REJECT:
            self._receive(message)

    def _resend(self, first: int, last: int) -> None:
        for sent in self._sent:
            if first <= sent.number <= last:
                self._fill_gap(first, sent.number)
                self._write(sent, again=True)
                first = sent.number + 1
        self._fill_gap(first, min(last + 1, self.next_out))

    def _fill_gap(self, first: int, following: int) -> None:
        if first < following:
            self._write(_Sent(first, SEQUENCE_RESET, write([(123, "Y"), (36, following)]), _now()), again=True)

    def _write(self, sent: _Sent, again: bool = False) -> None:
        if self.link is not None:
            times = [(43, "Y"), (52, _now()), (122, sent.at)] if again else [(52, sent.at)]
            header = write([(35, sent.type), (49, self.terms.pool), (56, self.terms.venue), (34, sent.number), *times])
            self.link.transport.write(enclose(_BEGIN_STRING, header + sent.body))
            if self.link.transport.get_write_buffer_size() > _MOST_UNSENT:
                self.drop()


class Link(asyncio.Protocol):
    """One connection. Anything that it cannot read ends it."""

    def __init__(self, session: Session) -> None:
        self._session = session
        self._unread = bytearray()

    def connection_made(self, transport: asyncio.BaseTransport) -> None:
        self.transport = cast(asyncio.Transport, transport)

    def data_received(self, data: bytes) -> None:
        self._unread += data
        while not self.transport.is_closing():
            end, flaw = next_frame(self._unread, 0, _LONGEST)
            if not end:
                return
            frame = self._unread[:end].decode("latin-1")
            del self._unread[:end]
            try:
                if flaw is not None:
                    raise ValueError(flaw.value)
                pairs = (field.split("=", 1) for field in frame.removesuffix(SOH).split(SOH))
                self._session.hear(self, {int(tag): value for tag, value in pairs})
            except (KeyError, ValueError):
                self.transport.close()

    def connection_lost(self, exc: Exception | None) -> None:
        if self._session.link is self:
            self._session.link = None


def _now() -> str:
    return format_timestamp(time.time_ns() // 1000)[:-3]  # FIX 4.4 stops at milliseconds
