"""What the Block Trade Facility asks of each side of a trade (TSD 5.2, 5.6, 8.1.1, 9.6)."""

from typing import Final

from engine.checks import check_maximum_value
from engine.messages.codes import Code, Refusal
from engine.messages.vocabulary import TimeInForce
from engine.prices import MAX_PRICE, ONE, format_decimal, format_value, percent_of
from engine.unlit_order import UnlitOrder

_FINEST: Final = ONE // 100_000


def check_side(order: UnlitOrder, lit_bid: int | None, lit_offer: int | None, collar: int) -> Refusal | None:
    listing, price = order.listing, order.price
    refusal = _check_terms(order)
    if refusal is not None:
        return refusal
    value, instrument = price * order.quantity, listing.instrument
    if value < instrument.lis:
        worth, needed = format_value(value, instrument.currency), format_value(instrument.lis, instrument.currency)
        return Refusal(Code.BELOW_LIS, f"A pre-arranged trade must be large in scale: {worth} is below {needed}")
    low = high = listing.references.static
    if lit_bid is not None and lit_offer is not None:
        low, high = lit_bid, lit_offer
    floor, ceiling = low - percent_of(low, collar), high + percent_of(high, collar)
    if not floor <= price <= ceiling:
        bounds = f"{format_decimal(floor)} to {format_decimal(ceiling)}"
        return Refusal(Code.OUTSIDE_COLLAR, f"{format_decimal(price)} is outside the block trade collar of {bounds}")
    return check_maximum_value(value, listing.max_dark_value, listing)


def _check_terms(order: UnlitOrder) -> Refusal | None:
    if not order.extra.cross_id or not order.priced:
        return Refusal(Code.MISSING_FIELD, "A pre-arranged trade needs a cross ID and a price")
    plain_day_order = order.is_plain() and order.time_in_force is TimeInForce.DAY
    if not plain_day_order or order.min_quantity or order.passive or order.display:
        return Refusal(Code.NOT_FOR_THIS_BOOK, "Each side of a pre-arranged trade is a plain Day limit order")
    if not 0 < order.price <= MAX_PRICE or order.price % _FINEST:
        price = format_decimal(order.price)
        return Refusal(Code.INVALID_VALUE, f"{price} is not a price above 0 with at most 5 decimal places")
    return None
