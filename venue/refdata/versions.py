"""Every state that a set of reference data has been in. Most versions store only what they changed."""

from collections.abc import Callable, Sequence

from django.db.models import QuerySet

from engine.london import utc
from venue.records.audit import Actor
from venue.refdata.datasets import Change, Dataset, Entries, compact, packed, tally, unpacked
from venue.refdata.models import Version

_LONGEST_CHAIN = 50


def history(dataset: Dataset) -> QuerySet[Version]:
    """The newest first."""
    return Version.objects.filter(kind=dataset.kind, market=dataset.market).defer("content").order_by("-pk")


def add_version(
    actor: Actor, dataset: Dataset, source: str, changes: Sequence[Change], now_held: Callable[[], Entries]
) -> Version:
    """Call it in the transaction that has made the changes."""
    recent = list(history(dataset).values_list("whole", flat=True)[:_LONGEST_CHAIN])
    whole = not any(recent)
    return Version.objects.create(
        **dataset._asdict(),
        **tally(changes)._asdict(),
        at=utc(actor.at),
        who=actor.who[:150],
        why=actor.why[:500],
        source=source[:300],
        whole=whole,
        content=packed(now_held().items() if whole else map(_step, changes)),
    )


def entries_of(version: Version) -> Entries:
    earlier = history(version.dataset).filter(pk__lte=version.pk)
    start = earlier.filter(whole=True).values_list("pk", flat=True)[0]
    entries: Entries = {}
    for content in earlier.filter(pk__gte=start).order_by("pk").values_list("content", flat=True):
        for key, fields in unpacked(bytes(content)):
            if fields is None:
                entries.pop(key, None)
            else:
                entries.setdefault(key, {}).update(fields)
    return {key: compact(entry) for key, entry in entries.items()}


def _step(change: Change) -> tuple[str, dict[str, object] | None]:
    """None removes the entry, or a field of it."""
    after = change.after
    return change.key, None if after is None else {name: after.get(name) for name in change.fields()}
