"""Commands of the FIX 4.4 gateway and of TQ-LENS's router. Their orders are `NewOrder`s."""

from engine.messages.base import Int64, Message, Sentence, Stored, Text
from engine.messages.fix44_terms import Echo


class QuoteEntry(Stored, frozen=True):
    """A side with no price, or a size of 0, is not quoted."""

    entry_id: Text
    symbol: Text
    bid: Int64 | None = None
    bid_size: Int64 = 0
    offer: Int64 | None = None
    offer_size: Int64 = 0
    passive: bool = False


class MassQuote(Message, frozen=True):
    """Replaces all that the user has under this QuoteID in the instruments named, or if refused nothing."""

    user: Text
    quote_id: Text
    entries: tuple[QuoteEntry, ...]
    echo: Echo = ()
    stays_on_disconnect: bool = False


class CancelQuotes(Message, frozen=True):
    user: Text
    quote_id: Text | None = None  # None: all of the user's
    symbols: tuple[Text, ...] | None = None  # None: in every instrument


class DisputeExecution(Message, frozen=True):
    """Don't Know Trade (FIX44 4.18). The engine only passes it on, with the IDs as the member wrote them."""

    user: Text
    execution: Text
    order: Text
    symbol: Text
    reason: Sentence


class ProviderStatus(Message, frozen=True):
    """Losing a provider puts its open children in doubt."""

    provider: Text
    connected: bool


class ChildFilled(Message, frozen=True):
    provider: Text
    child_id: Int64
    execution: Text  # the provider's own ID, by which a repeat is known
    quantity: Int64
    price: Int64


class ChildEnded(Message, frozen=True):
    """The provider has rejected, cancelled or expired it, or it was never sent."""

    provider: Text
    child_id: Int64
    filled: Int64 | None = None  # the provider's total, if it gave one. Unless that agrees, the child is in doubt
    reason: Sentence = ""


class ReportProviderFault(Message, frozen=True):
    """Something from a provider that only an operator can deal with, such as a bust."""

    provider: Text
    child_id: Int64 | None
    execution: Text
    reason: Sentence


QuoteCommand = MassQuote | CancelQuotes
ProviderCommand = ProviderStatus | ChildFilled | ChildEnded | ReportProviderFault
EarlierCommand = QuoteCommand | DisputeExecution | ProviderCommand
