"""Everything that can be asked of the engine. Times are microseconds since the Unix epoch."""

from engine.messages.base import Int64, Message, Sentence, Stored, Text
from engine.messages.definitions import Definition
from engine.messages.vocabulary import (
    AccountType,
    Book,
    Capacity,
    ExecInstruction,
    Market,
    OrderKind,
    Owner,
    Peg,
    PrimaryPhase,
    Side,
    TimeInForce,
)


class Booking(Stored, frozen=True):
    """On whose behalf an order is placed. Matching never looks at it."""

    capacity: Capacity = Capacity.DEAL
    account_type: AccountType = AccountType.HOUSE
    account: Text = ""


class NonLitTerms(Stored, frozen=True):
    """The terms that only the dark book, the auctions and Block Discovery have a use for."""

    kind: OrderKind = OrderKind.ORDER
    peg: Peg | None = None
    exec_instruction: ExecInstruction | None = None
    link: Int64 | None = None  # the order ID of the indication that this firms up
    owner: Owner | None = None


class NewOrder(Message, frozen=True):
    """An order's terms, for every book and gateway. Reports repeat them as last amended."""

    user: Text
    client_order_id: Text
    symbol: Text
    side: Side
    quantity: Int64
    price: Int64 | None = None  # None: a market order
    time_in_force: TimeInForce = TimeInForce.DAY
    display: Int64 | None = None  # None: all of it
    book: Book = Book.LIT
    expire_at: Int64 | None = None
    min_quantity: Int64 = 0
    passive: Int64 = 0  # the values of TSD 9.8
    random_peak: bool = False
    booking: Booking = Booking()
    non_lit: NonLitTerms | None = None


class AmendOrder(Message, frozen=True):
    """Names the order by `order_id` if given, else by its client order ID. None leaves a term as it is."""

    user: Text
    client_order_id: Text
    original_client_order_id: Text = ""
    order_id: Int64 | None = None
    quantity: Int64 | None = None
    price: Int64 | None = None
    display: Int64 | None = None
    expire_at: Int64 | None = None
    min_quantity: Int64 | None = None
    passive: Int64 | None = None
    account: Text | None = None
    side: Side | None = None  # side and symbol cannot change; if given they must agree
    symbol: Text | None = None


class CancelOrder(Message, frozen=True):
    user: Text
    client_order_id: Text
    original_client_order_id: Text = ""
    order_id: Int64 | None = None


class MassCancel(Message, frozen=True):
    """The user's orders, or the whole firm's, narrowed by whichever filters are given."""

    user: Text
    client_order_id: Text
    whole_firm: bool = False
    symbol: Text | None = None
    segment: Text | None = None
    book: Book | None = None


class PrimaryQuote(Message, frozen=True):
    symbol: Text
    bid: Int64 | None
    offer: Int64 | None


class PrimaryPhaseChange(Message, frozen=True):
    symbol: Text
    phase: PrimaryPhase
    auction_price: Int64 | None = None  # where the auction that has just ended uncrossed


class ClosingPrice(Message, frozen=True):
    symbol: Text
    price: Int64


class Authority(Stored, frozen=True):
    """Who acts and why. A request ID that has been carried out is not carried out again."""

    who: Text
    why: Sentence
    request_id: Text


class Halt(Message, frozen=True):
    by: Authority
    market: Market
    symbol: Text


class Resume(Message, frozen=True):
    by: Authority
    market: Market
    symbol: Text


class OverrideReferences(Message, frozen=True):
    by: Authority
    market: Market
    symbol: Text
    static: Int64 | None = None
    dynamic: Int64 | None = None


class CancelTrade(Message, frozen=True):
    by: Authority
    trade_id: Int64


class Configure(Message, frozen=True):
    """Applied whole or not at all. Serials rise, so one that is sent twice acts once."""

    serial: Int64
    definitions: tuple[Definition, ...]


class StartDay(Message, frozen=True):
    """Starts the London day in which its timestamp falls."""

    seed: int
    trading: bool = True


class Tick(Message, frozen=True):
    """Only lets time pass, so that timers fire."""


FeedCommand = PrimaryQuote | PrimaryPhaseChange | ClosingPrice
OperatorCommand = Halt | Resume | OverrideReferences | CancelTrade
Command = NewOrder | AmendOrder | CancelOrder | MassCancel | FeedCommand | OperatorCommand | Configure | StartDay | Tick
