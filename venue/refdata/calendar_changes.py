"""Changes to calendars. Each is all or nothing, and one that changes nothing leaves no trace."""

from collections.abc import Collection, Iterator
from contextlib import contextmanager
from datetime import date, time

from django.db import transaction
from msgspec.structs import replace

from engine import london
from engine.messages import definitions
from engine.messages.settings import TIMES, Settings
from engine.setting_checks import calendar_problem
from venue.errors import VenueError
from venue.outbox import changes as outbox
from venue.parameters.current import current_settings
from venue.records.audit import Actor, record
from venue.refdata import cells
from venue.refdata.calendars import standard_days
from venue.refdata.models import Calendar, SpecialDay

Kind = SpecialDay.Kind


def calendar_of(primary: str) -> Calendar:
    calendar = Calendar.objects.filter(primary=primary).first()
    if calendar is None:
        held = ", ".join(Calendar.objects.order_by("primary").values_list("primary", flat=True))
        hint = f"There are calendars for {held}." if held else "Calendars come with the instrument file."
        raise VenueError(f"No instrument has the primary market {primary}. {hint}")
    return calendar


def describe_hours(hours: definitions.Hours) -> str:
    return f"opens {hours.opens}, lit closes {hours.lit_closes}, dark closes {hours.dark_closes}"


def describe_day(entry: SpecialDay | None) -> str:
    special = entry.definition() if entry else None
    if special is None:
        return "ordinary"
    return "closed" if special.hours is None else describe_hours(special.hours)


def definition_from(calendar: Calendar, at: int) -> definitions.Calendar:
    """Without the days that are past, which nobody can change and which need not fit today's settings."""
    whole, today = calendar.definition(), london.local(at).date()
    return replace(whole, special_days=tuple(each for each in whole.special_days if each.day >= today))


@transaction.atomic
def add_calendars(primaries: Collection[str], at: int) -> None:
    Calendar.objects.bulk_create([Calendar(primary=primary) for primary in primaries], ignore_conflicts=True)
    renew_standard_days(at)


@transaction.atomic
def renew_standard_days(at: int) -> None:
    """Brings every calendar's standard days for this year and the next up to date."""
    year = london.local(at).year
    renewed = [calendar for calendar in Calendar.objects.order_by("primary") if _renew(calendar, (year, year + 1))]
    if renewed:
        actor = Actor("Teal", "The primary markets' holidays and half days", at)
        markets = ", ".join(calendar.primary for calendar in renewed)
        record(actor, "load calendars", markets, after={"years": f"{year} and {year + 1}"})
        outbox.post(definition_from(calendar, at) for calendar in renewed)


def _renew(calendar: Calendar, years: tuple[int, int]) -> bool:
    wanted = [day for year in years for day in standard_days(calendar.primary, year)]
    held = calendar.special_days.filter(standard=True, day__year__range=years)
    if list(held.order_by("day").values_list("day", "name", "primary_closes")) == wanted:
        return False
    held.delete()
    SpecialDay.objects.bulk_create(
        SpecialDay(
            calendar=calendar,
            day=day,
            standard=True,
            kind=Kind.HOLIDAY if closes is None else Kind.HALF_DAY,
            name=name,
            primary_closes=closes,
        )
        for day, name, closes in wanted
    )
    return True


@transaction.atomic
def set_hours(actor: Actor, primary: str, hours: definitions.Hours | None) -> None:
    """None goes back to the venue's."""
    calendar = calendar_of(primary)
    if calendar.hours == hours:
        return
    before = {"hours": describe_hours(calendar.ordinary_hours())}
    calendar.hours = hours
    calendar.save()
    after = {"hours": describe_hours(calendar.ordinary_hours())}
    record(actor, "set hours" if hours else "remove hours", primary, before=before, after=after)
    _post(calendar, actor.at)


def set_holiday(actor: Actor, primary: str, day: date, name: str = "") -> None:
    with _changing_day(actor, "set special day", primary, day) as calendar:
        _enter(calendar, SpecialDay(day=day, kind=Kind.HOLIDAY, name=name))


