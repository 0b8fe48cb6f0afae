"""One TCP connection to a gateway. A protocol adds its framing and its answers.

Messages are handled inside the sequencer's batches, a few at a time, and what is sent leaves after the commit.
"""

import asyncio
import logging
import ssl
from collections.abc import Callable, Coroutine
from contextlib import nullcontext
from functools import partial
from typing import Any, ClassVar, Protocol

from venue.errors import Unavailable
from venue.gateways.gateway import Gateway
from venue.gateways.logons import LOCKED, Attempt, Outcome, Verdict
from venue.gateways.options import LineOptions
from venue.gateways.permit import Permit
from venue.gateways.tally import Tally
from venue.gateways.throttle import Pace
from venue.gateways.wire import MOST_UNREAD, STALLED, Wire
from venue.gateways.wire_time import Alarm
from venue.host.annex import Direction
from venue.host.turn import Turn

log = logging.getLogger(__name__)

FRAMES_A_TURN = 128  # at most. A turn also ends when its share of time is spent


class Garbled(Exception):
    """The stream cannot be followed any further. The message says why, for the log."""


class Keeper(Protocol):
    """Where a line comes from: a listener, or a dialler."""

    name: str
    limits: LineOptions

    @property
    def tls(self) -> ssl.SSLContext | None: ...

    def take_in(self, line: "Line") -> bool:
        """It has connected. False turns it away."""

    def admit(self, line: "Line") -> None:
        """It has logged on."""

    def let_go(self, line: "Line") -> None:
        """Its socket has closed."""


