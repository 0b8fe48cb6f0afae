"""The checks that an order passes on its way to a book, in the order in which they are made."""

from engine.auction import admission as auction
from engine.blocks.admission import check_indication
from engine.btf.admission import check_side
from engine.checks import check_expiry, check_quantity
from engine.controls.permissions import check_access, check_services
from engine.controls.risk import check_limits
from engine.dark import admission as dark
from engine.messages.codes import Code, Refusal
from engine.messages.vocabulary import Book, TimeInForce
from engine.order import Order
from engine.state import State
from engine.unlit_order import UnlitOrder


def check_terms(state: State, order: Order) -> Refusal | None:
    if not order.client_order_id:
        return Refusal(Code.MISSING_FIELD, "A client order ID is required")
    refusal = check_quantity(order.quantity)
    if refusal is None and order.time_in_force is TimeInForce.GTT:
        return check_expiry(order.terms.expire_at, state.ledger.now, state.midnight)
    return refusal


def check_unlit(state: State, order: UnlitOrder) -> Refusal | None:
    """For a new order in the dark book, the auction book or the Block Trade Facility."""
    refusal = order.listing.check_open(order.book) or check_terms(state, order)
    refusal = refusal or check_access(order) or check_services(order)
    if refusal is not None:
        return refusal
    if order.book is Book.BTF:
        lit = state.lit_book(order.listing)
        return check_side(order, lit.bids.best_visible(), lit.offers.best_visible(), state.settings.btf_collar)
    if order.book is Book.AUCTION:
        return auction.check_order(order) or auction.check_exposure(order) or check_limits(order, 0)
    return check_dark(order) or dark.check_exposure(order) or check_limits(order, 0)


def check_dark(order: UnlitOrder) -> Refusal | None:
    return dark.check_order(order) or (check_indication(order) if order.indication else None)
