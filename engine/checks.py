"""Entry checks that do not depend on the book."""

from engine.listing import Listing
from engine.london import local
from engine.messages.codes import Code, Refusal
from engine.order import MAX_QUANTITY, Order
from engine.prices import format_decimal, format_value


def check_quantity(quantity: int) -> Refusal | None:
    if 0 < quantity <= MAX_QUANTITY:
        return None
    return Refusal(Code.INVALID_VALUE, f"Quantity {quantity:,} is not between 1 and {MAX_QUANTITY:,}")


def check_tick(price: int, listing: Listing) -> Refusal | None:
    ticks = listing.ticks
    if not ticks.covers(price):
        bounds = f"from {format_decimal(ticks.lowest)} to below {format_decimal(ticks.end)}"
        return Refusal(Code.INVALID_VALUE, f"{format_decimal(price)} is outside the tick table, which runs {bounds}")
    size = ticks.size_at(price)
    if price % size:
        return Refusal(Code.OFF_TICK, f"{format_decimal(price)} is not a multiple of the tick {format_decimal(size)}")
    return None


def check_collar(price: int, buys: bool, floor: int, ceiling: int) -> Refusal | None:
    """Only an aggressive price is stopped: a low bid or a high offer does no harm (TSD 8.1.1)."""
    if buys and price > ceiling:
        breach = f"above the collar ceiling {format_decimal(ceiling)}"
    elif not buys and price < floor:
        breach = f"below the collar floor {format_decimal(floor)}"
    else:
        return None
    return Refusal(Code.OUTSIDE_COLLAR, f"{format_decimal(price)} is {breach}")


def above_maximum_value(value: int, maximum: int, listing: Listing) -> Refusal:
    currency = listing.instrument.currency
    return Refusal(
        Code.ABOVE_MAXIMUM_VALUE,
        f"Order value {format_value(value, currency)} is above the maximum {format_value(maximum, currency)}",
    )


def check_maximum_value(value: int, maximum: int, listing: Listing) -> Refusal | None:
    return above_maximum_value(value, maximum, listing) if value > maximum else None


def not_for(book: str, what: str) -> Refusal:
    return Refusal(Code.NOT_FOR_THIS_BOOK, f"The {book} book does not take {what}")


def service_off(name: str) -> Refusal:
    return Refusal(Code.SERVICE_OFF, f"{name} is turned off")


def too_many(what: str, most: int) -> Refusal:
    return Refusal(Code.TOO_MANY, f"A user may have at most {most:,} {what} in one instrument")


def check_minimum(minimum: int) -> Refusal | None:
    return Refusal(Code.INVALID_VALUE, f"Minimum quantity {minimum:,} is negative") if minimum < 0 else None


def check_unlit_terms(order: Order, book: str) -> Refusal | None:
    if order.display and order.persistent:
        return not_for(book, f"a display quantity other than 0: this is {order.display:,}")
    return check_minimum(order.min_quantity) or (check_tick(order.price, order.listing) if order.priced else None)


def check_expiry(expire_at: int | None, now: int, midnight: int) -> Refusal | None:
    if expire_at is None:
        return Refusal(Code.MISSING_FIELD, "A GTT order needs an expiry time")
    if expire_at <= now:
        return Refusal(Code.BAD_EXPIRY, f"The expiry time has passed: it is now {local(now).time()} in London")
    if expire_at >= midnight:
        return Refusal(Code.BAD_EXPIRY, f"The expiry time is not on the current day, {local(now).date()}")
    return None
