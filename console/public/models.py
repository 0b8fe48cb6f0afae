"""Incidents, notices and mailings are on the venue's clock, and sign-ups on the wall's."""

import secrets

from django.db import models

from venue.jobs.models import Job


def new_token() -> str:
    return secrets.token_hex(20)


class Incident(models.Model):
    class Impact(models.TextChoices):
        DEGRADED = "degraded", "Degraded service"
        PARTIAL = "partial", "Partial outage"
        OUTAGE = "outage", "Outage"

    title = models.CharField(max_length=120)
    impact = models.CharField(max_length=10, choices=Impact)
    market = models.CharField(max_length=4)  # empty for both
    opened_at = models.DateTimeField()
    next_update_at = models.DateTimeField(null=True)
    resolved_at = models.DateTimeField(null=True, db_index=True)

    class Meta:
        constraints = [
            models.CheckConstraint(
                condition=models.Q(resolved_at__isnull=False) | models.Q(next_update_at__isnull=False),
                name="an_open_incident_has_a_next_update",
            )
        ]


class Update(models.Model):
    class Stage(models.TextChoices):
        INVESTIGATING = "investigating"
        IDENTIFIED = "identified"
        MONITORING = "monitoring"
        RESOLVED = "resolved"

    incident = models.ForeignKey(Incident, models.CASCADE, related_name="updates")
    at = models.DateTimeField()
    stage = models.CharField(max_length=15, choices=Stage)
    text = models.TextField()
    who = models.CharField(max_length=150)  # never published

    class Meta:
        ordering = ["-pk"]


class Notice(models.Model):
    title = models.CharField(max_length=120)
    text = models.TextField()
    posted_at = models.DateTimeField()
    last_day = models.DateField(null=True)
    withdrawn_at = models.DateTimeField(null=True)
    who = models.CharField(max_length=150)  # never published


class SignUp(models.Model):
    """A request to subscribe. One is kept whatever the address, so that the limits give nothing away."""

    email = models.CharField(max_length=254, db_index=True)
    token = models.CharField(max_length=40, unique=True, default=new_token)
    source = models.CharField(max_length=64)  # a keyed hash of the visitor's network address
    site = models.CharField(max_length=300)  # where it was made, for links when the venue has no public address
    at = models.DateTimeField(db_index=True)
    mailed = models.BooleanField(default=False)
    cancelled = models.BooleanField(default=False)


class Subscriber(models.Model):
    email = models.CharField(max_length=254, unique=True)
    token = models.CharField(max_length=40, unique=True)
    site = models.CharField(max_length=300)


class Mailing(models.Model):
    at = models.DateTimeField()
    subject = models.CharField(max_length=200)
    body = models.TextField()
    recipients = models.IntegerField()
    last_subscriber = models.BigIntegerField()  # those who subscribe later do not get it
    job = models.ForeignKey(Job, models.SET_NULL, null=True, related_name="+")


class Delivery(models.Model):
    """Written before the mail is handed over, so that no second attempt hands it over again."""

    class State(models.TextChoices):
        UNKNOWN = "unknown"  # being sent, or cut short
        SENT = "sent"
        REFUSED = "refused"

    mailing = models.ForeignKey(Mailing, models.CASCADE, related_name="deliveries")
    subscriber = models.BigIntegerField()  # no foreign key: the count outlasts the subscription
    state = models.CharField(max_length=10, choices=State, default=State.UNKNOWN)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["mailing", "subscriber"], name="one_mail_per_recipient")]
