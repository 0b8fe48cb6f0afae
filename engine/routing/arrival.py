"""An order of a known user and instrument meets the checks of one of today's books, and enters it.

`held` is the order that it was until now, if it was held.
"""

from msgspec.structs import replace

from engine.auction import cycle as auction_cycle
from engine.controls.permissions import check_access
from engine.controls.risk import check_limits
from engine.listing import Listing
from engine.lit import admission as lit_admission
from engine.lit import matching as lit_matching
from engine.members import Trader
from engine.messages.codes import Code, Refusal
from engine.messages.commands import NewOrder
from engine.messages.vocabulary import Book, ExpiryCause, OrderKind, TimeInForce, TimerKind
from engine.nylon import entry as nylon
from engine.order import Order
from engine.removal import expire_all
from engine.routing import dark_cycle, prearranged
from engine.routing.admission import check_terms, check_unlit
from engine.routing.defaults import default_book, with_default_peak, with_defaults
from engine.routing.sweep import sweep
from engine.state import State
from engine.unlit_order import NO_TERMS, UnlitOrder


def set_expiry(state: State, order: Order) -> None:
    if order.leaves and order.time_in_force is TimeInForce.GTT and (expire_at := order.terms.expire_at) is not None:
        state.timers.set(expire_at, TimerKind.ORDER_EXPIRY, order.trader.id, order.id)


def enter_lit(state: State, trader: Trader, listing: Listing, terms: NewOrder, held: Order | None) -> Refusal | None:
    ledger = state.ledger
    order = Order(trader, listing, terms, ledger.stamp)
    if order.display is not None:
        if order.display == order.quantity:
            order.set_terms(replace(terms, display=None))
        elif trader.random_peak:
            order.set_terms(with_default_peak(terms, trader.user))
    refusal = listing.check_open(Book.LIT) or check_terms(state, order) or check_access(order)
    refusal = refusal or lit_admission.check_order(order) or check_limits(order, 0)
    if refusal is None:
        ledger.admit(order, held)
        match_lit(state, order)
    return refusal


def match_lit(state: State, order: Order) -> None:
    """For one that has just been accepted."""
    lit_matching.enter(order, state.lit_book(order.listing), state.ledger, state.peaks)
    if order.leaves and order.overfills_book():
        expire_all(state, [order], ExpiryCause.BOOK_FULL)
    if order.leaves and order.fix44 is not None:
        state.enrol(order)
    set_expiry(state, order)


def route(state: State, trader: Trader, listing: Listing, terms: NewOrder, held: Order | None) -> Refusal | None:
    ledger = state.ledger
    if terms.book is None:
        if (terms.non_lit or NO_TERMS).kind is not OrderKind.ORDER:
            return Refusal(Code.MISSING_FIELD, "A BI, CBI or BDN must name the dark book as its target")
        terms = replace(terms, book=default_book(terms, listing))
    if terms.book is Book.LIT:
        return enter_lit(state, trader, listing, terms, held)
    if terms.book is Book.SWEEP:
        return sweep(state, UnlitOrder(trader, listing, replace(terms, display=None), ledger.now))
    order = UnlitOrder(trader, listing, with_defaults(terms, trader.user), ledger.now)
    if order.book is Book.BTF:
        return prearranged.commit(state, order)
    if order.book is Book.NYLON:
        return nylon.enter(state, order)
    if order.book is Book.LENS:
        return Refusal(Code.UNKNOWN_BOOK, "TQ-LENS takes orders from the FIX 4.4 gateway only")
    refusal = check_unlit(state, order)
    if refusal is not None:
        return refusal
    ledger.admit(order, held)
    order.take_place(ledger.last_exec_id)
    if order.book is Book.AUCTION and order.overfills_book():
        ledger.expire(order, ExpiryCause.BOOK_FULL)
    elif order.book is Book.AUCTION:
        auction_cycle.enter(order, state.auction_book(listing), state)
    else:
        dark_cycle.enter_new(state, order)
        set_expiry(state, order)
    return None
