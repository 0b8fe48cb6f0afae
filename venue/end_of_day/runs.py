"""Asking for a run, and which of a day's runs is the one to read."""

from datetime import date

from django.db import transaction
from django.db.models import Max, QuerySet

from engine import london
from venue.end_of_day.day_records import ids_of, last_id
from venue.end_of_day.earlier_services import span_of
from venue.end_of_day.models import DayRun
from venue.errors import VenueError
from venue.jobs.models import Job
from venue.jobs.queue import enqueue
from venue.parameters.current import current_settings
from venue.records import projection
from venue.records.audit import Actor, record
from venue.records.models import ChildOrder, ClosingPrice, Order, Trade

JOB_KIND = "end of day"


def final_runs() -> QuerySet[DayRun]:
    return DayRun.objects.filter(provisional=False).order_by("day", "revision")


def done_runs() -> QuerySet[DayRun]:
    return DayRun.objects.filter(attempt__isnull=False).order_by("day", "pk")


def unfinished_runs() -> QuerySet[DayRun]:
    return DayRun.objects.filter(job__state__in=(Job.State.QUEUED, Job.State.RUNNING))


def current_run(day: date) -> DayRun | None:
    return done_runs().filter(day=day).last()


def overtaken_by(run: DayRun) -> str:
    """What has made its figures wrong since it was asked for, if anything has."""
    cancelled = Trade.objects.filter(cancelled_at__isnull=False, pk__range=(ids_of(run.day)[0], run.last_trade_id))
    if cancelled.filter(batch__gt=run.through_batch).exists():
        return "A trade was cancelled"
    if run.provisional:
        return ""
    if ClosingPrice.objects.filter(day=run.day, batch__gt=run.through_batch).exists():
        return "A closing price changed"
    # A TQ-LENS child in doubt can be filled or settled after the day's end.
    if last_id(Trade.objects.all(), run.day) > run.last_trade_id:
        return "A provider's fill was booked"
    if ChildOrder.objects.filter(ended_at__range=span_of(run.day), batch__gt=run.through_batch).exists():
        return "A child order was settled"
    return ""


@transaction.atomic
def start_run(actor: Actor, day: date, *, provisional: bool = False, fresh_rates: bool = False) -> DayRun:
    """A day that is run again keeps its exchange rates, unless `fresh_rates`."""
    if unfinished_runs().filter(day=day).exists():
        raise VenueError(f"{day} is being run now. Wait for that to finish.")
    per_euro = {currency: limits.per_euro for currency, limits in current_settings().currencies.items()}
    if not fresh_rates and (earlier := final_runs().filter(day=day).last()) is not None:
        per_euro |= earlier.per_euro
    before = DayRun.objects.filter(day=day, provisional=provisional).aggregate(last=Max("revision"))["last"] or 0
    run = DayRun(
        day=day,
        provisional=provisional,
        revision=before + 1,
        asked_at=london.utc(actor.at),
        who=actor.who,
        why=actor.why,
        through_batch=projection.cursor(),
        last_order_id=last_id(Order.objects.all(), day),
        last_trade_id=last_id(Trade.objects.all(), day),
        per_euro=per_euro,
    )
    run.job = enqueue(JOB_KIND, f"{day} {run.label}")
    run.save()
    after = {"revision": run.revision} | ({"fresh_exchange_rates": True} if fresh_rates else {})
    record(actor, "run end of day", f"{day}, {run.label}", before={"revision": before or None}, after=after)
    return run
