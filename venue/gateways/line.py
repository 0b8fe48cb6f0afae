"""One TCP connection to a gateway. A protocol adds its framing and its answers.

Messages are handled inside the sequencer's batches, a few at a time, and what is sent leaves after the commit.
"""

import asyncio
import logging
import socket
from collections.abc import Callable, Coroutine
from functools import partial
from typing import TYPE_CHECKING, Any, ClassVar, cast

from venue.errors import Unavailable
from venue.gateways.gateway import Gateway
from venue.gateways.logons import LOCKED, Attempt, Outcome, Verdict
from venue.gateways.permit import Permit
from venue.gateways.tally import Tally
from venue.gateways.throttle import Pace
from venue.gateways.wire_time import Alarm
from venue.host.annex import Direction
from venue.host.turn import Turn

if TYPE_CHECKING:
    from venue.gateways.listener import Listener

log = logging.getLogger(__name__)

FRAMES_A_TURN = 128  # so that a flood keeps no other connection waiting for long
MOST_UNREAD = 65_536  # bytes. Above this the socket is left alone, and no one frame may be longer


class Garbled(Exception):
    """The stream cannot be followed any further. The message says why, for the log."""


class Line(asyncio.Protocol):
    main: ClassVar[bool] = True  # False for a side channel, whose end is not the end of the session

    def __init__(self, gateway: Gateway) -> None:
        self.gateway = gateway
        self.time = gateway.host.time
        self.address = ""
        self.comp_id = ""  # once logged on
        self.checking = False
        self.tally = Tally()
        self.ended = False  # nothing more is handled or sent
        self.last_received = self.last_sent = self.time.steady()
        self._unread = bytearray()
        self._unsent: list[bytes] = []
        self._queued = self._held = False
        self._gone = ""  # why the socket has closed
        self._writable = asyncio.Event()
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

    # What it may use.

    def check_logon(self, attempt: Attempt, then: Callable[[Turn, Outcome], None]) -> None:
        """`then` has its turn once the password is checked. Meanwhile `checking` is true, and frames still come."""

        def conclude(outcome: Outcome, turn: Turn) -> None:
            self.checking = False
            if outcome.verdict is not Verdict.ACCEPTED:
                self.gateway.note(turn, attempt.comp_id, f"Logon from {self.address} refused: {outcome.why}")
            elif (permit := self.gateway.permits.get(attempt.comp_id)) is None or permit.shut_out:
                outcome = LOCKED  # during the check
            then(turn, outcome)

        async def check() -> None:
            permit = self.gateway.permits.get(attempt.comp_id)
            self.take_turn(partial(conclude, await self.gateway.host.logons.check(attempt, permit, self.address)))

        self.checking = True
        self.spawn(check())

    def log_on(self, turn: Turn, comp_id: str) -> None:
        """The protocol has made sure that the CompID has no other main connection."""
        self.comp_id, self.tally = comp_id, self.gateway.tallies[comp_id]
        self._listener.admit(self)
        self.gateway.note(turn, comp_id, f"Logged on to {self._listener.name} from {self.address}")
        if self.main:
            self.tally.since = turn.now
            self.gateway.throttles[comp_id].forgive()
            self.gateway.mark_online(turn, comp_id, self)

    @property
    def permit(self) -> Permit:
        """Of a line that is logged on and has not ended."""
        return self.gateway.permits[self.comp_id]

    def pace(self) -> Pace:
        """Counts a message against the CompID's rate."""
        return self.gateway.throttles[self.comp_id].count(self.time.steady(), self.permit.max_rate)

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
        self._unread.clear()
        self._stop_waiting()
        turn.after_commit(partial(self._close_after, linger))
        self.closed(turn)
        if self.comp_id:
            self.gateway.note(turn, self.comp_id, f"Left {self._listener.name}: {reason}")
            if self.main:
                self.tally.since, self.tally.ended_because = turn.now, reason
                self.gateway.mark_online(turn, self.comp_id, None)
                self.gateway.lost(turn, self.comp_id)

    def alarm(self, name: str, seconds: float | None, step: Callable[[Turn], None] | None = None) -> None:
        """In place of any alarm of that name. With no time, it only calls that one off."""
        if (earlier := self._alarms.pop(name, None)) is not None:
            earlier.cancel()
        if seconds is not None and step is not None and not self.ended:
            self._alarms[name] = self.time.after(seconds, partial(self.take_turn, step))

    def take_turn(self, step: Callable[[Turn], None]) -> None:
        """It is skipped if the line has ended by then."""
        try:
            self.gateway.host.sequencer.take_turn(partial(self._step, step))
        except Unavailable:
            self.abandon()

    async def in_turn(self, step: Callable[[Turn], None]) -> None:
        """For spawned work. Returns after the commit, once the reader has room for more."""
        await self.gateway.host.sequencer.in_turn(partial(self._step, step))
        await self._writable.wait()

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

    # The socket's side.

    def attach(self, listener: "Listener") -> None:
        self._listener = listener

    def connection_made(self, transport: asyncio.BaseTransport) -> None:
        self._transport = cast(asyncio.Transport, transport)
        self.address = (transport.get_extra_info("peername") or ("0.0.0.0",))[0]
        self._writable.set()
        transport.get_extra_info("socket").setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        if not self._listener.take_in(self):
            self.abandon()
            return
        self.opened()
        if self._listener.tls is not None:
            self._transport.pause_reading()
            self.hold()
            self.spawn(self._shake_hands())

    def data_received(self, data: bytes) -> None:
        if not self.ended:
            self.last_received = self.time.steady()
            self._unread += data
            if len(self._unread) > MOST_UNREAD:
                self._transport.pause_reading()
            self._ask_for_turn()

    def pause_writing(self) -> None:
        self._writable.clear()
        stalled = self.time.after(self._listener.limits.stalled_after, partial(self.cut, "it stopped reading"))
        self.alarm("stalled", None)
        self._alarms["stalled"] = stalled

    def resume_writing(self) -> None:
        self._writable.set()
        self.alarm("stalled", None)

    def connection_lost(self, exc: Exception | None) -> None:
        self._listener.let_go(self)
        self._gone = self._gone or "the connection was closed"
        if self.ended:
            self._stop_waiting()
        else:
            self._ask_for_turn()  # what it sent before closing still counts

    def cut(self, reason: str) -> None:
        """From outside a turn, and with no more ado."""
        self._gone = self._gone or reason
        self._unread.clear()
        self._transport.abort()
        self._ask_for_turn()

    def abandon(self) -> None:
        """When there will be no turn in which to end it. The next start does what is owed."""
        self.ended = True
        self._stop_waiting()
        self._transport.abort()

    async def _shake_hands(self) -> None:
        assert self._listener.tls is not None
        try:
            secured = await asyncio.get_running_loop().start_tls(
                self._transport, self, self._listener.tls, server_side=True
            )
        except OSError:
            secured = None
        finally:
            if self._transport.is_closing():
                self.connection_lost(None)  # asyncio does not call it after a handshake that failed
        if secured is not None:
            self._transport = secured
            self.release()

    def _ask_for_turn(self) -> None:
        if not self._queued and not self.ended and (self._gone or (self._unread and not self._held)):
            self._queued = True
            self.take_turn(self._read)

    def _step(self, step: Callable[[Turn], None], turn: Turn) -> None:
        if self.ended:
            return
        try:
            step(turn)
        except Garbled as garbled:
            self.hang_up(turn, str(garbled))
        except Exception:
            if turn.engine_failure is not None:
                raise
            log.exception("The %s gateway failed on a connection from %s", self.gateway.kind, self.address)
            self.hang_up(turn, "the gateway failed")

    def _read(self, turn: Turn) -> None:
        self._queued = False
        unread, start, handled = self._unread, 0, 0
        while handled < FRAMES_A_TURN and start < len(unread) and not self._held:
            if not (length := self.frame_length(unread, start)):
                if len(unread) - start > MOST_UNREAD:
                    raise Garbled("a message was too long")
                break
            self.handle(turn, bytes(unread[start : start + length]))
            start += length
            handled += 1
        if self.ended:
            return
        del unread[:start]
        if handled == FRAMES_A_TURN and unread:
            turn.after_commit(self._ask_for_turn)
        elif self._gone:
            self.hang_up(turn, self._gone)
        if len(unread) <= MOST_UNREAD and not self._gone:
            self._transport.resume_reading()

    def _flush(self) -> None:
        data, self._unsent = b"".join(self._unsent), []
        if not self._gone and not self._transport.is_closing():
            behind = self._transport.get_write_buffer_size()
            self._transport.write(data)
            self.last_sent = self.time.steady()
            if behind > self._listener.limits.max_unsent_bytes:
                self.cut("it stopped reading")

    def _close_after(self, linger: float) -> None:
        if self._gone:
            return
        self._transport.resume_reading()  # closing on unread bytes would reset the connection, and lose the last word
        if linger:
            self._alarms["linger"] = self.time.after(linger, partial(self._close_after, 0))
        else:
            self._transport.close()
            self._alarms["stalled"] = self.time.after(self._listener.limits.stalled_after, self._transport.abort)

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
                log.error(
                    "The %s gateway failed on a connection from %s", self.gateway.kind, self.address, exc_info=failure
                )
            self.cut("the gateway failed")
