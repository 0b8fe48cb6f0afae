"""Finding incidents and notices."""

from datetime import datetime, timedelta

from django.db.models import Q, QuerySet

from console.public.models import Incident, Notice
from engine.london import LONDON

HISTORY = timedelta(days=30)
_MOST_IN_HISTORY = 10


def incidents() -> QuerySet[Incident]:
    return Incident.objects.prefetch_related("updates").order_by("-pk")


def open_incidents() -> QuerySet[Incident]:
    return incidents().filter(resolved_at=None)


def is_overdue(incident: Incident, now: datetime) -> bool:
    return incident.next_update_at is not None and incident.next_update_at < now


def standing_notices(now: datetime) -> QuerySet[Notice]:
    running = Q(last_day=None) | Q(last_day__gte=now.astimezone(LONDON).date())
    return Notice.objects.filter(running, withdrawn_at=None).order_by("-pk")


def recent_incidents(now: datetime) -> QuerySet[Incident]:
    return incidents().filter(resolved_at__gte=now - HISTORY).order_by("-resolved_at", "-pk")[:_MOST_IN_HISTORY]


def recent_notices(now: datetime) -> QuerySet[Notice]:
    """Those that ran their course. One that was withdrawn is not shown again."""
    today = now.astimezone(LONDON).date()
    lapsed = Notice.objects.filter(last_day__lt=today, last_day__gte=today - HISTORY, withdrawn_at=None)
    return lapsed.order_by("-last_day", "-pk")[:_MOST_IN_HISTORY]
