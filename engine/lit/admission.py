"""What the lit book asks of a new order (TSD 5.2, 8.1 to 8.3, 9.3 to 9.8)."""

from engine.checks import check_collar, check_maximum_value, check_tick
from engine.listing import Listing
from engine.lit import passive
from engine.messages.codes import Code, Refusal
from engine.messages.commands import NewOrder
from engine.messages.vocabulary import OrderKind, Side, TimeInForce
from engine.order import can_rest
from engine.prices import format_value


def check_order(terms: NewOrder, listing: Listing) -> Refusal | None:
    refusal = _check_is_for_lit(terms) or check_instructions(terms)
    if refusal is not None:
        return refusal
    quantity, price, display = terms.quantity, terms.price, terms.display
    if display is not None and display > quantity:
        return Refusal(Code.INVALID_VALUE, f"Display quantity {display:,} is above the quantity {quantity:,}")
    if price is None:
        if display is not None:
            return Refusal(Code.NOT_FOR_THIS_BOOK, "A market order in the lit book cannot be hidden or an iceberg")
        return check_maximum_value(quantity * listing.references.dynamic, listing.max_lit_value, listing)
    refusal = check_tick(price, listing) or check_exposure(price, quantity, terms.side is Side.BUY, listing)
    if refusal is None and display is not None and can_rest(terms):
        return check_concealment(display, price, quantity, quantity, listing)
    return refusal


def _check_is_for_lit(terms: NewOrder) -> Refusal | None:
    if terms.kind is not OrderKind.ORDER or terms.link is not None:
        what = "Block Discovery indications and their firm-ups"
    elif terms.peg is not None:
        what = "pegged orders"
    elif terms.time_in_force is TimeInForce.GFA:
        what = "good-for-auction orders"
    elif terms.owner is not None:
        what = "retail orders"
    else:
        return None
    return Refusal(Code.NOT_FOR_THIS_BOOK, f"The lit book does not take {what}")


def check_instructions(terms: NewOrder) -> Refusal | None:
    display, minimum, passive_only = terms.display, terms.min_quantity, terms.passive
    if display is not None and display < 0:
        return Refusal(Code.INVALID_VALUE, f"Display quantity {display:,} is negative")
    if minimum < 0:
        return Refusal(Code.INVALID_VALUE, f"Minimum quantity {minimum:,} is negative")
    if minimum and can_rest(terms):
        return Refusal(Code.NOT_FOR_THIS_BOOK, "A minimum quantity in the lit book needs an IOC, FOK or market order")
    if passive_only == 0 or terms.price is None:
        return None
    if passive_only not in passive.VALUES:
        return Refusal(Code.INVALID_VALUE, f"Passive-only {passive_only} is not one of 99, 100, 1, 2 and 3")
    if display == 0 and passive_only not in passive.VALUES_IF_HIDDEN and can_rest(terms):
        return Refusal(Code.INVALID_VALUE, f"A hidden order may be passive-only 99 or 100, not {passive_only}")
    return None


def check_exposure(price: int, quantity: int, buys: bool, listing: Listing) -> Refusal | None:
    """The guards against a slip of the finger."""
    references = listing.references
    return check_collar(price, buys, references.floor, references.ceiling) or check_maximum_value(
        price * quantity, listing.max_lit_value, listing
    )


def check_concealment(display: int, price: int, quantity: int, leaves: int, listing: Listing) -> Refusal | None:
    """A resting order may hide quantity only if it is large enough for a waiver."""
    currency, lis = listing.instrument.currency, listing.instrument.lis
    if display == 0 and leaves * price < lis:
        value, needed = format_value(leaves * price, currency), format_value(lis, currency)
        return Refusal(Code.BELOW_LIS, f"A hidden order must be large in scale: {value} is below {needed}")
    if display > 0 and quantity * price <= listing.min_iceberg_value:
        value, needed = format_value(quantity * price, currency), format_value(listing.min_iceberg_value, currency)
        return Refusal(Code.ICEBERG_TOO_SMALL, f"An iceberg must be worth more than {needed}: this is {value}")
    return None
