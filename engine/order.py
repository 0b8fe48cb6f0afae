"""An order, in whichever book."""

from __future__ import annotations

from typing import Any, Final, cast

from msgspec.structs import astuple

from engine.listing import Listing, Room
from engine.members import Trader
from engine.messages.commands import Booking, Labels, NewOrder, NonLitTerms
from engine.messages.definitions import Clearing
from engine.messages.earlier_events import Routed
from engine.messages.events import OrderState
from engine.messages.fix44_terms import Fix44Terms
from engine.messages.vocabulary import Book, Ccp, OrderStatus, Side, TimeInForce

MAX_QUANTITY: Final = 2**31 - 1  # the Native gateway's field

# An int that is only ever passed on. Typed `int`, compiled code would make a new object of it at each use.
Label = Any

# Compiled, a final name costs no look-up.
_OrderState: Final = OrderState
_astuple: Final = astuple
_UNCHECKED: Final = Clearing("", Ccp.LCH, "")


class Order:
    """It copies the terms that the rules use: compiled, its own fields are far cheaper to read than a message's.

    One is made for each request before the checks, and has an ID and a place in a book only if it passes.
    """

    def __init__(self, trader: Trader, listing: Listing, terms: NewOrder, entered_at: Label, filled: int = 0) -> None:
        self.id: Label = 0
        self.public_id: Label = 0
        self.trader = trader
        self.firm: str = trader.member.id
        self.listing = listing
        self.entered_at = entered_at
        self.owns_client_order_id = False  # until it is live, and not once a later order has the same
        self.status = OrderStatus.NEW
        self.filled = filled
        self.shown = 0
        self.clearing: Clearing = _UNCHECKED
        self.euro_price = 0  # what a share counts for in its user's risk limits, if it has any
        self.exposure = 0
        self.ahead: Order | None = None  # neighbours in its queue
        self.behind: Order | None = None
        self.register: dict[int, Order] | None = None  # where an earlier service keeps it while it is live
        self.set_terms(terms)
        self.show_peak()
        self.room: Room = listing.room(self.book)

    def set_terms(self, terms: NewOrder) -> None:
        # One call rather than ten look-ups. A stored message's fields never change their places.
        row = _astuple(terms)
        _, name, _, side, size, price, tif, display, book, _, least, passive, _, booking, extra, _, labels, fix44 = row
        self.terms = terms
        self.client_order_id: str = name
        self.book: Book = book
        self.buys: bool = side is Side.BUY
        self.time_in_force: TimeInForce = tif
        self.quantity = cast(int, size)
        self.leaves: int = self.quantity - self.filled
        self.priced: bool = price is not None
        self.price: int = price if self.priced else 0
        self.display: int | None = display
        self.min_quantity: int = least
        self.passive: int = passive if self.priced else 0  # ignored on a market order (TSD 9.8)
        self.booking: Booking = booking
        self.non_lit: NonLitTerms | None = extra
        self.labels: Labels | None = labels
        self.fix44: Fix44Terms | None = fix44
        # Whether what is left after matching may rest, and the most that it then shows at once.
        self.persistent: bool = self.priced and (tif is TimeInForce.DAY or tif is TimeInForce.GTT)
        self.peak: int = 0 if not self.persistent else MAX_QUANTITY if self.display is None else self.display

    def show_peak(self) -> None:
        self.shown = min(self.peak, self.leaves)

    def fill(self, quantity: int) -> None:
        self.filled += quantity
        self.leaves -= quantity
        self.shown = min(self.shown, self.leaves)
        self.status = OrderStatus.PARTLY_FILLED if self.leaves else OrderStatus.FILLED

    def end(self, status: OrderStatus) -> None:
        self.status = status
        self.leaves = 0
        self.shown = 0

    def overfills_book(self) -> bool:
        """Whether it is one too many to rest, for the book or for its user (TQ301 2.4.5). It must be live."""
        orders, listing = self.room.orders, self.listing
        if orders > listing.max_orders:
            return True
        return orders > listing.max_user_orders and self.trader.orders_in(self.room) > listing.max_user_orders

    def trader_group(self) -> str:
        """A user that is in no trader group may name one of its own on each order."""
        return self.trader.trader_group or ("" if self.labels is None else self.labels.trader_group)

    def is_riskier_than(self, old: Order) -> bool:
        """Only such an amendment meets the price, value and member checks again, so risk can always be taken off."""
        return self.price != old.price or self.quantity > old.quantity or self.peg_cap() != old.peg_cap()

    def peg_cap(self) -> int | None:
        """Of a lit order that follows the market. None for any other."""
        peg = None if self.fix44 is None else self.fix44.peg
        return None if peg is None or peg.once else peg.cap

    def enrol(self, register: dict[int, Order]) -> None:
        self.register = register
        register[self.id] = self

    def routed(self, value: int, self_crossed: bool) -> Routed | None:
        """What TQ-LENS adds to a fill."""
        return None

    def count_exposure(self) -> None:
        exposure = self.leaves * self.euro_price
        self.trader.open_value += exposure - self.exposure
        self.exposure = exposure

    def state(self) -> OrderState:
        return _OrderState(
            self.id,
            self.listing.market,
            self.firm,
            self.terms,
            self.entered_at,
            self.status,
            self.filled,
            self.leaves,
            self.shown,
            self.public_id,
        )
