"""Everything that can be asked of the engine. Times are microseconds since the Unix epoch."""

from engine.messages.base import Int64, Message, Sentence, Stored, Text
from engine.messages.definitions import Definition
from engine.messages.earlier_commands import DisputeExecution, ProviderCommand, QuoteCommand
from engine.messages.fix44_terms import Fix44Terms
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


class Party(Stored, frozen=True):
    """A MiFID short code from 4 up, or 0 for none, 1 for AGGR, 2 for PNAL and 3 for CLIENT (TQ301 2.10.2)."""

    code: Int64 = 0
    kind: PartyKind | None = None


class Booking(Stored, frozen=True):
    """On whose behalf an order is placed. Matching never looks at it."""

    capacity: Capacity | None = Capacity.DEAL  # None: the member left it out, which is rejected
    account_type: AccountType | None = AccountType.HOUSE
    account: Text = ""
    client: Party = Party()
    decision_maker: Party = Party()
    executor: Party = Party(3)
    direct_access: bool = False
    algorithmic: bool = False
    liquidity_provision: bool = False


class NonLitTerms(Stored, frozen=True):
    """The terms that the lit book has no use for. Where one is None, the user's default applies."""

    kind: OrderKind = OrderKind.ORDER
    peg: Peg | None = None
    exec_instruction: ExecInstruction | None = None
    link: Int64 | None = None  # the order ID of the indication that this firms up
    owner: Owner | None = None
    cross_id: Text = ""  # what both sides of a pre-arranged trade call it
    counterparty: Text = ""  # the firm on the other side of a Committed trade
    automatic_firm_up: bool = False  # on an indication: the host answers its OSR. The engine only keeps it


class Labels(Stored, frozen=True):
    """What a FIX order says of itself, as it said it, for its reports to repeat."""

    trader_group: Text = ""  # if given, it must be the user's, where the user is in one
    trader_id: Text = ""
    secondary_client_order_id: Text = ""
    link_id: Text = ""  # any text. Where it is an order ID, `NonLitTerms.link` has that too
    booking_type: Text | None = ""  # a CBI's qualifying order needs one (BD 5.3.7). None: its gateway has none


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
    book: Book | None = Book.LIT  # None: routed by its terms (TSD 9.2)
    expire_at: Int64 | None = None
    min_quantity: Int64 = 0
    passive: Int64 = 0  # the values of TSD 9.8, or on a BI 50 to keep it from CBIs
    random_peak: bool = False
    booking: Booking = Booking()
    non_lit: NonLitTerms | None = None
    stays_on_disconnect: bool = False
    labels: Labels | None = None
    fix44: Fix44Terms | None = None


class InternalCross(Message, frozen=True):
    """Both sides of a pre-arranged trade, from one user. A Committed trade's side is a `NewOrder`."""

    buy: NewOrder
    sell: NewOrder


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
    exec_instruction: ExecInstruction | None = None
    trader_id: Text | None = None
    fix44: Fix44Terms | None = None  # all of them anew. A lit peg's price is amended as its cap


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
    trader_group: Text | None = None


OrderCommand = NewOrder | InternalCross | AmendOrder | CancelOrder | MassCancel


class ByPerson(Message, frozen=True):
    """A member's commands that come from a person rather than a session. A request ID is taken once."""

    who: Text
    request_id: Text
    action: Text  # what the audit log calls it
    commands: tuple[OrderCommand, ...]


class Disconnected(Message, frozen=True):
    """A gateway has lost the user's session."""

    user: Text
    cancel_on_disconnect: bool | None = None  # as it stood at the logon (TQ301 3.7). None: as it stands now


class MonitorConnection(Message, frozen=True):
    """The drop copy over which a firm watches its sponsored or buy-side users has come or gone."""

    firm: Text
    connected: bool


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
    correction: bool = False  # published by hand


class FeedStatus(Message, frozen=True):
    """A primary market's feed says that it is well, which is also its heartbeat, or that it is stale."""

    primary: Text
    stale: bool = False


class Authority(Stored, frozen=True):
    """Who acts and why. A request ID that has been carried out is not carried out again."""

    who: Text
    why: Sentence
    request_id: Text


