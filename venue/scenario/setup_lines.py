"""The scenario lines that configure the venue. A public format: add to it, but keep what is here."""

from datetime import date
from typing import Annotated

from msgspec import Meta, Struct

from engine.messages.base import Int64, Text
from engine.messages.definitions import EVERY_GROUP
from engine.messages.fix44_terms import Method, Strategy
from engine.messages.vocabulary import Access, Ccp, ExecInstruction, Market, MinimumSize, Owner, SelfExecution

Name = Annotated[str, Meta(min_length=1, max_length=128)]


class Line(Struct, tag_field="do", forbid_unknown_fields=True, kw_only=True):
    at: str | None = None


class Settings(Line, tag="settings"):
    """By the names of the engine's settings. Those left out stay as they are."""

    values: dict[str, str | Int64 | bool | list[str]]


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
    max_spread: str | None = None
    min_spread: str | None = None
    max_spread_floor: str = "0"
    max_value: str | None = None
    max_dark_value: str | None = None
    max_auction_value: str | None = None
    segment: Text = ""
    venue: Market = Market.TRQX
    partition: Int64 = 1
    lit_only: bool = False
    equity: bool = True
    ccps: tuple[Ccp, ...] = tuple(Ccp)


class Hours(Struct, forbid_unknown_fields=True):
    opens: str
    lit_closes: str
    dark_closes: str


class Calendar(Line, tag="calendar"):
    market: Name
    hours: Hours | None = None
    special_days: dict[date, Hours | None] = {}


class Firm(Line, tag="firm"):
    id: Name
    dark_priority: bool = False
    auction_priority: bool = False
    group_priority: bool = False
    venue: Market = Market.TRQX


class Clearing(Struct, frozen=True, forbid_unknown_fields=True):
    ccp: Ccp
    group: Name = EVERY_GROUP
    member: Name | None = None
    account: Text = ""


class Node(Line, tag="node"):
    firm: Name
    id: Name = "main"
    groups: tuple[Name, ...] = (EVERY_GROUP,)
    clearing: tuple[Clearing, ...] = (Clearing(Ccp.LCH),)


class User(Line, tag="user"):
    id: Name
    firm: Name
    sep_group: Text | None = None
    sep: SelfExecution | None = None
    member_group: Text | None = None
    score_threshold: Int64 = 0
    deferred_cancel: bool = False
    retail: bool = False
    retail_lp: bool = False
    client_blocks: bool = False
    node: Name = "main"
    trader_group: Text = ""
    groups: tuple[Name, ...] = (EVERY_GROUP,)
    access: Access = Access.MEMBER
    internalisation_group: Text = ""
    block_discovery: bool = True
    block_trades: bool = True
    cancel_on_disconnect: bool = False
    default_exec: ExecInstruction = ExecInstruction.CONTINUOUS_AND_UNCROSS
    default_bdn: bool = False
    default_owner: Owner | None = None
    minimum_size: MinimumSize | None = None
    meets_cbis: bool = True
    default_random_peak: bool = False
    max_order_value: str | None = None
    max_gross: str | None = None
    restricted: tuple[Name, ...] = ()
    market_maker: bool = False


class Provider(Line, tag="provider"):
    id: Name
    enabled: bool = True
    firm: Name | None = None
    groups: tuple[Int64, ...] = ()
    methods: tuple[Method, ...] = tuple(Method)


class NamedStrategy(Line, tag="strategy"):
    name: Name
    base: Strategy = Strategy.SEEK
    rests_for: str = "0"
    providers: tuple[Name, ...] = ()
    most_per_provider: Int64 | None = None
    firms: tuple[Name, ...] = ()
    enabled: bool = True


SetupLine = Settings | Instrument | Calendar | Firm | Node | User | Provider | NamedStrategy
