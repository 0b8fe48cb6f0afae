"""Brings the engine back: a snapshot, then the journal after it, checked against the stored events."""

import logging
from itertools import zip_longest
from typing import NamedTuple

from engine.core import Engine
from venue.errors import Damaged
from venue.host.journal import Batch, Journal, Position
from venue.host.snapshots import SnapshotStore

log = logging.getLogger(__name__)


class Recovered(NamedTuple):
    engine: Engine
    head: Position
    replayed: int  # commands since the snapshot


def recover(journal: Journal, snapshots: SnapshotStore) -> Recovered:
    """Writes nothing."""
    head = journal.check_chain()
    engine, start = _latest_snapshot(journal, snapshots)
    replayed = sum(replay_batch(engine, batch) for batch in journal.batches(after=start))
    return Recovered(engine, head, replayed)


def _latest_snapshot(journal: Journal, snapshots: SnapshotStore) -> tuple[Engine, int]:
    base = journal.base().number
    for number in reversed(snapshots.numbers()):
        if number < base:
            break
        try:
            position, snapshot = snapshots.read(number)
        except Damaged as damage:
            log.warning("%s Going back to the one before.", damage)
            continue
        check_belongs(position, journal)
        return Engine(snapshot), position.number
    if base:
        raise Damaged(f"The journal starts after batch {base}, and no snapshot from then on can be read.")
    return Engine(), 0


def check_belongs(position: Position, journal: Journal) -> None:
    stored = journal.position(position.number)
    if stored is None:
        ends = journal.head().number
        raise Damaged(f"The journal is damaged: it ends at batch {ends}, but a snapshot shows batch {position.number}.")
    if stored != position:
        raise Damaged(f"The journal is damaged: batch {position.number} is not the one that its snapshot followed.")


def replay_batch(engine: Engine, batch: Batch) -> int:
    """Returns how many commands it held."""
    entries = batch.entries()
    for entry in entries:
        events = engine.apply(entry.command, entry.at)
        if events != entry.events:
            stored, replayed = next(pair for pair in zip_longest(entry.events, events) if pair[0] != pair[1])
            raise Damaged(
                f"Replaying batch {batch.number} does not give the events in the journal. If another release wrote it, "
                f"start and stop that release once, so that it leaves a snapshot.\n"
                f"  stored:   {stored!r}\n  replayed: {replayed!r}"
            )
    return len(entries)
