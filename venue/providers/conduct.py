"""What a pool can do with an order, well or badly. All trade at the order's limit unless they say otherwise."""

from collections.abc import Iterable

from venue.providers.pool import Conduct, Order, Pool


def scripted(steps: Iterable[Conduct]) -> Conduct:
    """One step for each order. When they run out, nothing more is filled."""
    remaining = iter(steps)
    return lambda pool, order: next(remaining, no_fill)(pool, order)


def fill(pool: Pool, order: Order) -> None:
    pool.acknowledge(order)
    pool.fill(order, order.quantity, order.limit)


def part_fill(pool: Pool, order: Order) -> None:
    pool.fill(order, _half(order), order.limit)
    pool.cancel_rest(order)


def no_fill(pool: Pool, order: Order) -> None:
    pool.cancel_rest(order)


def reject(pool: Pool, order: Order) -> None:
    pool.reject(order, "Not traded here")


def silence(pool: Pool, order: Order) -> None:
    """It says nothing, though if asked it has cancelled the order."""
    order.ending = "4"


def late_fill(pool: Pool, order: Order) -> None:
    """At the pool's next `catch_up`."""
    pool.put_off.append(lambda: pool.fill(order, order.quantity, order.limit))


def fill_after_cancel(pool: Pool, order: Order) -> None:
    pool.cancel_rest(order)
    late_fill(pool, order)


def overfill(pool: Pool, order: Order) -> None:
    """Neither fill is too large by itself."""
    pool.fill(order, _half(order), order.limit)
    pool.fill(order, order.quantity, order.limit)


def fill_through_limit(pool: Pool, order: Order) -> None:
    pool.fill(order, order.quantity, order.limit + (1 if order.buys else -1))


def duplicate(pool: Pool, order: Order) -> None:
    pool.repeat(order, pool.fill(order, _half(order), order.limit))
    pool.cancel_rest(order)


def bust(pool: Pool, order: Order) -> None:
    pool.bust(order, pool.fill(order, order.quantity, order.limit))


def disconnect(pool: Pool, order: Order) -> None:
    """The order is lost with the connection."""
    del pool.orders[order.fields[11]]
    pool.session.drop()


def fill_unheard(pool: Pool, order: Order) -> None:
    """It fills the order just after the connection has gone."""
    pool.session.drop()
    fill(pool, order)


def _half(order: Order) -> int:
    return max(order.quantity // 2, order.minimum, 1)
