"""Audit entries for what does not pass through the engine."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from django.db.models import QuerySet

from engine import london
from venue.records.models import AuditEntry

_MOST_LISTED = 50


class Actor(NamedTuple):
    who: str
    why: str
    at: int  # on the venue's clock
    request_id: str = ""


def record(
    actor: Actor,
    action: str,
    subject: str,
    *,
    market: str = "",
    symbol: str = "",
    firm: str = "",
    before: Mapping[str, object] | None = None,
    after: Mapping[str, object] | None = None,
) -> None:
    """With `firm`, that firm reads the entry too, though not an operator's name or reason."""
    AuditEntry.objects.create(
        at=london.utc(actor.at),
        who=actor.who[:150],
        why=actor.why[:500],
        action=action,
        subject=subject[:200],
        market=market,
        symbol=symbol,
        firm=firm,
        before=before,
        after=after,
        request_id=actor.request_id,
    )


def briefly(names: Sequence[object]) -> list[object]:
    """For an entry's `after`."""
    more = len(names) - _MOST_LISTED
    return [*names[:_MOST_LISTED], *([f"{more:,} more"] if more > 0 else [])]


def history_of(firm: str) -> QuerySet[AuditEntry]:
    # SQLite uses a partial index only if the query repeats its condition.
    return AuditEntry.objects.filter(firm=firm, firm__gt="").order_by("-pk")
