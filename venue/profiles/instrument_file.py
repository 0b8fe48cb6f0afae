"""A market maker's whole list of instruments, by symbol or by ISIN."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from datetime import timedelta
from functools import cached_property
from typing import NamedTuple

from django.core.exceptions import ValidationError

from venue.profiles import market_making
from venue.profiles.file_kind import Difference, FileKind, Rows
from venue.profiles.table import Cells, Table
from venue.records.audit import Actor
from venue.refdata import cells
from venue.refdata.columns import Column
from venue.refdata.models import Instrument
from venue.refdata.notices import Notices
from venue.refdata.sheet import Problem

_SYMBOL = Column("Instrument ID", "symbol", cells.words, aliases=("Symbol", "Instrument", "Ticker"))
_ISIN = Column("ISIN Code", "isin", cells.checked_isin, aliases=("ISIN",))
_CURRENCY = Column("Currency", "currency", cells.currency_code)


class Known(NamedTuple):
    symbol: str
    listed: bool
    name: str
    isin: str
    currency: str


class _Unfit(Exception):
    """A column and a sentence."""


def known_on(market: str) -> dict[str, Known]:
    found = Instrument.objects.filter(market=market).values_list("symbol", "listed", "row").iterator()
    return {
        symbol: Known(symbol, listed, *(row.get(key) or "" for key in ("name", "isin", "currency")))
        for symbol, listed, row in found
    }


class InstrumentFile(FileKind):
    """A row is a symbol."""

    columns = (_SYMBOL, _ISIN, _CURRENCY)

    def rows(self, table: Table) -> Rows:
        if not table.present & {"symbol", "isin"}:
            table.errors.append(Problem(table.header_row, _SYMBOL.heading, "The column is missing, as is ISIN Code"))
            return []
        symbols, notices = set(), Notices()
        for number, row in table.rows.items():
            try:
                if row.keys() == table.present:  # else a cell's error has been given
                    if (symbol := self._identify(row)) in symbols:
                        notices.add(number, None, "An instrument is listed again, and counts once")
                    symbols.add(symbol)
            except _Unfit as unfit:
                table.errors.append(Problem(number, unfit.args[0].heading, unfit.args[1]))
        table.notices += notices.listed()
        return sorted(symbols)

    def differences(self, rows: Rows) -> list[Difference]:
        day, wanted = self.today + timedelta(days=1), set(rows)
        return [
            *(Difference("Ended", each, self._known[each].name, "", day) for each in sorted(self._held - wanted)),
            *(Difference("Registered", each, "", self._known[each].name, day) for each in sorted(wanted - self._held)),
        ]

    def check(self, rows: Rows) -> None:
        market_making.needs_agreement(self.firm.id)
        if gone := [symbol for symbol in rows if not self._may_have(self._known[symbol])]:
            raise ValidationError(f"{gone[0]} has been delisted since the upload. Upload the list without it.")

    def store(self, actor: Actor, rows: Rows) -> None:
        market_making.register(actor, self.firm.id, rows)

    def held(self) -> Iterable[Sequence[object]]:
        return [(symbol, self._known[symbol].isin, self._known[symbol].currency) for symbol in sorted(self._held)]

    @cached_property
    def _known(self) -> dict[str, Known]:
        return known_on(self.firm.market)

    @cached_property
    def _held(self) -> set[str]:
        return set(market_making.open_registrations(self.firm.id).values_list("symbol", flat=True))

    @cached_property
    def _by_name(self) -> dict[str, list[Known]]:
        """By ISIN, and by symbol in capitals."""
        found = defaultdict(list)
        for each in filter(self._may_have, self._known.values()):
            found[each.isin].append(each)
            found[each.symbol.upper()].append(each)
        return dict(found)

    def _may_have(self, instrument: Known) -> bool:
        return instrument.listed or instrument.symbol in self._held

    def _identify(self, row: Cells) -> str:
        symbol, isin, currency = (row.get(key) for key in ("symbol", "isin", "currency"))
        if not symbol:
            return self._by_isin(isin, currency)
        found = self._known.get(symbol)
        if found is None or not self._may_have(found):
            like = "".join(f". Did you mean {each.symbol}?" for each in self._by_name.get(symbol.upper(), [])[:1])
            raise _Unfit(_SYMBOL, f"There is no instrument {symbol[:40]!r} on {self.firm.market}{like}")
        for column, given, true in ((_ISIN, isin, found.isin), (_CURRENCY, currency, found.currency)):
            if given and given != true:
                raise _Unfit(column, f"{symbol} has {true}, not {given}")
        return symbol

    def _by_isin(self, isin: str | None, currency: str | None) -> str:
        if not isin:
            raise _Unfit(_SYMBOL, "Give an Instrument ID or an ISIN Code")
        found = [each.symbol for each in self._by_name.get(isin, []) if currency in (None, each.currency)]
        if not found:
            raise _Unfit(
                _ISIN, f"No instrument on {self.firm.market} has {isin}{f' in {currency}' if currency else ''}"
            )
        if len(found) > 1:
            raise _Unfit(_ISIN, f"{isin} could be {' or '.join(sorted(found))}: give the Instrument ID")
        return found[0]
