"""The primary markets' calendars, for the pages and the API."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, time

from django.db.models import Count
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.http import require_safe

from console.accounts.rights import Right, requires
from console.operations.configuration.units import clock_text
from engine import london
from engine.messages.definitions import Hours
from venue import client
from venue.refdata.calendars import STANDARD_MARKETS
from venue.refdata.models import Calendar, Instrument, SpecialDay


@dataclass(frozen=True)
class Day:
    day: date
    name: str
    kind: str  # what it comes to: an early close after the market's lit close is ordinary
    hours: Hours | None  # None if closed
    primary_closes: time | None
    standard: bool
    replaces_standard: bool


@dataclass(frozen=True)
class Market:
    primary: str
    instruments: int
    hours: Hours
    own_hours: bool
    has_standard_days: bool
    next_special_day: Day | None


def hours_text(hours: Hours | None) -> str:
    if hours is None:
        return "closed"
    opens, lit, dark = map(clock_text, (hours.opens, hours.lit_closes, hours.dark_closes))
    return f"{opens} to {lit}, dark to {dark}"


def today() -> date:
    return london.local(client.now()).date()


def days_of(calendar: Calendar, year: int | None) -> Iterator[Day]:
    """With no year, from today on."""
    start, standard = today(), set(calendar.special_days.filter(standard=True).values_list("day", flat=True))
    entries = calendar.days_in_force()
    shown = [each for each in entries if (each.day >= start if year is None else each.day.year == year)]
    return (_day(entry, not entry.standard and entry.day in standard) for entry in shown)


def _day(entry: SpecialDay, replaces_standard: bool) -> Day:
    special = entry.definition()
    hours = entry.calendar.ordinary_hours() if special is None else special.hours
    kind = SpecialDay.Kind.ORDINARY if special is None else SpecialDay.Kind.HOLIDAY if hours is None else entry.kind
    return Day(entry.day, entry.name, str(kind), hours, entry.primary_closes, entry.standard, replaces_standard)


def markets() -> list[Market]:
    counts = dict(Instrument.objects.filter(listed=True).values_list("row__primary").annotate(Count("pk")))
    return [
        Market(
            calendar.primary,
            counts.get(calendar.primary, 0),
            calendar.ordinary_hours(),
            calendar.hours is not None,
            calendar.primary in STANDARD_MARKETS,
            next((each for each in days_of(calendar, None) if each.kind != SpecialDay.Kind.ORDINARY), None),
        )
        for calendar in Calendar.objects.order_by("primary")
    ]


@requires(Right.WATCH)
@require_safe
def calendar_list(request: HttpRequest) -> HttpResponse:
    return render(request, "configuration/calendars.html", {"markets": markets(), "today": today()})


@requires(Right.WATCH)
@require_safe
def calendar_page(request: HttpRequest, primary: str) -> HttpResponse:
    calendar = get_object_or_404(Calendar, primary=primary)
    years = {str(each.year): each.year for each in calendar.special_days.dates("day", "year")}
    year = years.get(request.GET.get("year", ""))
    shown = {"calendar": calendar, "hours": calendar.ordinary_hours(), "days": list(days_of(calendar, year))}
    more = {"years": years.values(), "year": year, "today": today(), "has_standard_days": primary in STANDARD_MARKETS}
    return render(request, "configuration/calendar.html", shown | more)
