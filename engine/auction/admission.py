"""What the auction book asks of an order, new or amended (TSD 5.3, 8.1.1, 8.3, 9.5)."""

from engine.checks import check_collar, check_maximum_value, check_unlit_terms, not_for
from engine.messages.codes import Refusal
from engine.messages.vocabulary import OrderKind, TimeInForce
from engine.unlit_order import UnlitOrder


def check_order(order: UnlitOrder) -> Refusal | None:
    if order.time_in_force is not TimeInForce.DAY and order.time_in_force is not TimeInForce.GFA:
        return not_for("auction", f"{order.time_in_force.upper()} orders, only Day and GFA")
    if order.kind is not OrderKind.ORDER or order.extra.link is not None:
        return not_for("auction", "Block Discovery indications and their firm-ups")
    if not order.priced and order.peg is None:
        return not_for("auction", "market orders that are not pegged")
    return check_unlit_terms(order, "auction")


def check_exposure(order: UnlitOrder) -> Refusal | None:
    """The guards against a slip of the finger."""
    listing = order.listing
    references = listing.auction_references
    refusal = check_collar(order.price, order.buys, references.floor, references.ceiling) if order.priced else None
    value = order.valued_at(None if order.peg is None else listing.primary.auction_midpoint())
    return refusal or check_maximum_value(value, listing.max_auction_value, listing)
