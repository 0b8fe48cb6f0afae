"""What the API tells a member of its orders, its sides of trades and the public market."""

from typing import Annotated

from ninja import Field, Schema

from console.api.amounts import Amount, Time, words_of
from console.api.record_schemas import RoutedSide
from venue.records.models import OrderEvent


class OwnOrderStep(Schema):
    """With the order as it stood afterwards, which a refused request leaves out."""

    step: int
    at: Time
    kind: Annotated[str, words_of(OrderEvent.Kind)]
    exec_id: int | None
    client_order_id: str
    person: str = Field(description="Who sent the request, if it came through the portal or the API")
    cause: str
    note: str = Field(description="Why it was rejected or refused")
    status: str
    price: Amount | None
    quantity: int | None
    display: int | None
    min_quantity: int | None
    expire_at: Time | None
    exec_instruction: str
    account: str
    passive: int | None
    filled: int | None
    leaves: int | None
    shown: int | None
    held: bool | None
    peg_offset: Amount | None
    peg_cap: Amount | None
    trade_id: int | None
    trade_price: Amount | None
    trade_quantity: int | None
    liquidity: str


class OwnTradeSide(RoutedSide):
    side: str
    comp_id: str
    order_id: int | None = Field(description="Null for a buy-side client's trade, as its broker sees it")
    client_order_id: str
    trader_group: str
    liquidity: str
    billing: str
    counterparty: str = Field(description="The CCP, or the firm itself if the trade is internalised")
    clearing_member: str
    clearing_account: str


class OwnTradeRecord(Schema):
    id: int
    code: str = Field(description="The same ID in base 36")
    at: Time
    market: str
    symbol: str
    book: str
    mic: str
    currency: str
    price: Amount
    quantity: int
    internalised: bool
    waiver: str
    basis: str
    cancelled_at: Time | None
    sides: list[OwnTradeSide] = Field(description="Your own. Two if you traded with yourself")


class PublicLevel(Schema):
    price: Amount
    quantity: int
    orders: int


class PublicPrint(Schema):
    at: Time
    book: str
    price: Amount
    quantity: int
    cancelled: bool


class BookStanding(Schema):
    book: str
    matching: bool
    note: str = Field(description="Why not")


class PublicInstrument(Schema):
    symbol: str
    name: str
    isin: str
    currency: str
    tick: Amount = Field(description="At the static reference price")
    lis: Amount
    least_indication: Amount = Field(description="The least value of a BI")
    books: list[BookStanding]
    nylon_times: list[Time] = Field(description="Of today's NYLON auctions. Empty while it is off, and on TQEX")
    floor: Amount
    ceiling: Amount
    last: Amount | None = Field(description="In the lit book")
    primary_bid: Amount | None
    primary_offer: Amount | None
    indicative_price: Amount | None
    indicative_volume: int
    retail_bid: Amount | None
    retail_bid_size: int
    retail_offer: Amount | None
    retail_offer_size: int
    bids: list[PublicLevel] = Field(description="The best 10 prices that show any quantity, best first")
    offers: list[PublicLevel]
    trades: list[PublicPrint] = Field(description="The last 30, newest first")
