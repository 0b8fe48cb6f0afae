"""Decides when a snapshot is due, and writes it without holding up the sequencer."""

import asyncio
import logging
from collections.abc import Sequence

from engine.core import Engine
from engine.london import MINUTE
from engine.messages.commands import StartDay
from engine.messages.snapshot import Snapshot
from venue.host.journal import Entry, Position
from venue.host.snapshots import SnapshotStore

log = logging.getLogger(__name__)

EVERY = 5 * MINUTE
EVERY_COMMANDS = 250_000


class Snapshotter:
    def __init__(self, store: SnapshotStore, commands_since: int, every_commands: int = EVERY_COMMANDS) -> None:
        self.timed = True  # while it is not, only a new day or the count of commands brings one
        self._store = store
        self._every_commands = every_commands
        self._commands = commands_since
        self._due_at: int | None = None
        self._new_day = False
        self._writing: asyncio.Task[None] | None = None

    def after_commit(self, engine: Engine, head: Position, entries: Sequence[Entry]) -> None:
        last = entries[-1]
        self._commands += len(entries)
        self._new_day |= isinstance(last.command, StartDay)
        if self._due_at is None:
            self._due_at = last.at + EVERY
        due = self._new_day or (self.timed and last.at >= self._due_at) or self._commands >= self._every_commands
        if due and (self._writing is None or self._writing.done()):
            self._writing = asyncio.create_task(self._write(head, engine.snapshot()))
            self._commands, self._due_at, self._new_day = 0, None, False

    async def finish(self, engine: Engine | None, head: Position) -> None:
        """With no engine, as after a failure, it only waits for the write in hand."""
        if self._writing is not None:
            await self._writing
        if engine is not None and self._commands:
            await self._write(head, engine.snapshot())

    async def _write(self, head: Position, snapshot: Snapshot) -> None:
        try:
            await asyncio.to_thread(self._store.write, head, snapshot)
        except OSError as error:
            log.error("The snapshot after batch %d was not written (%s). The journal has it all.", head.number, error)
