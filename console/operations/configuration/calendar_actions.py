"""What `teal calendar` does, as actions."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from datetime import date
from functools import partial
from typing import Any

from django import forms

from console.accounts.rights import Right
from console.actions.definition import Action, Deed, Fields, Impossible, Outcome, Preview, Table
from console.operations.configuration.calendars import hours_text
from console.operations.configuration.rehearsal import rehearsal
from console.operations.configuration.units import clock_field, clock_text
from console.presentation.figures import listed, several
from engine.messages.definitions import Hours
from engine.messages.vocabulary import Book
from venue import client
from venue.outbox import changes as outbox
from venue.queries.calendar import Today, today_under
from venue.records.audit import Actor
from venue.refdata import calendar_changes as changes
from venue.refdata.models import Calendar

Change = Callable[[Actor, Fields], None]


def _primaries() -> list[tuple[str, str]]:
    return [(each, each) for each in Calendar.objects.order_by("primary").values_list("primary", flat=True)]


class MarketForm(forms.Form):
    primary = forms.ChoiceField(label="Primary market", choices=_primaries)


class DayForm(MarketForm):
    day = forms.DateField(input_formats=["%Y-%m-%d"], widget=forms.DateInput({"type": "date"}, "%Y-%m-%d"))


class HolidayForm(DayForm):
    name = forms.CharField(required=False, max_length=128, help_text="Optional, such as State funeral.")


class HalfDayForm(HolidayForm):
    primary_closes = clock_field(
        "Primary market closes (London time)",
        help_text="The lit and auction books close a second later, and the dark book 15 minutes later.",
    )


class MarketHoursForm(MarketForm):
    opens = clock_field("Open (London time)")
    lit_closes = clock_field("Lit and auction close (London time)")
    dark_closes = clock_field("Dark close (London time)")


class DayHoursForm(MarketHoursForm, HolidayForm):
    field_order = ["primary", "day", "name"]


def _hours(fields: Fields) -> Hours:
    return Hours(fields["opens"], fields["lit_closes"], fields["dark_closes"])


def _subject(fields: Fields) -> str:
    day: date | None = fields.get("day")
    return f"{fields['primary']} on {'ordinary days' if day is None else f'{day:%a %-d %b %Y}'}"


def _in_words(fields: Fields) -> str:
    calendar = changes.calendar_of(fields["primary"])
    if "day" not in fields:
        whose = "its own" if calendar.hours else "the venue's"
        return f"{whose} hours, {hours_text(calendar.ordinary_hours())}"
    entry = calendar.entry_for(fields["day"])
    if entry is None or (special := entry.definition()) is None:
        return "an ordinary day"
    return hours_text(special.hours) + (f" ({entry.name})" if entry.name else "")


def _carry_out(change: Change, actor: Actor, fields: Fields) -> str:
    serial = outbox.last_serial()
    change(actor, fields)
    if outbox.last_serial() == serial:
        raise Impossible(f"That changes nothing. {_subject(fields)}: {_in_words(fields)}.")
    return _in_words(fields)


def _books(books: list[Book]) -> str:
    return f"{listed(books)} {'book' if len(books) == 1 else 'books'}"


def _effects(today: Today) -> list[str]:
    instruments = several(today.instruments, "instrument")
    if today.before == today.after:
        return [f"It holds for {instruments}. Today's trading does not change."]
    effects = [f"Today changes at once for {instruments}: {hours_text(today.after)}."]
    if today.closing:
        by_book = ", ".join(f"{count:,} {book}" for book, count in today.closing.items() if count)
        expiring = several(sum(today.closing.values()), "order") + (f" ({by_book})" if by_book else "")
        effects.append(f"It closes the {_books(list(today.closing))} now, and expires {expiring}.")
    if today.opening:
        effects.append(f"It opens the {_books(today.opening)} now, unless halted.")
    return effects if today.closing else [*effects, "No order expires now."]


def _preview(change: Change, fields: Fields) -> Preview:
    before = _in_words(fields)
    with rehearsal() as actor:
        after = _carry_out(change, actor, fields)
        definition = changes.definition_from(changes.calendar_of(fields["primary"]), actor.at)
    today = client.current().ask(today_under, definition, actor.at)
    # Nobody closes a book without having been shown that it would.
    pinned = {"primary": fields["primary"], "closing": list(today.closing)} if today.closing else {}
    return Preview(_subject(fields), _effects(today), Table(("Before", "After"), [(before, after)]), pinned)


def _perform(change: Change, deed: Deed) -> Outcome:
    return Outcome(f"{_subject(deed.fields)}: {_carry_out(change, deed.actor, deed.fields)}.")


def _action(name: str, title: str, form: type[forms.Form], change: Change) -> Action:
    preview, perform = partial(_preview, change), partial(_perform, change)
    return Action(name, title, Right.CONFIGURE, form, preview, perform, home="calendars", button="Save")


def _ordinary_hours(named: Mapping[str, Any]) -> Fields:
    calendar = Calendar.objects.filter(primary=named.get("primary")).first()
    if calendar is None:
        return {}
    hours = calendar.ordinary_hours()
    return {name: clock_text(getattr(hours, name)) for name in hours.__struct_fields__}


def _holiday(actor: Actor, fields: Fields) -> None:
    changes.set_holiday(actor, **fields)


def _half_day(actor: Actor, fields: Fields) -> None:
    changes.set_half_day(actor, **fields)


def _day_hours(actor: Actor, fields: Fields) -> None:
    changes.set_day_hours(actor, fields["primary"], fields["day"], _hours(fields), fields["name"])


def _ordinary_day(actor: Actor, fields: Fields) -> None:
    changes.remove_day(actor, **fields)


def _standard_day(actor: Actor, fields: Fields) -> None:
    changes.restore_standard_day(actor, **fields)


def _own_hours(actor: Actor, fields: Fields) -> None:
    changes.set_hours(actor, fields["primary"], _hours(fields))


def _venue_hours(actor: Actor, fields: Fields) -> None:
    changes.set_hours(actor, fields["primary"], None)


CALENDAR_ACTIONS = [
    _action("set-holiday", "Close a market for a day", HolidayForm, _holiday),
    _action("set-half-day", "Make a half day", HalfDayForm, _half_day),
    replace(_action("set-day-hours", "Give a day its own hours", DayHoursForm, _day_hours), current=_ordinary_hours),
    _action("remove-special-day", "Make a day ordinary", DayForm, _ordinary_day),
    _action("restore-standard-day", "Go back to the standard calendar for a day", DayForm, _standard_day),
    replace(
        _action("set-market-hours", "Give a market its own hours", MarketHoursForm, _own_hours), current=_ordinary_hours
    ),
    _action("remove-market-hours", "Go back to the venue's hours", MarketForm, _venue_hours),
]
