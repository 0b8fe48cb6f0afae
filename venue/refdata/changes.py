"""Changes to reference data. Each is all or nothing, and one that changes nothing leaves no trace."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from django.db import transaction

from engine.messages import definitions
from engine.messages.vocabulary import Market
from engine.prices import parse_decimal
from venue.errors import VenueError
from venue.outbox import changes as outbox
from venue.records.audit import Actor, record
from venue.refdata.calendar_changes import add_calendars
from venue.refdata.models import Instrument, TickTable
from venue.refdata.row_checks import Row
from venue.refdata.standard_ticks import standard_tick_tables


class WouldDelist(VenueError):
    pass


class Loaded(NamedTuple):
    added: int
    changed: int
    delisted: int = 0


def tick_table_names() -> set[str]:
    return {*standard_tick_tables(), *TickTable.objects.values_list("name", flat=True)}


def tick_tables_from(rows: Sequence[Row]) -> list[definitions.TickTable]:
    tables = defaultdict(list)
    for row in rows:
        tables[row["table"]].append([parse_decimal(row[key]) for key in ("min", "tick", "max")])
    return [
        definitions.TickTable(name, tuple(definitions.TickBand(*band[:2]) for band in sorted(bands)), max(bands)[2])
        for name, bands in tables.items()
    ]


@transaction.atomic
def add_standard_tick_tables(at: int) -> None:
    held = set(TickTable.objects.values_list("name", flat=True))
    missing = [table for name, table in standard_tick_tables().items() if name not in held]
    load_tick_tables(Actor("Teal", "The tables that a venue starts with", at), missing)


@transaction.atomic
def load_tick_tables(actor: Actor, tables: Iterable[definitions.TickTable]) -> Loaded:
    held = {table.name: table.definition() for table in TickTable.objects.all()}
    different = [table for table in tables if held.get(table.name) != table]
    added = sum(table.name not in held for table in different)
    loaded = Loaded(added, len(different) - added)
    if different:
        for table in different:
            TickTable(table.name, [[band.start, band.tick] for band in table.bands], table.end).save()
        record(actor, "load tick tables", f"{len(different):,} tables", after=loaded._asdict())
        outbox.post(different)
    return loaded


@transaction.atomic
def load_instruments(actor: Actor, market: Market, rows: Sequence[Row], *, may_delist: bool) -> Loaded:
    """The rows are the market's whole list: an instrument that they leave out is delisted."""
    add_standard_tick_tables(actor.at)
    held = {instrument.symbol: instrument for instrument in Instrument.objects.filter(market=market)}
    before = sum(instrument.listed for instrument in held.values())
    added, changed = [], []
    for row in rows:
        old = held.pop(row["symbol"], None)
        new = Instrument(market=market, symbol=row["symbol"], row=row)
        if old is None or not old.listed:
            added.append(new)
        elif old.row != row:
            changed.append(new)
    delisted = [
        Instrument(market=market, symbol=old.symbol, row=old.row, listed=False) for old in held.values() if old.listed
    ]
    if delisted and not may_delist:
        raise WouldDelist(
            f"The file leaves out {len(delisted):,} of {market}'s instruments, such as {delisted[0].symbol}."
        )
    loaded = Loaded(len(added), len(changed), len(delisted))
    add_calendars({row["primary"] for row in rows}, actor.at)  # first, so that nothing opens on its holiday
    if different := added + changed + delisted:
        Instrument.objects.bulk_create(
            different, update_conflicts=True, unique_fields=["market", "symbol"], update_fields=["row", "listed"]
        )
        after = {"listed": len(rows), **loaded._asdict()}
        record(actor, "load instruments", market, before={"listed": before}, after=after)
        outbox.post(instrument.definition() for instrument in different)
    return loaded
