"""Puts sign-ins and lock-outs in the audit log."""

from axes.signals import user_locked_out
from django.conf import settings
from django.contrib.auth.signals import user_logged_in

from console.accounts import second_factor
from console.accounts.models import Person
from console.accounts.trail import firm_that_reads
from engine import london
from venue import client
from venue.records.audit import Actor, record
from venue.records.models import AuditEntry


def connect() -> None:
    user_logged_in.connect(_signed_in)
    user_locked_out.connect(_locked_out)


def _signed_in(user: Person, **_: object) -> None:
    after = {"two_factor": True} if second_factor.is_set_up(user) else None
    now = client.now()
    record(Actor(user.username, "", now), "sign in", user.username, after=after)
    Person.objects.filter(pk=user.pk).update(last_login=london.utc(now))  # Django's is not on the venue's clock


def _locked_out(username: str | None, **_: object) -> None:
    """Once a lock-out, and only for a real user: a stranger's guesses must not fill the log."""
    now = client.now()
    since = london.utc(now) - settings.AXES_COOLOFF_TIME
    recent = AuditEntry.objects.filter(at__gte=since, subject=username or "", action__in=("lock out", "unlock user"))
    latest = recent.order_by("-id").first()
    if username and Person.objects.filter(username=username).exists() and not (latest and latest.action == "lock out"):
        actor = Actor("Teal", f"{settings.AXES_FAILURE_LIMIT} wrong passwords or codes", now)
        record(actor, "lock out", username, firm=firm_that_reads("lock out", username))
