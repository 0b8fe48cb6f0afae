"""The engine's whole state as plain data. It shares nothing mutable with a running engine."""

from datetime import date

from engine.messages.base import Stored
from engine.messages.commands import AmendOrder, NewOrder
from engine.messages.definitions import (
    Calendar,
    Clearing,
    Firm,
    Hours,
    Instrument,
    NamedStrategy,
    Node,
    Provider,
    TickTable,
    User,
)
from engine.messages.earlier_events import Child
from engine.messages.events import HaltChanged, OrderState, ResumptionChanged, Trade
from engine.messages.settings import Settings
from engine.messages.vocabulary import Book, ExpiryCause, FirmUp, OrderKind, Phase, PrimaryPhase, TimerKind


class Counters(Stored, frozen=True):
    last_order_id: int
    last_exec_id: int
    last_trade_id: int
    sequences: tuple[int, ...]
    config_serial: int


class UnlitStanding(Stored, frozen=True):
    place: int
    size: int
    minimum: int
    minimum_for_life: bool
    large: bool = False
    parked: bool = False
    firms_up: bool = False
    locked_until: int = 0
    aggressor: bool = False
    pending_cancel: str = ""
    excluded: bool = False


class ParentStanding(Stored, frozen=True):
    posted: bool
    sweep_at: int
    sweeps: int
    fee_percent: int
    cancellation: str | None
    expiry: ExpiryCause | None
    amendment: AmendOrder | None


class LensSnapshot(Stored, frozen=True):
    providers: tuple[Provider, ...] = ()
    strategies: tuple[NamedStrategy, ...] = ()
    connected: tuple[str, ...] = ()
    children: tuple[Child, ...] = ()
    executions: tuple[tuple[int, tuple[str, ...]], ...] = ()


class RestingOrder(Stored, frozen=True):
    state: OrderState
    owns_client_order_id: bool
    clearing: Clearing
    euro_price: int = 0
    unlit: UnlitStanding | None = None
    parent: ParentStanding | None = None


class Request(Stored, frozen=True):
    """An OSR, and what has come of it."""

    indication_id: int
    firm: str
    terms: NewOrder
    kind: OrderKind
    at: int
    deadline: int
    price: int
    outcome: FirmUp = FirmUp.MISSING
    firm_up_id: int | None = None
    firmed_up: int = 0
    firmed_up_at: int | None = None
    settled_at: int | None = None
    score: int | None = None


class DarkSnapshot(Stored, frozen=True):
    called_at: int = 0
    uncross_at: int = 0
    uncrossed_at: int = 0


class AuctionSnapshot(Stored, frozen=True):
    ends_at: int
    moved_from: int | None
    indicative: tuple[int | None, int]
    quiet_until: int
    publication_due: bool


class ReferencesSnapshot(Stored, frozen=True):
    static: int
    base: int
    base_trade_id: int


class PrimarySnapshot(Stored, frozen=True):
    phase: PrimaryPhase
    bid: int | None
    offer: int | None
    stale: bool
    closing_price: int | None
    awaits_closing_price: bool
    closing_price_in_doubt: bool


class ListingSnapshot(Stored, frozen=True):
    instrument: Instrument
    lit_references: ReferencesSnapshot
    auction_references: ReferencesSnapshot
    price_after_halt: int
    published_close: int | None
    announced_close: int
    priced_after: int
    primary: PrimarySnapshot
    standing_trades: list[tuple[int, int, int, Book]]
    cancelled_trades: list[int]
    orders: list[RestingOrder]  # the lit book's in priority order, then the others'
    requests: list[Request]
    dark: DarkSnapshot | None = None
    auction: AuctionSnapshot | None = None  # while one runs


class MemberSnapshot(Stored, frozen=True):
    firm: Firm
    nodes: list[Node]
    suspended: bool
    monitor_lost: bool
    monitor_due: int
    killed: bool = False


class TraderSnapshot(Stored, frozen=True):
    user: User
    suspended: bool
    traded_value: int
    score_events: list[tuple[int, int, int]]
    composite: int
    excluded: bool
    client_events: list[tuple[int, int]]
    assessed_tier: int
    excluded_below: int = 0
    tier_override: int = 0
    override_until: int = 0
    killed: bool = False


class SessionSnapshot(Stored, frozen=True):
    calendar: Calendar
    hours: Hours | None
    lit_phase: Phase
    dark_phase: Phase
    changes_at: int


class FeedSnapshot(Stored, frozen=True):
    primary: str
    heard_at: int
    check_at: int
    silent: bool
    flagged: bool


class ArchiveSnapshot(Stored, frozen=True):
    trade_pages: list[bytes]
    order_pages: list[tuple[bytes, bytes]]
    trades: list[Trade]  # those after the last full page
    orders: list[OrderState]


class Snapshot(Stored, frozen=True):
    now: int
    day: date | None
    seed: int
    draws: int
    counters: Counters
    settings: Settings
    tick_tables: list[TickTable]
    sessions: list[SessionSnapshot]
    feeds: list[FeedSnapshot]
    halts: list[HaltChanged]
    members: list[MemberSnapshot]
    traders: list[TraderSnapshot]
    listings: list[ListingSnapshot]
    timers: list[tuple[int, TimerKind, str, int]]  # in firing order
    requests: list[str]
    archive: ArchiveSnapshot
    resumptions: tuple[tuple[Book, ResumptionChanged], ...] = ()
    assessed_until: int = 0
    lens: LensSnapshot = LensSnapshot()
    nylon_due: int = 0
