"""How the console reaches the engine. Pages run in threads, and the engine on the event loop."""

import asyncio
from collections.abc import Callable, Coroutine, Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import Any, Concatenate, NamedTuple, ParamSpec, TypeVar

from django.db import DatabaseError

from engine.definition_checks import first_problem
from engine.messages.commands import Command
from engine.messages.events import Event
from engine.state import State
from venue.alerts.findings import Finding
from venue.errors import Unavailable, VenueError
from venue.gateways.running import Gateways
from venue.host.clock import WallClock
from venue.host.meter import Meter
from venue.outbox import changes as outbox
from venue.running import Venue
from venue.simulator.remote import Remote

P = ParamSpec("P")
T = TypeVar("T")

_ANSWER_WITHIN = 15.0
_RECORDS_WITHIN = 2.0


class Health(NamedTuple):
    now: int
    clock_reading: int  # earlier than `now` if the machine's clock has gone back
    records_lag: int  # in batches
    records_lag_seconds: float
    alerts_lag: int  # in batches
    batches: int
    started: float  # on the monotonic clock
    waiting: int  # commands
    failure: str  # why the journal takes no more
    records_failure: str
    meter: Meter


class Client:
    def __init__(self, venue: Venue, loop: asyncio.AbstractEventLoop) -> None:
        self.sandbox = ""  # the symbol that the demo leaves alone
        self.remote: Remote | None = None  # only the demo has one
        self._venue = venue
        self._loop = loop

    def submit(self, command: Command) -> list[Event]:
        """Returns once the command is in the journal."""
        return self.submit_all([command])[0]

    def submit_all(self, commands: Sequence[Command]) -> list[list[Event]]:
        """In order, with nothing in between. If one is malformed or there is no room for all, none is taken."""

        async def submit() -> list[list[Event]]:
            return await asyncio.gather(*self._venue.sequencer.submit_all(commands))

        return self._wait(submit(), _ANSWER_WITHIN)

    def ask(self, query: Callable[Concatenate[State, P], T], *args: P.args, **kwargs: P.kwargs) -> T:
        """`query` is one of the functions in `venue.queries`."""
        return self._wait(self._venue.sequencer.read(lambda state: query(state, *args, **kwargs)), _ANSWER_WITHIN)

    def run(self, work: Coroutine[Any, Any, T]) -> T:
        """On the event loop, for what lives there beside the engine."""
        return self._wait(work, _ANSWER_WITHIN)

    def gateways(
        self, work: Callable[Concatenate[Gateways, P], Coroutine[Any, Any, T]], *args: P.args, **kwargs: P.kwargs
    ) -> T:
        """`work` is one of the functions in `venue.gateways.control`."""
        return self.run(work(self._venue.gateways, *args, **kwargs))

    def health(self) -> Health:
        """Waits for nothing, so it answers when the engine cannot."""
        venue, sequencer = self._venue, self._venue.sequencer
        head = sequencer.head.number
        return Health(
            now=sequencer.now(),
            clock_reading=sequencer.clock_reading(),
            records_lag=max(head - venue.records_through, 0),
            records_lag_seconds=venue.records_lag_seconds(),
            alerts_lag=max(head - venue.watcher.read_through, 0),
            batches=head,
            started=sequencer.meter.started,
            waiting=sequencer.waiting(),
            failure=sequencer.failure or "",
            records_failure=venue.records_failure or venue.watcher.failure,
            meter=sequencer.meter,
        )

    def report(self, findings: Sequence[Finding]) -> None:
        """For alerts that no event stands behind. They are held in memory until the database takes them."""
        self._loop.call_soon_threadsafe(self._venue.watcher.report, findings)

    def unsaved_findings(self) -> list[Finding]:
        return self._venue.watcher.unsaved()

    def await_records(self) -> None:
        """Gives the records a moment to catch up, so that the next page shows what was just done."""
        with suppress(Unavailable, DatabaseError):
            self._wait(self._venue.project(), _RECORDS_WITHIN)

    def await_configuration(self) -> None:
        """Gives the engine a moment to take what is in the outbox, and the gateways to notice their roster."""
        with suppress(Unavailable, DatabaseError):
            self._wait(self._venue.feed_outbox(), _RECORDS_WITHIN)

    @contextmanager
    def checking_configuration(self) -> Iterator[None]:
        """Inside a transaction. Raises if the engine would refuse what the block puts in the outbox."""
        before = outbox.last_serial()
        yield
        if outbox.last_serial() != before:
            changes = outbox.waiting(after=self.ask(lambda state: state.config_serial))
            definitions = tuple(definition for change in changes for definition in change.definitions)
            if (problem := self.ask(first_problem, definitions)) is not None:
                raise VenueError(f"{problem}.")

    def _wait(self, work: Coroutine[Any, Any, T], seconds: float) -> T:
        try:
            return asyncio.run_coroutine_threadsafe(work, self._loop).result(seconds)
        except TimeoutError:
            raise Unavailable("The engine has not answered. The request may yet be carried out.") from None


_client: Client | None = None


def connect(client: Client | None) -> None:
    global _client
    _client = client


def current() -> Client:
    if _client is None:
        raise Unavailable("The engine is not running. Start the venue with `teal serve` or `teal demo`.")
    return _client


def now() -> int:
    """On the venue's clock, which in the demo is not the wall's."""
    return WallClock().now() if _client is None else _client.health().now
