"""The scenario format's input lines. A public format: add to it, but keep what is here."""

from datetime import date as Date
from typing import Annotated, Literal

from msgspec import UNSET, Meta, Struct, UnsetType

from engine.messages.base import Int64, Text
from engine.messages.fix44_terms import HoldKind
from engine.messages.vocabulary import (
    AccountType,
    Book,
    Capacity,
    ExecInstruction,
    Market,
    OrderKind,
    Owner,
    PartyKind,
    Peg,
    PrimaryPhase,
    Side,
    TimeInForce,
)
from venue.scenario.earlier_lines import EarlierLine, LitPeg, Route
from venue.scenario.setup_lines import Line, Name, SetupLine


class Day(Line, tag="day"):
    date: Date
    seed: int = 0


class NextDay(Line, tag="next_day"):
    date: Date
    seed: int = 0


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
    correction: bool = False


class Feed(Line, tag="feed"):
    market: Name
    stale: bool = False


class Party(Struct, frozen=True, forbid_unknown_fields=True):
    code: Int64
    kind: PartyKind | None = None


class Booked(Line, kw_only=True):
    capacity: Capacity | None = Capacity.DEAL
    account_type: AccountType | None = AccountType.HOUSE
    client: Party = Party(0)
    decision_maker: Party = Party(0)
    executor: Party = Party(3)
    algorithmic: bool = False


class Order(Booked, tag="order"):
    user: Name
    id: Name
    symbol: Name
    side: Side
    qty: Int64
    price: str | None = None
    book: Literal["lit", "dark", "auction", "sweep", "btf", "nylon", "lens", "auto"] = "lit"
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
    cross_id: Text = ""
    counterparty: Text = ""
    stays_on_disconnect: bool = False
    lit_peg: LitPeg | None = None
    hold: HoldKind | None = None
    hold_until: str | None = None
    route: Route | None = None


class Cross(Booked, tag="cross"):
    user: Name
    buy: Name
    sell: Name
    symbol: Name
    qty: Int64
    price: str
    cross_id: Text


class Amend(Line, tag="amend"):
    id: Name
    qty: Int64 | None = None
    price: str | UnsetType = UNSET  # not null: an order cannot become a market order
    display: Int64 | None = None
    min_qty: Int64 | None = None
    expire: str | None = None
    passive: Int64 | None = None
    exec: ExecInstruction | None = None
    lit_peg: LitPeg | None = None
    hold: HoldKind | None = None
    hold_until: str | None = None
    route: Route | None = None


class Cancel(Line, tag="cancel"):
    id: Name


class MassCancel(Line, tag="mass_cancel"):
    user: Name
    whole_firm: bool = False
    symbol: Name | None = None
    segment: Name | None = None
    book: Book | None = None
    trader_group: Name | None = None


class Disconnect(Line, tag="disconnect"):
    user: Name


class Monitor(Line, tag="monitor"):
    firm: Name
    connected: bool


class Reference(Line, tag="reference"):
    symbol: Name
    static: str | None = None
    dynamic: str | None = None
    book: Book | None = None
    venue: Market = Market.TRQX


class Scoped(Line, kw_only=True):
    symbol: Name | None = None
    market: Name | None = None
    partition: Int64 = 0
    venue: Market | None = None
    book: Book | None = None


class Halt(Scoped, tag="halt"):
    close: bool = False


class Resume(Scoped, tag="resume"):
    pass


class ScheduleResumption(Scoped, tag="schedule_resumption"):
    due: str | None = None


class WithdrawClose(Line, tag="withdraw_close"):
    symbol: Name


class MassCancelOnBehalf(Line, tag="mass_cancel_on_behalf"):
    firm: Name | None = None
    user: Name | None = None
    venue: Market | None = None
    symbol: Name | None = None
    book: Book | None = None


class CancelTrade(Line, tag="cancel_trade"):
    trade: Annotated[int, Meta(ge=-(10**9), le=10**9)]


class CancelOnBehalf(Line, tag="cancel_on_behalf"):
    id: Name


class Suspend(Line, tag="suspend"):
    firm: Name
    user: Name | None = None


class Restore(Line, tag="restore"):
    firm: Name
    user: Name | None = None


class KillSwitch(Line, tag="kill_switch"):
    firm: Name
    user: Name | None = None
    engaged: bool = True


class Exclude(Line, tag="exclude"):
    user: Name


class Reinstate(Line, tag="reinstate"):
    user: Name


class ExcludeCbi(Line, tag="exclude_cbi"):
    id: Name


class ReadmitCbi(Line, tag="readmit_cbi"):
    id: Name


class VoidScore(Line, tag="void_score"):
    id: Name


class OverrideTier(Line, tag="override_tier"):
    user: Name
    tier: Int64 | None
    weeks: Int64 = 1


class AssessTiers(Line, tag="assess_tiers"):
    pass


class Wait(Line, tag="wait"):
    pass


FeedLine = Quote | Primary | ClosingPrice | Feed
MemberLine = Order | Cross | Amend | Cancel | MassCancel | Disconnect | Monitor
OperatorLine = (
    Reference
    | Halt
    | Resume
    | ScheduleResumption
    | WithdrawClose
    | CancelTrade
    | CancelOnBehalf
    | MassCancelOnBehalf
    | Suspend
    | Restore
    | KillSwitch
    | Exclude
    | Reinstate
    | ExcludeCbi
    | ReadmitCbi
    | VoidScore
    | OverrideTier
)
AnyLine = Day | NextDay | SetupLine | FeedLine | MemberLine | OperatorLine | EarlierLine | AssessTiers | Wait
