"""What goes to each CCP: its own sides of the trades that stand and were not internalised (TSD 6.5, 6.8)."""

from collections import Counter
from collections.abc import Iterator, Sequence
from operator import attrgetter
from typing import Any

from engine.ids import trade_code
from venue.end_of_day.columns import Column, Kind, Report, Row, amount, moment
from venue.end_of_day.day_records import UNLISTED, Instruments
from venue.records.models import Order

_SIDE_FIELDS = ("ccp", "order_id", "firm", "trader_group", "clearing_member", "clearing_account")
_SIDES = {side: attrgetter(*(f"{side}_{field}" for field in _SIDE_FIELDS)) for side in ("buy", "sell")}
TRADE_FIELDS = [f"{side}_{field}" for side in _SIDES for field in _SIDE_FIELDS]

_COLUMNS = (
    Column("ccp", "CCP"),
    Column("trade_id", "Trade ID", Kind.ID),
    Column("trade_code", "Trade code", on_screen=False),
    Column("at", "Time", Kind.TIME),
    Column("symbol", "Symbol"),
    Column("market", "Market", on_screen=False),
    Column("mic", "Segment MIC"),
    Column("isin", "ISIN", on_screen=False),
    Column("primary", "Primary market", on_screen=False),
    Column("side", "Side", Kind.WORD),
    Column("quantity", "Quantity", Kind.COUNT),
    Column("price", "Price", Kind.AMOUNT),
    Column("currency", "Currency"),
    Column("value", "Value", Kind.AMOUNT, on_screen=False),
    Column("firm", "Firm"),
    Column("trader_group", "Trader group", on_screen=False),
    Column("capacity", "Capacity", on_screen=False),
    Column("account_type", "Account type", Kind.WORD, on_screen=False),
    Column("clearing_member", "Clearing member"),
    Column("clearing_account", "Clearing account", on_screen=False),
    Column("contra_ccp", "Contra CCP"),
)
_FILTERS = ("ccp", "firm", "symbol", "trade_id")
CLEARING = Report(
    "clearing",
    "Clearing",
    "Each CCP's sides of the day's trades. Internalised and cancelled trades are left out.",
    _COLUMNS,
    _FILTERS,
    file_per_ccp=True,
)
WITHDRAWN = Report(
    "withdrawn",
    "Withdrawn",
    "Sides that an earlier revision of a clearing file held, and whose trade has since been cancelled.",
    _COLUMNS,
    _FILTERS,
    file_per_ccp=True,
)
CLEARING_TOTALS = Report(
    "clearing-totals",
    "Clearing totals",
    "Figures to check each clearing file against, by CCP and traded currency.",
    (
        Column("ccp", "CCP"),
        Column("currency", "Currency"),
        Column("sides", "Trade sides", Kind.COUNT),
        Column("bought", "Value bought", Kind.AMOUNT),
        Column("sold", "Value sold", Kind.AMOUNT),
    ),
    ("ccp",),
)


def sides_of(trades: Sequence[Any], listed: Instruments) -> Iterator[Row]:
    orders = Order.objects.filter(pk__in={id for each in trades for id in (each.buy_order_id, each.sell_order_id)})
    bookings = {id: booking for id, *booking in orders.values_list("id", "capacity", "account_type")}
    for trade in trades:
        instrument = listed.get((trade.market, trade.symbol), UNLISTED)
        names = (str(trade.id), trade_code(trade.id), moment(trade.at), trade.symbol, trade.market, trade.mic)
        figures = (trade.quantity, amount(trade.price), trade.currency, amount(trade.price * trade.quantity))
        for side, contra_ccp in (("buy", trade.sell_ccp), ("sell", trade.buy_ccp)):
            ccp, order_id, firm, trader_group, member, account = _SIDES[side](trade)
            if firm:  # a provider sends its own side to clearing, and its CCP is not known here
                yield (
                    *(ccp, *names, instrument.isin, instrument.primary, side, *figures),
                    *(firm, trader_group, *bookings[order_id], member, account, "" if trade.provider else contra_ccp),
                )


class ClearingTotals:
    def __init__(self) -> None:
        self._sides: Counter[tuple[str, str]] = Counter()  # by CCP and currency
        self._bought: Counter[tuple[str, str]] = Counter()
        self._sold: Counter[tuple[str, str]] = Counter()

    def add(self, trade: Any) -> None:
        sides = (trade.buy_firm, trade.buy_ccp, self._bought), (trade.sell_firm, trade.sell_ccp, self._sold)
        for firm, ccp, values in sides:
            if firm:
                self._sides[ccp, trade.currency] += 1
                values[ccp, trade.currency] += trade.price * trade.quantity

    def rows(self) -> Iterator[Row]:
        for key, sides in sorted(self._sides.items()):
            yield (*key, sides, amount(self._bought[key]), amount(self._sold[key]))
