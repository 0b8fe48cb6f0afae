"""The scenario lines of pegs, mass quotes and TQ-LENS. A public format: add to it, but keep what is here."""

from msgspec import Struct

from engine.messages.base import Int64, Sentence
from engine.messages.fix44_terms import Method, PegScope, Strategy
from venue.scenario.setup_lines import Line, Name


class LitPeg(Struct, frozen=True, forbid_unknown_fields=True):
    scope: PegScope = PegScope.LOCAL
    offset: str = "0"
    once: bool = False


class Route(Struct, frozen=True, forbid_unknown_fields=True):
    strategy: Strategy
    method: Method = Method.FLOW
    leaves_at: str | None = None
    name: Name | None = None
    group: Int64 | None = None
    most_per_provider: Int64 | None = None
    exclude_self: bool = False


class QuoteEntry(Struct, frozen=True, forbid_unknown_fields=True):
    id: Name
    symbol: Name
    bid: str | None = None
    bid_qty: Int64 = 0
    offer: str | None = None
    offer_qty: Int64 = 0
    passive: bool = False


class MassQuote(Line, tag="mass_quote"):
    user: Name
    quote_id: Name
    entries: tuple[QuoteEntry, ...]
    stays_on_disconnect: bool = False


class CancelQuotes(Line, tag="cancel_quotes"):
    user: Name
    quote_id: Name | None = None
    symbols: tuple[Name, ...] | None = None


class ProviderSession(Line, tag="provider_session"):
    provider: Name
    connected: bool = True


class ChildFill(Line, tag="child_fill"):
    child: Int64
    qty: Int64
    price: str
    execution: Name | None = None


class ChildEnd(Line, tag="child_end"):
    child: Int64
    filled: Int64 | None = None
    reason: Sentence = ""


class SettleChild(Line, tag="settle_child"):
    child: Int64
    qty: Int64 = 0
    price: str | None = None


EarlierLine = MassQuote | CancelQuotes | ProviderSession | ChildFill | ChildEnd | SettleChild
