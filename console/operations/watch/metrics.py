"""Prometheus metrics. Nothing is kept for them: each scrape reads the venue as it stands."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from itertools import accumulate

from django.db import DatabaseError
from django.db.models import Count
from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_safe
from prometheus_client import CollectorRegistry, ProcessCollector
from prometheus_client.core import CounterMetricFamily, GaugeMetricFamily, HistogramMetricFamily, Metric
from prometheus_client.exposition import choose_encoder
from prometheus_client.registry import Collector

from console.accounts.gate import Gate
from console.accounts.rights import Right, requires, rights_of
from console.accounts.tokens import owner_of
from console.api.problems import problem
from console.operations.sessions.load import gateway_loads
from console.operations.watch.health import health_page, job_counts
from engine.london import SECOND
from venue.alerts.conditions import SUBJECTS
from venue.alerts.models import Alert, Kind
from venue.alerts.vitals import Vitals, feeds_of, take_vitals
from venue.host.meter import COMMIT_BOUNDS
from venue.queries.feeds import FeedState


@requires(Right.PUBLIC)  # the gate knows only sessions
def metrics(request: HttpRequest) -> HttpResponse:
    return _refusal(request) or _scrape(request)


@require_safe
def _scrape(request: HttpRequest) -> HttpResponse:
    registry = CollectorRegistry()
    registry.register(_Venue())
    ProcessCollector(registry=registry)
    encode, content_type = choose_encoder(request.headers.get("Accept", ""))
    return HttpResponse(encode(registry), content_type=content_type)


def _refusal(request: HttpRequest) -> HttpResponse | None:
    """With no token, it is open to whoever may see the health page."""
    if "Authorization" not in request.headers:
        return Gate(metrics).process_view(request, health_page, (), {})
    scheme, _, token = request.headers["Authorization"].partition(" ")
    person = owner_of(token.strip()) if scheme.lower() == "bearer" else None
    if person is None:
        response = problem(401, "Send a valid token as `Authorization: Bearer TOKEN`.")
        response["WWW-Authenticate"] = "Bearer"
        return response
    return None if Right.WATCH in rights_of(person) else problem(403, "This token's user may not do that.")


class _Venue(Collector):
    def collect(self) -> Iterator[Metric]:
        vitals = take_vitals()
        yield from _of_the_host(vitals)
        yield from _of_the_feeds(vitals)
        yield from _of_the_gateways(vitals)
        with suppress(DatabaseError):  # which teal_trouble reports
            yield _by("teal_jobs", "Jobs that are not done", "state", job_counts())
            counts = dict(Alert.open().values_list("kind").annotate(Count("pk")))
            yield _by("teal_alerts_open", "Open alerts", "kind", {kind: counts.get(kind, 0) for kind in Kind.values})


def _of_the_host(vitals: Vitals) -> Iterator[Metric]:
    host, totals = vitals.host, vitals.host.meter.totals()
    buckets = list(zip([*map(str, COMMIT_BOUNDS), "+Inf"], accumulate(totals.commits_by_bound), strict=True))
    yield CounterMetricFamily("teal_commands", "Commands committed", totals.commands)
    yield HistogramMetricFamily("teal_commit_seconds", "Time to journal a batch", buckets, totals.commit_seconds)
    troubles = {kind.value: kind in vitals.troubles for kind in SUBJECTS}
    yield _by("teal_trouble", "1 while the venue has this trouble", "kind", troubles)
    for name, words, value in (
        ("up", "1 while commands can be journalled", not vitals.down),
        ("commands_waiting", "Commands that the engine has yet to take", host.waiting),
        ("journal_batch", "The number of the last batch", host.batches),
        ("records_lag_batches", "Batches that the records lack", host.records_lag),
        ("records_lag_seconds", "How far the records are behind", host.records_lag_seconds),
        ("alerts_lag_batches", "Batches not yet read for alerts", host.alerts_lag),
        ("clock_behind_seconds", "How far the clock is behind the journal", vitals.clock_behind / SECOND),
        ("worker_silence_seconds", "Time since the worker was heard", vitals.worker_silent_for),
        ("disk_free_bytes", "Room for the data directory", vitals.disk.free),
        ("disk_size_bytes", "The size of the data directory's disk", vitals.disk.total),
    ):
        yield GaugeMetricFamily(f"teal_{name}", words, value)


def _of_the_feeds(vitals: Vitals) -> Iterator[Metric]:
    feeds = feeds_of(vitals) or []
    ages = {feed.primary: feed.age / SECOND for feed in feeds if feed.age is not None}
    stale = {feed.primary: feed.state in (FeedState.STALE, FeedState.MISSING) for feed in feeds}
    yield _by("teal_feed_age_seconds", "Time since a primary market was last heard today", "primary", ages)
    yield _by("teal_feed_stale", "1 while an open market's feed is stale or missing", "primary", stale)


def _of_the_gateways(vitals: Vitals) -> Iterator[Metric]:
    loads = gateway_loads(vitals) or []
    for name, words, field in (
        ("teal_sessions", "CompIDs that are logged on", "logged_on"),
        ("teal_gateway_connections", "Open connections, logged on or not", "connections"),
    ):
        yield _by(name, words, "gateway", {each.gateway.value: getattr(each, field) for each in loads})
    for name, words in (
        ("received", "Messages from members today"),
        ("sent", "Messages to members today"),
        ("rejects", "Rejections of every kind today"),
        ("drops", "Sessions ended for flooding or for not reading"),
    ):
        family = CounterMetricFamily(f"teal_gateway_{name}", words, labels=["gateway"])
        for each in loads:
            family.add_metric([each.gateway.value], getattr(each, name))
        yield family


def _by(name: str, words: str, label: str, values: Mapping[str, float]) -> Metric:
    family = GaugeMetricFamily(name, words, labels=[label])
    for key, value in values.items():
        family.add_metric([key], value)
    return family
