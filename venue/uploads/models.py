from pathlib import Path
from typing import cast

from django.conf import settings
from django.db import models

from venue.jobs.models import Job
from venue.refdata.columns import Kind
from venue.refdata.datasets import Dataset
from venue.refdata.models import Version
from venue.uploads.kinds import dataset_of


class Upload(models.Model):
    request_id = models.CharField(max_length=32, unique=True)
    who = models.CharField(max_length=150)
    at = models.DateTimeField()
    name = models.CharField(max_length=255)
    size = models.BigIntegerField()
    sha256 = models.CharField(max_length=64)
    market = models.CharField(max_length=4)
    job = models.ForeignKey(Job, models.PROTECT, null=True)

    # What the worker found.
    kind = models.CharField(max_length=20)
    rows = models.IntegerField(default=0)  # those without an error
    errors = models.IntegerField(default=0)
    notices = models.IntegerField(default=0)

    version = models.ForeignKey(Version, models.SET_NULL, null=True)  # once it is applied

    @property
    def dataset(self) -> Dataset:
        return dataset_of(cast(Kind, self.kind), self.market)

    @property
    def folder(self) -> Path:
        return Path(settings.FILES_FOLDER, "uploads", str(self.pk))


class Scheduled(models.Model):
    """A change that waits for the next open: an approved list of changes, or a corporate action."""

    class State(models.TextChoices):
        WAITING = "waiting"
        APPLIED = "applied"
        FAILED = "failed"
        CALLED_OFF = "called off"

    kind = models.CharField(max_length=20)
    market = models.CharField(max_length=4)
    source = models.CharField(max_length=300)
    summary = models.CharField(max_length=500)
    day = models.DateField()
    who = models.CharField(max_length=150)
    why = models.CharField(max_length=500)
    request_id = models.CharField(max_length=32)
    changes = models.BinaryField()
    corporate_action = models.JSONField(null=True)
    upload = models.ForeignKey(Upload, models.SET_NULL, null=True)
    state = models.CharField(max_length=10, choices=State, default=State.WAITING, db_index=True)
    outcome = models.TextField()
    version = models.ForeignKey(Version, models.SET_NULL, null=True)

    @property
    def dataset(self) -> Dataset:
        return Dataset(cast(Kind, self.kind), self.market)


class Publication(models.Model):
    """One market's files for one day. A change before the open makes another, which takes its place."""

    day = models.DateField()
    market = models.CharField(max_length=4)
    versions = models.JSONField()  # by kind
    job = models.ForeignKey(Job, models.PROTECT, null=True)
    files = models.JSONField(null=True)  # their sizes by name, once they are written

    class Meta:
        indexes = [models.Index(fields=["day", "market"], name="publications_by_day")]

    @property
    def folder(self) -> Path:
        return Path(settings.FILES_FOLDER, "published", str(self.pk))
