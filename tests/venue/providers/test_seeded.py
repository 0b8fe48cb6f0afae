import asyncio
from random import Random

from tests.engine.desk import p
from venue.providers.pool import Order, Pool
from venue.providers.seeded import Character, Seeded
from venue.providers.session import Terms


def answered(character, seed, terms):
    """Each order, and whether it was still unanswered after all the prompt answers."""

    async def midpoint(order):
        return p(100)

    async def run():
        pool = Pool(Terms("POOL", "TEAL"), Seeded(character, midpoint, Random(seed)))
        orders = [Order({11: str(number), 38: "1000", **each}, number) for number, each in enumerate(terms)]
        for order in orders:
            pool.conduct(pool, order)
        for _ in range(2):
            await asyncio.sleep(0)
        slow = [order.status == "0" for order in orders]
        await asyncio.gather(*asyncio.all_tasks() - {asyncio.current_task()})
        return orders, slow

    return asyncio.run(run())


def test_it_fills_at_the_midpoint_within_limit_and_minimum_and_a_seed_repeats():
    terms = [{54: side, 44: limit, 110: "400"} for side in "12" for limit in ("99.99", "100.01")] * 50
    (orders, _), (again, _) = (answered(Character(0.3, 0.4), 1, terms) for _ in range(2))
    traded = [order for order in orders if order.fills]
    assert [order.filled for order in orders] == [order.filled for order in again]
    assert {order.status for order in orders} >= {"2", "4"}
    assert {(order.buys, order.limit) for order in traded} == {(True, p("100.01")), (False, p("99.99"))}
    assert {fill.price for order in traded for fill in order.fills.values()} == {p(100)}
    assert 400 <= min(order.filled for order in traded) < max(order.filled for order in traded) == 1000


def test_a_slow_pool_holds_back_one_answer_and_then_gives_it():
    orders, slow = answered(Character(1, 0, slow_every=(600, 900), slow_by=0.01), 1, [{54: "1", 44: "100"}] * 3)
    assert slow == [True, False, False]
    assert [order.filled for order in orders] == [1000] * 3


def test_it_is_never_slow_in_the_sandbox():
    character = Character(1, 0, slow_every=(600, 900), slow_by=0.01, prompt_in="SANDp")
    _, slow = answered(character, 1, [{54: "1", 44: "100", 55: symbol} for symbol in ("SANDp", "HRNl")])
    assert slow == [False, True]