class Line:
    main: ClassVar[bool] = True  # False for a side channel, whose end is not the end of the session

    def __init__(self, gateway: Gateway) -> None:
        self.gateway = gateway
        self.time = gateway.host.time
        self.comp_id = ""  # once logged on
        self.checking = False
        self.tally = Tally()
        self.ended = False  # nothing more is handled or sent
        self._unsent: list[bytes] = []
        self._queued = self._held = False
        self._frame_end = 0  # of the frame in hand, among the unread bytes
        self._alarms: dict[str, Alarm] = {}
        self._tasks: set[asyncio.Task[None]] = set()

    # What a protocol provides.

    def opened(self) -> None:
        """The place to set the alarm for a logon that does not come."""

    def frame_length(self, unread: bytearray, start: int) -> int:
        """Of the frame that begins at `start`, or 0 until all of it has come. May raise `Garbled`."""
        raise NotImplementedError

    def handle(self, turn: Turn, frame: bytes) -> None:
        raise NotImplementedError

    def dismiss(self, turn: Turn, reason: str) -> None:
        """Ends the session at the venue's wish, with a Logout where the protocol has one."""
        self.hang_up(turn, reason)

    def closed(self, turn: Turn) -> None:
        """Once, however it ended, and before the gateway hears that the session is `lost`."""

    def heard_after_end(self, data: bytes) -> None:
        """Outside any turn, while the socket lingers."""

    # What it may use.

    @property
    def address(self) -> str:
        return self._wire.address

    @property
    def whereabouts(self) -> str:
        return f"{self._listener.name} from {self.address}"

    @property
    def last_received(self) -> float:
        return self._wire.last_received

    @property
    def last_sent(self) -> float:
        return self._wire.last_sent

    def check_logon(
        self,
        attempt: Attempt,
        then: Callable[[Turn, Outcome], None],
        would_succeed: Callable[[Turn], bool] = lambda turn: True,
    ) -> None:
        """`then` has its turn once the password is checked. Meanwhile `checking` is true, and frames still come.

        Only a successful logon changes a password (TQ301 3.2). So it is changed only if the CompID is not logged on
        and the protocol says that the logon `would_succeed`, and no other logon of that CompID can then overtake it.
        """
        gateway, logons, comp_id = self.gateway, self.gateway.host.logons, attempt.comp_id

        def is_shut_out() -> bool:
            return comp_id not in gateway.permits or gateway.permits[comp_id].shut_out

        def conclude(outcome: Outcome, turn: Turn) -> None:
            self.checking = False
            if outcome.verdict is not Verdict.ACCEPTED:
                gateway.note(turn, comp_id, f"Logon from {self.address} refused: {outcome.why}")
            then(turn, LOCKED if outcome.proven and is_shut_out() else outcome)

        def conclude_if_failing(outcome: Outcome, turn: Turn) -> None:
            if is_shut_out() or comp_id in gateway.online or not would_succeed(turn):
                conclude(outcome, turn)

        async def check() -> None:
            outcome = await logons.check(attempt, gateway.permits.get(comp_id), self.address)
            async with logons.entering[comp_id] if outcome.proven else nullcontext():
                if outcome.proven and attempt.new_password:
                    await self._committed(partial(conclude_if_failing, outcome))
                    if not self.checking:
                        return
                    outcome = await logons.change_password(attempt)
                await self._committed(partial(conclude, outcome))

        self.checking = True
        self.spawn(check())

    def log_on(self, turn: Turn, comp_id: str) -> None:
        """The protocol has made sure that the CompID has no other main connection."""
        self.comp_id, self.tally = comp_id, self.gateway.tallies[comp_id]
        self._listener.admit(self)
        self.gateway.note(turn, comp_id, f"Logged on to {self.whereabouts}")
        if self.main:
            self.tally.since = turn.now
            self.gateway.throttles[comp_id].forgive()
            self.gateway.mark_online(turn, comp_id, self)

    @property
    def permit(self) -> Permit:
        """Of a line that is logged on and has not ended."""
        return self.gateway.permits[self.comp_id]

    def pace(self) -> Pace:
        """Counts the frame in hand against the CompID's rate, as of when it came: a slow commit is not its fault."""
        pace = self.gateway.throttles[self.comp_id].count(self._wire.arrival(self._frame_end), self.permit.max_rate)
        self.tally.floods += pace is Pace.FLOODING
        return pace

    def log_received(self, turn: Turn, kind: str, masked: bytes, number: int = 0) -> None:
        """Nothing from before the logon is logged: it may be anyone's, and may hold a password anywhere."""
        if self.comp_id:
            self.tally.received += 1
            self.gateway.log(turn, self.comp_id, Direction.IN, kind, masked, "", number)

    def send(self, turn: Turn, kind: str, message: bytes, stream: str = "", number: int = 0) -> None:
        if self.comp_id:
            self.tally.sent += 1
            self.gateway.log(turn, self.comp_id, Direction.OUT, kind, message, stream, number)
        self.write(turn, message)

    def write(self, turn: Turn, data: bytes) -> None:
        """As `send`, but leaves it out of the log."""
        if not self.ended:
            if not self._unsent:
                turn.after_commit(self._flush)
            self._unsent.append(data)

    def hang_up(self, turn: Turn, reason: str, linger: float = 0) -> None:
        """The session ends now. What has been sent still leaves, and the socket closes `linger` seconds later."""
        if self.ended:
            return
        self.ended = True
        self._wire.divert(self.heard_after_end)
        self._stop_waiting()
        turn.after_commit(partial(self._wire.close, linger))
        self.closed(turn)
        if self.comp_id:
            self.gateway.note(turn, self.comp_id, f"Left {self._listener.name}: {reason}")
            if self.main:
                self.tally.since, self.tally.ended_because = turn.now, reason
                self.gateway.mark_online(turn, self.comp_id, None)
                self.gateway.lost(turn, self.comp_id)

    def close_now(self) -> None:
        """Ends the lingering."""
        self._wire.close()

    def alarm(self, name: str, seconds: float | None, step: Callable[[Turn], None] | None = None) -> None:
        """In place of any alarm of that name, even one that has rung and awaits its turn. No time calls it off."""
        if (earlier := self._alarms.pop(name, None)) is not None:
            earlier.cancel()
        if seconds is None or step is None or self.ended:
            return

        def ring(turn: Turn) -> None:
            if self._alarms.get(name) is alarm:
                step(turn)

        alarm = self._alarms[name] = self.time.after(seconds, partial(self.take_turn, ring))

    def take_turn(self, step: Callable[[Turn], None]) -> None:
        """It is skipped if the line has ended by then."""
        try:
            self.gateway.host.sequencer.take_turn(partial(self._step, step))
        except Unavailable:
            self.abandon()

    async def in_turn(self, step: Callable[[Turn], None]) -> None:
        """For spawned work. Returns after the commit, once the reader has room for more."""
        await self._committed(step)
        await self._wire.writable.wait()

    def spawn(self, work: Coroutine[Any, Any, None]) -> None:
        """For what must wait: a password check, or a long series. It is cancelled when the line ends."""
        task = asyncio.create_task(work)
        self._tasks.add(task)
        task.add_done_callback(self._reap)
        if self.ended:
            task.cancel()

    def hold(self) -> None:
        """No frame is handled until `release`."""
        self._held = True

    def release(self) -> None:
        self._held = False
        self._ask_for_turn()

    def cut(self, reason: str) -> None:
        """From outside a turn, and with no more ado."""
        self._wire.cut(reason)

    # The listener's side.

    def attach(self, listener: Keeper) -> Wire:
        self._listener = listener
        self._wire = Wire(
            self.time, listener.limits, listener.tls, self._arrive, self._ask_for_turn, partial(listener.let_go, self)
        )
        return self._wire

    def abandon(self) -> None:
        """When there will be no turn in which to end it. The next start does what is owed."""
        self.ended = True
        self._stop_waiting()
        self._wire.cut("it was abandoned")

    def _arrive(self) -> None:
        if self._listener.take_in(self):
            self.opened()
        else:
            self.abandon()

    def _ask_for_turn(self) -> None:
        wire = self._wire
        if not self._queued and not self.ended and (wire.gone or (wire.unread and wire.ready and not self._held)):
            self._queued = True
            self.take_turn(self._read)

    async def _committed(self, step: Callable[[Turn], None]) -> None:
        await self.gateway.host.sequencer.in_turn(partial(self._step, step))

    def _step(self, step: Callable[[Turn], None], turn: Turn) -> None:
        if self.ended:
            return
        try:
            step(turn)
        except Garbled as garbled:
            self.hang_up(turn, str(garbled))
        except Exception as failure:
            if turn.engine_failure is not None:
                raise
            self._report(failure)
            self.hang_up(turn, "the gateway failed")

    def _read(self, turn: Turn) -> None:
        """What a peer sent before it closed the connection still counts."""
        self._queued = False
        unread, start, handled, spent = self._wire.unread, 0, 0, False
        now = self.time.steady()
        until = now + self.gateway.host.shares.seconds_for(self, now)
        while start < len(unread) and not spent and not self._held:
            if not (length := self.frame_length(unread, start)):
                if len(unread) - start > MOST_UNREAD:
                    raise Garbled("a message was too long")
                break
            self._frame_end = start + length
            self.handle(turn, bytes(unread[start : self._frame_end]))
            start += length
            handled += 1
            spent = handled == FRAMES_A_TURN or self.time.steady() > until
        self._wire.consume(start)
        if spent and unread:
            turn.after_commit(self._ask_for_turn)
        elif self._wire.gone:
            self.tally.stalls += self._wire.gone == STALLED
            self.hang_up(turn, self._wire.gone)

    def _flush(self) -> None:
        data, self._unsent = b"".join(self._unsent), []
        self._wire.send(data)

    def _stop_waiting(self) -> None:
        for alarm in self._alarms.values():
            alarm.cancel()
        for task in self._tasks:
            task.cancel()
        self._alarms.clear()

    def _reap(self, task: asyncio.Task[None]) -> None:
        self._tasks.discard(task)
        if not task.cancelled() and (failure := task.exception()) is not None:
            if not isinstance(failure, Unavailable):
                self._report(failure)
            self.cut("the gateway failed")

    def _report(self, failure: BaseException) -> None:
        log.error("The %s gateway failed on a connection from %s", self.gateway.kind, self.address, exc_info=failure)
