import sys
from argparse import Namespace
from pathlib import Path

import msgspec

from console.site.startup import database_of, existing_directory, named_directory, shell_user, venue_time
from venue.errors import VenueError
from venue.refdata.reading import Reading, market_of, read_file
from venue.refdata.row_checks import Row
from venue.refdata.standard_ticks import standard_tick_tables

_ERRORS_SHOWN = 10


def run(arguments: Namespace) -> int:
    return _check(arguments) if arguments.action == "check" else _load(arguments)


def rows_or_fail(path: Path, reading: Reading) -> list[Row]:
    if not reading.errors:
        return reading.rows
    lines = [f"{path} was not loaded. `teal refdata check` lists every error ({len(reading.errors):,})."]
    for row, column, message in reading.errors[:_ERRORS_SHOWN]:
        place = ", ".join(filter(None, (f"row {row}" if row else None, column)))
        lines.append(f"  {place}: {message}" if place else f"  {message}")
    raise VenueError("\n".join(lines))


def _check(arguments: Namespace) -> int:
    tick_tables = set(standard_tick_tables())
    data = named_directory(arguments)
    if data is not None and data.exists():
        with database_of(data):
            from venue.refdata.changes import tick_table_names

            tick_tables = tick_table_names()
    reading = read_file(arguments.file, tick_tables)
    report = {"kind": reading.kind, "rows": reading.rows, "errors": [error._asdict() for error in reading.errors]}
    sys.stdout.buffer.write(msgspec.json.format(msgspec.json.encode(report)) + b"\n")
    return 1 if reading.errors else 0


def _load(arguments: Namespace) -> int:
    data = existing_directory(arguments)
    with database_of(data):
        from venue.consistency import check_outbox_not_behind, configuration_seen
        from venue.records.audit import Actor
        from venue.refdata import changes

        check_outbox_not_behind(configuration_seen(data))
        reading = read_file(arguments.file, changes.tick_table_names())
        rows = rows_or_fail(arguments.file, reading)
        actor = Actor(shell_user(), arguments.reason, venue_time(data))
        if reading.kind == "tick_tables":
            loaded = changes.load_tick_tables(actor, changes.tick_tables_from(rows))
            print(f"Tick tables: {loaded.added:,} added, {loaded.changed:,} changed.")
            return 0
        market = market_of(arguments.file)
        try:
            loaded = changes.load_instruments(actor, market, rows, may_delist=arguments.delist)
        except changes.WouldDelist as error:
            raise VenueError(f"{error} Add --delist to delist them and expire their orders.") from error
        print(
            f"{market} instruments: {loaded.added:,} added, {loaded.changed:,} changed, {loaded.delisted:,} delisted."
        )
    return 0
