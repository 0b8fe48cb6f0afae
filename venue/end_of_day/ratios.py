"""Order-to-trade ratios for each firm and instrument, against the limits of TSD 6.11."""

from collections import defaultdict
from collections.abc import Container, Iterable
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, NamedTuple

from engine.messages.fix44_terms import Strategy
from engine.messages.vocabulary import Book, ExpiryCause, OrderKind
from venue.end_of_day.columns import Column, Kind, Report, Row, amount, flag, rounded
from venue.end_of_day.day_records import UNLISTED, Instruments
from venue.end_of_day.tariff import Terms
from venue.records.models import OrderEvent

VOLUME_FLOOR = 10_000


class Limits(NamedTuple):
    number: int
    volume: int


# By whether the instrument is an ETF or ETP, and whether the firm is a market maker in it.
LIMITS = {
    (False, False): Limits(100_000, 2_000_000),
    (False, True): Limits(200_000, 40_000_000),
    (True, False): Limits(150_000, 2_000_000),
    (True, True): Limits(300_000, 40_000_000),
}
_EXCHANGE_TRADED_PRODUCTS = ("ETFS", "ETCS", "ETNS")
_OFF_THE_BOOKS = (Book.BTF, Book.LENS)  # of trades
_INDICATIONS = (OrderKind.BI, OrderKind.CBI)
_IMMEDIATE_EXPIRIES = (ExpiryCause.UNFILLED, ExpiryCause.MINIMUM_NOT_MET, ExpiryCause.PASSIVE_ONLY)

RATIOS = Report(
    "ratios",
    "Order-to-trade",
    "Each firm's ratios in an instrument, nearest to a limit first. "
    f"The ratio by volume applies from {VOLUME_FLOOR:,} shares traded.",
    (
        Column("firm", "Firm"),
        Column("symbol", "Symbol"),
        Column("market", "Market", on_screen=False),
        Column("asset_class", "Asset class", on_screen=False),
        Column("market_maker", "Market maker", Kind.WORD, on_screen=False),
        Column("entries", "Entries", Kind.COUNT, on_screen=False),
        Column("amendments", "Amendments", Kind.COUNT, on_screen=False),
        Column("cancellations", "Cancellations", Kind.COUNT, on_screen=False),
        Column("orders", "Orders", Kind.COUNT),
        Column("trades", "Trades", Kind.COUNT),
        Column("number_ratio", "Ratio by number", Kind.AMOUNT),
        Column("number_limit", "Number limit", Kind.COUNT),
        Column("order_volume", "Order volume", Kind.COUNT),
        Column("traded_volume", "Traded volume", Kind.COUNT),
        Column("volume_ratio", "Ratio by volume", Kind.AMOUNT),
        Column("volume_limit", "Volume limit", Kind.COUNT),
        Column("breach", "Breach", Kind.WORD),
        Column("breached", "Limits breached", on_screen=False),
    ),
    ("firm", "symbol", "market", "breach"),
)
OWN_RATIOS = RATIOS._replace(name="own-ratios")  # as a firm is shown them: without its buy-side clients


@dataclass(slots=True)
class Activity:
    entries: int = 0
    amendments: int = 0
    cancellations: int = 0
    order_volume: int = 0
    trades: int = 0
    traded_volume: int = 0

    @property
    def orders(self) -> int:
        """An amendment withdraws one order and enters another."""
        return self.entries + 2 * self.amendments + self.cancellations

    @property
    def by_number(self) -> Fraction:
        return Fraction(self.orders, self.trades or 1) - 1

    @property
    def by_volume(self) -> Fraction | None:
        return Fraction(self.order_volume, self.traded_volume) - 1 if self.traded_volume >= VOLUME_FLOOR else None

    def breached(self, limits: Limits) -> list[str]:
        ratios = {"number": (self.by_number, limits.number), "volume": (self.by_volume or 0, limits.volume)}
        return [name for name, (ratio, limit) in ratios.items() if ratio > limit]


class Ratios:
    def __init__(
        self, listed: Instruments, terms: Terms, registered: Container[tuple[str, str]], left_out: Container[str] = ()
    ) -> None:
        """`registered` holds a firm and a symbol if it makes a market in that instrument (TSD 6.13)."""
        self._registered = registered
        self._left_out = left_out  # users
        self._listed = listed
        self._terms = terms
        self._activity: dict[tuple[str, str, str], Activity] = defaultdict(Activity)  # by firm, symbol and market

    def add_trade(self, trade: Any) -> None:
        for firm, user in ((trade.buy_firm, trade.buy_user), (trade.sell_firm, trade.sell_user)):
            if trade.book not in _OFF_THE_BOOKS and user not in self._left_out:
                activity = self._activity[firm, trade.symbol, trade.market]
                activity.trades += 1
                activity.traded_volume += trade.quantity

    def add_order(self, order: Any, events: Iterable[Any]) -> None:
        """Counts what the member asked for. What operations, a lost connection or the close took away is left out."""
        if order.book == Book.BTF or order.kind in _INDICATIONS or order.user in self._left_out:
            return
        if order.strategy == Strategy.SEEK:  # it goes only to TQ-LENS's providers
            return
        key, leaves = (order.firm, order.symbol, order.market), 0
        for event in events:
            if event.kind == OrderEvent.Kind.ACCEPTED:
                self._activity[key].entries += 1
                self._activity[key].order_volume += event.quantity
            elif event.kind == OrderEvent.Kind.AMENDED:
                self._activity[key].amendments += 1
                self._activity[key].order_volume += leaves + event.leaves
            elif event.cause in _IMMEDIATE_EXPIRIES or (
                event.kind == OrderEvent.Kind.CANCELLED and event.client_order_id
            ):
                self._activity[key].cancellations += 1
                self._activity[key].order_volume += leaves
            leaves = leaves if event.leaves is None else event.leaves

    def breaches(self) -> int:
        return sum(bool(activity.breached(self._limits(key))) for key, activity in self._activity.items())

    def rows(self) -> Iterable[Row]:
        return map(self._row, sorted(self._activity, key=lambda key: (-self._share_of_limit(key), key)))

    def _share_of_limit(self, key: tuple[str, str, str]) -> Fraction:
        activity, limits = self._activity[key], self._limits(key)
        return max(activity.by_number / limits.number, (activity.by_volume or Fraction()) / limits.volume)

    def _class(self, key: tuple[str, str, str]) -> tuple[bool, bool]:
        firm, symbol, market = key
        kind = self._listed.get((market, symbol), UNLISTED).mifir_identifier
        return kind in _EXCHANGE_TRADED_PRODUCTS, self._terms.makes_markets(firm) or (firm, symbol) in self._registered

    def _limits(self, key: tuple[str, str, str]) -> Limits:
        return LIMITS[self._class(key)]

    def _row(self, key: tuple[str, str, str]) -> Row:
        activity, limits, (is_product, makes_markets) = self._activity[key], self._limits(key), self._class(key)
        by_volume, breached = activity.by_volume, activity.breached(limits)
        return (
            *(*key, "ETF or ETP" if is_product else "Equity or DR", flag(makes_markets)),
            *(activity.entries, activity.amendments, activity.cancellations, activity.orders, activity.trades),
            *(amount(rounded(activity.by_number)), limits.number, activity.order_volume, activity.traded_volume),
            *(None if by_volume is None else amount(rounded(by_volume)), limits.volume),
            *(flag(bool(breached)), " and ".join(breached)),
        )
