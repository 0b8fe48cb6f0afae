"""What the desk's and the firms' routes both say of scores."""

from datetime import date, datetime
from typing import Any

from ninja import Field, Schema

from console.accounts.models import Person
from console.api.paging import Paging, in_order
from console.operations.reputation.events import describe, events_of, log_look_at_firm_ups
from console.operations.reputation.standings import BiUser, BuySideTrader, Conduct
from engine.london import utc
from engine.messages.vocabulary import Market, Side
from engine.prices import format_decimal
from venue.queries.reputation import LiveCbi, Standing

_TREND = "rising, falling, steady or none"


class BiUserStanding(Schema):
    comp_id: str
    firm: str
    score: int
    threshold: int
    events: int = Field(description="How many make the score")
    misses_to_exclusion: int | None = Field(description="OSRs in a row. Null if it is excluded or has no threshold")
    state: Conduct
    trend: str = Field(description=_TREND)

    @classmethod
    def of(cls, user: BiUser) -> dict[str, Any]:
        return vars(user) | {"trend": user.trend.direction}


class BuySideStanding(Schema):
    comp_id: str
    firm: str
    tier: int
    overridden_until: date | None
    events: int = Field(description="How many the next weekly assessment will count, if no more are scored")
    mean: float | None = Field(description="Of those")
    next_tier: int = Field(description="After that assessment")
    state: Conduct
    trend: str = Field(description=_TREND)

    @classmethod
    def of(cls, trader: BuySideTrader) -> dict[str, Any]:
        return vars(trader) | {"trend": trader.trend.direction}


class StandingDecision(Schema):
    at: datetime
    what: str
    who: str = Field(description="Empty for a member")
    reason: str = Field(description="Empty for a member")


class LiveClientIndication(Schema):
    order_id: int
    entered_at: datetime
    market: Market
    symbol: str
    side: Side
    quantity: int
    price: str | None
    excluded: bool

    @classmethod
    def of(cls, cbi: LiveCbi) -> dict[str, Any]:
        order, terms = cbi.order, cbi.order.terms
        return {
            "order_id": order.order_id,
            "entered_at": utc(order.entered_at),
            "market": cbi.market,
            "symbol": terms.symbol,
            "side": terms.side,
            "quantity": terms.quantity,
            "price": None if terms.price is None else format_decimal(terms.price),
            "excluded": cbi.excluded,
        }


def page_of_events(standing: Standing, paging: Paging, person: Person) -> dict[str, Any]:
    page = in_order(events_of(standing.user.id), paging, lambda event: event)
    events = describe(standing, page["items"])
    if person.firm_id is None:
        log_look_at_firm_ups(person.username, events)
    return page | {"items": events}
