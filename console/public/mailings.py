"""Telling every subscriber something, and how that went."""

from dataclasses import dataclass
from datetime import datetime

from django.conf import settings
from django.db.models import Count, QuerySet

from console.presentation.figures import several
from console.public.mail_backends import kept_in_files, mail_folder
from console.public.models import Delivery, Mailing, Subscriber
from venue.jobs.models import Job
from venue.jobs.queue import enqueue

MAILING_JOB = "mail subscribers"


@dataclass(frozen=True)
class Report:
    id: int
    at: datetime
    subject: str
    state: str  # its job's
    recipients: int
    sent: int
    refused: int
    unknown: int
    trouble: str


@dataclass(frozen=True)
class SetUp:
    subscribers: int
    sender: str
    server: str  # empty if mail is kept in files
    folder: str  # empty if it is sent
    public_url: str


def set_up() -> SetUp:
    where = ("", str(mail_folder())) if kept_in_files() else (f"{settings.EMAIL_HOST}:{settings.EMAIL_PORT}", "")
    return SetUp(Subscriber.objects.count(), settings.DEFAULT_FROM_EMAIL, *where, settings.PUBLIC_URL)


def audience(count: int) -> str:
    if not count:
        return "Nobody is emailed: there are no subscribers."
    kept = " The mail is kept in files, and does not leave this machine." if kept_in_files() else ""
    return f"It is emailed to {several(count, 'subscriber')}.{kept}"


def mail_subscribers(at: datetime, subject: str, body: str) -> int:
    """Inside the transaction that posts it. Returns how many there are."""
    last, count = Subscriber.objects.order_by("pk").last(), Subscriber.objects.count()
    if last is not None:
        start(Mailing.objects.create(at=at, subject=subject, body=body, recipients=count, last_subscriber=last.pk), "")
    return count


def start(mailing: Mailing, again: str) -> None:
    mailing.job = enqueue(MAILING_JOB, f"{mailing.pk} {again}".strip(), mailing=mailing.pk)
    mailing.save()


def still_to_mail(mailing: Mailing) -> QuerySet[Subscriber]:
    subscribers = Subscriber.objects.filter(pk__lte=mailing.last_subscriber)
    return subscribers.exclude(pk__in=mailing.deliveries.values("subscriber")).order_by("pk")


def mailings() -> QuerySet[Mailing]:
    return Mailing.objects.select_related("job").order_by("-pk")


def report(mailing: Mailing) -> Report:
    counts = dict(mailing.deliveries.values_list("state").annotate(Count("pk")))
    sent, refused, unknown = (
        counts.get(state, 0) for state in (Delivery.State.SENT, Delivery.State.REFUSED, Delivery.State.UNKNOWN)
    )
    job = mailing.job
    state = Job.State.DONE.value if job is None else job.state
    trouble = job.message if job and state in (Job.State.QUEUED, Job.State.FAILED) else ""
    return Report(mailing.pk, mailing.at, mailing.subject, state, mailing.recipients, sent, refused, unknown, trouble)
