"""Asking for a job, and seeing that none is forgotten."""

import logging
from datetime import datetime, timedelta
from functools import partial

from django.conf import settings
from django.db import transaction
from django.db.models import Max
from django.utils import timezone

from venue.jobs.models import Job, Worker
from venue.jobs.running import HEARTBEAT_SECONDS, give_up_or_requeue, run_job

log = logging.getLogger(__name__)

SILENT_AFTER = timedelta(seconds=4 * HEARTBEAT_SECONDS)
_WAKE_AGAIN_AFTER = timedelta(seconds=5)


def enqueue(kind: str, key: str, **arguments: object) -> Job:
    """Call it in the transaction that makes the work necessary. The same kind and key give the same job."""
    now = timezone.now()
    job, new = Job.objects.get_or_create(
        kind=kind, key=key, defaults={"arguments": arguments, "due_at": now, "changed_at": now}
    )
    if new:
        transaction.on_commit(partial(_wake, job.pk))
    return job


def wake_forgotten() -> None:
    """Takes back the jobs of a worker that has gone silent, and wakes again those that nobody has begun."""
    now = timezone.now()
    unfinished = list(Job.objects.filter(state__in=(Job.State.QUEUED, Job.State.RUNNING)))
    if not unfinished:
        return
    alive = set(Worker.objects.filter(heard_at__gt=now - SILENT_AFTER).values_list("name", flat=True))
    for job in unfinished:
        if job.state == Job.State.RUNNING and job.worker not in alive:
            give_up_or_requeue(job, "Its worker stopped.", timedelta())
        elif job.state == Job.State.QUEUED and alive and now >= max(job.due_at, job.changed_at + _WAKE_AGAIN_AFTER):
            _wake(job.pk)


def worker_heard_at() -> datetime | None:
    heard: datetime | None = Worker.objects.aggregate(last=Max("heard_at"))["last"]
    return heard


def jobs_mark() -> str:
    return str(Job.objects.aggregate(last=Max("changed_at"))["last"] or "")


def _wake(number: int) -> None:
    try:
        settings.BROKER_FOLDER.mkdir(parents=True, exist_ok=True)
        run_job.delay(number)
    except Exception as error:  # the row is safe, and will be woken again
        log.warning("Job %d could not be sent to the worker: %s", number, error)
