"""What the lit book asks of a new order (TSD 5.2, 8.1 to 8.3, 9.3 to 9.8)."""

from engine.checks import above_maximum_value, check_collar, check_maximum_value, check_minimum, check_tick, not_for
from engine.lit import passive
from engine.messages.codes import Code, Refusal
from engine.messages.vocabulary import OrderKind, TimeInForce
from engine.order import Order
from engine.prices import format_value


def check_order(order: Order) -> Refusal | None:
    refusal = _check_is_for_lit(order) or check_instructions(order)
    if refusal is not None:
        return refusal
    quantity, display, listing = order.quantity, order.display, order.listing
    if display is not None and display > quantity:
        return Refusal(Code.INVALID_VALUE, f"Display quantity {display:,} is above the quantity {quantity:,}")
    if not order.priced:
        if display is not None:
            return Refusal(Code.NOT_FOR_THIS_BOOK, "A market order in the lit book cannot be hidden or an iceberg")
        return check_maximum_value(quantity * listing.references.dynamic, listing.max_lit_value, listing)
    return check_tick(order.price, listing) or check_exposure(order) or check_concealment(order)


def _check_is_for_lit(order: Order) -> Refusal | None:
    terms = order.non_lit
    if order.time_in_force is TimeInForce.GFA:
        what = "good-for-auction orders"
    elif terms is None:
        return None
    elif terms.kind is not OrderKind.ORDER or terms.link is not None:
        what = "Block Discovery indications and their firm-ups"
    elif terms.peg is not None:
        what = "pegged orders"
    elif terms.owner is not None:
        what = "retail orders"
    else:
        return None
    return not_for("lit", what)


def check_instructions(order: Order) -> Refusal | None:
    display, minimum = order.display, order.min_quantity
    if display is not None and display < 0:
        return Refusal(Code.INVALID_VALUE, f"Display quantity {display:,} is negative")
    if minimum < 0:
        return check_minimum(minimum)
    if minimum and order.persistent:
        return Refusal(Code.NOT_FOR_THIS_BOOK, "A minimum quantity in the lit book needs an IOC, FOK or market order")
    if order.passive == 0:
        return None
    if order.passive not in passive.VALUES:
        return Refusal(Code.INVALID_VALUE, f"Passive-only {order.passive} is not one of 99, 100, 1, 2 and 3")
    if display == 0 and order.persistent and order.passive not in passive.VALUES_IF_HIDDEN:
        return Refusal(Code.INVALID_VALUE, f"A hidden order may be passive-only 99 or 100, not {order.passive}")
    return None


def check_exposure(order: Order) -> Refusal | None:
    """The guards against a slip of the finger."""
    listing = order.listing
    refusal = check_collar(order.price, order.buys, listing.references.floor, listing.references.ceiling)
    # Divided rather than multiplied: compiled, a product this large leaves machine arithmetic.
    if refusal is None and order.quantity > listing.max_lit_value // order.price:
        return above_maximum_value(order.quantity * order.price, listing.max_lit_value, listing)
    return refusal


def check_concealment(order: Order) -> Refusal | None:
    """A resting order may hide quantity only if it is large enough for a waiver."""
    if order.display is None or not order.persistent:
        return None
    listing = order.listing
    currency, lis = listing.instrument.currency, listing.instrument.lis
    if order.display == 0 and order.leaves * order.price < lis:
        value, needed = format_value(order.leaves * order.price, currency), format_value(lis, currency)
        return Refusal(Code.BELOW_LIS, f"A hidden order must be large in scale: {value} is below {needed}")
    if order.display > 0 and order.quantity * order.price <= listing.min_iceberg_value:
        value = format_value(order.quantity * order.price, currency)
        needed = format_value(listing.min_iceberg_value, currency)
        return Refusal(Code.ICEBERG_TOO_SMALL, f"An iceberg must be worth more than {needed}: this is {value}")
    return None
