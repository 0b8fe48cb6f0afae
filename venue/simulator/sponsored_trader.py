"""A sponsored client that paces itself within its gross limit, so that its sponsor's meters always have use to show."""

from collections.abc import Iterator

from engine import london
from engine.members import Trader
from engine.messages.commands import NewOrder, NonLitTerms
from engine.messages.vocabulary import Book, Peg, TimeInForce
from venue.simulator.visit import FOR_A_CLIENT, Visit

_MOST_ORDERS = 12
_MOST_USED = 0.75  # of its limit
_TRADED_BY_NOON = 0.4


def work_within_limits(visit: Visit, trader: Trader) -> Iterator[NewOrder]:
    """In the dark book. While it is ahead of its pace it only waits, at a distance."""
    limits, listing = trader.user.limits, visit.listing
    gross = limits.max_gross_consideration
    if gross is None or trader.killed or listing.symbol in trader.restricted or len(trader.orders) >= _MOST_ORDERS:
        return
    side, quantity, time = visit.any_side(), visit.usual_size(2), london.local(visit.now)
    value = quantity * listing.in_euros(visit.quote.offer)
    if trader.traded_value + trader.open_value + value > gross * _MOST_USED:
        return
    if limits.max_order_value is not None and value > limits.max_order_value * _MOST_USED:
        return
    behind = trader.traded_value < gross * _TRADED_BY_NOON * (time.hour + time.minute / 60) / 12
    yield NewOrder(
        user=trader.id,
        client_order_id=visit.new_id(),
        symbol=listing.symbol,
        side=side,
        quantity=quantity,
        price=None if behind else visit.limit_away(side, visit.quote.midpoint // 50),  # 2%, out of the midpoint's reach
        time_in_force=TimeInForce.GTT,
        book=Book.DARK,
        expire_at=visit.now + visit.random.randint(30, 120) * london.SECOND,
        booking=FOR_A_CLIENT,
        non_lit=NonLitTerms(peg=Peg.MID),
    )
