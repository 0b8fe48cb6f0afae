"""What the API says of trades, orders, past markets and audit entries. A word that does not apply is empty."""

from typing import Annotated, Any

from ninja import Field, Schema

from console.api.amounts import Amount, Time, words_of
from venue.records.models import OrderEvent


class RoutedSide(Schema):
    method: str = Field(description="flow or block, for a TQ-LENS order's fill")
    fee: Amount | None = Field(description="For a TQ-LENS order's fill, in the traded currency")
    self_crossed: bool


class TradeParty(RoutedSide):
    """A provider's has no firm or user. Its order ID is the child's, and its client order ID names the fill there."""

    order_id: int
    client_order_id: str
    firm: str
    user: str
    trader_group: str
    liquidity: str
    billing: str
    counterparty: str
    ccp: str
    clearing_member: str
    clearing_account: str


class TradeRecord(Schema):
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
    buy: TradeParty
    sell: TradeParty
    hidden: bool
    internalised: bool
    waiver: str
    basis: str
    provider: str = Field(description="Where it took place, if the book is lens")
    cancelled_at: Time | None
    cancelled_by: str
    cancel_reason: str


class _Terms(Schema):
    client_order_id: str
    status: str
    price: Amount | None
    display: int | None
    expire_at: Time | None
    exec_instruction: str
    account: str
    note: str


class OrderRecord(_Terms):
    """As it now stands. A rejected one holds whatever was sent."""

    id: int
    entered_at: Time
    updated_at: Time
    market: str
    symbol: str
    book: str
    firm: str
    user: str
    side: str
    time_in_force: str
    quantity: int
    min_quantity: int
    filled: int
    leaves: int
    kind: str
    peg: str
    owner: str
    link: int | None
    cross_id: str
    counterparty: str
    capacity: str
    account_type: str
    client_code: int
    client_kind: str
    decision_maker_code: int
    decision_maker_kind: str
    executor_code: int
    executor_kind: str
    direct_access: bool
    algorithmic: bool
    liquidity_provision: bool
    fix44: bool = Field(description="It came by the FIX 4.4 gateway, as an order must to have the terms below")
    peg_scope: str = Field(description="Set for a lit peg, whose price is where it stands")
    peg_offset: Amount | None = Field(description="In ticks")
    peg_cap: Amount | None
    peg_once: bool
    hold: str
    hold_until: Time | None
    held: bool = Field(description="It has not entered its book")
    quote_id: str
    quote_entry_id: str
    strategy: str = Field(description="Set for a TQ-LENS parent")
    strategy_name: str
    method: str
    leaves_dark_at: Time | None
    provider_group: int | None
    most_per_provider: int | None
    exclude_self: bool


class OrderStep(_Terms):
    """With the order as it stood afterwards, which a refused request leaves out."""

    step: int
    at: Time
    kind: Annotated[str, words_of(OrderEvent.Kind)]
    exec_id: int | None
    cause: str
    operator: str
    request_id: str
    quantity: int | None
    min_quantity: int | None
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


class PastQuote(Schema):
    at: Time
    bid: Amount | None
    offer: Amount | None
    phase: str
    closing_price: Amount | None


class PastCollar(Schema):
    at: Time
    book: str
    floor: Amount
    ceiling: Amount
    static: Amount
    dynamic: Amount


class PastOrder(Schema):
    order_id: int
    firm: str
    book: str
    kind: str
    side: str
    peg: str
    price: Amount | None
    leaves: int
    shown: int
    min_quantity: int


class PastLevel(Schema):
    price: Amount
    shown: int
    concealed: int
    order_count: int


class MarketMoment(Schema):
    at: Time
    views: list[str] = Field(description="The books whose orders are given")
    quote: PastQuote | None
    collars: list[PastCollar]
    bids: list[PastLevel] = Field(description="The lit book's best 50, best first")
    offers: list[PastLevel]
    incoming: list[PastOrder] = Field(description="Being matched at that moment, and so not in the book")
    items: list[PastOrder] = Field(description="A page of the resting orders, oldest first")
    next: int | None


class AuditRecord(Schema):
    id: int
    at: Time
    who: str
    action: str
    subject: str
    market: str
    symbol: str
    why: str
    refusal: str = Field(description="Empty if it was carried out")
    before: Any
    after: Any
    request_id: str


class SearchHit(Schema):
    kind: str
    name: str
    detail: str
    url: str = Field(description="Of its page in the console")
    exact: bool


class SearchResult(Schema):
    hits: list[SearchHit] = Field(description="At most 20 of each kind")
    more: list[str] = Field(description="The kinds of which there are more, to be had from their own lists")
