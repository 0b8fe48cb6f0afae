"""Events of mass quotes and TQ-LENS. What happens to their orders is told by the usual reports."""

from enum import StrEnum

from engine.messages.base import Message, Stored
from engine.messages.codes import Code
from engine.messages.commands import Authority
from engine.messages.fix44_terms import Method
from engine.messages.vocabulary import Market, Side


class QuotesTaken(Message, frozen=True):
    """Ahead of the reports on the sides, old and new."""

    at: int
    user: str
    quote_id: str


class QuotesCancelled(Message, frozen=True):
    """Ahead of the reports on the sides."""

    at: int
    user: str
    quote_id: str | None
    sides: int


class QuotesRefused(Message, frozen=True):
    at: int
    user: str
    quote_id: str | None
    code: Code
    reason: str
    entry: int | None = None  # the place, from 0, of the entry or symbol at fault


class ExecutionDisputed(Message, frozen=True):
    at: int
    firm: str
    user: str
    execution: str
    order: str
    symbol: str
    reason: str


class Routed(Stored, frozen=True):
    """What TQ-LENS adds to a parent's fill, wherever that was."""

    method: Method
    fee: int  # in the trading currency
    self_crossed: bool = False


class ChildStatus(StrEnum):
    SENT = "sent"
    IN_DOUBT = "in_doubt"
    DONE = "done"


class Child(Stored, frozen=True):
    """An IOC order at a provider. Until it is done, what it has not filled is reserved."""

    child_id: int  # from the same series as order IDs
    parent_id: int
    provider: str
    firm: str  # the parent's, which the provider is never told
    user: str
    market: Market
    symbol: str
    side: Side
    quantity: int
    price: int  # its limit
    minimum: int  # the least that it may fill in all
    method: Method
    sent_at: int
    status: ChildStatus = ChildStatus.SENT
    filled: int = 0
    note: str = ""  # why it is in doubt, or how it ended
    disputed: bool = False  # its provider has claimed a fill that is not booked


class ChildChanged(Message, frozen=True):
    """It is new, and to be sent, exactly when `new` is set."""

    at: int
    child: Child
    new: bool = False
    by: Authority | None = None  # an operator who settled it


class ProviderChanged(Message, frozen=True):
    at: int
    provider: str
    connected: bool


class ProviderFault(Message, frozen=True):
    """Nothing was booked. With a quantity, it is a fill that the provider must be told is not known."""

    at: int
    provider: str
    child_id: int | None
    execution: str
    reason: str
    quantity: int = 0
    price: int = 0


EarlierEvent = (
    QuotesTaken | QuotesCancelled | QuotesRefused | ExecutionDisputed | ChildChanged | ProviderChanged | ProviderFault
)
