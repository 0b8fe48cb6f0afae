"""A firm's file, from its bytes to its one effect. They are small, so they are read at once and not by the worker."""

import io
from collections import Counter
from collections.abc import Iterable, Sequence
from datetime import timedelta

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import QuerySet

from engine import london
from venue.members.models import Firm
from venue.profiles.file_kind import Difference, FileKind
from venue.profiles.instrument_file import InstrumentFile
from venue.profiles.models import FirmUpload
from venue.profiles.short_code_file import ShortCodeFile
from venue.profiles.table import read_table
from venue.records.audit import Actor, record
from venue.spreadsheet import write_rows

MOST_KEPT = 10
KEPT_FOR = timedelta(days=7)

_KINDS: dict[str, type[FileKind]] = {
    FirmUpload.Kind.MARKET_MAKING: InstrumentFile,
    FirmUpload.Kind.SHORT_CODES: ShortCodeFile,
}


def rules_for(kind: str, firm: str, at: int, by_staff: bool) -> FileKind:
    return _KINDS[kind](Firm.objects.get(pk=firm), london.local(at).date(), by_staff)


def recent_uploads(firm: str, at: int) -> QuerySet[FirmUpload]:
    return FirmUpload.objects.filter(firm=firm, at__gt=london.utc(at) - KEPT_FOR).order_by("-at")


def forget_old(at: int) -> None:
    """One that was never applied may hold long codes."""
    if (old := FirmUpload.objects.filter(at__lte=london.utc(at) - KEPT_FOR)).exists():
        old.delete()


def receive(actor: Actor, kind: str, rules: FileKind, name: str, content: bytes) -> FirmUpload:
    """Changes nothing that the firm holds."""
    table = read_table(content, rules.columns)
    rows = [] if table.header_row is None else rules.rows(table)
    errors, notices = (sorted(each, key=lambda problem: problem.row or 0) for each in (table.errors, table.notices))
    upload = FirmUpload(firm=rules.firm, kind=kind, name=name, who=actor.who, at=london.utc(actor.at))
    upload.rows, upload.row_count = [] if errors else rows, len(table.rows)
    upload.errors, upload.error_count, upload.notices = errors, len(errors), notices
    with transaction.atomic():
        beyond = recent_uploads(rules.firm.id, actor.at).values_list("pk", flat=True)[MOST_KEPT - 1 :]
        FirmUpload.objects.filter(pk__in=list(beyond)).delete()
        upload.save()
    return upload


def differences_to_apply(upload: FirmUpload, rules: FileKind) -> list[Difference]:
    """Raises `ValidationError` if it cannot be applied as things stand."""
    if upload.outcome:
        raise ValidationError("That file has been applied already.")
    if upload.error_count:
        raise ValidationError("That file has errors. Mend them and upload it again.")
    rules.check(upload.rows)
    if not (differences := rules.differences(upload.rows)):
        raise ValidationError("That file changes nothing.")
    return differences


def tally(differences: Sequence[Difference]) -> str:
    return ", ".join(
        f"{count:,} {change.lower()}" for change, count in Counter(each.change for each in differences).items()
    )


@transaction.atomic
def apply(actor: Actor, upload: FirmUpload, rules: FileKind) -> None:
    upload.outcome = tally(differences_to_apply(upload, rules))
    rules.store(actor, upload.rows)
    upload.rows = []
    upload.save()


def export(actor: Actor, kind: str, rules: FileKind) -> bytes:
    """It uploads again with no difference."""
    if kind == FirmUpload.Kind.SHORT_CODES:
        record(actor, "download long codes", rules.firm.id, firm=rules.firm.id)
    return as_csv(rules, rules.held())


def as_csv(rules: FileKind, rows: Iterable[Sequence[object]]) -> bytes:
    file = io.StringIO(newline="")
    write_rows(file, [[column.heading for column in rules.columns], *rows])
    return file.getvalue().encode("utf-8-sig")
