"""A firm's requests and the history of its set-up, as its people may read them."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime

from django.db.models import QuerySet

from console.accounts.models import Person
from console.accounts.rights import Right, rights_of
from console.actions import decisions
from console.actions.models import Request
from console.portal.viewer import Viewer
from console.presentation.audit import Change, changes
from engine.london import utc
from venue import client
from venue.records.audit import history_of
from venue.records.models import AuditEntry

OPERATIONS = "Market operations"


@dataclass(frozen=True)
class FirmRequest:
    request_id: str
    title: str
    subject: str
    effects: list[str]
    state: Request.State
    asked_by: str
    asked_at: datetime
    reason: str
    lapses_at: datetime | None
    decided_at: datetime | None
    note: str
    outcome: str


@dataclass(frozen=True)
class FirmChange:
    at: datetime
    who: str
    action: str
    subject: str
    reason: str
    changes: list[Change]


def requests_of(viewer: Viewer) -> QuerySet[Request]:
    asked = decisions.for_approval().filter(firm=viewer.firm)
    return asked if Right.SEE_SET_UP in rights_of(viewer.person) else asked.filter(who=viewer.person.username)


def waiting_requests(viewer: Viewer) -> QuerySet[Request]:
    return requests_of(viewer) & decisions.waiting()


def describe_request(request: Request) -> FirmRequest:
    preview, state = request.preview or {}, Request.State(request.state)
    if state is Request.State.WAITING and request.lapses_at is not None and request.lapses_at <= utc(client.now()):
        state = Request.State.LAPSED  # and the chore has yet to say so
    return FirmRequest(
        request_id=request.request_id,
        title=request.title,
        subject=preview["subject"],
        effects=preview["effects"],
        state=state,
        asked_by=request.who,
        asked_at=request.at,
        reason=request.why,
        lapses_at=request.lapses_at,
        decided_at=request.decided_at,
        note=request.note,
        outcome=request.outcome,
    )


def history(viewer: Viewer) -> QuerySet[AuditEntry]:
    return history_of(viewer.firm).filter(refusal="")


def describe_changes(viewer: Viewer, entries: Iterable[AuditEntry]) -> list[FirmChange]:
    """An operator's name and reason are the venue's business, and a reason may speak of another firm."""
    colleagues = set(Person.objects.filter(firm=viewer.firm).values_list("username", flat=True))
    described = []
    for entry in entries:
        who, why = (entry.who, entry.why) if viewer.is_staff or entry.who in colleagues else (OPERATIONS, "")
        values = changes(entry.before, entry.after)
        described.append(FirmChange(entry.at, who, entry.action, entry.subject, why.strip(), values))
    return described
