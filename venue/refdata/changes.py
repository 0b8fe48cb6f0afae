"""Changes to instruments and tick tables. Each is all or nothing, and one that changes nothing leaves no trace."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import partial

from django.db import transaction

from engine.messages import definitions
from engine.messages.vocabulary import Market
from engine.prices import format_decimal, parse_decimal
from venue.errors import VenueError
from venue.outbox import changes as outbox
from venue.records.audit import Actor, record
from venue.refdata.calendar_changes import add_calendars
from venue.refdata.datasets import Change, Dataset, Entries, Entry, Tally, compact, differences, tally
from venue.refdata.models import Instrument, TickTable
from venue.refdata.row_checks import Row
from venue.refdata.standard_ticks import standard_tick_tables
from venue.refdata.versions import add_version

TICK_TABLES = Dataset("tick_tables")


class WouldDelist(VenueError):
    pass


def tick_table_names() -> set[str]:
    return {*standard_tick_tables(), *TickTable.objects.values_list("name", flat=True)}


def tick_tables_from(rows: Iterable[Row]) -> list[definitions.TickTable]:
    tables = defaultdict(list)
    for row in rows:
        tables[row["table"]].append([parse_decimal(row[key]) for key in ("min", "tick", "max")])
    return [
        definitions.TickTable(name, tuple(definitions.TickBand(*band[:2]) for band in sorted(bands)), max(bands)[2])
        for name, bands in tables.items()
    ]


def bands_of(table: definitions.TickTable) -> Entry:
    """The tick, by a range such as "0.1 to 5"."""
    edges = [format_decimal(edge) for edge in (*(band.start for band in table.bands), table.end)]
    return {f"{edges[at]} to {edges[at + 1]}": format_decimal(band.tick) for at, band in enumerate(table.bands)}


def band_rows(name: str, bands: Entry) -> list[Row]:
    rows = [dict(zip(("min", "max"), span.split(" to "), strict=True), tick=tick) for span, tick in bands.items()]
    return [{"table": name, **row} for row in sorted(rows, key=lambda row: parse_decimal(row["min"]))]


def held_tick_tables() -> Entries:
    return {table.name: bands_of(table.definition()) for table in TickTable.objects.all()}


def held_instruments(market: str) -> Entries:
    rows = Instrument.objects.filter(market=market, listed=True).values_list("symbol", "row")
    return {symbol: compact(row) for symbol, row in rows}


@transaction.atomic
def add_standard_tick_tables(at: int) -> None:
    held = set(TickTable.objects.values_list("name", flat=True))
    tables = standard_tick_tables().items()
    if missing := [Change(name, None, bands_of(table)) for name, table in tables if name not in held]:
        actor = Actor("Teal", "The tables that a venue starts with", at)
        store_tick_tables(missing)
        record(actor, "load tick tables", f"{len(missing):,} tables", after=tally(missing)._asdict())
        add_version(actor, TICK_TABLES, "Standard tables", missing, held_tick_tables)


def store_tick_tables(changes: Sequence[Change]) -> None:
    """The engine keeps a table that is removed, but no instrument can be given it."""
    TickTable.objects.filter(name__in=[change.key for change in changes if change.after is None]).delete()
    tables = tick_tables_from(row for name, _, bands in changes if bands for row in band_rows(name, bands))
    stored = [TickTable(each.name, [[band.start, band.tick] for band in each.bands], each.end) for each in tables]
    TickTable.objects.bulk_create(stored, update_conflicts=True, unique_fields=["name"], update_fields=["bands", "end"])
    if tables:
        outbox.post(tables)


def store_instruments(market: str, changes: Sequence[Change], at: int) -> None:
    """One that is removed is delisted, and keeps its row."""
    add_standard_tick_tables(at)
    primaries = {change.after["primary"] for change in changes if change.after and "primary" in change.fields()}
    if primaries:
        add_calendars(primaries, at)  # first, so that nothing opens on its holiday
    besides = Instrument.objects.filter(market=market).exclude(block_minimum=None, adjustments=0)
    kept = {each["symbol"]: each for each in besides.values("symbol", "block_minimum", "adjustments")}
    instruments = [
        Instrument(market=market, row=after or before, listed=after is not None, **kept.get(key, {"symbol": key}))
        for key, before, after in changes
    ]
    Instrument.objects.bulk_create(
        instruments, update_conflicts=True, unique_fields=["market", "symbol"], update_fields=["row", "listed"]
    )
    outbox.post(instrument.definition() for instrument in instruments)


def forbid_delisting(market: str, changes: Sequence[Change]) -> None:
    if gone := [change.key for change in changes if change.after is None]:
        raise WouldDelist(f"The file leaves out {len(gone):,} of {market}'s instruments, such as {gone[0]}.")


@transaction.atomic
def load_instruments(actor: Actor, market: Market, rows: Sequence[Row], *, may_delist: bool) -> Tally:
    """For rows that are known to be sound. They are the market's whole list: what they leave out is delisted."""
    add_standard_tick_tables(actor.at)
    held = held_instruments(market)
    changes = differences(held, {row["symbol"]: compact(row) for row in rows})
    if not may_delist:
        forbid_delisting(market, changes)
    if changes:
        store_instruments(market, changes, actor.at)
        after = {"listed": len(rows), **tally(changes)._asdict()}
        record(actor, "load instruments", market, before={"listed": len(held)}, after=after)
        add_version(actor, Dataset("instruments", market), "Loaded", changes, partial(held_instruments, market))
    return tally(changes)
