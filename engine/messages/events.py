"""Everything that the engine says. Each event stands alone: no reader needs the books."""

from datetime import date

from engine.messages.base import Message, Stored
from engine.messages.codes import Code
from engine.messages.commands import Authority, NewOrder
from engine.messages.definitions import Clearing
from engine.messages.earlier_events import EarlierEvent, Routed
from engine.messages.vocabulary import (
    Billing,
    Book,
    ClosingSource,
    ExpiryCause,
    FirmUp,
    Liquidity,
    Market,
    OrderKind,
    OrderStatus,
    Phase,
    PriceBasis,
    PrimaryPhase,
    RestatementCause,
    Visibility,
    Waiver,
    segment_mic,
)


class OrderState(Stored, frozen=True):
    order_id: int
    market: Market | None  # None only for a rejected order of an unknown user
    firm: str
    terms: NewOrder
    entered_at: int
    status: OrderStatus
    filled: int
    leaves: int
    shown: int
    public_id: int  # changes with each iceberg peak
    pending_cancel: bool = False  # it is live, and will be cancelled when its auction ends or its children are done
    held: bool = False  # in no book yet, or never in one if it has ended
    pending_amendment: bool = False


class Report(Message, frozen=True):
    """An execution report: something happened to an order, and this is the order afterwards.

    The subclasses' fields are stored after these, so new common fields go in `OrderState`.
    """

    at: int
    partition: int  # 0 if the instrument is unknown
    sequence: int
    exec_id: int
    order: OrderState


class Accepted(Report, frozen=True):
    pass


class Rejected(Report, frozen=True):
    code: Code
    reason: str


class Amended(Report, frozen=True):
    previous_client_order_id: str


class Restated(Report, frozen=True):
    cause: RestatementCause


class Cancelled(Report, frozen=True):
    request_client_order_id: str  # empty if market operations asked


class CancelDeferred(Report, frozen=True):
    """The order will be cancelled when the running auction ends (TSD 5.3.2), or when its children are done."""

    request_client_order_id: str


class AmendDeferred(Report, frozen=True):
    """A TQ-LENS parent will be amended, or the amendment refused, when its children are done."""

    request_client_order_id: str


class SubmissionRequest(Report, frozen=True):
    """An OSR: the indication has matched, and its owner is asked to firm up. It says nothing of the other side."""

    price: int
    score: int | None  # the composite, for a BI


class Expired(Report, frozen=True):
    cause: ExpiryCause
    reason: str = ""  # why a held order was not admitted


class Filled(Report, frozen=True):
    trade_id: int
    book: Book
    price: int
    quantity: int
    liquidity: Liquidity
    visibility: Visibility
    counterparty: str  # the order's own CCP, or its own firm if the trade is internalised
    waiver: Waiver | None
    basis: PriceBasis | None
    routed: Routed | None = None


class FillCancelled(Report, frozen=True):
    trade_id: int
    book: Book
    price: int
    quantity: int
    liquidity: Liquidity
    cancelled_exec_id: int
    counterparty: str
    waiver: Waiver | None
    routed: Routed | None = None


class TradeSide(Stored, frozen=True):
    """A provider's has the child's ID as `order_id`, its own execution ID as `client_order_id`, and no firm or user."""

    order_id: int
    exec_id: int
    firm: str
    user: str
    client_order_id: str
    liquidity: Liquidity
    visibility: Visibility
    billing: Billing
    trader_group: str
    clearing: Clearing
    counterparty: str
    account: str = ""  # these two as they were at the trade: an amendment can change them
    trader_id: str = ""
    routed: Routed | None = None


class Trade(Message, frozen=True):
    at: int
    trade_id: int
    market: Market
    symbol: str
    book: Book
    currency: str
    price: int
    quantity: int
    buy: TradeSide
    sell: TradeSide
    internalised: bool = False  # and so not sent to clearing
    waiver: Waiver | None = None
    basis: PriceBasis | None = None
    primary: str = ""  # the primary market's MIC
    primary_bid: int | None = None  # both None unless it had a firm quote
    primary_offer: int | None = None
    provider: str = ""  # where it took place, if the book is LENS

    @property
    def mic(self) -> str:
        return segment_mic(self.market, self.book)

    @property
    def hidden(self) -> bool:
        """Whether it took quantity that was not on show."""
        return Visibility.HIDDEN in (self.buy.visibility, self.sell.visibility)


class TradeCancelled(Message, frozen=True):
    at: int
    trade: Trade
    by: Authority


class AmendOrCancelRefused(Message, frozen=True):
    at: int
    partition: int  # 0 if the order is unknown
    sequence: int
    user: str
    client_order_id: str
    order_id: int | None
    code: Code
    reason: str
    amendment: bool = False
    status: OrderStatus | None = None  # the order's, if it is known
    original_client_order_id: str = ""  # the order's own, or if it is unknown the one that was asked for


class MassCancelled(Message, frozen=True):
    """One for each partition in scope, ahead of the reports on the orders."""

    at: int
    partition: int
    sequence: int
    user: str
    client_order_id: str
    orders: int


class Refused(Message, frozen=True):
    """Any other command that was not carried out."""

    at: int
    code: Code
    reason: str


class Repeated(Message, frozen=True):
    """The command had been carried out before, and was not carried out again."""

    at: int


class HaltChanged(Message, frozen=True):
    """Its scope is written as in `Halt`."""

    at: int
    market: Market | None
    symbol: str
    halted: bool
    by: Authority
    books: tuple[Book, ...]
    primary: str = ""
    partition: int = 0
    closed: bool = False  # Halt and Close
    before: tuple[Book, ...] = ()  # the books that this scope had halted
    after: tuple[Book, ...] = ()


