"""Audit entries for what does not pass through the engine."""

from collections.abc import Mapping
from typing import NamedTuple

from engine import london
from venue.records.models import AuditEntry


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
    before: Mapping[str, object] | None = None,
    after: Mapping[str, object] | None = None,
) -> None:
    AuditEntry.objects.create(
        at=london.utc(actor.at),
        who=actor.who[:150],
        why=actor.why[:500],
        action=action,
        subject=subject[:200],
        market=market,
        symbol=symbol,
        before=before,
        after=after,
        request_id=actor.request_id,
    )
