"""Configuration as the engine knows it. Prices, values and percentages have 8 implied decimals."""

from datetime import date, time

from engine.messages.base import Int64, Message, Stored, Text
from engine.messages.fix44_terms import Method, Strategy
from engine.messages.settings import Settings
from engine.messages.vocabulary import Access, Ccp, ExecInstruction, Market, MinimumSize, Owner, SelfExecution
from engine.prices import ONE

EVERY_GROUP = "*"


class TickBand(Stored, frozen=True):
    start: Int64
    tick: Int64


class TickTable(Message, frozen=True):
    """Each band runs from its start up to, but not including, the next start or `end`."""

    name: Text
    bands: tuple[TickBand, ...]
    end: Int64


class Instrument(Message, frozen=True):
    market: Market
    symbol: Text
    currency: Text
    primary: Text  # the primary market's MIC
    reference_price: Int64
    tick_table: Text
    lis: Int64
    static_collar: Int64 = 25 * ONE
    dynamic_collar: Int64 = 5 * ONE
    max_lit_value: Int64 | None = None  # None: the venue's figure for the currency
    partition: int = 1
    segment: Text = ""  # its instrument group, for permissions and clearing
    name: Text = ""
    isin: Text = ""
    daily_turnover_eur: Int64 = 0
    halted: bool = False
    listed: bool = True
    lit_only: bool = False
    rpw: bool = True  # whether the reference price waiver may be used
    max_dark_value: Int64 | None = None
    max_auction_value: Int64 | None = None
    min_spread: Int64 | None = None  # in percent of the midpoint; None: the venue's figure
    max_spread: Int64 | None = None
    max_spread_floor: Int64 = 0  # a spread up to this amount is never too wide
    equity: bool = True  # in MiFIR's sense, so ETFs too but not ETCs and ETNs
    ccps: tuple[Ccp, ...] = tuple(Ccp)  # those that clear it
    adjustments: int = 0  # counts the corporate actions that have set its price
    block_minimum: Int64 | None = None  # the least value of a BI or a BDN; None: the venue's share of LIS
    security_type: Text = ""  # for the market-data directory


class Hours(Stored, frozen=True):
    """London time. The auction book keeps the lit book's."""

    opens: time
    lit_closes: time
    dark_closes: time


class SpecialDay(Stored, frozen=True):
    day: date
    hours: Hours | None = None  # None: a holiday
    name: Text = ""


class Calendar(Message, frozen=True):
    """When the instruments of one primary market trade. It takes effect at once."""

    primary: Text
    hours: Hours | None = None  # None: the venue's
    special_days: tuple[SpecialDay, ...] = ()


class Firm(Message, frozen=True):
    id: Text
    market: Market = Market.TRQX
    dark_priority: bool = False  # Block Discovery's too
    auction_priority: bool = False
    group_priority: bool = False  # only together with `auction_priority`


class Clearing(Stored, frozen=True):
    group: Text  # an instrument group, or EVERY_GROUP
    ccp: Ccp
    member: Text  # the clearing member, which may be the firm itself
    account: Text = ""


class Node(Message, frozen=True):
    """A part of a firm, with the instrument groups that it may trade and how each is cleared."""

    firm: Text
    id: Text = "main"
    groups: tuple[Text, ...] = ()
    clearing: tuple[Clearing, ...] = ()


def fully_cleared(firm: str, node: str = "main") -> Node:
    """May trade everything, and clears for itself at LCH, which clears every market."""
    return Node(firm, node, (EVERY_GROUP,), (Clearing(EVERY_GROUP, Ccp.LCH, firm),))


class Defaults(Stored, frozen=True):
    """What a user's orders get where they say nothing."""

    exec_instruction: ExecInstruction = ExecInstruction.CONTINUOUS_AND_UNCROSS
    bdn: bool = False
    minimum_size: MinimumSize | None = None  # None: for life if the order can rest, else for the first fill
    owner: Owner | None = None
    meets_cbis: bool = True
    random_peak: bool = False


class RiskLimits(Stored, frozen=True):
    """Values are in euros."""

    max_order_value: Int64 | None = None
    max_gross_consideration: Int64 | None = None
    restricted: tuple[Text, ...] = ()  # symbols


class User(Message, frozen=True):
    id: Text
    firm: Text
    sep_group: Text = ""
    sep: SelfExecution = SelfExecution.CANCEL_INCOMING
    node: Text = "main"
    trader_group: Text = ""
    groups: tuple[Text, ...] = (EVERY_GROUP,)  # narrows its node's
    access: Access = Access.MEMBER
    member_group: Text = ""
    internalisation_group: Text = ""
    retail: bool = False  # from here to `block_trades`: what it is permitted to send
    retail_lp: bool = False
    block_discovery: bool = True
    client_blocks: bool = False
    block_trades: bool = True
    score_threshold: Int64 = 0
    deferred_cancel: bool = False
    cancel_on_disconnect: bool = False
    defaults: Defaults = Defaults()
    limits: RiskLimits = RiskLimits()
    market_maker: bool = False  # registered, and so may send mass quotes


class Provider(Message, frozen=True):
    """An outside dark pool that TQ-LENS routes to. It is never removed, only disabled."""

    id: Text
    enabled: bool = True
    firm: Text = ""  # the member whose own pool it is, if any
    groups: tuple[Int64, ...] = ()
    methods: tuple[Method, ...] = tuple(Method)


class NamedStrategy(Message, frozen=True):
    """TQ-LENS's strategy 4. A parent keeps the course that it began on, and follows changes to the rest."""

    name: Text
    base: Strategy = Strategy.SEEK  # any but NAMED
    rests_for: Int64 = 0  # in the dark book, with POST_THEN_SEEK
    providers: tuple[Text, ...] = ()  # empty: all
    most_per_provider: Int64 | None = None  # an order's own cap counts if it is lower
    firms: tuple[Text, ...] = ()  # those that may use it. Empty: all
    enabled: bool = True  # whether new orders may name it


Definition = Settings | TickTable | Instrument | Calendar | Firm | Node | User | Provider | NamedStrategy
