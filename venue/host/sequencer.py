"""The single writer: orders commands, runs them, commits them together, and only then tells anyone."""

import asyncio
import logging
import secrets
from collections import deque
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

import msgspec

from engine import london
from engine.messages.commands import Command, StartDay, Tick
from engine.messages.events import Event
from engine.state import State
from venue.errors import Malformed, Unavailable
from venue.host.clock import Clock
from venue.host.journal import Entry, Journal
from venue.host.meter import Meter
from venue.host.recovery import Recovered
from venue.host.snapshotter import Snapshotter

log = logging.getLogger(__name__)

MAX_WAITING = 50_000
MAX_BATCH = 1_000
_LONGEST_SLEEP = 0.25  # seconds; a clock that is stepped or skips ahead is noticed this soon

T = TypeVar("T")
Listener = Callable[[Sequence[Entry]], None]
Answer = asyncio.Future[list[Event]]

_COMMAND: msgspec.json.Decoder[Command] = msgspec.json.Decoder(Command)


class Sequencer:
    """Every method is for the event loop that runs it."""

    def __init__(self, recovered: Recovered, journal: Journal, snapshotter: Snapshotter, clock: Clock) -> None:
        self.head = recovered.head
        self.failure: str | None = None
        self.meter = Meter()
        self._engine = recovered.engine
        self._journal = journal
        self._snapshotter = snapshotter
        self._clock = clock
        self._journal_thread = ThreadPoolExecutor(1, "journal")
        self._waiting: deque[tuple[Command, Answer]] = deque()
        self._listeners: list[Listener] = []
        self._wake = asyncio.Event()
        self._turn = asyncio.Lock()  # held while the engine is ahead of the journal
        self._stopping = False

    def now(self) -> int:
        return max(self._clock.now(), self._engine.state.ledger.now)

    def clock_reading(self) -> int:
        """Earlier than `now` if the clock has gone back. The venue's time then stands still until it catches up."""
        return self._clock.now()

    def waiting(self) -> int:
        return len(self._waiting)

    def submit(self, command: Command) -> Answer:
        """The answer is the command's events, after those of any timer that fired first, once committed."""
        return self.submit_all([command])[0]

    def submit_all(self, commands: Sequence[Command]) -> list[Answer]:
        """Takes all of them or none."""
        if self.failure or self._stopping:
            raise Unavailable(self.failure or "The venue is shutting down.")
        if len(self._waiting) + len(commands) > MAX_WAITING:
            raise Unavailable(f"The venue is overloaded: {MAX_WAITING:,} commands are waiting.")
        try:
            # The engine must see exactly what recovery will read back.
            commands = [_COMMAND.decode(msgspec.json.encode(command)) for command in commands]
        except (msgspec.MsgspecError, TypeError, ValueError) as error:
            raise Malformed(f"The command cannot be accepted: {error}") from error
        answers: list[Answer] = [asyncio.get_running_loop().create_future() for _ in commands]
        self._waiting.extend(zip(commands, answers, strict=True))
        self._wake.set()
        return answers

    async def read(self, question: Callable[[State], T]) -> T:
        """Asks between commits, so that nothing is shown that a crash could take back."""
        async with self._turn:
            if self.failure:
                raise Unavailable(self.failure)
            return question(self._engine.state)

    def peek(self) -> State:
        """Only for a listener, which is called when the engine is level with its journal."""
        return self._engine.state

    def listen(self, listener: Listener) -> None:
        self._listeners.append(listener)

    async def trim_journal(self, through: int) -> None:
        await asyncio.get_running_loop().run_in_executor(self._journal_thread, self._journal.trim, through)

    def stop(self) -> None:
        """`run` returns once the commands already taken are committed and a snapshot is written."""
        self._stopping = True
        self._wake.set()

    async def run(self) -> None:
        while not self.failure and (self._waiting or not self._stopping):
            async with self._turn:
                await self._commit_batch()
            if not self._waiting and not self._stopping:
                await self._sleep()
        await self._snapshotter.finish(None if self.failure else self._engine, self.head)
        self._journal_thread.shutdown()

    async def _commit_batch(self) -> None:
        answers: list[Answer] = []
        try:
            entries = self._apply_next(answers)
            if not entries:
                return
            self.meter.begin_commit()
            self.head = await asyncio.get_running_loop().run_in_executor(
                self._journal_thread, self._journal.append, self.head, entries
            )
        except Exception as error:
            self._fail(error, answers)
            return
        self.meter.end_commit(len(entries))
        for answer, entry in zip(answers, entries, strict=False):  # the sequencer's own commands have none
            if not answer.cancelled():
                answer.set_result(entry.events)
        for listener in self._listeners:
            try:
                listener(entries)
            except Exception:
                log.exception("A listener failed on batch %d", self.head.number)
        self._snapshotter.after_commit(self._engine, self.head, entries)

    def _apply_next(self, answers: list[Answer]) -> list[Entry]:
        engine, now = self._engine, self.now()
        if now >= engine.state.midnight:
            # Alone in its batch, so that every batch belongs to one day.
            start = StartDay(secrets.randbits(128), trading=london.local(now).weekday() < 5)
            return [Entry(now, start, engine.apply(start, now))]
        entries = []
        for _ in range(min(len(self._waiting), MAX_BATCH)):
            command, answer = self._waiting.popleft()
            answers.append(answer)
            entries.append(Entry(now, command, engine.apply(command, now)))
        due = engine.next_timer()
        if not entries and due is not None and due <= now:
            entries.append(Entry(now, Tick(), engine.apply(Tick(), now)))
        return entries

    def _fail(self, error: Exception, answers: list[Answer]) -> None:
        """The engine is now ahead of the journal, and only a restart can put that right."""
        self.failure = (
            f"The venue has stopped accepting requests: batch {self.head.number + 1} could not be journalled "
            f"({error}). Nothing acknowledged is lost. Remove the cause and restart it."
        )
        log.critical(self.failure, exc_info=error)
        for answer in [*answers, *(answer for _, answer in self._waiting)]:
            if not answer.cancelled():
                answer.set_exception(Unavailable(self.failure))
        self._waiting.clear()

    async def _sleep(self) -> None:
        due = self._engine.next_timer()
        delay = _LONGEST_SLEEP if due is None else min((due - self.now()) / london.SECOND, _LONGEST_SLEEP)
        self._wake.clear()
        alarm = asyncio.get_running_loop().call_later(delay, self._wake.set)
        await self._wake.wait()
        alarm.cancel()
