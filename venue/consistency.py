"""Whether the database and the journal belong together, as they may not after one is restored alone."""

from contextlib import closing, suppress

from engine.messages.commands import Configure
from venue.errors import Damaged
from venue.host.data_directory import DataDirectory
from venue.host.journal import Journal
from venue.host.recovery import Recovered
from venue.host.snapshots import SnapshotStore
from venue.outbox import changes as outbox
from venue.records import projection


def check_database_fits(recovered: Recovered) -> None:
    check_records_not_ahead(projection.cursor(), recovered.head.number)
    check_outbox_not_behind(recovered.engine.state.config_serial)


def check_records_not_ahead(cursor: int, head: int) -> None:
    if cursor > head:
        raise Damaged(f"The journal is damaged: it ends at batch {head}, but the records show batch {cursor}.")


def check_outbox_not_behind(seen: int) -> None:
    """Otherwise the next change would take a serial that the engine has seen, and be ignored."""
    if seen > (held := outbox.last_serial()):
        raise Damaged(
            f"The database is older than the journal: it holds configuration change {held}, not {seen}. "
            "Restore the two from the same copy."
        )


def configuration_seen(data: DataDirectory) -> int:
    """The last serial that the engine took, found without running it."""
    store, seen, after = SnapshotStore(data.snapshots), 0, 0
    for number in reversed(store.numbers()):
        with suppress(Damaged, FileNotFoundError):
            seen, after = store.read(number)[1].counters.config_serial, number
            break
    with closing(Journal.reader(data.journal)) as journal:
        commands = (entry.command for batch in journal.batches(after) for entry in batch.entries())
        return max([seen, *(command.serial for command in commands if isinstance(command, Configure))])
