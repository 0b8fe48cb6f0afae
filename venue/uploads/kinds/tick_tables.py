from collections.abc import Sequence
from datetime import date

from venue.errors import VenueError
from venue.records.audit import Actor
from venue.refdata.changes import band_rows, bands_of, held_tick_tables, store_tick_tables, tick_tables_from
from venue.refdata.datasets import Change, Entries
from venue.refdata.models import Instrument
from venue.refdata.row_checks import Row
from venue.refdata.standard_ticks import standard_tick_tables
from venue.uploads.kinds.rules import Rules


class TickTables(Rules):
    title = "tick tables"

    def held(self) -> Entries:
        return held_tick_tables()

    def rows(self, entries: Entries) -> list[Row]:
        return [row for name in sorted(entries) for row in band_rows(name, entries[name])]

    def wanted(self, rows: Sequence[Row], held: Entries, today: date) -> Entries:
        return held | {table.name: bands_of(table) for table in tick_tables_from(rows)}

    def restored(self, old: Entries, held: Entries, today: date) -> Entries:
        return {name: bands for name, bands in held.items() if name in standard_tick_tables()} | old

    def check(self, changes: Sequence[Change], today: date) -> None:
        if removed := {change.key for change in changes if change.after is None}:
            for user in Instrument.objects.filter(listed=True):
                if (table := user.row["tick_table"]) in removed:
                    raise VenueError(f"Tick table {table} cannot be removed: {user.symbol} on {user.market} uses it.")

    def store(self, actor: Actor, changes: Sequence[Change]) -> None:
        store_tick_tables(changes)
