"""The single writer: orders commands, runs them, commits them together, and only then tells anyone."""

import asyncio
import logging
import secrets
from collections import deque
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from typing import Any, TypeVar

from engine import london
from engine.messages.commands import Command, StartDay
from engine.messages.events import Event
from engine.state import State
from venue.errors import Unavailable
from venue.host.clock import Clock
from venue.host.journal import Entry, Journal
from venue.host.meter import Meter
from venue.host.recovery import Recovered
from venue.host.snapshotter import Snapshotter
from venue.host.turn import Follower, Turn, as_stored

log = logging.getLogger(__name__)

MAX_WAITING = 50_000
MAX_BATCH = 1_000
_LONGEST_SLEEP = 0.25  # seconds; a clock that is stepped or skips ahead is noticed this soon

T = TypeVar("T")
Listener = Callable[[Sequence[Entry]], None]
Answer = asyncio.Future[list[Event]]
Step = Callable[[Turn], object]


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
        self._waiting: deque[tuple[Step, asyncio.Future[Any] | None]] = deque()
        self._followers: list[Follower] = []
        self._listeners: list[Listener] = []
        self._wake = asyncio.Event()
        self._ahead = asyncio.Lock()  # held while the engine is ahead of the journal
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
        self._check_open()
        if len(self._waiting) + len(commands) > MAX_WAITING:
            raise Unavailable(f"The venue is overloaded: {MAX_WAITING:,} commands are waiting.")
        steps = [partial(Turn.record, command=as_stored(command)) for command in commands]
        return [self.in_turn(step) for step in steps]

    def in_turn(self, step: Callable[[Turn], T]) -> asyncio.Future[T]:
        """Runs `step` inside a batch. The answer is what it returned or raised, once that batch is committed."""
        answer: asyncio.Future[T] = asyncio.get_running_loop().create_future()
        self._queue(step, answer)
        return answer

    def take_turn(self, step: Step) -> None:
        """As `in_turn`, for a caller that needs no answer."""
        self._queue(step, None)

    def follow(self, follower: Follower) -> None:
        self._followers.append(follower)

    async def read(self, question: Callable[[State], T]) -> T:
        """Asks between commits, so that nothing is shown that a crash could take back."""
        async with self._ahead:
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
            async with self._ahead:
                await self._commit_batch()
            if not self._waiting and not self._stopping:
                await self._sleep()
        await self._snapshotter.finish(None if self.failure else self._engine, self.head)
        self._journal_thread.shutdown()

    def _check_open(self) -> None:
        if self.failure or self._stopping:
            raise Unavailable(self.failure or "The venue is shutting down.")

    def _queue(self, step: Step, answer: asyncio.Future[Any] | None) -> None:
        self._check_open()
        self._waiting.append((step, answer))
        self._wake.set()

    async def _commit_batch(self) -> None:
        turn = Turn(self._engine, self.now(), self._followers)
        answers: list[asyncio.Future[Any]] = []
        try:
            self._fill(turn, answers)
            turn.annex.seal()
            if turn.entries or turn.annex:
                self.meter.begin_commit()
                self.head = await asyncio.get_running_loop().run_in_executor(
                    self._journal_thread, self._journal.append, self.head, turn.entries, turn.annex
                )
                self.meter.end_commit(len(turn.entries))
        except Exception as error:
            self._fail(error, answers)
            return
        turn.committed()
        if not turn.entries:
            return
        for listener in self._listeners:
            try:
                listener(turn.entries)
            except Exception:
                log.exception("A listener failed on batch %d", self.head.number)
        self._snapshotter.after_commit(self._engine, self.head, turn.entries)

    def _fill(self, turn: Turn, answers: list[asyncio.Future[Any]]) -> None:
        if turn.now >= turn.state.midnight:
            # Alone in its batch, so that every batch belongs to one day.
            turn.record(StartDay(secrets.randbits(128), trading=london.local(turn.now).weekday() < 5))
            return
        for _ in range(min(len(self._waiting), MAX_BATCH)):
            step, answer = self._waiting.popleft()
            if answer is not None:
                answers.append(answer)
            _take_step(turn, step, answer)
            if len(turn.entries) >= MAX_BATCH:
                break
        if not turn.entries:
            turn.fire_timers()

    def _fail(self, error: Exception, answers: list[asyncio.Future[Any]]) -> None:
        """The engine is now ahead of the journal, and only a restart can put that right."""
        self.failure = (
            f"The venue has stopped accepting requests: batch {self.head.number + 1} could not be journalled "
            f"({error}). Nothing acknowledged is lost. Remove the cause and restart it."
        )
        log.critical(self.failure, exc_info=error)
        for answer in [*answers, *(answer for _, answer in self._waiting)]:
            if answer is not None and not answer.cancelled():
                answer.set_exception(Unavailable(self.failure))
        self._waiting.clear()

    async def _sleep(self) -> None:
        due = self._engine.next_timer()
        delay = _LONGEST_SLEEP if due is None else min((due - self.now()) / london.SECOND, _LONGEST_SLEEP)
        self._wake.clear()
        alarm = asyncio.get_running_loop().call_later(delay, self._wake.set)
        await self._wake.wait()
        alarm.cancel()


def _take_step(turn: Turn, step: Step, answer: asyncio.Future[Any] | None) -> None:
    """A step's own failure is its own affair. The engine's is the venue's."""
    result, failure = None, None
    try:
        result = step(turn)
    except Exception as error:
        failure = error
    if turn.engine_failure is not None:
        raise turn.engine_failure
    if answer is not None:
        turn.after_commit(partial(_settle, answer, result, failure))
    elif failure is not None:
        log.error("%r failed in its turn", step, exc_info=failure)


def _settle(answer: asyncio.Future[Any], result: object, failure: Exception | None) -> None:
    if answer.cancelled():
        return
    if failure is None:
        answer.set_result(result)
    else:
        answer.set_exception(failure)
