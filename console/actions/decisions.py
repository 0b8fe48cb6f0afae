"""The requests that need someone's word, and putting that word on record."""

from django.db.models import QuerySet

from console.actions.models import Request
from engine.london import utc
from venue import client
from venue.records.audit import Actor, record

State = Request.State


def for_approval() -> QuerySet[Request]:
    return Request.objects.filter(lapses_at__isnull=False).order_by("-pk")


def waiting() -> QuerySet[Request]:
    return for_approval().filter(state=State.WAITING, lapses_at__gt=utc(client.now()))


def decide(request: Request, state: Request.State, deed: str, who: str, note: str, remark: str = "") -> None:
    """`remark` is the venue's own, and is kept from a member who reads the note."""
    whole = f"{remark} {note}".strip()[:500]
    now, before = client.now(), request.state
    request.state, request.decided_by, request.decided_at, request.note = state, who, utc(now), whole
    if request.firm:
        request.note = note
    request.save()
    record_step(request, Actor(who, whole, now, request.request_id), deed, before)


def record_step(request: Request, actor: Actor, deed: str, before: str) -> None:
    subject = f"{request.title}: {(request.preview or {})['subject']}"
    after = {"state": request.state, "request": request.pk, "asked_by": request.who}
    record(actor, f"{deed} request", subject, before={"state": before}, after=after)
