from argparse import Namespace
from datetime import date

from console.site.startup import database_of, existing_directory, shell_user, venue_time
from engine import london
from engine.messages.definitions import Hours
from venue.errors import VenueError
from venue.host.data_directory import DataDirectory


def run(arguments: Namespace) -> int:
    data = existing_directory(arguments)
    with database_of(data):
        if arguments.action == "show":
            _show(arguments.primary, arguments.year, london.local(venue_time(data)).date())
        else:
            _change(arguments, data)
    return 0


def _show(primary: str, year: int | None, today: date) -> None:
    from venue.refdata.calendar_changes import calendar_of, describe_day
    from venue.refdata.calendars import STANDARD_MARKETS

    _print_hours(primary)
    if primary not in STANDARD_MARKETS:
        print("Teal has no standard holidays for this market.")
    entries = calendar_of(primary).days_in_force()
    shown = [entry for entry in entries if (entry.day >= today if year is None else entry.day.year == year)]
    for entry in shown:
        notes = ", ".join(filter(None, (entry.name, "" if entry.standard else "set by an operator")))
        print(f"  {entry.day:%a} {entry.day}  {describe_day(entry)} ({notes})")
    if not shown:
        print(f"No special day is on record {'from today on' if year is None else f'for {year}'}.")


def _print_hours(primary: str) -> None:
    from venue.refdata.calendar_changes import calendar_of, describe_hours

    calendar = calendar_of(primary)
    whose = "its own" if calendar.hours else "the venue's"
    print(f"{primary} keeps {whose} hours, in London time: {describe_hours(calendar.ordinary_hours())}.")


def _change(arguments: Namespace, data: DataDirectory) -> None:
    from venue.consistency import check_outbox_not_behind, configuration_seen
    from venue.records.audit import Actor
    from venue.refdata import calendar_changes as changes

    check_outbox_not_behind(configuration_seen(data))
    actor = Actor(shell_user(), arguments.reason, venue_time(data))
    primary, day, removing = arguments.primary, arguments.day, arguments.action == "remove"
    if day is None:
        if not removing and (arguments.name or not arguments.hours):
            raise VenueError("Give a day, or only --hours to set the market's own hours.")
        changes.set_hours(actor, primary, None if removing else Hours(*arguments.hours))
        _print_hours(primary)
        return
    if removing:
        changes.remove_day(actor, primary, day)
    elif arguments.standard:
        changes.restore_standard_day(actor, primary, day)
    elif arguments.holiday:
        changes.set_holiday(actor, primary, day, arguments.name)
    elif arguments.hours:
        changes.set_day_hours(actor, primary, day, Hours(*arguments.hours), arguments.name)
    else:
        changes.set_half_day(actor, primary, day, arguments.half_day, arguments.name)
    print(f"{primary} on {day:%a} {day}: {changes.describe_day(changes.calendar_of(primary).entry_for(day))}.")
