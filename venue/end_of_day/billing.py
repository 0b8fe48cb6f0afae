"""Fees by the categories of TSD 15.2. Each line is worked out exactly and rounded once; a bill is its lines' sum."""

from collections import Counter
from collections.abc import Iterator, Mapping
from fractions import Fraction
from typing import Any, NamedTuple

from engine.prices import ONE
from venue.end_of_day.columns import Column, Kind, Report, Row, amount, rounded
from venue.end_of_day.tariff import Terms
from venue.errors import VenueError
from venue.members.models import Firm

_BASIS_POINTS = 10_000
_PENCE = 100

BILLS = Report(
    "bills",
    "Bills",
    "What each firm owes for the day, in its billing currency. Below zero, the venue owes the firm.",
    (
        Column("firm", "Firm"),
        Column("name", "Name"),
        Column("market", "Market"),
        Column("sides", "Trade sides", Kind.COUNT),
        Column("billing_currency", "Billed in"),
        Column("fees", "Fees", Kind.AMOUNT),
        Column("rebates", "Rebates", Kind.AMOUNT),
        Column("due", "Due", Kind.AMOUNT),
    ),
    ("firm", "market"),
)
BILL_LINES = Report(
    "bill-lines",
    "Bill lines",
    "Each firm's fee for a category and traded currency: value, times the rate, at the day's exchange rate.",
    (
        Column("firm", "Firm"),
        Column("market", "Market"),
        Column("category", "Category", Kind.WORD),
        Column("sides", "Trade sides", Kind.COUNT),
        Column("value", "Value", Kind.AMOUNT),
        Column("currency", "Traded in"),
        Column("per_euro", "Traded currency per euro", Kind.AMOUNT, on_screen=False),
        Column("billed_value", "Converted value", Kind.AMOUNT),
        Column("billing_currency", "Billed in"),
        Column("billing_per_euro", "Billing currency per euro", Kind.AMOUNT, on_screen=False),
        Column("rate", "Rate (bp)", Kind.AMOUNT),
        Column("fee", "Fee", Kind.AMOUNT),
    ),
    ("firm", "market", "category"),
)


class Line(NamedTuple):
    firm: str
    market: str
    category: str
    currency: str


class Bills:
    def __init__(self, rates: Mapping[str, int], terms: Terms, per_euro: Mapping[str, int]) -> None:
        self._rates = rates
        self._terms = terms
        self._per_euro = per_euro
        self._sides: Counter[Line] = Counter()
        self._values: Counter[Line] = Counter()
        self._fixed_fees: dict[Line, int] = {}  # TQ-LENS's, in the traded currency, as its fills reported them

    def add(self, trade: Any) -> None:
        sides = (
            (trade.buy_firm, trade.buy_billing, trade.buy_fee),
            (trade.sell_firm, trade.sell_billing, trade.sell_fee),
        )
        for firm, category, fee in sides:
            if firm:  # a provider is not billed
                self.add_sides(Line(firm, trade.market, category, trade.currency), 1, trade.price * trade.quantity, fee)

    def add_sides(self, line: Line, sides: int, value: int, fee_each: int | None) -> None:
        self._sides[line] += sides
        self._values[line] += value
        if fee_each is not None:
            self._fixed_fees[line] = self._fixed_fees.get(line, 0) + sides * fee_each

    def lines(self) -> Iterator[Row]:
        for line in sorted(self._values):
            billed_in = self._terms.currency(line.firm, line.market)
            yield (
                *(line.firm, line.market, line.category, self._sides[line]),
                *(amount(self._values[line]), line.currency, amount(rounded(self._in_a_euro(line.currency), 8))),
                *(amount(rounded(self._converted(line))), billed_in, amount(rounded(self._in_a_euro(billed_in), 8))),
                *(amount(rounded(self._rate(line), 8 if line.category in self._rates else 4)), amount(self._fee(line))),
            )

    def bills(self) -> Iterator[Row]:
        names = dict(Firm.objects.values_list("id", "name"))
        by_firm: dict[tuple[str, str], list[Line]] = {}
        for line in sorted(self._values):
            by_firm.setdefault((line.firm, line.market), []).append(line)
        for (firm, market), lines in by_firm.items():
            fees = [self._fee(line) for line in lines]
            charged, rebated = sum(fee for fee in fees if fee > 0), sum(fee for fee in fees if fee < 0)
            yield (
                *(firm, names.get(firm, ""), market, sum(self._sides[line] for line in lines)),
                *(self._terms.currency(firm, market), amount(charged), amount(rebated), amount(charged + rebated)),
            )

    def due_by_currency(self) -> dict[str, str | None]:
        due: Counter[str] = Counter()
        for line in self._values:
            due[self._terms.currency(line.firm, line.market)] += self._fee(line)
        return {currency: amount(total) for currency, total in sorted(due.items())}

    def _fee(self, line: Line) -> int:
        return rounded(self._converted(line) * self._rate(line) / _BASIS_POINTS)

    def _rate(self, line: Line) -> Fraction:
        """In basis points. TQ-LENS's is whatever its fees came to, since the setting can change during a day."""
        if line in self._fixed_fees:
            return Fraction(self._fixed_fees[line] * _BASIS_POINTS, self._values[line])
        return Fraction(self._rates[line.category], ONE)

    def _converted(self, line: Line) -> Fraction:
        billed_in = self._terms.currency(line.firm, line.market)
        return Fraction(self._values[line], ONE) * self._in_a_euro(billed_in) / self._in_a_euro(line.currency)

    def _in_a_euro(self, currency: str) -> Fraction:
        """The venue has a rate for pence and none for pounds."""
        if currency == "GBP":
            return self._in_a_euro("GBX") / _PENCE
        if not self._per_euro.get(currency):
            raise VenueError(f"The settings have no exchange rate for {currency}. Add one, and run the day again.")
        return Fraction(self._per_euro[currency], ONE)
