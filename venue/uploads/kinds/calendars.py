"""An entry is a special day, keyed "XLON 2027-06-07", or a market's own hours, keyed "XLON". The past stays."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import date, time
from typing import Any

from engine.messages import definitions
from engine.setting_checks import calendar_problem
from venue.errors import VenueError
from venue.outbox import changes as outbox
from venue.parameters.current import current_settings
from venue.records.audit import Actor
from venue.refdata.calendar_changes import definition_from
from venue.refdata.datasets import Change, Entries, Entry
from venue.refdata.models import Calendar, SpecialDay
from venue.refdata.row_checks import Row
from venue.uploads.kinds.rules import Finding, Rules

_HOURS = ("opens", "lit_closes", "dark_closes")
_TIMES = ("primary_closes", *_HOURS)


class Calendars(Rules):
    title = "calendars"

    def held(self) -> Entries:
        own_hours = Calendar.objects.exclude(opens=None).values("primary", *_HOURS)
        return _keyed(map(_entry, own_hours)) | _days(standard=True) | _days(standard=False)

    def rows(self, entries: Entries) -> list[Row]:
        return [entries[key] for key in sorted(entries)]

    def wanted(self, rows: Sequence[Row], held: Entries, today: date) -> Entries:
        wanted, standard = dict(held), _days(standard=True)
        for key, entry in _keyed(map(_entry, rows)).items():
            if _is_past(entry, today) or entry == held.get(key):
                continue
            plain = entry["kind"] == SpecialDay.Kind.ORDINARY if "day" in entry else "opens" not in entry
            if plain and key not in standard:
                wanted.pop(key, None)
            else:
                wanted[key] = entry
        return wanted

    def restored(self, old: Entries, held: Entries, today: date) -> Entries:
        coming = {key: entry for key, entry in (_days(standard=True) | old).items() if not _is_past(entry, today)}
        return coming | {key: entry for key, entry in held.items() if _is_past(entry, today)}

    def findings(self, rows: Sequence[Row], today: date) -> Iterator[Finding]:
        held, entries, venue = self.held(), [_entry(row) for row in rows], current_settings()
        usual = {calendar.primary: calendar.ordinary_hours() for calendar in Calendar.objects.all()}
        standard = definitions.Hours(venue.opens, venue.lit_closes, venue.dark_closes)
        usual |= {e["primary"]: _hours(e) or standard for e in entries if "day" not in e and e["primary"] in usual}
        for position, entry in enumerate(entries):
            primary, closes = entry["primary"], _times(entry)["primary_closes"]
            if primary not in usual:
                yield Finding(position, "primary", f"No instrument has the primary market {primary}")
            elif entry == held.get(_key(entry)):
                continue
            elif _is_past(entry, today):
                yield Finding(position, "day", f"{entry['day']} is in the past, so it stays as it was", blocks=False)
            elif closes and not usual[primary].opens < closes < usual[primary].lit_closes:
                span = f"after {usual[primary].opens} and before {usual[primary].lit_closes}"
                yield Finding(position, "primary_closes", f"A half day of {primary} closes {span}")
            elif problem := calendar_problem(definitions.Calendar(primary, _hours(entry)), venue.day_ends):
                yield Finding(position, "opens", problem)

    def check(self, changes: Sequence[Change], today: date) -> None:
        for key, before, after in changes:
            if _is_past(after or before or {}, today):
                raise VenueError(f"{key} is in the past by now.")

    def store(self, actor: Actor, changes: Sequence[Change]) -> None:
        standard, touched = _days(standard=True), {change.key for change in changes}
        entered = SpecialDay.objects.filter(standard=False).values_list("pk", "calendar", "day")
        SpecialDay.objects.filter(pk__in=[pk for pk, mic, day in entered if f"{mic} {day}" in touched]).delete()
        days = []
        for key, _, after in changes:
            primary, _, day = key.partition(" ")
            if not day:
                Calendar.objects.filter(primary=primary).update(**_times(after or {}, _HOURS))
            elif after and after != standard.get(key):
                days.append(_special_day(after))
        SpecialDay.objects.bulk_create(days)
        calendars = Calendar.objects.filter(primary__in={key.partition(" ")[0] for key in touched})
        outbox.post(definition_from(calendar, actor.at) for calendar in calendars.order_by("primary"))


def hours_after(changes: Sequence[Change], day: date) -> dict[str, definitions.Hours | None]:
    """That day's, for each primary market whose hours on it the changes touch. None is a holiday."""
    after, found = {change.key: change.after for change in changes}, {}
    for calendar in Calendar.objects.all():
        primary, key = calendar.primary, f"{calendar.primary} {day}"
        if primary in after:
            calendar.hours = _hours(after[primary] or {})
        elif key not in after:
            continue
        entry = calendar.entry_for(day)
        if key in after:
            entry = _special_day(new) if (new := after[key]) else None
        if entry:
            entry.calendar = calendar
        special = entry.definition() if entry else None
        found[primary] = special.hours if special else calendar.ordinary_hours()
    return found


def _special_day(entry: Entry) -> SpecialDay:
    day, name = date.fromisoformat(entry["day"]), entry.get("name", "")
    return SpecialDay(calendar_id=entry["primary"], day=day, kind=entry["kind"], name=name, **_times(entry))


def _days(standard: bool) -> Entries:
    days = SpecialDay.objects.filter(standard=standard).values("calendar", "day", "kind", "name", *_TIMES)
    return _keyed(_entry({"primary": day["calendar"], **day}) for day in days)


def _entry(row: Mapping[str, Any]) -> Entry:
    names = ("primary", "day", "kind", "name", *_TIMES) if row.get("day") else ("primary", *_HOURS)
    return {name: str(row[name]) for name in names if row.get(name) not in (None, "")}


def _key(entry: Entry) -> str:
    return f"{entry['primary']} {entry.get('day', '')}".strip()


def _keyed(entries: Iterable[Entry]) -> Entries:
    return {_key(entry): entry for entry in entries}


def _is_past(entry: Entry, today: date) -> bool:
    return "day" in entry and date.fromisoformat(entry["day"]) < today


def _times(entry: Entry, names: Sequence[str] = _TIMES) -> dict[str, time | None]:
    return {name: time.fromisoformat(entry[name]) if name in entry else None for name in names}


def _hours(entry: Entry) -> definitions.Hours | None:
    return definitions.Hours(*(time.fromisoformat(entry[name]) for name in _HOURS)) if "opens" in entry else None
