"""The columns that the venue understands in each kind of file. Any others are kept as text."""

from collections.abc import Callable
from typing import Literal, NamedTuple

from engine.prices import LARGEST, MAX_PRICE, ONE
from venue.refdata import cells, coverage, dates

Kind = Literal["instruments", "tick_tables", "block_minimums", "calendars", "restricted_lists"]

_PRICE = cells.between(MAX_PRICE // ONE)
_VALUE = cells.between(LARGEST // ONE)
_PERCENT = cells.between(100)
_CHANNEL = cells.matching(r"[0-9]{1,4}", "a whole number below 10,000")


class Column(NamedTuple):
    heading: str
    key: str
    read: Callable[[str], str]
    required: bool = False  # a value in every row
    numeric: bool = False
    expected: bool = False  # in the header, though its cells may be empty
    aliases: tuple[str, ...] = ()  # headings that serve where the file lacks the proper one
    printed_float: bool = False  # Turquoise writes it as a binary float, to 8 decimals

    @property
    def is_date(self) -> bool:
        return self.read is dates.calendar_date

    @property
    def is_percentage(self) -> bool:
        return self.heading.endswith("Percentage")


def _number(heading: str, key: str, read: Callable[[str], str], required: bool = False) -> Column:
    return Column(heading, key, read, required, numeric=True)


def _code(*choices: str) -> Callable[[str], str]:
    return lambda text: cells.one_of(*choices)(cells.statistic(text))


def _name(longest: int, what: str) -> Callable[[str], str]:
    pattern = rf"[A-Za-z0-9][A-Za-z0-9_.-]{{0,{longest - 1}}}"
    return cells.matching(pattern, f"{what} of up to {longest} letters and digits")


_SYMBOL = Column("Instrument ID", "symbol", _name(8, "a symbol"), True, aliases=("Symbol",))
_ISIN = Column("ISIN Code", "isin", cells.checked_isin, True, aliases=("ISIN",))
_CURRENCY = Column("Currency", "currency", cells.currency_code, True)
_PRIMARY = Column("Market ID", "primary", cells.market_code, True, aliases=("MIC", "Primary", "Primary Market"))
_LIQUID = Column("Liquid", "liquid", cells.yes_or_no)
_LIS = _number("Pre-Trade LIS Value (Currency)", "lis", _VALUE, True)

INSTRUMENTS = (
    _SYMBOL,
    _ISIN,
    Column("Description", "name", cells.words),
    _CURRENCY,
    _PRIMARY,
    Column("Segment Code", "segment", cells.words),
    Column("Calendar ID", "calendar", cells.words),
    Column("Security Type", "security_type", cells.words),
    Column("Mifir Identifier", "mifir_identifier", cells.one_of(*coverage.EQUITY, *coverage.NON_EQUITY)),
    Column("Price Tick Table ID", "tick_table", cells.words, True),
    _number("Instrument Status", "status", _code("0", "3")),
    Column("Visibility", "visibility", cells.one_of("B", "I")),
    Column("RPW Allowed", "rpw_allowed", cells.yes_or_no),
    _LIQUID,
    _number("Multicast ID", "multicast_id", lambda text: _CHANNEL(cells.statistic(text))),
    Column("First Trading Date", "first_trading_date", dates.calendar_date),
    Column("Last Trading Day", "last_trading_day", dates.calendar_date),
    Column("Deletion Date", "deletion_date", dates.calendar_date),
    _number("Reference Price", "reference_price", _PRICE, True),
    _LIS,
    _number("Static Reference Price Collar Percentage", "static_collar", _PERCENT),
    _number("Dynamic Reference Price Collar Percentage", "dynamic_collar", _PERCENT),
    _number("Max Order Value Lit (Currency)", "max_lit_value", _VALUE),
    _number("Max Order Value Dark (Currency)", "max_dark_value", _VALUE),
    _number("Max Order Value Lit Auctions (Currency)", "max_auction_value", _VALUE),
    _number("Max Spread Floor", "max_spread_floor", cells.amount),
    _number("Max Spread Percentage", "max_spread", _PERCENT),
    _number("Min Spread Percentage", "min_spread", cells.percentage_from_zero),  # not in Turquoise's file
    _number("Lot Size", "lot_size", _code("1")),
    _number("ADT (EUR)", "daily_turnover_eur", cells.amount),
    _number("ADT (Currency)", "daily_turnover", cells.statistic)._replace(printed_float=True),
    _number("ADNT", "daily_trades", cells.statistic),
)

TICK_TABLES = (
    Column("Price Tick Table ID", "table", cells.words, True),
    _number("Min Value", "min", cells.amount, True),
    _number("Max Value", "max", _PRICE, True),
    _number("Tick Value", "tick", _PRICE, True),
)

BLOCK_MINIMUMS = (
    _SYMBOL,
    _ISIN._replace(required=False),
    _CURRENCY._replace(required=False),
    _LIS._replace(required=False),
    _LIQUID,
    _number("Minimum Indication Value (Currency)", "min_value", _VALUE, True)._replace(
        aliases=("Minimum Indication Value", "Minimum Value", "Min Value", "MIV")
    ),
)

CALENDARS = (
    _PRIMARY,
    Column("Date", "day", dates.calendar_date, expected=True, aliases=("Day",)),
    Column("Kind", "kind", cells.day_kind, expected=True, aliases=("Type",)),
    Column("Name", "name", cells.words, aliases=("Description",)),
    Column("Primary Closes", "primary_closes", dates.clock_time),
    Column("Opens", "opens", dates.clock_time),
    Column("Lit Closes", "lit_closes", dates.clock_time),
    Column("Dark Closes", "dark_closes", dates.clock_time),
)

RESTRICTED_LISTS = (
    Column("User ID", "user", _name(25, "a user ID"), True, aliases=("User", "CompID")),
    _SYMBOL._replace(required=False, expected=True),
)

COLUMNS: dict[Kind, tuple[Column, ...]] = {
    "instruments": INSTRUMENTS,
    "tick_tables": TICK_TABLES,
    "block_minimums": BLOCK_MINIMUMS,
    "calendars": CALENDARS,
    "restricted_lists": RESTRICTED_LISTS,
}
