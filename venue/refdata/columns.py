"""The columns that the venue understands in each kind of file. Any others are kept as text."""

from collections.abc import Callable
from typing import NamedTuple

from engine.messages.settings import standard_currencies
from engine.prices import LARGEST, MAX_PRICE, ONE
from venue.refdata import cells, coverage

_PRICE = cells.between(MAX_PRICE // ONE)
_VALUE = cells.between(LARGEST // ONE)
_PERCENT = cells.between(100)
_CHANNEL = cells.matching(r"[0-9]{1,4}", "a whole number below 10,000")
_YES_OR_NO = cells.one_of("Y", "N")


class Column(NamedTuple):
    heading: str
    key: str
    read: Callable[[str], str]
    required: bool = False
    numeric: bool = False


def _number(heading: str, key: str, read: Callable[[str], str], required: bool = False) -> Column:
    return Column(heading, key, read, required, numeric=True)


def _code(*choices: str) -> Callable[[str], str]:
    return lambda text: cells.one_of(*choices)(cells.statistic(text))


INSTRUMENTS = (
    Column(
        "Instrument ID",
        "symbol",
        cells.matching(r"[A-Za-z0-9][A-Za-z0-9_.-]{0,7}", "a symbol of up to 8 letters and digits"),
        True,
    ),
    Column("ISIN Code", "isin", cells.checked_isin, True),
    Column("Description", "name", cells.words),
    Column("Currency", "currency", cells.one_of(*standard_currencies()), True),
    Column("Market ID", "primary", cells.matching(r"[A-Z0-9]{4}", "a MIC of four capitals or digits"), True),
    Column("Segment Code", "segment", cells.words),
    Column("Calendar ID", "calendar", cells.words),
    Column("Security Type", "security_type", cells.words),
    Column("Mifir Identifier", "mifir_identifier", cells.one_of(*coverage.EQUITY, *coverage.NON_EQUITY)),
    Column("Price Tick Table ID", "tick_table", cells.words, True),
    _number("Instrument Status", "status", _code("0", "3")),
    Column("Visibility", "visibility", cells.one_of("B", "I")),
    Column("RPW Allowed", "rpw_allowed", _YES_OR_NO),
    Column("Liquid", "liquid", _YES_OR_NO),
    _number("Multicast ID", "multicast_id", lambda text: _CHANNEL(cells.statistic(text))),
    Column("First Trading Date", "first_trading_date", cells.calendar_date),
    Column("Last Trading Day", "last_trading_day", cells.calendar_date),
    Column("Deletion Date", "deletion_date", cells.calendar_date),
    _number("Reference Price", "reference_price", _PRICE, True),
    _number("Pre-Trade LIS Value (Currency)", "lis", _VALUE, True),
    _number("Static Reference Price Collar Percentage", "static_collar", _PERCENT),
    _number("Dynamic Reference Price Collar Percentage", "dynamic_collar", _PERCENT),
    _number("Max Order Value Lit (Currency)", "max_lit_value", _VALUE),
    _number("Max Order Value Dark (Currency)", "max_dark_value", _VALUE),
    _number("Max Order Value Lit Auctions (Currency)", "max_auction_value", _VALUE),
    _number("Max Spread Floor", "max_spread_floor", cells.amount),
    _number("Max Spread Percentage", "max_spread", _PERCENT),
    _number("Lot Size", "lot_size", _code("1")),
    _number("ADT (EUR)", "daily_turnover_eur", cells.amount),
    _number("ADT (Currency)", "daily_turnover", cells.statistic),
    _number("ADNT", "daily_trades", cells.statistic),
)

TICK_TABLES = (
    Column("Price Tick Table ID", "table", cells.words, True),
    _number("Min Value", "min", cells.amount, True),
    _number("Max Value", "max", _PRICE, True),
    _number("Tick Value", "tick", _PRICE, True),
)
