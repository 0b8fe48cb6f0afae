"""What the dark book asks of an order, new or amended (TSD 5.4, 8.3, 9.4 to 9.7)."""

from engine.checks import check_maximum_value, check_unlit_terms, not_for
from engine.messages.codes import Code, Refusal
from engine.messages.vocabulary import ExecInstruction, OrderKind, Peg, TimeInForce
from engine.prices import format_value
from engine.unlit_order import AVOIDS_CBIS, UnlitOrder


def check_order(order: UnlitOrder) -> Refusal | None:
    """Also notes whether it is large in scale."""
    refusal = _check_instructions(order) or check_unlit_terms(order, "dark")
    if refusal is not None:
        return refusal
    listing = order.listing
    instrument, value = listing.instrument, order.valued_at(listing.primary.dark_price())
    order.large = value >= instrument.lis
    if not order.large and not instrument.rpw and not order.indication:
        worth, needed = format_value(value, instrument.currency), format_value(instrument.lis, instrument.currency)
        return Refusal(
            Code.BELOW_LIS,
            f"Without the reference price waiver a dark order must be large in scale: {worth} is below {needed}",
        )
    return None


def check_exposure(order: UnlitOrder) -> Refusal | None:
    listing = order.listing
    return check_maximum_value(order.valued_at(listing.primary.dark_price()), listing.max_dark_value, listing)


def _check_instructions(order: UnlitOrder) -> Refusal | None:
    if order.peg is not None and order.peg is not Peg.MID:
        return not_for("dark", f"orders pegged to the {order.peg}")
    if order.owner is not None:
        return not_for("dark", "retail orders")
    passive = order.terms.passive
    if passive and not (order.kind is OrderKind.BI and passive == AVOIDS_CBIS):
        return not_for("dark", f"passive-only orders: this is passive-only {passive}")
    if order.persistent and order.instruction is ExecInstruction.CONTINUOUS_ONLY:
        if order.time_in_force is TimeInForce.GFA:
            return Refusal(Code.INVALID_VALUE, "A good-for-auction order cannot be Continuous Only")
        if order.kind is OrderKind.BDN:
            return Refusal(Code.INVALID_VALUE, "An order with a BDN trades in an uncross, so cannot be Continuous Only")
    return None


def is_amendable(order: UnlitOrder) -> bool:
    """TSD 9.7.1."""
    return order.time_in_force is not TimeInForce.GFA or order.instruction is ExecInstruction.UNCROSS_THEN_CONTINUOUS
