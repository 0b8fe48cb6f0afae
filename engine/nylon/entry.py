"""What NYLON asks of an order, new or amended (TQ301 2.2 to 2.4.3)."""

from engine.checks import check_maximum_value, check_unlit_terms, not_for, service_off
from engine.controls.permissions import check_access
from engine.controls.risk import check_limits
from engine.messages.codes import Code, Refusal
from engine.messages.vocabulary import Book, ExpiryCause, Market, TimeInForce
from engine.nylon.schedule import next_auction
from engine.prices import format_value
from engine.routing.admission import check_terms
from engine.state import State
from engine.unlit_order import UnlitOrder


def enter(state: State, order: UnlitOrder) -> Refusal | None:
    refusal = _check_open(state, order) or check_terms(state, order) or check_access(order) or _check_shape(order)
    refusal = refusal or _check_large(order) or _check_exposure(order) or check_limits(order, 0)
    if refusal is not None:
        return refusal
    state.ledger.accept(order)
    order.take_place(state.ledger.last_exec_id)
    if order.room.orders > state.settings.max_nylon_orders or order.overfills_book():
        state.ledger.expire(order, ExpiryCause.BOOK_FULL)
    else:
        state.book(order)
    return None


def check_amendment(old: UnlitOrder, new: UnlitOrder) -> Refusal | None:
    """What fills have left may be below LIS, so that is asked again only of a new quantity or limit."""
    revalued = new.quantity != old.quantity or new.price != old.price
    refusal = _check_shape(new) or (_check_large(new) if revalued else None)
    return refusal or (_check_exposure(new) if new.is_riskier_than(old) else None)


def _check_open(state: State, order: UnlitOrder) -> Refusal | None:
    listing = order.listing
    if not state.settings.nylon:
        return service_off("NYLON")
    if listing.market is not Market.TRQX:
        return Refusal(Code.UNKNOWN_BOOK, f"NYLON is on {Market.TRQX} only")
    refusal = listing.check_open(Book.NYLON)
    if refusal is None and next_auction(state, listing) is None:
        return Refusal(Code.CLOSED, f"NYLON has no more auctions in {listing.symbol} today")
    return refusal


def _check_shape(order: UnlitOrder) -> Refusal | None:
    if order.time_in_force is not TimeInForce.DAY and order.time_in_force is not TimeInForce.GFA:
        return not_for("NYLON", f"{order.time_in_force.upper()} orders, only Day and GFA")
    if not order.is_plain() or order.terms.random_peak:
        return not_for("NYLON", "any but plain limit and market orders, which all trade at the midpoint")
    return check_unlit_terms(order, "NYLON")


def _value(order: UnlitOrder) -> int:
    return order.valued_at(order.listing.primary.auction_midpoint())


def _check_large(order: UnlitOrder) -> Refusal | None:
    instrument, value = order.listing.instrument, _value(order)
    if value >= instrument.lis:
        return None
    worth, needed = format_value(value, instrument.currency), format_value(instrument.lis, instrument.currency)
    return Refusal(Code.BELOW_LIS, f"A NYLON order must be large in scale: {worth} is below {needed}")


def _check_exposure(order: UnlitOrder) -> Refusal | None:
    return check_maximum_value(_value(order), order.listing.max_dark_value, order.listing)
