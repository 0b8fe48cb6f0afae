"""Everything that the engine says. Each event stands alone: no reader needs the books."""

from datetime import date

from engine.messages.base import Message, Stored
from engine.messages.codes import Code
from engine.messages.commands import Authority, NewOrder
from engine.messages.vocabulary import (
    Book,
    ExpiryCause,
    Liquidity,
    Market,
    OrderStatus,
    Phase,
    PrimaryPhase,
    RestatementCause,
    Visibility,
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
    request_client_order_id: str


class Expired(Report, frozen=True):
    cause: ExpiryCause


class Filled(Report, frozen=True):
    trade_id: int
    book: Book
    price: int
    quantity: int
    liquidity: Liquidity
    visibility: Visibility


class FillCancelled(Report, frozen=True):
    trade_id: int
    book: Book
    price: int
    quantity: int
    liquidity: Liquidity
    cancelled_exec_id: int


class TradeSide(Stored, frozen=True):
    order_id: int
    exec_id: int
    firm: str
    user: str
    client_order_id: str
    liquidity: Liquidity
    visibility: Visibility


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
    at: int
    market: Market
    symbol: str
    halted: bool
    by: Authority


class ReferencesChanged(Message, frozen=True):
    at: int
    market: Market
    symbol: str
    static: int
    dynamic: int
    floor: int
    ceiling: int


class PrimaryChanged(Message, frozen=True):
    at: int
    market: Market
    symbol: str
    phase: PrimaryPhase
    bid: int | None
    offer: int | None
    closing_price: int | None


class PhaseChanged(Message, frozen=True):
    at: int
    book: Book
    phase: Phase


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
    | ReferencesChanged
    | PrimaryChanged
    | PhaseChanged
    | DayStarted
    | Configured
)
