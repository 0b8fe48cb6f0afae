"""An order or indication that is never on show: dark, auction, sweep, pre-arranged, NYLON or TQ-LENS."""

from __future__ import annotations

from typing import TYPE_CHECKING, Final

from msgspec.structs import replace

from engine.ids import IDS_PER_DAY
from engine.listing import Listing
from engine.members import Trader
from engine.messages.commands import NewOrder, NonLitTerms
from engine.messages.events import OrderState
from engine.messages.vocabulary import Book, ExecInstruction, MinimumSize, OrderKind, Owner, Peg, TimeInForce
from engine.order import Label, Order

if TYPE_CHECKING:
    from engine.pools.pool import Slot

NO_TERMS: Final = NonLitTerms()
AVOIDS_CBIS: Final = 50  # a BI's passive-only value (BD 5.3.1)


def can_rest(duration: TimeInForce) -> bool:
    return duration is not TimeInForce.IOC and duration is not TimeInForce.FOK


class UnlitOrder(Order):
    def __init__(self, trader: Trader, listing: Listing, terms: NewOrder, entered_at: Label, filled: int = 0) -> None:
        super().__init__(trader, listing, terms, entered_at, filled)
        holds = trader.user.defaults.minimum_size
        self.minimum_for_life: bool = self.book in (Book.AUCTION, Book.NYLON) or (
            self.persistent if holds is None else holds is MinimumSize.FOR_LIFE
        )
        self.minimum: int = min(self.min_quantity, self.leaves)  # what its next fill must reach
        self.place = 0  # in time priority
        self.size: int = self.quantity  # for size priority
        self.large = False  # in scale, when entered or last amended
        self.parked = False  # kept from continuous matching until an uncross
        self.firms_up = False  # its link names an OSR of its owner's
        self.locked_until = 0  # its owner cannot take it back before then
        self.aggressor = False  # it started or joined the running auction
        self.pending_cancel = ""  # the client order ID of a deferred cancellation
        self.excluded = False  # a CBI that market operations keep from matching
        self.shuns_own_firm = False  # TQ-LENS's exclude-self
        self.slots: list[Slot] = []

    def set_terms(self, terms: NewOrder) -> None:
        super().set_terms(terms)
        extra = terms.non_lit or NO_TERMS
        self.extra: NonLitTerms = extra
        self.kind: OrderKind = extra.kind
        self.peg: Peg | None = extra.peg
        self.owner: Owner | None = extra.owner
        self.instruction: ExecInstruction | None = extra.exec_instruction
        self.indication: bool = self.kind is OrderKind.BI or self.kind is OrderKind.CBI
        self.persistent = can_rest(self.time_in_force)
        self.peak = 0

    def state(self) -> OrderState:
        state = super().state()
        return replace(state, pending_cancel=True) if self.pending_cancel and self.leaves else state

    def take_place(self, exec_id: int) -> None:
        """Behind every order that was reported on earlier."""
        self.place = exec_id % IDS_PER_DAY
        self.size = self.quantity

    def size_key(self) -> int:
        """Larger first, then earlier."""
        return self.place - self.size * IDS_PER_DAY

    def is_plain(self) -> bool:
        return self.kind is OrderKind.ORDER and self.peg is None and self.owner is None and self.extra.link is None

    def admits(self, price: int) -> bool:
        return not self.priced or (price <= self.price if self.buys else price >= self.price)

    def valued_at(self, reference: int | None) -> int:
        """What it has left, at the reference price or at its limit where that is further off (TSD 5.4)."""
        if reference is None:
            return self.leaves * (self.price if self.priced else self.listing.references.static)
        return self.leaves * (reference if self.admits(reference) else self.price)

    def minimum_after_fill(self, minimum: int, leaves: int) -> int:
        return min(minimum, leaves) if self.minimum_for_life else 0

    def fill(self, quantity: int) -> None:
        super().fill(quantity)
        self.minimum = self.minimum_after_fill(self.minimum, self.leaves)

    def dark_circles(self) -> list[str]:
        return [self.firm] if self.trader.member.firm.dark_priority else []


def in_id_order(orders: dict[int, UnlitOrder]) -> list[UnlitOrder]:
    """A dict's own order does not survive a snapshot."""
    return [orders[order_id] for order_id in sorted(orders)]
