"""Numbers what the venue sends on one connection, and keeps it in order.

A resend goes before all else, unbroken. Application messages then go in the order in which they were made: one that
cannot go at once waits on the shelf.
"""

import asyncio
from collections import deque
from collections.abc import AsyncIterator, Callable
from functools import partial
from typing import TYPE_CHECKING, Final

from venue.gateways.fix.fixt import HEARTBEAT, LOGON, LOGOUT, RESEND_REQUEST, SEQUENCE_RESET, TEST_REQUEST
from venue.gateways.fix.session.envelope import Envelope
from venue.gateways.fix.session.series import Backlog, Outgoing, Resend, Series
from venue.gateways.fix.session.state import Session
from venue.host.annex_reader import Kept
from venue.host.turn import Turn

if TYPE_CHECKING:
    from venue.gateways.fix.session.line import FixLine

_NEVER_RESENT: Final = frozenset({HEARTBEAT, TEST_REQUEST, RESEND_REQUEST, SEQUENCE_RESET, LOGOUT, LOGON})
_MOST_PUT_OFF: Final = 500  # then nothing more is read until the resend is over


class Outbound:
    def __init__(self, line: "FixLine", session: Session, envelope: Envelope) -> None:
        self.line = line
        self.session = session
        self.envelope = envelope
        self.annex = line.gateway.host.annex
        self.chunk: int = line.options.chunk
        self._stream = session.stream
        self._open = False  # to application messages
        self._resend: Resend | None = None
        self._put_off: deque[Callable[[Turn], None]] = deque()
        self._backlog = Backlog(self)
        self._series: deque[Series] = deque()
        self._job: Resend | Backlog | Series | None = None
        self._wanted = asyncio.Event()
        line.spawn(self._work())

    @property
    def answering(self) -> bool:
        return bool(self._series)

    def transmit(self, turn: Turn, type: str, body: str) -> None:
        """Now, whatever else is waiting."""
        session, line = self.session, self.line
        number = session.next_out
        session.next_out = number + 1
        session.save(turn)
        frame = self.envelope.around(type, number, line.time.wall(), body)
        line.send(turn, type, frame, "" if type in _NEVER_RESENT else self._stream, number)

    def send_admin(self, turn: Turn, type: str, body: str = "") -> None:
        self.after_resend(turn, partial(self.transmit, type=type, body=body))

    def send(self, turn: Turn, type: str, body: str, subject: object) -> None:
        session = self.session
        if self._open and session.delivered == session.shelved and self._resend is None and not self._series:
            self.transmit(turn, type, body)
        else:
            kept = session.shelve(turn, type, body, subject)
            self._backlog.newest.append(Kept(session.shelved, kept))

    def send_series(self, messages: AsyncIterator[Outgoing]) -> None:
        self._series.append(Series(self, messages))
        self._wanted.set()

    def resend(self, turn: Turn, first: int, last: int) -> None:
        self.after_resend(turn, partial(self._begin_resend, first=first, last=last))

    def after_resend(self, turn: Turn, step: Callable[[Turn], None]) -> None:
        if self._resend is None:
            step(turn)
            return
        self._put_off.append(step)
        if len(self._put_off) >= _MOST_PUT_OFF:
            self.line.hold()

    def open(self) -> None:
        """Both sides are in step."""
        self._open = True
        if self._next_job() is not None:
            self._wanted.set()

    def _begin_resend(self, turn: Turn, first: int, last: int) -> None:
        last = min(last or self.session.next_out, self.session.next_out - 1)
        self.line.note(turn, f"Sending messages {first} to {last} again")
        self._resend = Resend(self, first, last)
        self._wanted.set()

    async def _work(self) -> None:
        while True:
            await self._wanted.wait()
            self._wanted.clear()
            await self.line.in_turn(self._advance)
            while self._job is not None:
                await self._job.fetch()
                await self.line.in_turn(self._advance)

    def _advance(self, turn: Turn) -> None:
        job, self._job = self._job, None
        if self.line.retired:
            return
        if job is not None and job is self._next_job():
            job.deliver(turn)
        if self._series and self._series[0].done:
            self._series.popleft()
        if self._resend is not None and self._resend.done:
            self._resend = None
            while self._put_off and self._resend is None and not self.line.ended:
                self._put_off.popleft()(turn)
            if len(self._put_off) < _MOST_PUT_OFF:
                self.line.release()
        self._job = self._next_job()

    def _next_job(self) -> Resend | Backlog | Series | None:
        if self._resend is not None or not self._open:
            return self._resend
        self._backlog.through = self._series[0].after if self._series else self.session.shelved
        if self.session.delivered < self._backlog.through:
            return self._backlog
        return self._series[0] if self._series else None
