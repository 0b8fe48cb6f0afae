"""Asks the engine which live orders a change would touch."""

from collections.abc import Sequence

from engine.messages.vocabulary import Market
from venue import client
from venue.queries import reference
from venue.queries.reference import Hit
from venue.refdata import coverage
from venue.refdata.changes import band_rows, tick_tables_from
from venue.refdata.datasets import Change, Dataset
from venue.uploads.applying import day_of
from venue.uploads.kinds.calendars import hours_after


def orders_hit(dataset: Dataset, changes: Sequence[Change]) -> list[Hit]:
    ask, now = client.current().ask, client.now()
    match dataset.kind:
        case "instruments":
            changed = {
                symbol: (True, coverage.lit_only(after), after["tick_table"]) if after else (False, False, "")
                for symbol, before, after in changes
                if before
            }
            return ask(reference.hit_by_instruments, Market(dataset.market), changed)
        case "tick_tables":
            rows = (row for name, _, bands in changes if bands for row in band_rows(name, bands))
            return ask(reference.hit_by_tick_tables, tick_tables_from(rows))
        case "block_minimums":
            return ask(reference.hit_by_block_minimums, Market(dataset.market), [change.key for change in changes])
        case "calendars":
            return ask(reference.hit_by_hours, hours_after(changes, day_of(now)), now)
        case "restricted_lists":
            added = {user: set(after or ()) - set(before or ()) for user, before, after in changes}
            return ask(reference.hit_by_restrictions, added)
