"""Alerts that no event stands behind: the venue's own troubles, a feed or provider that is away, failed jobs."""

from contextlib import suppress

from django.db import DatabaseError, transaction

from venue import client
from venue.alerts.findings import Finding, Key, over
from venue.alerts.models import Kind, ReportedJob
from venue.alerts.providers import Outages, absences
from venue.alerts.raising import raise_alerts
from venue.alerts.vitals import feeds_of, take_vitals
from venue.errors import Unavailable
from venue.jobs.models import Job
from venue.queries.feeds import FeedState

SUBJECTS = {
    Kind.JOURNAL: "The journal",
    Kind.RECORDS: "The database",
    Kind.WORKER: "The worker",
    Kind.DISK: "The data directory",
    Kind.CLOCK: "This machine",
}
# The kinds that say when they are over.
LASTING = frozenset(
    {*SUBJECTS, Kind.STALE_FEED, Kind.EXCLUSION, Kind.LOCKED_OUT, Kind.CHILD_IN_DOUBT, Kind.PROVIDER_DOWN}
)
_MISSING_FEEDS = (Kind.STALE_FEED, "Nothing today")
_FEEDS_EVERY = 4  # checks: that one looks at every instrument, on the engine's loop


class Conditions:
    """Reports a trouble when it starts and when it ends. A start of the venue reports how each stands."""

    def __init__(self) -> None:
        self._present: dict[Key, bool] = {}
        self._checks = 0
        self._outages = Outages()

    def check(self) -> None:
        vitals = take_vitals()
        texts = {(kind, subject): vitals.troubles.get(kind, "") for kind, subject in SUBJECTS.items()}
        if self._checks % _FEEDS_EVERY == 0 and (feeds := feeds_of(vitals)) is not None:
            missing = ", ".join(feed.primary for feed in feeds if feed.state is FeedState.MISSING)
            texts[_MISSING_FEEDS] = missing and (
                f"No feed has been heard today for {missing}. Those instruments have no dark or auction matching"
            )
        self._checks += 1
        now, findings = vitals.host.now, []
        for key, text in texts.items():
            if self._present.get(key) != bool(text):
                self._present[key] = bool(text)
                findings.append(Finding(*key, now, text) if text else over(*key, now, "No longer so"))
        if not vitals.down:
            with suppress(Unavailable, DatabaseError):  # each has an alert of its own
                findings += self._outages.findings(client.current().ask(absences), now)
        if findings:
            client.current().report(findings)


def report_failed_jobs() -> None:
    failed = Job.objects.filter(state=Job.State.FAILED, reportedjob=None).order_by("pk")
    if failed.exists():
        with transaction.atomic():
            jobs, now = list(failed[:500]), client.now()
            ReportedJob.objects.bulk_create(ReportedJob(job=job) for job in jobs)
            raise_alerts(Finding(Kind.FAILED_JOB, job.kind, now, f"Job {job.pk} failed: {job.message}") for job in jobs)
