"""The scenario format's input lines. A public format: add to it, but keep what is here."""

from datetime import date as Date
from typing import Annotated

from msgspec import UNSET, Meta, Struct, UnsetType

from engine.messages.base import Int64
from engine.messages.vocabulary import (
    Book,
    ExecInstruction,
    OrderKind,
    Owner,
    Peg,
    PrimaryPhase,
    SelfExecution,
    Side,
    TimeInForce,
)

Name = Annotated[str, Meta(min_length=1, max_length=128)]


class Line(Struct, tag_field="do", forbid_unknown_fields=True, kw_only=True):
    at: str | None = None


class Day(Line, tag="day"):
    date: Date
    seed: int = 0


class Instrument(Line, tag="instrument"):
    symbol: Name
    currency: Name
    market: Name
    reference_price: str
    tick: str
    lis: str
    static_collar: str = "25"
    dynamic_collar: str = "5"
    rpw: bool = True
    max_spread: str = "10"
    max_value: str | None = None
    segment: str = ""


class Firm(Line, tag="firm"):
    id: Name
    dark_priority: bool = False
    auction_priority: bool = False
    group_priority: bool = False


class User(Line, tag="user"):
    id: Name
    firm: Name
    sep_group: str | None = None
    sep: SelfExecution | None = None
    member_group: str | None = None
    score_threshold: int = 0
    deferred_cancel: bool = False
    retail: bool = False
    retail_lp: bool = False
    client_blocks: bool = False


class Quote(Line, tag="quote"):
    symbol: Name
    bid: str | None = None
    offer: str | None = None


class Primary(Line, tag="primary"):
    symbol: Name
    phase: PrimaryPhase
    auction_price: str | None = None


class ClosingPrice(Line, tag="closing_price"):
    symbol: Name
    price: str


class Reference(Line, tag="reference"):
    symbol: Name
    static: str | None = None
    dynamic: str | None = None


class Order(Line, tag="order"):
    user: Name
    id: Name
    symbol: Name
    side: Side
    qty: Int64
    price: str | None = None
    book: Book = Book.LIT
    tif: TimeInForce = TimeInForce.DAY
    expire: str | None = None
    display: Int64 | None = None
    min_qty: Int64 | None = None
    passive: Int64 | None = None
    random_peak: bool = False
    peg: Peg | None = None
    exec: ExecInstruction | None = None
    kind: OrderKind = OrderKind.ORDER
    link: Name | None = None
    owner: Owner | None = None


class Amend(Line, tag="amend"):
    id: Name
    qty: Int64 | None = None
    price: str | UnsetType = UNSET  # not null: an order cannot become a market order
    display: Int64 | None = None
    min_qty: Int64 | None = None
    expire: str | None = None
    passive: Int64 | None = None


class Cancel(Line, tag="cancel"):
    id: Name


class MassCancel(Line, tag="mass_cancel"):
    user: Name
    whole_firm: bool = False
    symbol: Name | None = None
    segment: Name | None = None
    book: Book | None = None


class Halt(Line, tag="halt"):
    symbol: Name


class Resume(Line, tag="resume"):
    symbol: Name


class CancelTrade(Line, tag="cancel_trade"):
    trade: Annotated[int, Meta(ge=-(10**9), le=10**9)]


class Reinstate(Line, tag="reinstate"):
    user: Name


class Wait(Line, tag="wait"):
    pass


SetupLine = Instrument | Firm | User
AnyLine = (
    Day
    | SetupLine
    | Quote
    | Primary
    | ClosingPrice
    | Reference
    | Order
    | Amend
    | Cancel
    | MassCancel
    | Halt
    | Resume
    | CancelTrade
    | Reinstate
    | Wait
)
