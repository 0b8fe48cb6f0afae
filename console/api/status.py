from datetime import date, datetime
from typing import Any

from django.http import HttpRequest
from ninja import Field, Query, Router, Schema

from console.accounts.rights import Right
from console.api.auth import needs
from console.api.paging import Page, Paging, newest_first
from console.api.problems import answers
from console.public import board, mailings, posts
from console.public.models import Incident, Notice, Update
from engine import london
from venue import client

router = Router(tags=["status"])


class PublicBook(Schema):
    book: str
    status: str = Field(description="open, limited, paused, halted, pre-open or closed")
    note: str


class PublicMarket(Schema):
    market: str
    books: list[PublicBook]


class PublicHalt(Schema):
    text: str
    since: datetime
    closed: bool
    resumes_at: datetime | None
    notice: str


class PublicUpdate(Schema):
    at: datetime
    stage: Update.Stage
    text: str


class _IncidentHead(Schema):
    id: int
    title: str
    impact: Incident.Impact
    market: str = Field(description="Empty for both")
    opened_at: datetime
    next_update_at: datetime | None
    resolved_at: datetime | None


class PublicIncident(_IncidentHead):
    updates: list[PublicUpdate]


class PublicNotice(Schema):
    id: int
    title: str
    text: str
    posted_at: datetime
    last_day: date | None


class PublicStatus(Schema):
    at: datetime
    status: str = Field(description="open, closed, disrupted, halted or down")
    headline: str
    engine_answers: bool
    posts_readable: bool = Field(description="If not, the lists of incidents and notices may lack some")
    markets: list[PublicMarket]
    halts: list[PublicHalt]
    incidents: list[PublicIncident]
    notices: list[PublicNotice]
    past_incidents: list[PublicIncident]
    past_notices: list[PublicNotice]


class IncidentUpdate(PublicUpdate):
    who: str


class IncidentRecord(_IncidentHead):
    overdue: bool
    updates: list[IncidentUpdate]


class NoticeRecord(PublicNotice):
    withdrawn_at: datetime | None
    who: str


class MailingReport(Schema):
    id: int
    at: datetime
    subject: str
    state: str = Field(description="queued, running, done or failed")
    recipients: int
    sent: int
    refused: int
    unknown: int
    trouble: str


class MailSetUp(Schema):
    subscribers: int
    sender: str
    server: str = Field(description="Empty if mail is kept in `folder` and not sent")
    folder: str
    public_url: str


@router.get("/status", auth=None, response=answers(PublicStatus))
def get_public_status(request: HttpRequest) -> dict[str, Any]:
    """What the status page shows. It needs no token."""
    current = board.current()
    status, headline = current.summary
    return vars(current) | {"status": status, "headline": headline}


@router.get("/incidents", auth=needs(Right.WATCH), response=answers(Page[IncidentRecord]))
def list_incidents(request: HttpRequest, paging: Query[Paging], open: bool = False) -> dict[str, Any]:
    now = london.utc(client.now())

    def item(incident: Incident) -> dict[str, Any]:
        return vars(incident) | {"overdue": posts.is_overdue(incident, now), "updates": list(incident.updates.all())}

    return newest_first(posts.open_incidents() if open else posts.incidents(), paging, item)


@router.get("/notices", auth=needs(Right.WATCH), response=answers(Page[NoticeRecord]))
def list_notices(request: HttpRequest, paging: Query[Paging], standing: bool = False) -> dict[str, Any]:
    notices = posts.standing_notices(london.utc(client.now())) if standing else Notice.objects.all()
    return newest_first(notices, paging, vars)


@router.get("/mailings", auth=needs(Right.WATCH), response=answers(Page[MailingReport]))
def list_mailings(request: HttpRequest, paging: Query[Paging]) -> dict[str, Any]:
    return newest_first(mailings.mailings(), paging, mailings.report)


@router.get("/mail", auth=needs(Right.WATCH), response=answers(MailSetUp))
def get_mail_set_up(request: HttpRequest) -> mailings.SetUp:
    return mailings.set_up()
