"""The one way in for a change to reference data: checked, stored, audited and versioned together."""

from collections.abc import Sequence
from datetime import date

from django.db import transaction

from engine import london
from venue.records.audit import Actor, record
from venue.records.audit_rows import THE_VENUE
from venue.records.models import AuditEntry
from venue.refdata.datasets import Change, Dataset, differences, tally
from venue.refdata.models import Version
from venue.refdata.row_checks import Row
from venue.refdata.versions import add_version, entries_of, history
from venue.uploads.kinds import rules_of, title_of

# Other screens and commands edit these, and leave audit entries with these actions.
_EDITED_ELSEWHERE = {
    Dataset("calendars"): r"calendar|hours|(special|standard) day",
    Dataset("restricted_lists"): r"^(admit firm|add user|change user)$",
}
_RECENT_ENTRIES = 200


def day_of(at: int) -> date:
    return london.local(at).date()


def changes_from_file(dataset: Dataset, rows: Sequence[Row], today: date) -> list[Change]:
    rules = rules_of(dataset)
    held = rules.held()
    return differences(held, rules.wanted(rows, held, today))


def changes_back_to(version: Version, today: date, keep_prices: bool = False) -> list[Change]:
    rules = rules_of(version.dataset)
    held = rules.held()
    wanted = rules.restored(entries_of(version), held, today)
    if keep_prices and version.kind == "instruments":
        for symbol in wanted.keys() & held.keys():
            wanted[symbol]["reference_price"] = held[symbol]["reference_price"]
    return differences(held, wanted)


@transaction.atomic
def apply(
    actor: Actor, dataset: Dataset, changes: Sequence[Change], action: str, source: str, check: bool = True
) -> Version:
    """`action` is for the audit log, and `source` for the list of versions."""
    rules = rules_of(dataset)
    if check:
        rules.check(changes, day_of(actor.at))
    if dataset in _EDITED_ELSEWHERE or (dataset.kind == "block_minimums" and not history(dataset).exists()):
        _catch_up(dataset, actor.at)  # so that there is a version to go back to
    earlier = history(dataset).values_list("pk", flat=True).first()
    rules.store(actor, changes)
    version = add_version(actor, dataset, source, changes, rules.held)
    before: dict[str, object] = {"version": earlier}
    after: dict[str, object] = {"version": version.pk}
    if dataset.kind == "instruments" and len(changes) == 1:
        (symbol, old, new), names = changes[0], changes[0].fields()
        before |= {name: old.get(name) for name in names} if old else {}
        after |= {name: new.get(name) for name in names} if new else {}
        record(actor, action, symbol, market=dataset.market, symbol=symbol, before=before, after=after)
    else:
        record(actor, action, f"{title_of(dataset)}: {source}", before=before, after=after | tally(changes)._asdict())
    return version


def catch_up(at: int) -> None:
    """Makes a version of whatever has been edited elsewhere since the last."""
    for dataset in _EDITED_ELSEWHERE:
        if _unversioned(dataset) is not None:
            with transaction.atomic():
                _catch_up(dataset, at)


def _unversioned(dataset: Dataset) -> list[Change] | None:
    latest = history(dataset).first()
    return differences(entries_of(latest) if latest else {}, rules_of(dataset).held()) or (None if latest else [])


def _catch_up(dataset: Dataset, at: int) -> None:
    if (changes := _unversioned(dataset)) is None:
        return
    actor, source = Actor(THE_VENUE, "", at), "As the venue began"
    if changes and dataset in _EDITED_ELSEWHERE:
        recent = AuditEntry.objects.order_by("-pk").values("pk")[:_RECENT_ENTRIES]
        edits = AuditEntry.objects.filter(pk__in=recent, action__regex=_EDITED_ELSEWHERE[dataset])
        source = "Edited elsewhere"
        if edit := edits.order_by("-pk").first():
            actor, source = Actor(edit.who, edit.why, at), f"{edit.action.capitalize()}: {edit.subject}"
    add_version(actor, dataset, source, changes, rules_of(dataset).held)