class ResumptionChanged(Message, frozen=True):
    """When the halt of these books, in this scope, lifts by itself."""

    at: int
    market: Market | None
    symbol: str
    primary: str
    partition: int
    books: tuple[Book, ...]
    by: Authority
    due: int | None  # None: it no longer will
    notice: str = ""
    due_before: int | None = None
    notice_before: str = ""


class ReferencesChanged(Message, frozen=True):
    at: int
    market: Market
    symbol: str
    static: int
    dynamic: int
    floor: int
    ceiling: int
    book: Book = Book.LIT


class ReferencesOverridden(Message, frozen=True):
    """The prices that an operator is replacing. `ReferencesChanged` follows, with the new ones."""

    at: int
    market: Market
    symbol: str
    book: Book
    static: int
    dynamic: int


class CloseWithdrawn(Message, frozen=True):
    """What the primary market was wrongly taken to have said. `PrimaryChanged` follows."""

    at: int
    market: Market
    symbol: str
    closing_auction: bool
    closing_price: int | None


class PrimaryChanged(Message, frozen=True):
    at: int
    market: Market
    symbol: str
    phase: PrimaryPhase
    bid: int | None
    offer: int | None
    closing_price: int | None


class FeedChanged(Message, frozen=True):
    at: int
    primary: str
    stale: bool


class CallMarket(Message, frozen=True):
    at: int
    market: Market
    symbol: str


class Uncrossed(Message, frozen=True):
    """Follows the trades of an auction, of a called dark uncross, or of a timed one that had any."""

    at: int
    market: Market
    symbol: str
    book: Book
    price: int | None  # None if nothing traded
    volume: int


class Indicative(Message, frozen=True):
    """What the running auction would trade if it ended now."""

    at: int
    market: Market
    symbol: str
    price: int | None
    volume: int


class RetailQuote(Message, frozen=True):
    """The best of the retail liquidity providers' limit orders."""

    at: int
    market: Market
    symbol: str
    bid: int | None
    bid_size: int
    offer: int | None
    offer_size: int


class Scored(Message, frozen=True):
    """An OSR is settled. Scores are rounded down."""

    at: int
    firm: str
    user: str
    market: Market
    symbol: str
    kind: OrderKind
    indication_id: int
    indicated: int
    requested_at: int
    outcome: FirmUp
    firm_up_id: int | None
    firmed_up: int
    firmed_up_at: int | None
    score: int | None  # None if it was cut short
    composite: int | None  # afterwards, for a BI


class ExclusionChanged(Message, frozen=True):
    at: int
    firm: str
    user: str
    excluded: bool
    by: Authority | None  # None: the composite fell below the threshold


class CbiExclusionChanged(Message, frozen=True):
    at: int
    firm: str
    user: str
    market: Market
    symbol: str
    order_id: int
    excluded: bool
    by: Authority


class ScoreVoided(Message, frozen=True):
    at: int
    firm: str
    user: str
    indication_id: int
    by: Authority
    composite: int | None = None  # afterwards, for a BI
    composite_before: int | None = None


class TierOverridden(Message, frozen=True):
    at: int
    firm: str
    user: str
    tier: int  # the one now in force
    before: int
    until: int | None  # None: the override has ended
    by: Authority


class TierChanged(Message, frozen=True):
    """By an assessment."""

    at: int
    firm: str
    user: str
    tier: int
    before: int
    until: int  # the end of the week that was judged


class TiersAssessed(Message, frozen=True):
    """Follows the changes that it made."""

    at: int
    until: int


class SuspensionChanged(Message, frozen=True):
    at: int
    firm: str
    user: str  # empty for the whole firm
    suspended: bool
    by: Authority


class KillSwitchChanged(Message, frozen=True):
    at: int
    firm: str
    user: str  # empty for the whole firm
    engaged: bool
    by: Authority
    own_orders: int  # those cancelled, without buy-side clients', of which the firm may not know


class MonitorChanged(Message, frozen=True):
    """Whether the firm's sponsored and buy-side users are stopped for want of its drop copy."""

    at: int
    firm: str
    lost: bool


class PhaseChanged(Message, frozen=True):
    at: int
    book: Book
    phase: Phase
    primary: str = ""  # empty: the venue's hours, which every primary market without a calendar keeps


class ClosingPriceSet(Message, frozen=True):
    """The venue's closing price, which is the next day's static reference price."""

    at: int
    market: Market
    symbol: str
    price: int
    source: ClosingSource


class DayStarted(Message, frozen=True):
    at: int
    day: date
    trading: bool


class Configured(Message, frozen=True):
    at: int
    serial: int


Event = (
    Accepted
    | Rejected
    | Amended
    | Restated
    | Cancelled
    | CancelDeferred
    | AmendDeferred
    | SubmissionRequest
    | Expired
    | Filled
    | FillCancelled
    | Trade
    | TradeCancelled
    | AmendOrCancelRefused
    | MassCancelled
    | Refused
    | Repeated
    | HaltChanged
    | ResumptionChanged
    | ReferencesChanged
    | ReferencesOverridden
    | CloseWithdrawn
    | PrimaryChanged
    | FeedChanged
    | CallMarket
    | Uncrossed
    | Indicative
    | RetailQuote
    | Scored
    | ExclusionChanged
    | CbiExclusionChanged
    | ScoreVoided
    | TierOverridden
    | TierChanged
    | TiersAssessed
    | SuspensionChanged
    | KillSwitchChanged
    | MonitorChanged
    | PhaseChanged
    | ClosingPriceSet
    | DayStarted
    | Configured
    | EarlierEvent
)
