"""The engine's whole state as plain data. It shares nothing mutable with a running engine."""

from datetime import date

from engine.messages.base import Stored
from engine.messages.definitions import Firm, Instrument, Settings, TickTable, User
from engine.messages.events import HaltChanged, OrderState, Trade
from engine.messages.vocabulary import Phase, PrimaryPhase, TimerKind


class Counters(Stored, frozen=True):
    last_order_id: int
    last_exec_id: int
    last_trade_id: int
    sequences: tuple[int, ...]
    config_serial: int


class RestingOrder(Stored, frozen=True):
    state: OrderState
    owns_client_order_id: bool


class ListingSnapshot(Stored, frozen=True):
    instrument: Instrument
    halt: HaltChanged | None
    static: int
    dynamic_base: int
    dynamic_base_trade_id: int
    primary_phase: PrimaryPhase
    primary_bid: int | None
    primary_offer: int | None
    closing_price: int | None
    standing_trades: list[tuple[int, int, int]]
    cancelled_trades: list[int]
    lit_orders: list[RestingOrder]  # in priority order


class ArchiveSnapshot(Stored, frozen=True):
    trade_pages: list[bytes]
    order_pages: list[tuple[bytes, bytes]]
    trades: list[Trade]  # those after the last full page
    orders: list[OrderState]


class Snapshot(Stored, frozen=True):
    now: int
    day: date | None
    phase: Phase
    seed: int
    draws: int
    counters: Counters
    settings: Settings
    tick_tables: list[TickTable]
    firms: list[Firm]
    users: list[User]
    listings: list[ListingSnapshot]
    timers: list[tuple[int, TimerKind, str, int]]  # in firing order
    requests: list[str]
    archive: ArchiveSnapshot
