from datetime import datetime
from typing import Any, Literal

from django.http import HttpRequest
from django.shortcuts import get_object_or_404
from ninja import Field, Path, Query, Router, Schema

from console.accounts.rights import Right
from console.actions.submission import cleaned
from console.api.auth import needs
from console.api.forms import schema_of, sent
from console.api.paging import Id, Page, Paging, newest_first
from console.api.problems import answers
from console.api.session_schemas import GatewayName
from console.operations.sessions.load import gateway_loads
from console.operations.watch.alerts import AlertFilter, matching, unrecorded
from console.operations.watch.health import job_counts, overall
from console.operations.watch.thresholds import ThresholdsForm, current_thresholds
from engine.london import SECOND, utc
from venue.alerts.models import Alert, Kind, Step
from venue.alerts.vitals import feeds_of, take_vitals
from venue.jobs.models import Job
from venue.queries.feeds import FeedState

router = Router(tags=["watching"])

AlertQuery: Any = schema_of("AlertQuery", AlertFilter.base_fields)
AlertThresholds: Any = schema_of("AlertThresholds", ThresholdsForm.base_fields)


class AlertLinks(Schema):
    market: str
    symbol: str
    firm: str
    user: str
    trade_id: int | None
    order_id: int | None


class AlertOut(AlertLinks):
    id: int
    kind: Kind
    critical: bool
    subject: str
    text: str
    count: int
    first_at: datetime
    last_at: datetime
    over_at: datetime | None = Field(description="When the trouble passed, for the kinds that last")
    state: Literal["new", "acknowledged", "closed"]
    assignee: str
    closed_by: str
    closed_at: datetime | None
    note: str


class AlertStep(AlertLinks):
    id: int
    what: Step.What
    at: datetime
    who: str
    text: str


class Trouble(Schema):
    kind: Kind
    text: str


class FeedAge(Schema):
    primary: str
    state: FeedState
    instruments: int
    age_seconds: float | None


class GatewayHealth(Schema):
    gateway: GatewayName
    comp_ids: int
    logged_on: int
    connections: int
    rate_in: float
    rate_out: float
    rejects: int


class HealthReport(Schema):
    status: Literal["ok", "degraded", "down"]
    at: datetime
    troubles: list[Trouble]
    unrecorded_alerts: list[Trouble] = Field(description="Alerts that the database has yet to take")
    commands_per_second: float
    commands_waiting: int
    mean_commit_seconds: float | None
    slowest_commit_seconds: float
    journal_batch: int
    records_lag_batches: int
    records_lag_seconds: float
    alerts_lag_batches: int
    feeds: list[FeedAge] | None = Field(description="Null if the engine has stopped")
    gateways: list[GatewayHealth] | None = Field(description="Null if the engine has stopped")
    worker_silence_seconds: float | None
    jobs: dict[str, int]
    disk_free_bytes: int
    disk_size_bytes: int


class WorkerJob(Schema):
    id: int
    kind: str
    state: Literal["queued", "running", "done", "failed"]
    attempt: int
    percent: int
    message: str
    changed_at: datetime


@router.get("/alerts", auth=needs(Right.WATCH), response=answers(Page[AlertOut]))
def list_alerts(request: HttpRequest, wanted: Query[AlertQuery], paging: Query[Paging]) -> dict[str, Any]:
    """The open ones, unless `state` says otherwise."""
    return newest_first(matching(cleaned(AlertFilter(sent(wanted)))), paging, lambda alert: alert)


@router.get("/alerts/{number}", auth=needs(Right.WATCH), response=answers(AlertOut))
def get_alert(request: HttpRequest, number: Path[Id]) -> Alert:
    return get_object_or_404(Alert, pk=number)


@router.get("/alerts/{number}/history", auth=needs(Right.WATCH), response=answers(Page[AlertStep]))
def list_alert_history(request: HttpRequest, number: Path[Id], paging: Query[Paging]) -> dict[str, Any]:
    return newest_first(get_object_or_404(Alert, pk=number).steps.all(), paging, lambda step: step)


@router.get("/alert-thresholds", auth=needs(Right.WATCH), response=answers(AlertThresholds))
def get_alert_thresholds(request: HttpRequest) -> dict[str, Any]:
    return current_thresholds()


@router.get("/health", auth=needs(Right.WATCH), response=answers(HealthReport))
def get_health(request: HttpRequest) -> HealthReport:
    """The rate and the commit times are of the last ten seconds."""
    vitals = take_vitals()
    host, lately, feeds = vitals.host, vitals.host.meter.lately(), feeds_of(vitals)
    loads = gateway_loads(vitals)
    ages = [
        FeedAge(
            primary=each.primary,
            state=each.state,
            instruments=each.instruments,
            age_seconds=None if each.age is None else each.age / SECOND,
        )
        for each in feeds or ()
    ]
    return HealthReport(
        status=overall(vitals),
        at=utc(host.now),
        troubles=[Trouble(kind=kind, text=text) for kind, text in vitals.troubles.items()],
        unrecorded_alerts=[Trouble(kind=each.kind, text=f"{each.subject}: {each.text}") for each in unrecorded()],
        commands_per_second=lately.commands_per_second,
        commands_waiting=host.waiting,
        mean_commit_seconds=lately.mean_commit,
        slowest_commit_seconds=lately.slowest_commit,
        journal_batch=host.batches,
        records_lag_batches=host.records_lag,
        records_lag_seconds=host.records_lag_seconds,
        alerts_lag_batches=host.alerts_lag,
        feeds=None if feeds is None else ages,
        gateways=None if loads is None else [GatewayHealth(**each._asdict()) for each in loads],
        worker_silence_seconds=vitals.worker_silent_for,
        jobs=job_counts(),
        disk_free_bytes=vitals.disk.free,
        disk_size_bytes=vitals.disk.total,
    )


@router.get("/jobs", auth=needs(Right.WATCH), response=answers(Page[WorkerJob]))
def list_jobs(
    request: HttpRequest, paging: Query[Paging], state: Literal["queued", "running", "done", "failed"] | None = None
) -> dict[str, Any]:
    return newest_first(Job.objects.filter(state=state) if state else Job.objects.all(), paging, lambda job: job)
