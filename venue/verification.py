"""`teal verify`: the journal's chain, its replay, the snapshots and the records, each against the others."""

from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass

from django.db import connection
from msgspec.structs import replace

from engine.archive import same_archive
from engine.core import Engine
from engine.messages.events import DayStarted
from venue.consistency import check_outbox_not_behind, check_records_not_ahead
from venue.errors import Damaged
from venue.host.data_directory import DataDirectory
from venue.host.journal import Journal
from venue.host.recovery import check_belongs, replay_batch
from venue.host.snapshots import SnapshotStore
from venue.records import projection
from venue.records.places import first_place
from venue.records.rows import KEY_FIELDS, NEVER_CHANGED, Row, Rows

_REBUILD = "Stop the venue and run `teal records rebuild`."
_ROWS_AT_A_TIME = 20_000


@dataclass
class Verified:
    first_batch: int
    last_batch: int
    records_through: int
    commands: int = 0
    snapshots: int = 0
    rows: int = 0


def verify(data: DataDirectory) -> Verified:
    """Raises Damaged at the first difference. It writes nothing, and is safe beside a running venue."""
    store = SnapshotStore(data.snapshots)
    # In this order, neither the records nor a snapshot can be ahead of the journal as seen here.
    with _records_held_still() as cursor, closing(Journal.reader(data.journal)) as journal:
        numbers = store.numbers()
        journal.hold_still()
        head, base = journal.check_chain().number, journal.base().number
        check_records_not_ahead(cursor, head)
        result = Verified(base + 1, head, cursor)
        engine = _replay(journal, store, [number for number in numbers if number >= base], result)
        _compare_records(journal, result)
    check_outbox_not_behind(engine.state.config_serial)
    return result


@contextmanager
def _records_held_still() -> Iterator[int]:
    # Not `atomic`, which on SQLite would take the write lock and stall the venue's own projection.
    with connection.cursor() as sql:
        sql.execute("BEGIN")
        try:
            yield projection.cursor()
        finally:
            sql.execute("ROLLBACK")


def _replay(journal: Journal, store: SnapshotStore, numbers: list[int], result: Verified) -> Engine:
    engine, start = Engine(), 0
    if result.first_batch > 1:
        numbers = [number for number in numbers if store.path(number).exists()]  # a running demo drops its oldest
        if not numbers:
            raise Damaged(f"The journal starts at batch {result.first_batch}, and there is no snapshot from then on.")
        position, snapshot = store.read(numbers[0])
        check_belongs(position, journal)
        engine, start = Engine(snapshot), position.number
    for batch in journal.batches(after=start):
        result.commands += replay_batch(engine, batch)
        if batch.number in numbers:
            result.snapshots += _compare_snapshot(engine, journal, store, batch.number)
    if numbers and numbers[-1] > result.last_batch:
        check_belongs(store.read(numbers[-1])[0], journal)
    return engine


def _compare_snapshot(engine: Engine, journal: Journal, store: SnapshotStore, number: int) -> bool:
    try:
        position, snapshot = store.read(number)
    except FileNotFoundError:
        return False  # the running venue has since replaced it with a newer one
    check_belongs(position, journal)
    replayed = engine.snapshot()
    if replace(snapshot, archive=replayed.archive) != replayed or not same_archive(snapshot.archive, replayed.archive):
        raise Damaged(f"The snapshot {store.path(number)} differs from the state that the journal leads to.")
    return True


def _compare_records(journal: Journal, result: Verified) -> None:
    """A day at a time, which bounds the memory: few rows change after their day. Those that never change go sooner."""
    rows, after = Rows(), result.first_batch - 1
    place = first_place(result.first_batch)
    for batch in journal.batches(after=after):
        if batch.number > result.records_through:
            break
        entries = batch.entries()
        rows.add(batch, entries)
        day_starts = any(type(event) is DayStarted for event in entries[-1].events)
        if day_starts or sum(len(rows.by_model[model]) for model in NEVER_CHANGED) >= _ROWS_AT_A_TIME:
            end = first_place(batch.number + 1)
            result.rows += _compare_rows(rows.take_unchanging(), {"id__gte": place, "id__lt": end})
            place = end
        if day_starts:
            # This batch ends one day and starts the next, so its rows are judged with the next.
            ended, rows = rows, rows.take_next_days(batch.number)
            result.rows += _compare_changing(ended, {"batch__gt": after, "batch__lt": batch.number}, later=rows)
            after = batch.number - 1
    result.rows += _compare_rows(rows.take_unchanging(), {"id__gte": place})
    result.rows += _compare_changing(rows, {"batch__gt": after})


def _compare_changing(rows: Rows, batches: dict[str, int], later: Rows | None = None) -> int:
    for model in NEVER_CHANGED:
        del rows.by_model[model]
    return _compare_rows(rows, batches, later)


def _compare_rows(rows: Rows, among: dict[str, int], later: Rows | None = None) -> int:
    """A row that outlives its day is judged with a `later` one, which may not have changed it."""
    count = len(rows)
    for model, expected in rows.by_model.items():
        name, table = model._meta.verbose_name, model._default_manager.values()
        for stored in table.filter(**among).iterator():
            key = tuple(stored[field] for field in KEY_FIELDS[model])
            if key in expected:
                _compare_row(f"{name} {_label(key)}", stored, expected.pop(key))
            elif later is None or key not in later.by_model[model]:
                raise Damaged(f"The records hold {name} {_label(key)}, which the journal does not. {_REBUILD}")
        for key, row in expected.items():
            found = table.filter(**dict(zip(KEY_FIELDS[model], key, strict=True)))
            _compare_row(f"{name} {_label(key)}", next(iter(found), None), row)
    return count


def _compare_row(name: str, stored: Row | None, expected: Row) -> None:
    if stored is None:
        raise Damaged(f"The records lack {name}. {_REBUILD}")
    if wrong := [field for field, value in expected.items() if stored[field] != value]:
        raise Damaged(f"The record of {name} has the wrong {wrong[0]}. {_REBUILD}")


def _label(key: tuple[object, ...]) -> str:
    return " ".join(map(str, key))
