"""The front of each side of a book that is not on show, at a cost that does not grow with its depth."""

from collections.abc import Callable, Iterable, Iterator
from heapq import nsmallest
from itertools import islice

from msgspec import Struct

from engine.messages.events import OrderState
from engine.pools import tree
from engine.pools.pool import EVERYONE, FROM_THE_TOP, UNLIMITED, Pool
from engine.unlit_order import UnlitOrder

LISTED = 30  # on each side
EXAMINED = 1_000


class Resting(Struct, frozen=True):
    order: OrderState
    minimum: int  # what its next fill must reach
    minimum_for_life: bool
    large: bool
    parked: bool
    firms_up: bool
    cancel_deferred: bool
    excluded: bool


class Queue(Struct, frozen=True):
    first: list[Resting]  # in priority order, member priority aside
    count: int
    quantity: int


class Interest(Struct, frozen=True):
    bids: Queue
    offers: Queue
    whole: bool  # if not, the book is deeper than what was examined, and the counts are lower bounds


def interest(orders: Iterable[UnlitOrder], pools: Iterable[Pool], priority: Callable[[UnlitOrder], int]) -> Interest:
    """The engine ranks an order only once matching has needed to, so the rest have to be sorted here.

    In a book too deep for that, those that it has ranked first are added to those that are examined.
    """
    examined = {order.id: order for order in islice(orders, EXAMINED + 1)}
    whole = len(examined) <= EXAMINED
    if not whole:
        examined |= {order.id: order for pool in pools for order in islice(_ranked(pool), LISTED)}
    bids, offers = ([order for order in examined.values() if order.buys is buys] for buys in (True, False))
    return Interest(_queue(bids, priority), _queue(offers, priority), whole)


def _ranked(pool: Pool) -> Iterator[UnlitOrder]:
    after = FROM_THE_TOP
    while (slot := tree.first(pool.trees.get(EVERYONE), after, 0, UNLIMITED, -UNLIMITED)) is not None:
        after = slot.key
        yield slot.order


def _queue(orders: list[UnlitOrder], priority: Callable[[UnlitOrder], int]) -> Queue:
    first = [
        Resting(
            order=order.state(),
            minimum=order.minimum,
            minimum_for_life=order.minimum_for_life,
            large=order.large,
            parked=order.parked,
            firms_up=order.firms_up,
            cancel_deferred=order.pending_cancel != "",
            excluded=order.excluded,
        )
        for order in nsmallest(LISTED, orders, key=priority)
    ]
    return Queue(first, len(orders), sum(order.leaves for order in orders))


def by_size(order: UnlitOrder) -> int:
    return order.size_key()


def by_time(order: UnlitOrder) -> int:
    return order.place
