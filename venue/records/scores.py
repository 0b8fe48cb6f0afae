"""A user's Block Discovery history, which a reinstatement divides."""

from django.db.models import Q, QuerySet

from engine.messages.vocabulary import OrderKind
from venue.records.audit_rows import REINSTATE
from venue.records.models import AuditEntry, ScoreEvent


def current_history(user: str) -> QuerySet[ScoreEvent]:
    """Newest first. A reinstatement leaves earlier BIs behind. CBIs count towards the tier, which it does not touch."""
    scores = ScoreEvent.objects.filter(user=user).order_by("-batch", "-entry", "-at", "-indication_id")
    reinstatements = AuditEntry.objects.filter(action=REINSTATE, subject=user, refusal="", batch__isnull=False)
    last = reinstatements.order_by("batch", "entry").last()
    if last is None:
        return scores
    return scores.filter(Q(batch__gt=last.batch) | Q(batch=last.batch, entry__gt=last.entry) | Q(kind=OrderKind.CBI))
