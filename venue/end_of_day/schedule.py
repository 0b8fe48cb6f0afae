"""Which run the venue owes. It goes by the records, so it follows the engine's clock and needs none of its own."""

from datetime import date

from django.db.models import Min

from engine import london
from engine.messages.vocabulary import OrderStatus
from venue.end_of_day.day_records import day_of, ids_of
from venue.end_of_day.models import DayRun
from venue.end_of_day.runs import final_runs, overtaken_by, start_run, unfinished_runs
from venue.records.audit import Actor
from venue.records.models import ClosingPrice, Order, Trade

_THE_VENUE = "the venue"


def start_what_is_due(now: int, records_lag: int) -> None:
    """One run at a time and the oldest day first, so that catching up leaves the worker room for other jobs."""
    today, latest = london.local(now).date(), final_runs().last()
    # In this order: once the records show a later day's end, they hold every change to the day before it.
    ended = _next_ended_day(latest.day if latest else date(1970, 1, 1), today, records_lag)
    if latest is not None and (why := overtaken_by(latest) or _late_orders(latest, today)):
        day = latest.day
    elif ended is not None:
        day, why = ended, "The day ended"
    else:
        return
    if not unfinished_runs().exists():
        start_run(Actor(_THE_VENUE, why, now), day)


def has_ended(day: date) -> bool:
    """The engine sets all of a day's closing prices in the one batch that ends it."""
    return ClosingPrice.objects.filter(day=day).exists()


def _next_ended_day(after: date, today: date, records_lag: int) -> date | None:
    closed: date | None = ClosingPrice.objects.filter(day__gt=after).aggregate(first=Min("day"))["first"]
    # A day whose markets were all shut or delisted after it began has no closing prices, and is over at midnight.
    # Nor has a holiday on which a TQ-LENS child was settled with a trade.
    later = (Order.objects.exclude(status=OrderStatus.REJECTED), Trade.objects.all())
    firsts = [
        each.filter(pk__gt=ids_of(after)[1]).order_by("pk").values_list("pk", flat=True).first() for each in later
    ]
    if not any(firsts):
        return closed
    active = day_of(min(filter(None, firsts)))
    if closed is not None:
        return min(closed, active)
    return active if active < today and not records_lag else None


def _late_orders(run: DayRun, today: date) -> str:
    """They are all rejected, so one run after midnight does for the whole evening's."""
    late = Order.objects.filter(pk__gt=run.last_order_id, pk__lte=ids_of(run.day)[1])
    return "Orders arrived after the day's end" if run.day < today and late.exists() else ""
