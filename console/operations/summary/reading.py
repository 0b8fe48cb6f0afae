"""A day in euros, from the records. Nothing here names a firm."""

import heapq
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from datetime import date, datetime
from typing import NamedTuple

from django import forms
from django.db.models import Count

from console.actions.fields import market_field
from console.operations.end_of_day.days import day_field, today
from console.operations.summary.tallies import Block, Tally, totals_of
from engine.messages.vocabulary import Book, FirmUp, Liquidity, Market
from engine.prices import ONE
from venue.end_of_day.day_records import day_of, ids_of
from venue.end_of_day.runs import final_runs
from venue.parameters.current import current_settings
from venue.records.models import ScoreEvent, StandingChange, Trade
from venue.refdata.countries import country_of
from venue.refdata.models import Instrument

BOOKS = (Book.LIT, Book.DARK, Book.AUCTION, Book.BTF, Book.NYLON)
LARGEST_BLOCKS = 5


class SummaryFilter(forms.Form):
    day = day_field("Day", required=False)
    market = market_field("Both markets", label="Market")


class LargeBlock(NamedTuple):
    trade_id: int
    at: datetime
    market: str
    symbol: str
    name: str
    book: str
    discovered: bool
    quantity: int
    price: int
    currency: str
    value: int  # in euros


@dataclass(frozen=True)
class DaySummary:
    day: date
    market: Market | None
    whole: Tally
    by_book: dict[str, Tally]
    by_country: dict[str, Tally]  # the largest first
    blocks: int
    block_value: int
    largest_blocks: list[LargeBlock]
    firm_ups: dict[str, int]  # requests, by outcome
    at_providers: Tally  # TQ-LENS's fills elsewhere, which are in no other figure
    without_rate: list[str]  # currencies whose trades are left out

    @property
    def requests(self) -> int:
        return sum(self.firm_ups.values())

    @property
    def firmed_up(self) -> int:
        return self.firm_ups.get(FirmUp.QUALIFYING, 0)


def latest_day() -> date:
    """The last with a trade, so that the screen is not empty overnight."""
    last = Trade.objects.order_by("pk").values_list("pk", flat=True).last()
    return today() if last is None else day_of(last)


def summarise(day: date, market: Market | None) -> DaySummary:
    tallies, blocks = totals_of(day)
    tallies = {group: tally for group, tally in tallies.items() if market in (None, group.market)}
    rates = _rates(day)
    in_euros = {
        group: _in_euros(each, rates[group.currency]) for group, each in tallies.items() if group.currency in rates
    }
    at_providers = _sum(in_euros.pop(group) for group in list(in_euros) if group.book == Book.LENS)
    with_nylon = current_settings().nylon or any(group.book == Book.NYLON for group in in_euros)
    books = [book for book in BOOKS if with_nylon or book is not Book.NYLON]
    blocks = [
        block._replace(value=block.value * ONE // rates[block.currency])
        for block in blocks
        if market in (None, block.market) and block.currency in rates
    ]
    countries = defaultdict(list)
    for group, tally in in_euros.items():
        countries[country_of(group.primary)].append(tally)
    by_country = {country: _sum(each) for country, each in countries.items()}
    return DaySummary(
        day=day,
        market=market,
        whole=_sum(in_euros.values()),
        by_book={book: _sum(each for group, each in in_euros.items() if group.book == book) for book in books},
        by_country=dict(sorted(by_country.items(), key=lambda item: (-item[1].value, item[0]))),
        blocks=len(blocks),
        block_value=sum(block.value for block in blocks),
        largest_blocks=_described(heapq.nlargest(LARGEST_BLOCKS, blocks, key=lambda block: block.value)),
        firm_ups=_firm_ups(day, market),
        at_providers=at_providers,
        without_rate=sorted({group.currency for group in tallies} - rates.keys()),
    )


def _rates(day: date) -> Mapping[str, int]:
    """A day that has been billed keeps the rates of its bills."""
    present = {currency: limits.per_euro for currency, limits in current_settings().currencies.items()}
    return present | (final_runs().filter(day=day).values_list("per_euro", flat=True).last() or {})


def _in_euros(tally: Tally, per_euro: int) -> Tally:
    value, compared, saved = (each * ONE // per_euro for each in (tally.value, tally.compared_value, tally.saved))
    return replace(tally, value=value, compared_value=compared, saved=saved)


def _sum(tallies: Iterable[Tally]) -> Tally:
    rows = [[getattr(tally, name) for name in Tally.__slots__] for tally in tallies]
    return Tally(*map(sum, zip(*rows, strict=True)))


def _described(blocks: list[Block]) -> list[LargeBlock]:
    trades = Trade.objects.in_bulk([block.trade_id for block in blocks])
    listed = Instrument.objects.filter(market__in=list(Market), symbol__in={each.symbol for each in trades.values()})
    names = {(each.market, each.symbol): each.row.get("name") for each in listed}
    return [
        LargeBlock(
            trade_id=trade.id,
            at=trade.at,
            market=trade.market,
            symbol=trade.symbol,
            name=names.get((trade.market, trade.symbol)) or "",
            book=trade.book,
            discovered=Liquidity.BLOCK_DISCOVERY in (trade.buy_liquidity, trade.sell_liquidity),
            quantity=trade.quantity,
            price=trade.price,
            currency=trade.currency,
            value=block.value,
        )
        for block in blocks
        if (trade := trades.get(block.trade_id))  # the demo forgets old days
    ]


def _firm_ups(day: date, market: Market | None) -> dict[str, int]:
    """Without those that a halt or the close cut short, or that were voided as the venue's fault."""
    voided = StandingChange.objects.filter(kind=StandingChange.Kind.VOIDED).values("indication_id")
    settled = ScoreEvent.objects.filter(pk__range=ids_of(day)).exclude(outcome=FirmUp.CUT_SHORT).exclude(pk__in=voided)
    settled = settled if market is None else settled.filter(market=market)
    return dict(settled.values_list("outcome").annotate(Count("pk")))
