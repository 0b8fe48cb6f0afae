"""What is sent a chunk at a time: a resend, the shelf, or a gateway's long answer.

`fetch` waits outside any turn, after the commit of the turn that chose it. `deliver` then has a turn of its own.
"""

from collections import deque
from collections.abc import AsyncIterator
from typing import TYPE_CHECKING

from venue.gateways.fix.session.envelope import POSS_RESEND
from venue.gateways.fix.session.state import unshelved
from venue.host.annex_reader import Kept
from venue.host.turn import Turn

if TYPE_CHECKING:
    from venue.gateways.fix.session.outbound import Outbound

Outgoing = tuple[str, str]  # a MsgType and a body


class Resend:
    """Covers each number of a range once: with its message, or as part of a gap fill (TQ202 5.1)."""

    def __init__(self, out: "Outbound", first: int, last: int) -> None:
        self._out = out
        self._next, self._last = first, last
        self._kept: list[Kept] = []

    @property
    def done(self) -> bool:
        return self._next > self._last

    async def fetch(self) -> None:
        out = self._out
        self._kept = await out.annex.messages(out.line.comp_id, out.session.stream, self._next, out.chunk, self._last)

    def deliver(self, turn: Turn) -> None:
        at = self._out.line.time.wall()
        for kept in self._kept:
            self._fill_gap(turn, kept.number, at)
            self._write(turn, self._out.envelope.again(kept.kind, kept.number, at, kept.body), kept.number + 1)
        if len(self._kept) < self._out.chunk:
            self._fill_gap(turn, self._last + 1, at)

    def _fill_gap(self, turn: Turn, following: int, at: int) -> None:
        if self._next < following:
            self._write(turn, self._out.envelope.gap_fill(self._next, following, at), following)

    def _write(self, turn: Turn, frame: bytes, following: int) -> None:
        """Not logged again, or one short request could fill the log."""
        self._out.line.tally.sent += 1
        self._out.line.write(turn, frame)
        self._next = following


class Backlog:
    """The shelf (TQ202 5.4). A message leaves it in the transaction that gives it a sequence number."""

    def __init__(self, out: "Outbound") -> None:
        self.through = 0
        # The newest are also at hand, or a steady flow would keep the reading of the shelf one step behind for ever.
        self.newest: deque[Kept] = deque(maxlen=out.chunk)
        self._out = out
        self._kept: list[Kept] = []

    async def fetch(self) -> None:
        out = self._out
        self._kept = await out.annex.shelved(out.session.name, out.session.delivered + 1, out.chunk, self.through)

    def deliver(self, turn: Turn) -> None:
        session, line = self._out.session, self._out.line
        for kept in (*self._kept, *self.newest):
            if kept.number == session.delivered + 1 and kept.number <= self.through:
                type, body, subject = unshelved(kept.body)
                if subject is None or line.gateway.is_still_owed(line.comp_id, subject):
                    self._out.transmit(turn, type, POSS_RESEND + body if kept.number <= session.doubtful else body)
                session.delivered = kept.number
        self._kept = []
        session.save(turn)
        turn.annex.unshelve(session.name, session.delivered)


class Series:
    """Lasts no longer than its connection (TQ202 5.4.6)."""

    def __init__(self, out: "Outbound", messages: AsyncIterator[Outgoing]) -> None:
        self.after = out.session.shelved  # its place among the messages on the shelf
        self._out = out
        self._source = messages
        self._drawn: list[Outgoing] = []
        self._spent = False

    @property
    def done(self) -> bool:
        return self._spent and not self._drawn

    async def fetch(self) -> None:
        while not self._spent and len(self._drawn) < self._out.chunk:
            if (message := await anext(self._source, None)) is None:
                self._spent = True
            else:
                self._drawn.append(message)

    def deliver(self, turn: Turn) -> None:
        for type, body in self._drawn:
            self._out.transmit(turn, type, body)
        self._drawn = []
