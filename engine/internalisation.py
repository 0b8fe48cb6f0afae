"""Which trades stay within a firm instead of going to clearing (TSD 6.8)."""

from engine.messages.vocabulary import Capacity
from engine.order import Order


def is_internalised(one: Order, other: Order) -> bool:
    if one.trader.member is not other.trader.member:
        return False
    group = one.trader.user.internalisation_group
    return (
        group != ""
        and other.trader.user.internalisation_group == group
        and Capacity.AOTC not in (one.booking.capacity, other.booking.capacity)
        and one.booking.account_type is other.booking.account_type
    )
