import sys
from argparse import Namespace
from pathlib import Path

import msgspec

from console.site.startup import database_of, existing_directory, named_directory, shell_user, venue_time
from engine import london
from venue.errors import VenueError
from venue.refdata.datasets import tally
from venue.refdata.reading import Reading, market_of, read_file
from venue.refdata.row_checks import Row
from venue.refdata.sheet import Problem
from venue.refdata.standard_ticks import standard_tick_tables

_ERRORS_SHOWN = 10


def run(arguments: Namespace) -> int:
    return _check(arguments) if arguments.action == "check" else _load(arguments)


def rows_or_fail(path: Path, reading: Reading) -> list[Row]:
    if not reading.errors:
        return reading.rows
    lines = [f"{path} was not loaded. `teal refdata check` lists every error ({len(reading.errors):,})."]
    lines += [f"  {_placed(error)}" for error in reading.errors[:_ERRORS_SHOWN]]
    raise VenueError("\n".join(lines))


def _check(arguments: Namespace) -> int:
    """Against the venue too, if one is named."""
    data = named_directory(arguments)
    if data is not None and data.exists():
        with database_of(data):
            from venue.uploads.validation import validate

            reading = validate(arguments.file, market_of(arguments.file), london.local(venue_time(data)).date())
    else:
        reading = read_file(arguments.file, set(standard_tick_tables()))
    report = {
        "kind": reading.kind,
        "rows": reading.rows,
        "errors": [error._asdict() for error in reading.errors],
        "notices": [notice._asdict() for notice in reading.notices],
    }
    sys.stdout.buffer.write(msgspec.json.format(msgspec.json.encode(report)) + b"\n")
    return 1 if reading.errors else 0


def _load(arguments: Namespace) -> int:
    data, market = existing_directory(arguments), market_of(arguments.file)
    with database_of(data):
        from django.db import transaction

        from venue.consistency import check_outbox_not_behind, configuration_seen
        from venue.records.audit import Actor
        from venue.refdata.changes import WouldDelist, add_standard_tick_tables, forbid_delisting
        from venue.uploads.applying import apply, changes_from_file
        from venue.uploads.kinds import dataset_of, title_of
        from venue.uploads.validation import validate

        check_outbox_not_behind(configuration_seen(data))
        actor = Actor(shell_user(), arguments.reason, venue_time(data))
        today = london.local(actor.at).date()
        reading = validate(arguments.file, market, today)
        rows = rows_or_fail(arguments.file, reading)
        assert reading.kind is not None
        dataset = dataset_of(reading.kind, market)
        with transaction.atomic():
            add_standard_tick_tables(actor.at)
            changes = changes_from_file(dataset, rows, today)
            if dataset.kind == "instruments" and not arguments.delist:
                try:
                    forbid_delisting(market, changes)
                except WouldDelist as error:
                    raise VenueError(f"{error} Add --delist to delist them and expire their orders.") from error
            if changes:
                apply(actor, dataset, changes, f"load {dataset.kind.replace('_', ' ')}", arguments.file.name)
        print(*map(_placed, reading.notices), f"{title_of(dataset)}: {tally(changes)}.", sep="\n")
    return 0


def _placed(problem: Problem) -> str:
    place = ", ".join(filter(None, (f"row {problem.row}" if problem.row else None, problem.column)))
    return f"{place}: {problem.message}" if place else problem.message
