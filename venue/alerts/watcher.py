"""Follows the journal for alerts. Reading and saving have a thread each, so a stuck database hides nothing."""

import asyncio
import time
from collections.abc import Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path

import msgspec
from django.db import DatabaseError, connections, transaction

from venue.alerts.findings import Finding, thinned
from venue.alerts.models import Cursor, Thresholds
from venue.alerts.raising import raise_alerts
from venue.alerts.rules import Memory, Rules
from venue.host.journal import Entry, Journal
from venue.host.sequencer import Sequencer

_ENTRIES_PER_PASS = 20_000
_CHECKPOINT_EVERY = 30.0  # seconds. With nothing found since, a restart just reads that much again


class Watcher:
    """A finding is saved in the transaction that moves the cursor past it, so a kill neither loses nor doubles it."""

    def __init__(self, journal: Path, sequencer: Sequencer) -> None:
        self.read_through = 0
        self.failure = ""
        self._journal = Journal.reader(journal)
        self._sequencer = sequencer
        self._rules = Rules(Memory(), Thresholds())
        self._unsaved: tuple[list[Finding], list[Finding]] = [], []  # being saved, and waiting
        self._cursor: Cursor | None = None  # to go with those that wait
        self._checkpoint_due = 0.0
        self._to_read, self._to_save = asyncio.Event(), asyncio.Event()
        self._reading, self._saving = asyncio.Lock(), asyncio.Lock()
        self._reader, self._saver = ThreadPoolExecutor(1, "alert-reader"), ThreadPoolExecutor(1, "alert-saver")

    async def start(self) -> None:
        stored = await asyncio.get_running_loop().run_in_executor(self._reader, Cursor.objects.first)
        if stored is not None:
            self.read_through = stored.batch
            self._rules.memory = msgspec.json.decode(stored.memory, type=Memory)
        self._sequencer.listen(self._hear)
        self._to_read.set()

    async def stop(self) -> None:
        for thread in (self._reader, self._saver):
            await asyncio.get_running_loop().run_in_executor(thread, connections.close_all)
            thread.shutdown()
        self._journal.close()

    def unsaved(self) -> list[Finding]:
        """From any thread."""
        saving, waiting = self._unsaved
        return saving + waiting

    def report(self, findings: Iterable[Finding]) -> None:
        saving, waiting = self._unsaved
        self._unsaved = saving, thinned([*waiting, *findings])
        self._to_save.set()

    async def keep_reading(self) -> None:
        await self._to_read.wait()
        await self._read(checkpoint=False)
        if self.read_through >= self._sequencer.head.number:
            self._to_read.clear()

    async def keep_saving(self) -> None:
        await self._to_save.wait()
        await self._save()

    async def catch_up(self) -> None:
        """Returns once the stored cursor is past all that was committed, which may then be trimmed."""
        await self._read(checkpoint=True)
        await self._save()

    async def _read(self, checkpoint: bool) -> None:
        head, loop = self._sequencer.head.number, asyncio.get_running_loop()
        async with self._reading:
            while True:
                found, cursor = await loop.run_in_executor(self._reader, self._read_some, checkpoint)
                if cursor is not None:
                    self._cursor = cursor
                    self.report(found)
                if self.read_through >= head:
                    return

    async def _save(self) -> None:
        async with self._saving:
            (_, findings), cursor = self._unsaved, self._cursor
            self._unsaved, self._cursor = (findings, []), None
            self._to_save.clear()
            try:
                await asyncio.get_running_loop().run_in_executor(self._saver, _store, findings, cursor)
            except Exception as error:
                self.failure = str(error)
                self._unsaved, self._cursor = ([], thinned(self.unsaved())), self._cursor or cursor
                self._to_save.set()
                raise
            self._unsaved, self.failure = ([], self._unsaved[1]), ""

    def _hear(self, entries: Sequence[Entry]) -> None:
        self._to_read.set()

    def _read_some(self, checkpoint: bool) -> tuple[list[Finding], Cursor | None]:
        rules, seen = self._rules, 0
        with suppress(DatabaseError):
            rules.thresholds = Thresholds.current()
        for batch in self._journal.batches(after=self.read_through):
            entries = batch.entries()
            rules.read(entries)
            self.read_through, seen = batch.number, seen + len(entries)
            if seen >= _ENTRIES_PER_PASS:
                break
        found, rules.found = rules.found, []
        if not (found or checkpoint) and time.monotonic() < self._checkpoint_due:
            return [], None
        self._checkpoint_due = time.monotonic() + _CHECKPOINT_EVERY
        return thinned(found), Cursor(1, self.read_through, msgspec.json.encode(rules.memory))


def _store(findings: list[Finding], cursor: Cursor | None) -> None:
    if findings or cursor:
        with transaction.atomic():
            raise_alerts(findings)
            if cursor is not None:
                cursor.save()
