"""Rates have 8 implied decimals, and times are on the venue's clock."""

from pathlib import Path

from django.conf import settings
from django.db import models

from venue.jobs.models import Job
from venue.members.models import Firm


class DayRun(models.Model):
    """One making of a day's reports. What it covers is fixed when it is asked for."""

    day = models.DateField()
    provisional = models.BooleanField()
    revision = models.IntegerField()  # provisional and final runs are each counted from 1
    job = models.OneToOneField(Job, models.PROTECT)
    asked_at = models.DateTimeField()
    who = models.CharField(max_length=150)
    why = models.CharField(max_length=500)
    through_batch = models.BigIntegerField()
    last_order_id = models.BigIntegerField()
    last_trade_id = models.BigIntegerField()
    per_euro = models.JSONField()  # the exchange rates, by currency

    # Set when it is done.
    attempt = models.IntegerField(null=True)  # whose folder holds its reports
    tariff_version = models.IntegerField(null=True)
    totals = models.JSONField(default=dict)
    rows = models.JSONField(default=dict)  # how many, by file
    forgotten_until = models.DateTimeField(null=True)  # the demo had by then lost older orders that never traded

    class Meta:
        constraints = [models.UniqueConstraint(fields=["day", "provisional", "revision"], name="one_run_per_revision")]

    @property
    def label(self) -> str:
        return f"{'provisional' if self.provisional else 'revision'} {self.revision}"

    @property
    def attempts_folder(self) -> Path:
        return Path(settings.FILES_FOLDER, "end-of-day", self.day.isoformat(), self.label.replace(" ", "-"))

    @property
    def folder(self) -> Path:
        return self.attempts_folder / f"attempt-{self.attempt}"


class Tariff(models.Model):
    """A version is never changed or removed. Its key is its number, and the starting tariff is 0."""

    from_day = models.DateField()
    rates = models.JSONField()  # in basis points of a side's value, by `Billing`; below zero is a rebate
    set_at = models.DateTimeField(null=True)
    who = models.CharField(max_length=150)
    why = models.CharField(max_length=500)


class FirmTerms(models.Model):
    firm = models.ForeignKey(Firm, models.PROTECT, related_name="+")
    from_day = models.DateField()
    currency = models.CharField(max_length=3)  # of its bills
    market_maker = models.BooleanField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["firm", "from_day"], name="one_set_of_terms_per_day")]
