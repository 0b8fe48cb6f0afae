"""What Block Discovery asks of an indication, on top of the dark book's checks (BD 5.3, 5.4.4, 9)."""

from engine.messages.codes import Code, Refusal
from engine.messages.vocabulary import ExecInstruction, OrderKind, TimeInForce
from engine.prices import format_value
from engine.unlit_order import UnlitOrder


def check_indication(order: UnlitOrder) -> Refusal | None:
    listing, name = order.listing, order.kind.upper()
    if order.trader.reputation.excluded:
        return Refusal(Code.EXCLUDED, f"{order.trader.id} is excluded from Block Discovery until reinstated")
    if order.time_in_force is not TimeInForce.DAY and order.time_in_force is not TimeInForce.GTT:
        return Refusal(Code.INVALID_VALUE, f"A {name} must be Day or GTT, not {order.time_in_force.upper()}")
    if order.instruction is not ExecInstruction.UNCROSS_ONLY:
        return Refusal(Code.INVALID_VALUE, f"A {name}'s execution instruction must be Uncross Only")
    price = listing.primary.dark_price()
    if price is None and not order.priced:
        return Refusal(
            Code.NO_REFERENCE_PRICE, f"A {name} needs a limit while {listing.symbol} has no price to value it at"
        )
    value = order.valued_at(price)
    least = listing.instrument.lis if order.kind is OrderKind.CBI else listing.min_indication_value
    if value < least:
        worth, needed = (format_value(each, listing.instrument.currency) for each in (value, least))
        return Refusal(Code.BELOW_MINIMUM_VALUE, f"A {name} must be worth at least {needed}: this is {worth}")
    return None
