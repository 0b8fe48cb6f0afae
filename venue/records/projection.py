"""Writes the journal's rows to the database in bulk, behind a stored cursor."""

from django.db import transaction

from venue.host.journal import Journal
from venue.records.models import Cursor
from venue.records.rows import KEY_FIELDS, Rows
from venue.records.upsert import upsert

# Small enough that a sign-in never waits long for the database's write lock.
ROWS_PER_TRANSACTION = 2_000


def cursor() -> int:
    return Cursor.objects.values_list("batch", flat=True).first() or 0


def project_some(journal: Journal) -> int:
    """One transaction's worth. Returns the new cursor."""
    rows = Rows()
    start = last = cursor()
    for batch in journal.batches(after=start):
        rows.add(batch, batch.entries())
        last = batch.number
        if len(rows) >= ROWS_PER_TRANSACTION:
            break
    if last != start:
        _save(rows, last)
    return last


def project_all(journal: Journal) -> None:
    head = journal.head().number
    while project_some(journal) < head:
        pass


@transaction.atomic
def _save(rows: Rows, through: int) -> None:
    for model, by_key in rows.by_model.items():
        if by_key:
            upsert(model, list(by_key.values()), KEY_FIELDS[model])
    _move_cursor(through)


def _move_cursor(batch: int) -> None:
    Cursor.objects.update_or_create(pk=1, defaults={"batch": batch})


@transaction.atomic
def rebuild(journal: Journal) -> None:
    """Projects afresh all that the journal holds. Rows from before a trimmed journal's start are kept."""
    base = journal.base().number
    for model in KEY_FIELDS:
        model._default_manager.filter(batch__gt=base).delete()
    _move_cursor(base)
    project_all(journal)
