from dataclasses import asdict
from datetime import date
from typing import Any

from django.http import HttpRequest
from ninja import Field, Query, Router, Schema

from console.accounts.rights import Right
from console.actions.submission import cleaned
from console.api.amounts import Amount, Time
from console.api.auth import needs
from console.api.forms import schema_of, sent
from console.api.problems import answers
from console.operations.summary.reading import SummaryFilter, latest_day, summarise
from engine.messages.vocabulary import Book, Market

router = Router(tags=["summary"])

DaySummaryFilter: Any = schema_of("DaySummaryFilter", SummaryFilter.base_fields)


class SummaryTotals(Schema):
    trades: int
    value: Amount = Field(description="Turnover, in euros like the next two")
    compared_value: Amount = Field(description="Of the trades that could be compared with a primary quote")
    saved: Amount = Field(description="Against that quote, net")
    better: int = Field(description="Trades at a better price than that quote")
    same: int
    worse: int


class SummaryBlock(Schema):
    trade_id: int
    at: Time
    market: Market
    symbol: str
    name: str
    book: Book
    discovered: bool = Field(description="Through Block Discovery")
    quantity: int
    price: Amount
    currency: str
    value: Amount = Field(description="In euros")


class VenueSummary(Schema):
    day: date
    market: Market | None = Field(description="Null for both")
    whole: SummaryTotals
    by_book: dict[str, SummaryTotals]
    by_country: dict[str, SummaryTotals] = Field(description="Of the primary market")
    blocks: int
    block_value: Amount
    largest_blocks: list[SummaryBlock]
    firm_ups: dict[str, int] = Field(description="Requests to firm up, by outcome")
    at_providers: SummaryTotals = Field(description="TQ-LENS's fills elsewhere, which are in no other figure")
    without_rate: list[str] = Field(description="Currencies whose trades are left out for want of an exchange rate")


@router.get("/summary", auth=needs(Right.WATCH), response=answers(VenueSummary))
def get_summary(request: HttpRequest, wanted: Query[DaySummaryFilter]) -> dict[str, Any]:
    """Of the latest day with a trade, unless one is given. Cancelled trades are left out."""
    fields = cleaned(SummaryFilter(sent(wanted)))
    summary = summarise(fields["day"] or latest_day(), fields["market"])
    return asdict(summary) | {"largest_blocks": [block._asdict() for block in summary.largest_blocks]}