def set_half_day(actor: Actor, primary: str, day: date, primary_closes: time, name: str = "") -> None:
    with _changing_day(actor, "set special day", primary, day) as calendar:
        usual = calendar.ordinary_hours()
        if not usual.opens < primary_closes < usual.lit_closes:
            raise VenueError(f"A half day of {primary} closes after {usual.opens} and before {usual.lit_closes}.")
        _enter(calendar, SpecialDay(day=day, kind=Kind.HALF_DAY, name=name, primary_closes=primary_closes))


def set_day_hours(actor: Actor, primary: str, day: date, hours: definitions.Hours, name: str = "") -> None:
    with _changing_day(actor, "set special day", primary, day) as calendar:
        entry = SpecialDay(day=day, kind=Kind.OWN_HOURS, name=name)
        entry.hours = hours
        _enter(calendar, entry)


def remove_day(actor: Actor, primary: str, day: date) -> None:
    """Makes the day ordinary. A standard day that is removed stays removed."""
    with _changing_day(actor, "remove special day", primary, day) as calendar:
        if calendar.special_days.filter(day=day, standard=True).exists():
            _enter(calendar, SpecialDay(day=day, kind=Kind.ORDINARY))


def restore_standard_day(actor: Actor, primary: str, day: date) -> None:
    with _changing_day(actor, "restore standard day", primary, day):
        pass


@contextmanager
def following_hours(actor: Actor, old: Settings, new: Settings) -> Iterator[list[definitions.Calendar]]:
    """Around the storing of new settings. Afterwards the list holds the calendars that the engine needs with them.

    The venue's hours apply from the next day but a calendar applies at once, so a half day today is fixed as it was.
    """
    following: list[definitions.Calendar] = []
    if all(getattr(old, name) == getattr(new, name) for name in TIMES):
        yield following
        return
    today, calendars = london.local(actor.at).date(), list(Calendar.objects.order_by("primary"))
    entries = (calendar.entry_for(today) for calendar in calendars)
    as_they_were = [(entry, entry.definition()) for entry in entries if entry is not None]
    yield following
    for entry, was in as_they_were:
        if entry.definition() != was:
            _fix(actor, entry, was)
    following += [_checked(definition_from(calendar, actor.at), new) for calendar in calendars]


def _fix(actor: Actor, entry: SpecialDay, was: definitions.SpecialDay | None) -> None:
    calendar, day = entry.calendar, entry.day
    fixed = SpecialDay(day=day, name=entry.name, kind=Kind.ORDINARY)
    if was is not None:
        fixed.kind, fixed.hours = Kind.HOLIDAY if was.hours is None else Kind.OWN_HOURS, was.hours
    calendar.special_days.filter(day=day, standard=False).delete()
    _enter(calendar, fixed)
    record(actor, "keep today's hours", f"{calendar.primary} {day}", after=_day_on_record(calendar, day))


@contextmanager
def _changing_day(actor: Actor, action: str, primary: str, day: date) -> Iterator[Calendar]:
    """Drops the operators' entry for the day, lets the caller make another, and announces any difference."""
    with transaction.atomic():
        calendar = calendar_of(primary)
        if day < london.local(actor.at).date():
            raise VenueError(f"{day} is in the past.")
        if day.weekday() > 4:
            raise VenueError(f"{day} is a {day:%A}, when the venue is always closed.")
        before = _day_on_record(calendar, day)
        calendar.special_days.filter(day=day, standard=False).delete()
        yield calendar
        if (after := _day_on_record(calendar, day)) != before:
            record(actor, action, f"{primary} {day}", before=before, after=after)
            _post(calendar, actor.at)


def _day_on_record(calendar: Calendar, day: date) -> dict[str, str]:
    entry = calendar.entry_for(day)
    details = {"day": describe_day(entry), "source": "standard" if entry is None or entry.standard else "operator"}
    return details | ({"name": entry.name} if entry and entry.name else {})


def _enter(calendar: Calendar, entry: SpecialDay) -> None:
    try:
        cells.words(entry.name).encode()
    except ValueError as error:
        raise VenueError("A day's name is text of at most 128 characters, on one line.") from error
    entry.calendar = calendar
    entry.save()


def _post(calendar: Calendar, at: int) -> None:
    outbox.post([_checked(definition_from(calendar, at), current_settings())])


def _checked(definition: definitions.Calendar, settings: Settings) -> definitions.Calendar:
    if problem := calendar_problem(definition, settings.day_ends):
        raise VenueError(f"{problem}.")
    return definition
