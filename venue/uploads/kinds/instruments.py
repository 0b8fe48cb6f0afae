from collections.abc import Iterator, Sequence
from datetime import date

from engine.messages.settings import Settings
from engine.prices import format_decimal, parse_decimal
from venue.errors import VenueError
from venue.parameters.current import current_settings
from venue.records.audit import Actor
from venue.refdata.changes import held_instruments, store_instruments, tick_table_names
from venue.refdata.datasets import Change, Entries, compact
from venue.refdata.models import Instrument
from venue.refdata.row_checks import Row
from venue.uploads.kinds.rules import Finding, Rules

_IDENTITY = ("isin", "currency", "primary")


class Instruments(Rules):
    title = "instruments"
    per_market = True

    def held(self) -> Entries:
        return held_instruments(self.market)

    def rows(self, entries: Entries) -> list[Row]:
        return [entries[symbol] for symbol in sorted(entries)]

    def wanted(self, rows: Sequence[Row], held: Entries, today: date) -> Entries:
        return {row["symbol"]: compact(row) for row in rows}

    def findings(self, rows: Sequence[Row], today: date) -> Iterator[Finding]:
        settings, tables = current_settings(), tick_table_names()
        for position, row in enumerate(rows):
            yield from (Finding(position, *misfit) for misfit in _misfits(row, settings, tables))

    def check(self, changes: Sequence[Change], today: date) -> None:
        settings, tables = current_settings(), tick_table_names()
        for symbol, _, after in changes:
            for _, message in _misfits(after, settings, tables) if after else ():
                raise VenueError(f"{symbol}: {message}.")
        if any(change.after and set(_IDENTITY).intersection(change.fields()) for change in changes):
            self._check_identities(changes)

    def store(self, actor: Actor, changes: Sequence[Change]) -> None:
        store_instruments(self.market, changes, actor.at)

    def _check_identities(self, changes: Sequence[Change]) -> None:
        touched = {change.key for change in changes}
        listed = Instrument.objects.filter(market=self.market, listed=True)
        held = listed.values_list("symbol", *(f"row__{name}" for name in _IDENTITY))
        owners = {tuple(map(str, identity)): symbol for symbol, *identity in held if symbol not in touched}
        for symbol, _, after in changes:
            if after and (owner := owners.setdefault(tuple(after[name] for name in _IDENTITY), symbol)) != symbol:
                raise VenueError(f"{symbol} would have the same ISIN, currency and primary market as {owner}.")


def _misfits(row: Row, settings: Settings, tables: set[str]) -> Iterator[tuple[str, str]]:
    if row["currency"] not in settings.currencies:
        yield "currency", f"The venue does not trade in {row['currency']}"
    if row["tick_table"] not in tables:
        yield "tick_table", f"There is no tick table {row['tick_table']}"
    if row.get("min_spread"):
        most = row.get("max_spread") or format_decimal(settings.max_spread)
        if parse_decimal(row["min_spread"]) > parse_decimal(most):
            yield "min_spread", f"The minimum spread of {row['min_spread']}% is above the maximum of {most}%"
