"""Members' amendments: the new terms, checked as a whole, then handed to the order's book (TSD 10.3)."""

from msgspec.structs import replace

from engine.cancellation import check_unlocked, refuse_request, unknown_order
from engine.controls.permissions import check_access, check_services
from engine.controls.risk import check_limits
from engine.fix44 import amendment as fix44_amendment
from engine.fix44 import holding
from engine.fix44.orders import HeldOrder
from engine.lens import amendment as lens_amendment
from engine.lens.parent import Parent
from engine.lens.pending import amend_later
from engine.lit import amendment as lit_amendment
from engine.messages.codes import Code, Refusal
from engine.messages.commands import AmendOrder, Labels, NewOrder
from engine.messages.vocabulary import Book, OrderStatus, TimeInForce
from engine.order import Order
from engine.removal import cancel_all, review_auctions
from engine.routing import unlit_amendment
from engine.routing.admission import check_terms
from engine.routing.arrival import set_expiry
from engine.routing.defaults import with_default_peak
from engine.state import State
from engine.unlit_order import NO_TERMS, UnlitOrder


def amend_order(state: State, request: AmendOrder) -> None:
    trader = state.traders.get(request.user)
    order = None if trader is None else trader.find(request.order_id, request.original_client_order_id)
    if order is None:
        refuse_request(state, request, None, unknown_order(request))
        return
    refusal = None if isinstance(order, HeldOrder) else order.listing.check_open(order.book)
    refusal = refusal or _check_request(request, order.terms) or fix44_amendment.check_request(order, request)
    if refusal is None and isinstance(order, UnlitOrder):
        refusal = unlit_amendment.check_amendable(order) or check_unlocked(order, state.ledger.now)
    if refusal is None:
        if request.quantity is None or not 0 <= request.quantity <= order.filled:
            refusal = _amend(state, order, request)
        elif isinstance(order, Parent) and order.reserved:
            amend_later(order, request, state.ledger)
        else:
            _end_by_amendment(state, order, request)
    if refusal is not None:
        refuse_request(state, request, order, refusal)


def _amend(state: State, order: Order, request: AmendOrder) -> Refusal | None:
    old, new = order.terms, _amended_terms(order, request)
    if order.fix44 is not None:
        new = fix44_amendment.amended_terms(state, order, request, new)
    if isinstance(order, HeldOrder):
        return holding.amend(state, order, new)
    if isinstance(order, Parent):
        parent = Parent(order.trader, order.listing, new, order.entered_at, order.filled)
        refusal = check_terms(state, parent) or lens_amendment.check_amendment(state, order, parent)
        euro_price = order.euro_price
        refusal = refusal or _control(order, parent)
        if refusal is None and order.reserved:
            order.euro_price = euro_price  # its terms stand for now
            amend_later(order, request, state.ledger)
            return None
        if refusal is None:
            lens_amendment.amend(state, order, parent)
    elif isinstance(order, UnlitOrder):
        unlit = UnlitOrder(order.trader, order.listing, new, order.entered_at, order.filled)
        refusal = check_terms(state, unlit) or unlit_amendment.check_amendment(order, unlit) or _control(order, unlit)
        if refusal is None:
            unlit_amendment.amend(state, order, unlit)
    else:
        if order.trader.random_peak and old.display is None:
            new = with_default_peak(new, order.trader.user)
        lit = Order(order.trader, order.listing, new, order.entered_at, order.filled)
        refusal = check_terms(state, lit) or lit_amendment.check_amendment(order, lit) or _control(order, lit)
        if refusal is None:
            lit_amendment.amend(order, new, state.lit_book(order.listing), state.ledger, state.peaks)
    if refusal is None and new.expire_at != old.expire_at:
        set_expiry(state, order)
    return refusal


def _control(order: Order, amended: Order) -> Refusal | None:
    """The last check, since it notes the new value for the risk limits."""
    if not amended.is_riskier_than(order):
        return None
    refusal = check_access(amended) or (check_services(amended) if isinstance(amended, UnlitOrder) else None)
    refusal = refusal or check_limits(amended, order.exposure)
    if refusal is None:
        order.euro_price = amended.euro_price
    return refusal


def _check_request(request: AmendOrder, terms: NewOrder) -> Refusal | None:
    if request.side not in (None, terms.side) or request.symbol not in (None, terms.symbol):
        return Refusal(Code.NOT_AMENDABLE, "An order's side and instrument cannot be amended")
    if not request.client_order_id:
        return Refusal(Code.MISSING_FIELD, "A client order ID is required")
    return None


def _amended_display(order: Order, quantity: int, asked: int | None) -> int | None:
    old = order.terms
    if order.book is not Book.LIT:
        return old.display if asked is None else asked
    if old.display is None:
        # Fills that cross the request on the wire must not turn a plain order into an iceberg (TQ301 2.4.3).
        return None if asked is None or asked >= quantity - order.filled else asked
    display = old.display if asked is None else asked
    return None if display >= quantity and (display != old.display or quantity < old.quantity) else display


def _amended_terms(order: Order, request: AmendOrder) -> NewOrder:
    old, non_lit = order.terms, order.non_lit
    quantity = old.quantity if request.quantity is None else request.quantity
    timed = old.time_in_force is TimeInForce.GTT and request.expire_at is not None
    if order.book is Book.DARK and request.exec_instruction is not None:
        non_lit = replace(non_lit or NO_TERMS, exec_instruction=request.exec_instruction)
    return replace(
        old,
        client_order_id=request.client_order_id,
        quantity=quantity,
        display=_amended_display(order, quantity, request.display),
        price=old.price if request.price is None else request.price,
        expire_at=request.expire_at if timed else old.expire_at,
        min_quantity=old.min_quantity if request.min_quantity is None else request.min_quantity,
        passive=old.passive if request.passive is None or order.book is not Book.LIT else request.passive,
        booking=old.booking if request.account is None else replace(old.booking, account=request.account),
        non_lit=non_lit,
        labels=_amended_labels(order, request.trader_id),
    )


def _amended_labels(order: Order, trader_id: str | None) -> Labels | None:
    """The order follows a user that has moved to another trader group."""
    old = order.labels
    if old is None:
        return Labels(order.trader_group(), trader_id) if trader_id else None
    return replace(old, trader_group=order.trader_group(), trader_id=trader_id or old.trader_id)


def _end_by_amendment(state: State, order: Order, request: AmendOrder) -> None:
    """The total cannot go below what has traded, so the order is complete (TQ301 2.4.3)."""
    if order.filled == 0:
        cancel_all(state, [order], request.client_order_id)
        return
    state.unbook(order)
    previous = order.client_order_id
    order.terms = replace(order.terms, client_order_id=request.client_order_id, quantity=order.filled)
    order.end(OrderStatus.FILLED)
    state.ledger.amended(order, previous)
    review_auctions(state, [order])
