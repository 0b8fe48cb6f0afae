"""A member's order as TQ-LENS works it."""

from typing import Final

from msgspec.structs import replace

from engine.listing import Listing
from engine.members import Trader
from engine.messages.commands import AmendOrder, NewOrder
from engine.messages.earlier_events import Routed
from engine.messages.events import OrderState
from engine.messages.fix44_terms import Route, Strategy
from engine.messages.vocabulary import ExpiryCause
from engine.order import Label
from engine.prices import percent_of
from engine.unlit_order import UnlitOrder

_NO_ROUTE: Final = Route(Strategy.SEEK)


class Parent(UnlitOrder):
    """It is in the dark book or has children out, never both, and `reserved` is never above `leaves`."""

    def __init__(self, trader: Trader, listing: Listing, terms: NewOrder, entered_at: Label, filled: int = 0) -> None:
        super().__init__(trader, listing, terms, entered_at, filled)
        self.shuns_own_firm = self.route().exclude_self
        self.posted = False  # resting in the dark book
        self.reserved = 0  # what its open children may yet fill
        self.busy: set[str] = set()  # the providers that have one of them
        self.sweep_at = 0
        self.sweeps = 0
        self.fee_percent = 0  # as it stood when the method was chosen
        # What waits for its children. While anything does, no more are sent.
        self.cancellation: str | None = None  # the request's client order ID, or empty if market operations asked
        self.expiry: ExpiryCause | None = None
        self.amendment: AmendOrder | None = None

    def route(self) -> Route:
        return (None if self.fix44 is None else self.fix44.route) or _NO_ROUTE

    def is_ending(self) -> bool:
        return self.cancellation is not None or self.expiry is not None

    def routed(self, value: int, self_crossed: bool) -> Routed | None:
        return Routed(self.route().method, percent_of(value, self.fee_percent), self_crossed)

    def state(self) -> OrderState:
        state = super().state()
        cancelling, amending = self.cancellation is not None, self.amendment is not None
        return replace(state, pending_cancel=cancelling, pending_amendment=amending) if self.leaves else state