class Halt(Message, frozen=True):
    """Covers a market, or at most one symbol, primary market or partition in it."""

    by: Authority
    market: Market | None  # None: both
    symbol: Text = ""
    book: Book | None = None  # None: all three
    primary: Text = ""
    partition: Int64 = 0
    close: bool = False  # Halt and Close


class Resume(Message, frozen=True):
    """Lifts the halt of exactly this scope. Wider and narrower ones stay."""

    by: Authority
    market: Market | None
    symbol: Text = ""
    book: Book | None = None
    primary: Text = ""
    partition: Int64 = 0


class ScheduleResumption(Message, frozen=True):
    """Sets when the halt of exactly this scope lifts by itself, in place of any time set before."""

    by: Authority
    market: Market | None
    symbol: Text = ""
    book: Book | None = None
    primary: Text = ""
    partition: Int64 = 0
    due: Int64 | None = None  # None calls it off
    notice: Sentence = ""  # for members and the public


class OverrideReferences(Message, frozen=True):
    by: Authority
    market: Market
    symbol: Text
    static: Int64 | None = None
    dynamic: Int64 | None = None
    book: Book | None = None  # None: the lit and the auction book


class CancelTrade(Message, frozen=True):
    by: Authority
    trade_id: Int64


class CancelOnBehalf(Message, frozen=True):
    by: Authority
    order_id: Int64


class MassCancelOnBehalf(Message, frozen=True):
    """Every live order that fits all that is given. A market alone is not enough."""

    by: Authority
    firm: Text = ""
    user: Text = ""
    market: Market | None = None
    symbol: Text = ""
    book: Book | None = None


class WithdrawClose(Message, frozen=True):
    """The primary market's closing auction or closing price was reported in error. It holds for both markets."""

    by: Authority
    symbol: Text


class Suspend(Message, frozen=True):
    """Suspends or restores one of a firm's users, or with none named the firm."""

    by: Authority
    firm: Text
    user: Text = ""
    suspended: bool = True


class KillSwitch(Message, frozen=True):
    """A firm stops or releases one of its users, or with none named itself. Operations may do so on its behalf."""

    by: Authority
    firm: Text
    user: Text = ""
    engaged: bool = True


class Exclude(Message, frozen=True):
    """From Block Discovery."""

    by: Authority
    user: Text


class Reinstate(Message, frozen=True):
    by: Authority
    user: Text


class ExcludeCbi(Message, frozen=True):
    """Keeps one live CBI from matching, or lets it match again."""

    by: Authority
    order_id: Int64
    excluded: bool = True


class VoidScore(Message, frozen=True):
    """The score for this indication's OSR no longer counts."""

    by: Authority
    user: Text
    indication_id: Int64


class OverrideTier(Message, frozen=True):
    """It holds until the assessment that is due on the `weeks`th Monday from now."""

    by: Authority
    user: Text
    tier: Int64 | None  # None ends an override
    weeks: Int64 = 1


class EarnedTier(Stored, frozen=True):
    user: Text
    tier: Int64


class AssessTiers(Message, frozen=True):
    """The result of judging the week that ended at `until`. Weeks go in order, so one that is sent twice acts once."""

    by: Authority
    until: Int64
    tiers: tuple[EarnedTier, ...] = ()  # a user with too few events is left out


class SettleChild(Message, frozen=True):
    """Closes a TQ-LENS child that is in doubt, with what the provider filled beyond what is booked."""

    by: Authority
    child_id: Int64
    quantity: Int64 = 0
    price: Int64 | None = None
    filled: Int64 | None = None  # what was booked when the operator looked. If given, it must still be so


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


MemberCommand = OrderCommand | QuoteCommand | DisputeExecution | Disconnected | MonitorConnection
FeedCommand = PrimaryQuote | PrimaryPhaseChange | ClosingPrice | FeedStatus
ConductCommand = Exclude | Reinstate | ExcludeCbi | VoidScore | OverrideTier | AssessTiers
OperatorCommand = (
    Halt
    | Resume
    | ScheduleResumption
    | OverrideReferences
    | WithdrawClose
    | CancelTrade
    | CancelOnBehalf
    | MassCancelOnBehalf
    | Suspend
    | KillSwitch
    | SettleChild
    | ConductCommand
)
Command = MemberCommand | ByPerson | FeedCommand | ProviderCommand | OperatorCommand | Configure | StartDay | Tick
