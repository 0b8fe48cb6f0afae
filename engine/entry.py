"""Members' new orders and amendments: checked, then routed to their book."""

from msgspec.structs import replace

from engine.cancellation import refuse_request, unknown_order
from engine.checks import check_expiry, check_quantity
from engine.listing import Listing
from engine.lit import admission, amendment, matching
from engine.messages.codes import Code, Refusal
from engine.messages.commands import AmendOrder, NewOrder
from engine.messages.vocabulary import Book, OrderStatus, Phase, TimeInForce, TimerKind
from engine.order import Order
from engine.state import State


def new_order(state: State, terms: NewOrder) -> None:
    ledger = state.ledger
    trader = state.traders.get(terms.user)
    if trader is None:
        ledger.rejected(terms, None, 0, Refusal(Code.UNKNOWN_USER, f"There is no user {terms.user}"))
        return
    listing = trader.member.listings.get(terms.symbol)
    if listing is None or not listing.listed:
        reason = f"There is no instrument {terms.symbol} on {trader.member.firm.market}"
        ledger.rejected(terms, trader, 0, Refusal(Code.UNKNOWN_INSTRUMENT, reason))
        return
    order = Order(trader, listing, terms, ledger.stamp)
    if order.display is not None and order.display == order.quantity:
        order.set_terms(replace(terms, display=None))
    refusal = _check_open(state, listing) or _check_terms(state, order) or admission.check_order(order)
    if refusal is not None:
        ledger.rejected(terms, trader, listing.partition, refusal)
        return
    ledger.accept(order)
    matching.enter(order, state.lit_book(listing), ledger, state.peaks)
    _set_expiry(state, order)


def amend_order(state: State, request: AmendOrder) -> None:
    trader = state.traders.get(request.user)
    order = None if trader is None else trader.find(request.order_id, request.original_client_order_id)
    if order is None:
        refuse_request(state, request, None, unknown_order(request))
        return
    old = order.terms
    refusal = _check_open(state, order.listing) or _check_request(request, old)
    if refusal is None and request.quantity is not None and 0 <= request.quantity <= order.filled:
        _end_by_amendment(state, order, request)
        return
    new = _amended_terms(order, request)
    as_amended = Order(order.trader, order.listing, new, order.entered_at, order.filled)
    refusal = refusal or _check_terms(state, as_amended) or amendment.check_amendment(order, as_amended)
    if refusal is not None:
        refuse_request(state, request, order, refusal)
        return
    amendment.amend(order, new, state.lit_book(order.listing), state.ledger, state.peaks)
    if new.expire_at != old.expire_at:
        _set_expiry(state, order)


def _check_open(state: State, listing: Listing) -> Refusal | None:
    if state.phase is Phase.PRE_OPEN:
        return Refusal(Code.CLOSED, f"Order entry opens at {state.settings.opens} London time")
    if state.phase is Phase.CLOSED:
        return Refusal(Code.CLOSED, "The lit book is closed for the day")
    if listing.halt is not None:
        return Refusal(Code.HALTED, f"{listing.symbol} is halted: orders can only be cancelled")
    return None


def _check_terms(state: State, order: Order) -> Refusal | None:
    if order.book is not Book.LIT:
        return Refusal(Code.UNKNOWN_BOOK, f"The venue runs the lit book only, not {order.book}")
    if not order.client_order_id:
        return Refusal(Code.MISSING_FIELD, "A client order ID is required")
    refusal = check_quantity(order.quantity)
    if refusal is None and order.time_in_force is TimeInForce.GTT:
        return check_expiry(order.terms.expire_at, state.ledger.now, state.midnight)
    return refusal


def _check_request(request: AmendOrder, terms: NewOrder) -> Refusal | None:
    if request.side not in (None, terms.side) or request.symbol not in (None, terms.symbol):
        return Refusal(Code.NOT_AMENDABLE, "An order's side and instrument cannot be amended")
    if not request.client_order_id:
        return Refusal(Code.MISSING_FIELD, "A client order ID is required")
    return None


def _amended_display(order: Order, quantity: int, asked: int | None) -> int | None:
    old = order.terms
    if old.display is None:
        # Fills that cross the request on the wire must not turn a plain order into an iceberg (TQ301 2.4.3).
        return None if asked is None or asked >= quantity - order.filled else asked
    display = old.display if asked is None else asked
    return None if display >= quantity and (display != old.display or quantity < old.quantity) else display


def _amended_terms(order: Order, request: AmendOrder) -> NewOrder:
    old = order.terms
    quantity = old.quantity if request.quantity is None else request.quantity
    timed = old.time_in_force is TimeInForce.GTT and request.expire_at is not None
    return replace(
        old,
        client_order_id=request.client_order_id,
        quantity=quantity,
        display=_amended_display(order, quantity, request.display),
        price=old.price if request.price is None else request.price,
        expire_at=request.expire_at if timed else old.expire_at,
        min_quantity=old.min_quantity if request.min_quantity is None else request.min_quantity,
        passive=old.passive if request.passive is None else request.passive,
        booking=old.booking if request.account is None else replace(old.booking, account=request.account),
    )


def _end_by_amendment(state: State, order: Order, request: AmendOrder) -> None:
    """The total cannot go below what has traded, so the order is complete (TQ301 2.4.3)."""
    state.unbook(order)
    if order.filled == 0:
        state.ledger.cancel(order, request.client_order_id)
        return
    previous = order.client_order_id
    order.terms = replace(order.terms, client_order_id=request.client_order_id, quantity=order.filled)
    order.end(OrderStatus.FILLED)
    state.ledger.amended(order, previous)


def _set_expiry(state: State, order: Order) -> None:
    if order.leaves and order.time_in_force is TimeInForce.GTT and (expire_at := order.terms.expire_at) is not None:
        state.timers.set(expire_at, TimerKind.ORDER_EXPIRY, order.trader.id, order.id)
