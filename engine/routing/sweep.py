"""The Dark Lit Sweep: one IOC order that tries the dark book and then the lit (TSD 9.2.1)."""

from msgspec.structs import replace

from engine.controls.permissions import check_access
from engine.controls.risk import check_limits
from engine.dark import admission as dark_admission
from engine.dark.matching import Take, carry_out
from engine.lit import admission as lit_admission
from engine.lit import matching as lit_matching
from engine.messages.codes import Code, Refusal
from engine.messages.vocabulary import Book, ExpiryCause, TimeInForce
from engine.order import Order
from engine.routing.admission import check_terms
from engine.routing.dark_cycle import look_again
from engine.state import State
from engine.unlit_order import UnlitOrder


def sweep(state: State, order: UnlitOrder) -> Refusal | None:
    """It is rejected only if the lit book will not have it and the dark book has done nothing with it."""
    listing, ledger = order.listing, state.ledger
    refusal = _check_shape(order) or check_terms(state, order) or check_access(order) or check_limits(order, 0)
    if refusal is not None:
        return refusal
    plan = _plan_dark(state, order)
    rest = order.quantity - (0 if plan is None else plan.volume)
    if rest and (plan is None or not plan.stopped):
        remainder = Order(order.trader, listing, replace(order.terms, quantity=rest), 0)
        refusal = listing.check_open(Book.LIT) or lit_admission.check_order(remainder)
    if refusal is not None and rest == order.quantity:
        if plan is not None:
            plan.undo()
        return refusal
    ledger.accept(order)
    if plan is not None:
        carry_out(plan, order, state.dark_book(listing), ledger)
    if refusal is not None:
        ledger.expire(order, ExpiryCause.LIT_REJECTED)
    elif order.leaves:
        order.min_quantity = order.minimum
        lit_matching.enter(order, state.lit_book(listing), ledger, state.peaks)
    if rest < order.quantity:
        look_again(state, listing)
    return None


def _check_shape(order: UnlitOrder) -> Refusal | None:
    if order.is_plain() and order.time_in_force is TimeInForce.IOC:
        return None
    return Refusal(Code.NOT_FOR_THIS_BOOK, "A Dark Lit Sweep must be a plain limit or market order, and IOC")


def _plan_dark(state: State, order: UnlitOrder) -> Take | None:
    """The dark book turns a sweep away in silence, and always once it trades at the closing price."""
    book = state.dark_books.get(order.listing.index)
    if book is None or book.price is None or order.listing.primary.closing_price is not None:
        return None
    refusal = dark_admission.check_order(order) or dark_admission.check_exposure(order)
    return Take(order, book, book.price) if refusal is None else None
