"""Doing a job so that it takes effect once, even if it is woken twice or its worker is killed."""

import logging
import os
import shutil
import threading
import time
import uuid
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from datetime import timedelta
from typing import Any

from celery import shared_task
from django.conf import settings
from django.db import DatabaseError, connection, transaction
from django.db.models import F, QuerySet
from django.utils import timezone
from django.utils.module_loading import autodiscover_modules

from venue.errors import VenueError
from venue.jobs.models import Job, Worker

log = logging.getLogger(__name__)

HEARTBEAT_SECONDS = 5
MOST_ATTEMPTS = 5
_RETRY_AFTER = timedelta(seconds=10)  # doubled at each attempt
_PROGRESS_EVERY = 0.25
_THIS_WORKER = uuid.uuid4().hex
_in_hand: set[int] = set()


class Superseded(Exception):
    """This run was given up for dead, and the job is someone else's."""


class Run:
    def __init__(self, job: Job) -> None:
        self.job = job
        self.arguments: dict[str, Any] = job.arguments
        self._told_at = 0.0

    def progress(self, percent: int, message: str) -> None:
        """Cheap to call often, outside a transaction."""
        if time.monotonic() - self._told_at >= _PROGRESS_EVERY:
            self._told_at = time.monotonic()
            self._change(percent=percent, message=message)

    @contextmanager
    def concluding(self) -> Iterator[None]:
        """The one transaction in which the job takes effect. Do the slow work before it."""
        with transaction.atomic():
            self._change(state=Job.State.DONE, percent=100, message="")
            yield

    def _change(self, **fields: object) -> None:
        if not _this_attempt(self.job).update(changed_at=timezone.now(), **fields):
            raise Superseded


Handler = Callable[[Run], None]
_HANDLERS: dict[str, Handler] = {}


def handles(kind: str) -> Callable[[Handler], Handler]:
    """For a function in an app's `jobs` module. `VenueError` fails the job at once; any other error is retried."""

    def register(handler: Handler) -> Handler:
        _HANDLERS[kind] = handler
        return handler

    return register


@shared_task(name="teal.run_job")  # type: ignore[untyped-decorator]
def run_job(number: int) -> None:
    try:
        run(number)
    finally:
        connection.close()


def run(number: int) -> None:
    now = timezone.now()
    with transaction.atomic():
        mine = Job.objects.filter(pk=number, state=Job.State.QUEUED, due_at__lte=now)
        if not mine.update(state=Job.State.RUNNING, attempt=F("attempt") + 1, worker=_THIS_WORKER, changed_at=now):
            return
        job = Job.objects.get(pk=number)
    _in_hand.add(number)
    try:
        _attempt(job)
    finally:
        _in_hand.discard(number)


def _attempt(job: Job) -> None:
    try:
        autodiscover_modules("jobs")
        _HANDLERS[job.kind](Run(job))
    except Superseded:
        return
    except VenueError as error:
        _this_attempt(job).update(state=Job.State.FAILED, message=str(error), changed_at=timezone.now())
    except Exception as error:
        log.exception("Job %d (%s) failed", job.pk, job.kind)
        give_up_or_requeue(job, f"{type(error).__name__}: {error}", _RETRY_AFTER * 2 ** (job.attempt - 1))
    else:
        _this_attempt(job).update(state=Job.State.DONE, percent=100, message="", changed_at=timezone.now())


def give_up_or_requeue(job: Job, cause: str, delay: timedelta) -> None:
    now, state = timezone.now(), Job.State.FAILED if job.attempt >= MOST_ATTEMPTS else Job.State.QUEUED
    _this_attempt(job).update(state=state, percent=0, message=cause, due_at=now + delay, changed_at=now)


def begin_shift() -> None:
    """The venue has one worker, so whatever another had begun is cut short, and its wake-ups may be half written."""
    shutil.rmtree(settings.BROKER_FOLDER, ignore_errors=True)
    settings.BROKER_FOLDER.mkdir(parents=True, exist_ok=True)
    Worker.objects.all().delete()
    _beat()
    for job in Job.objects.filter(state=Job.State.RUNNING):
        give_up_or_requeue(job, "Its worker stopped.", timedelta())
    for number in Job.objects.filter(state=Job.State.QUEUED).order_by("pk").values_list("pk", flat=True):
        run_job.delay(number)
    threading.Thread(target=_keep_beating, daemon=True).start()


def take_back_dropped() -> None:
    """A job is left running, with no thread at it, if the database could not be told how it ended."""
    mine = Job.objects.filter(state=Job.State.RUNNING, worker=_THIS_WORKER)
    for job in mine.filter(changed_at__lt=timezone.now() - _RETRY_AFTER):
        if job.pk not in _in_hand:
            give_up_or_requeue(job, "The database could not be written.", timedelta())


def _this_attempt(job: Job) -> QuerySet[Job]:
    return Job.objects.filter(pk=job.pk, attempt=job.attempt, state=Job.State.RUNNING)


def _beat() -> None:
    Worker(_THIS_WORKER, os.getpid(), timezone.now()).save()


def _keep_beating() -> None:
    while True:
        time.sleep(HEARTBEAT_SECONDS)
        with suppress(DatabaseError):
            _beat()
            take_back_dropped()
