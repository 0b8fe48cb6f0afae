"""Only a value that differs from the standard share of LIS is held. A file lists the value in force for all."""

from collections.abc import Iterator, Sequence
from datetime import date
from functools import cached_property

from msgspec.structs import replace

from engine.listing import least_indication
from engine.messages.settings import Settings
from engine.prices import format_decimal, parse_decimal
from venue.errors import VenueError
from venue.outbox import changes as outbox
from venue.parameters.current import current_settings
from venue.records.audit import Actor
from venue.refdata import coverage
from venue.refdata.changes import held_instruments
from venue.refdata.datasets import Change, Entries, Entry
from venue.refdata.models import Instrument
from venue.refdata.row_checks import Row
from venue.uploads.kinds.rules import Finding, Rules


class BlockMinimums(Rules):
    title = "Block Discovery minimums"
    per_market = True

    def __init__(self, market: str, instruments: Entries | None = None) -> None:
        super().__init__(market)
        self._given = instruments

    @cached_property
    def _instruments(self) -> Entries:
        return held_instruments(self.market) if self._given is None else self._given

    def held(self) -> Entries:
        own = Instrument.objects.filter(market=self.market).values_list("symbol", "block_minimum")
        return {symbol: {"min_value": format_decimal(value)} for symbol, value in own if value is not None}

    def rows(self, entries: Entries) -> list[Row]:
        described = ("symbol", "isin", "currency", "lis", "liquid")
        return [
            {name: row.get(name) for name in described} | {"min_value": self._in_force(symbol, entries.get(symbol))}
            for symbol, row in sorted(self._instruments.items())
            if symbol in entries or not coverage.lit_only(row)
        ]

    def wanted(self, rows: Sequence[Row], held: Entries, today: date) -> Entries:
        wanted = dict(held)
        for row in rows:
            symbol, value = row["symbol"], row["min_value"]
            known = symbol in self._instruments
            if known and value == self._in_force(symbol, held.get(symbol)):
                continue
            if known and value == self._in_force(symbol, None):
                del wanted[symbol]
            else:
                wanted[symbol] = {"min_value": value}
        return wanted

    def restored(self, old: Entries, held: Entries, today: date) -> Entries:
        """A delisted instrument's stays as it is."""
        listed = self._instruments
        return {key: held[key] for key in held if key not in listed} | {key: old[key] for key in old if key in listed}

    def findings(self, rows: Sequence[Row], today: date) -> Iterator[Finding]:
        for position, row in enumerate(rows):
            symbol = row["symbol"]
            if (instrument := self._instruments.get(symbol)) is None:
                yield Finding(position, "symbol", f"There is no instrument {symbol} on {self.market}")
                continue
            for name in ("isin", "currency"):
                if row.get(name) not in (None, instrument[name]):
                    yield Finding(position, name, f"{symbol} has {instrument[name]}, not {row[name]}")
            if (least := self._in_force(symbol, row)) != row["min_value"]:
                message = f"{symbol} has no reference price waiver, so its minimum stays at LIS, {least}"
                yield Finding(position, "min_value", message, blocks=False)

    def check(self, changes: Sequence[Change], today: date) -> None:
        for change in changes:
            if change.key not in self._instruments:
                raise VenueError(f"There is no instrument {change.key} on {self.market}.")

    def store(self, actor: Actor, changes: Sequence[Change]) -> None:
        values = {symbol: parse_decimal(after["min_value"]) if after else None for symbol, _, after in changes}
        instruments = [each for each in Instrument.objects.filter(market=self.market) if each.symbol in values]
        for instrument in instruments:
            instrument.block_minimum = values[instrument.symbol]
        # An upsert, which is many times quicker than `bulk_update`.
        Instrument.objects.bulk_create(
            instruments, update_conflicts=True, unique_fields=["id"], update_fields=["block_minimum"]
        )
        outbox.post(instrument.definition() for instrument in instruments)

    def _in_force(self, symbol: str, entry: Entry | None) -> str:
        definition = Instrument(market=self.market, symbol=symbol, row=self._instruments[symbol]).definition()
        own = parse_decimal(entry["min_value"]) if entry else None
        return format_decimal(least_indication(replace(definition, block_minimum=own), self._settings))

    @cached_property
    def _settings(self) -> Settings:
        return current_settings()
