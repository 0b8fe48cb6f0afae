"""The health page, and `/healthz`."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from django.db.models import Count
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from console.accounts.rights import Right, requires
from console.operations.sessions.load import gateway_loads
from console.presentation.figures import NOTHING
from engine.london import SECOND
from venue.alerts.models import CRITICAL, Kind
from venue.alerts.vitals import MEGABYTE, Vitals, feeds_of, take_vitals
from venue.errors import Unavailable
from venue.host.meter import SAMPLES_KEPT
from venue.jobs.models import Job
from venue.queries.feeds import FeedState

_JOBS_SHOWN = 8
_FEED_WORDS = {
    FeedState.LIVE: ("Live", "live"),
    FeedState.STALE: ("Stale", "stale"),
    FeedState.MISSING: ("Nothing today", "stale"),
    FeedState.UNHEARD: ("Nothing today", "none"),
    FeedState.CLOSED: ("Closed", "closed"),
}


class Chart(NamedTuple):
    title: str
    value: str
    note: str
    peak: str
    points: str  # in a box 100 high, with a unit of width for each sample


def overall(vitals: Vitals) -> Literal["ok", "degraded", "down"]:
    return "down" if vitals.down else "degraded" if vitals.troubles else "ok"


def job_counts() -> dict[str, int]:
    """Those that are done are left out: there is no end to them."""
    states = (Job.State.QUEUED, Job.State.RUNNING, Job.State.FAILED)
    counts = dict(Job.objects.filter(state__in=states).values_list("state").annotate(Count("pk")))
    return {state.value: counts.get(state, 0) for state in states}


@requires(Right.PUBLIC)
@require_safe
def healthz(request: HttpRequest) -> HttpResponse:
    try:
        status = overall(take_vitals())
    except Unavailable:
        status = "down"
    return JsonResponse({"status": status}, status=503 if status == "down" else 200)


@requires(Right.WATCH)
@require_safe
def health_page(request: HttpRequest) -> HttpResponse:
    vitals = take_vitals()
    feeds, disk, silent_for = feeds_of(vitals), vitals.disk, vitals.worker_silent_for
    ailing = [feed.primary for feed in feeds or () if feed.state in (FeedState.STALE, FeedState.MISSING)]
    troubles = [(kind.label, text, kind in CRITICAL) for kind, text in vitals.troubles.items()]
    if ailing:
        troubles.append((Kind.STALE_FEED.label, f"No usable prices are coming for {', '.join(ailing)}.", True))
    shown = {
        "vitals": vitals,
        "troubles": troubles,
        "charts": _charts(vitals),
        "samples": SAMPLES_KEPT - 1,
        "feeds": None if feeds is None else [(each, *_FEED_WORDS[each.state], _age(each.age)) for each in feeds],
        "gateways": gateway_loads(vitals),
        "worker": _worker(vitals),
        "worker_heard": "" if silent_for is None else f"heard {_age(round(silent_for * SECOND))} ago",
        "job_counts": job_counts(),
        "jobs": _jobs(),
        "disk": {"free": _size(disk.free), "total": _size(disk.total), "low": Kind.DISK in vitals.troubles},
    }
    return render(request, "watch/health.html", shown)


def _worker(vitals: Vitals) -> tuple[str, str]:
    if Kind.WORKER in vitals.troubles:
        return "Silent", "stale"
    return ("Working", "live") if vitals.worker_alive else ("Not heard", "none")


def _jobs() -> list[Job]:
    """The latest failures and the oldest unfinished are shown however much has been done since."""
    latest = Job.objects.order_by("-changed_at")
    failed = latest.filter(state=Job.State.FAILED)[:3]
    unfinished = Job.objects.filter(state__in=(Job.State.QUEUED, Job.State.RUNNING)).order_by("pk")[:_JOBS_SHOWN]
    return list(dict.fromkeys([*unfinished, *failed, *latest[:_JOBS_SHOWN]]))


def _charts(vitals: Vitals) -> list[Chart]:
    host = vitals.host
    history, lately = host.meter.history(), host.meter.lately()
    rates = [each.commands_per_second for each in history]
    commits = [(each.mean_commit or 0) * 1000 for each in history]
    lags = [each.records_lag for each in history]
    slowest = max((each.slowest_commit for each in history), default=0)
    return [
        Chart(
            "Command rate",
            f"{lately.commands_per_second:,.0f} a second",
            f"{host.waiting:,} waiting",
            f"{max(rates, default=0):,.0f} a second",
            _points(rates, 10),
        ),
        Chart(
            "Commit time",
            NOTHING if lately.mean_commit is None else f"{lately.mean_commit * 1000:,.1f} ms",
            f"mean; the slowest took {slowest * 1000:,.1f} ms" if slowest else "nothing to commit",
            f"{max(commits, default=0):,.1f} ms",
            _points(commits, 5),
        ),
        Chart(
            "Records lag",
            f"{host.records_lag_seconds:,.1f} s",
            f"{host.records_lag:,} {'batch' if host.records_lag == 1 else 'batches'} behind the journal",
            f"{max(lags, default=0):,.1f} s",
            _points(lags, 2),
        ),
    ]


def _points(values: Sequence[float], least_top: float) -> str:
    """A floor under the scale keeps a quiet line from looking like a storm."""
    top, start = max([least_top, *values]), SAMPLES_KEPT - len(values)
    return " ".join(f"{x},{98 - 96 * value / top:.0f}" for x, value in enumerate(values, start))


def _age(span: int | None) -> str:
    if span is None:
        return NOTHING
    seconds = span / SECOND
    return f"{seconds:.1f} s" if seconds < 100 else f"{seconds // 60:,.0f} min"


def _size(size: int) -> str:
    return f"{size / (1000 * MEGABYTE):,.1f} GB" if size >= 1000 * MEGABYTE else f"{size // MEGABYTE:,} MB"
