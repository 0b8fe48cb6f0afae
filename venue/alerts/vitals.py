"""The venue's own health. The health page, `/healthz`, the metrics and the alerts all judge by this."""

import shutil
import time
from contextlib import suppress
from datetime import datetime
from typing import NamedTuple

from django.conf import settings
from django.db import DatabaseError
from django.utils import timezone

from engine.london import SECOND
from venue import client
from venue.alerts.models import Kind, Thresholds
from venue.errors import Unavailable
from venue.host.clock import BEHIND_TOLERANCE
from venue.jobs.queue import SILENT_AFTER, worker_heard_at
from venue.queries.feeds import FeedHealth, feeds

MEGABYTE = 1_000_000
STUCK_AFTER = 5.0  # seconds, for one commit


class Disk(NamedTuple):
    free: int
    total: int


class Vitals(NamedTuple):
    host: client.Health
    thresholds: Thresholds
    worker_silent_for: float | None  # None if none has been heard
    disk: Disk
    troubles: dict[Kind, str]

    @property
    def down(self) -> bool:
        return Kind.JOURNAL in self.troubles

    @property
    def worker_alive(self) -> bool:
        return self.worker_silent_for is not None and self.worker_silent_for <= SILENT_AFTER.total_seconds()

    @property
    def clock_behind(self) -> int:
        return max(self.host.now - self.host.clock_reading, 0)


def take_vitals() -> Vitals:
    """It asks nothing of the engine and writes nothing, so it answers when either is stuck."""
    host, troubles = client.current().health(), {}
    thresholds, heard, unreadable = _from_database()
    silent_for = None if heard is None else max((timezone.now() - heard).total_seconds(), 0)
    disk = _disk()

    if host.failure:
        troubles[Kind.JOURNAL] = host.failure
    elif (stuck := host.meter.committing_for()) > STUCK_AFTER:
        troubles[Kind.JOURNAL] = f"A commit has taken {stuck:,.0f} s so far. Nothing is acknowledged until it ends."
    if cause := unreadable or host.records_failure:
        troubles[Kind.RECORDS] = f"The database cannot be kept up to date ({cause}). The journal has every trade."
    elif host.records_lag_seconds > thresholds.records_lag_seconds:
        troubles[Kind.RECORDS] = (
            f"The records are {host.records_lag_seconds:,.0f} s behind the journal, "
            f"and the limit is {thresholds.records_lag_seconds:,} s."
        )
    quiet = time.monotonic() - host.started if silent_for is None else min(silent_for, time.monotonic() - host.started)
    # A worker is heard through the database, so with that in trouble its silence means nothing.
    if quiet > SILENT_AFTER.total_seconds() and Kind.RECORDS not in troubles:
        troubles[Kind.WORKER] = f"The worker has been silent for {quiet:,.0f} s. Uploads, reports and emails wait."
    if disk.free < thresholds.low_disk_megabytes * MEGABYTE:
        troubles[Kind.DISK] = (
            f"{disk.free // MEGABYTE:,} MB is free, below the limit of {thresholds.low_disk_megabytes:,} MB. "
            "Trading stops if the journal cannot be written."
        )
    if (behind := host.now - host.clock_reading) > BEHIND_TOLERANCE:
        troubles[Kind.CLOCK] = (
            f"The clock is {behind // SECOND:,} s behind the journal. No timer fires until it catches up."
        )
    return Vitals(host, thresholds, silent_for, disk, troubles)


def feeds_of(vitals: Vitals) -> list[FeedHealth] | None:
    """None if the engine cannot say."""
    with suppress(Unavailable):
        return None if vitals.down else client.current().ask(feeds, vitals.host.now)
    return None


def _from_database() -> tuple[Thresholds, datetime | None, str]:
    try:
        return Thresholds.current(), worker_heard_at(), ""
    except DatabaseError as error:
        return Thresholds(), None, str(error)


def _disk() -> Disk:
    try:
        usage = shutil.disk_usage(settings.DATA_FOLDER)
    except OSError:  # the directory has gone, which leaves no room in it
        return Disk(0, 0)
    return Disk(usage.free, usage.total)
