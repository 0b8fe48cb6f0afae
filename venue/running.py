"""A venue at work: the sequencer, with the outbox flowing in and the records flowing out."""

import asyncio
import logging
import time
from collections.abc import Awaitable, Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

from django.db import connections

from engine.london import SECOND, local
from engine.messages.commands import Tick
from engine.messages.events import Refused
from venue.alerts.watcher import Watcher
from venue.connections.admission import judge
from venue.connections.roster import Roster
from venue.errors import Unavailable
from venue.firm_ups import AutomaticFirmUps
from venue.gateways.catalogue import GATEWAYS
from venue.gateways.fix.lens.control import router_of
from venue.gateways.gateway import Gateway
from venue.gateways.options import Options
from venue.gateways.running import Gateways
from venue.gateways.wire_time import WireTime
from venue.host.clock import BEHIND_TOLERANCE, Clock
from venue.host.data_directory import DataDirectory
from venue.host.journal import Journal
from venue.host.meter import SAMPLE_EVERY
from venue.host.recovery import Recovered
from venue.host.sequencer import Sequencer
from venue.host.snapshots import SnapshotStore
from venue.host.snapshotter import EVERY_COMMANDS, Snapshotter
from venue.lens.roster import ProviderRoster
from venue.outbox import changes as outbox
from venue.records import projection
from venue.refdata import calendar_changes

log = logging.getLogger(__name__)

T = TypeVar("T")

_PROJECT_EVERY = 0.2
_ALERTS_EVERY = 0.2
_OUTBOX_EVERY = 1.0  # for changes from a shell: the console's own do not wait for it
_NEW_YEAR_CHECK_EVERY = 2.0
_TEND_GATEWAYS_EVERY = 1.0
_TRIM_LOG_EVERY = 60.0
_RETRY_AFTER = 5.0


class Venue:
    def __init__(
        self,
        data: DataDirectory,
        recovered: Recovered,
        clock: Clock,
        snapshot_every: int = EVERY_COMMANDS,
        options: Options | None = None,
        wire_time: WireTime | None = None,
        gateways: Sequence[type[Gateway]] = GATEWAYS,
    ) -> None:
        self.snapshots = SnapshotStore(data.snapshots)
        self._writer = Journal.writer(data.journal)
        self._reader = Journal.reader(data.journal)
        self.snapshotter = Snapshotter(self.snapshots, recovered.replayed, snapshot_every)
        self.sequencer = Sequencer(recovered, self._writer, self.snapshotter, clock)
        self.watcher = Watcher(data.journal, self.sequencer)
        self.gateways = Gateways(
            gateways,
            self.sequencer,
            data.journal,
            options or Options(),
            wire_time or WireTime(),
            lambda attempt, limits: judge(attempt, limits, self.sequencer.now()),
        )
        self._roster = Roster()
        self._providers = ProviderRoster()
        self.records_through = 0
        self.records_failure = ""
        self._records_whole_at = time.monotonic()  # they hold all that was committed before this
        self._config_serial = recovered.engine.state.config_serial
        self._calendars_year = 0
        self._feeding = asyncio.Lock()
        self._database_thread = ThreadPoolExecutor(1, "database")
        self._chores: list[asyncio.Task[None]] = []
        self._sequencing: asyncio.Task[None] | None = None

    async def start(self) -> None:
        """Returns once the day has begun and the engine has all the configuration so far."""
        if (behind := self.sequencer.now() - self.sequencer.clock_reading()) > BEHIND_TOLERANCE:
            log.warning("The clock is %d s behind the journal. No timer fires until it catches up.", behind // SECOND)
        await self.gateways.start(await self.in_database_thread(self._roster.read))
        self._sequencing = asyncio.create_task(self.sequencer.run())
        await self.sequencer.submit(Tick())
        await AutomaticFirmUps(self.sequencer).start()
        await self.renew_calendars()
        await self.feed_outbox()
        self.records_through = await self.in_database_thread(projection.cursor)
        self.repeat(self.feed_outbox, _OUTBOX_EVERY)
        self.repeat(self.renew_calendars, _NEW_YEAR_CHECK_EVERY)
        self.repeat(self.project, _PROJECT_EVERY)
        await self.watcher.start()
        self.repeat(self.watcher.keep_reading, _ALERTS_EVERY)
        self.repeat(self.watcher.keep_saving, _ALERTS_EVERY)
        self.repeat(self.take_sample, SAMPLE_EVERY)
        self.repeat(self.gateways.tend, _TEND_GATEWAYS_EVERY)
        self.repeat(self.gateways.trim_log, _TRIM_LOG_EVERY)

    async def stop(self) -> None:
        for chore in self._chores:
            chore.cancel()
        self.sequencer.stop()
        try:
            if self._sequencing is not None:
                await self._sequencing
            await self.project()
        finally:
            await self.gateways.close()
            await self.watcher.stop()
            await self.in_database_thread(connections.close_all)
            self._database_thread.shutdown()
            self._reader.close()
            self._writer.close()

    def repeat(self, chore: Callable[[], Awaitable[None]], every: float) -> None:
        """Runs a chore until the venue stops. One that fails is tried again, and never stops trading."""

        async def keep_doing() -> None:
            while True:
                try:
                    await chore()
                except Unavailable:
                    await asyncio.sleep(_RETRY_AFTER)
                except Exception:
                    log.exception("%s failed and will be tried again", chore.__qualname__)
                    await asyncio.sleep(_RETRY_AFTER)
                await asyncio.sleep(every)

        self._chores.append(asyncio.create_task(keep_doing()))

    async def in_database_thread(self, work: Callable[[], T]) -> T:
        return await asyncio.get_running_loop().run_in_executor(self._database_thread, work)

    async def feed_outbox(self) -> None:
        async with self._feeding:
            for change in await self.in_database_thread(lambda: outbox.waiting(after=self._config_serial)):
                events = await self.sequencer.submit(change)
                if isinstance(events[-1], Refused):
                    log.error("The engine refused configuration change %d: %s", change.serial, events[-1].reason)
                self._config_serial = change.serial
            await self.gateways.admit(await self.in_database_thread(self._roster.read))
            if (router := router_of(self.gateways)) is not None:
                await router.admit(await self.in_database_thread(self._providers.read))

    async def renew_calendars(self) -> None:
        """At each start, which may bring a newer library, and whenever the year turns."""
        now = self.sequencer.now()
        if (year := local(now).year) != self._calendars_year:
            await self.in_database_thread(lambda: calendar_changes.renew_standard_days(now))
            self._calendars_year = year

    async def project(self) -> None:
        """Returns once the records hold everything that was committed when it was called."""
        head, called_at = self.sequencer.head.number, time.monotonic()
        try:
            while self.records_through < head:
                self.records_through = await self.in_database_thread(lambda: projection.project_some(self._reader))
        except Exception as error:
            self.records_failure = str(error) or type(error).__name__
            raise
        self.records_failure, self._records_whole_at = "", max(called_at, self._records_whole_at)

    def records_lag_seconds(self) -> float:
        """No record is missing that is older than this."""
        behind = self.records_through < self.sequencer.head.number
        return time.monotonic() - self._records_whole_at if behind else 0.0

    async def take_sample(self) -> None:
        self.sequencer.meter.sample(self.records_lag_seconds())
