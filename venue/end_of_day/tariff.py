"""The tariff and each firm's terms. On any day the entry with the latest first day counts, and of those the newest."""

from collections.abc import Mapping
from datetime import date

from engine import london
from engine.messages.vocabulary import Billing, Market
from engine.prices import format_decimal, parse_decimal
from venue.end_of_day.models import FirmTerms, Tariff
from venue.members.models import Firm
from venue.records.audit import Actor, record

# TSD 5.7. The first is a firm's until it chooses.
BILLING_CURRENCIES: dict[str, tuple[str, ...]] = {Market.TRQX: ("GBP", "EUR"), Market.TQEX: ("EUR",)}

# Teal's own examples: the specification names the categories and gives no rates.
_STARTING_RATES = {
    Billing.PASSIVE: "-0.15",
    Billing.AGGRESSIVE: "0.30",
    Billing.NON_DISPLAYED: "0.30",
    Billing.AUCTION_PASSIVE: "0.10",
    Billing.AUCTION_AGGRESSIVE: "0.30",
    Billing.SELF_MATCHED: "0.05",
    Billing.BTF: "0.20",
    Billing.NYLON: "0.30",
}
CATEGORIES = tuple(_STARTING_RATES)  # TQ-LENS is not among them: its fees are settings, and fixed at each fill


def starting_tariff() -> Tariff:
    rates = {category.value: parse_decimal(rate) for category, rate in _STARTING_RATES.items()}
    return Tariff(pk=0, from_day=date.min, rates=rates, why="Teal's example rates")


def tariff_versions() -> list[Tariff]:
    return [*map(_completed, Tariff.objects.order_by("-pk")), starting_tariff()]


def tariff_on(day: date) -> Tariff:
    return _completed(Tariff.objects.filter(from_day__lte=day).order_by("from_day", "pk").last() or starting_tariff())


def _completed(tariff: Tariff) -> Tariff:
    """A version that is older than a category has the starting rate for it."""
    tariff.rates = starting_tariff().rates | tariff.rates
    return tariff


def rates_in_words(rates: Mapping[str, int]) -> dict[str, str]:
    return {category.value: format_decimal(rates[category], 2) for category in CATEGORIES}


def set_tariff(actor: Actor, from_day: date, rates: Mapping[str, int]) -> Tariff:
    before, after = rates_in_words(tariff_on(from_day).rates), rates_in_words(rates)
    changed = [category for category in after if after[category] != before[category]]
    tariff = Tariff.objects.create(
        from_day=from_day, rates=dict(rates), set_at=london.utc(actor.at), who=actor.who, why=actor.why
    )
    old, new = ({category: each[category] for category in changed} for each in (before, after))
    record(actor, "set tariff", f"Tariff {tariff.pk}, from {from_day}", before=old, after=new)
    return tariff


class Terms:
    """Every firm's, on one day."""

    def __init__(self, day: date) -> None:
        self._set = {each.firm_id: each for each in FirmTerms.objects.filter(from_day__lte=day).order_by("from_day")}

    def currency(self, firm: str, market: str) -> str:
        return self._set[firm].currency if firm in self._set else BILLING_CURRENCIES[market][0]

    def makes_markets(self, firm: str) -> bool:
        return firm in self._set and self._set[firm].market_maker

    def of(self, firm: Firm) -> dict[str, object]:
        return {"currency": self.currency(firm.id, firm.market), "market_maker": self.makes_markets(firm.id)}


def set_terms(actor: Actor, firm: Firm, from_day: date, currency: str, market_maker: bool) -> None:
    before, after = Terms(from_day).of(firm), {"currency": currency, "market_maker": market_maker}
    FirmTerms.objects.update_or_create(firm=firm, from_day=from_day, defaults=after)
    record(actor, "set firm terms", firm.id, before=before, after=after | {"from": from_day.isoformat()})
