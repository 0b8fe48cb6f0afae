from random import Random

import pytest

from engine.pools.crossing import Crossing
from engine.pools.pool import EVERYONE, FROM_THE_TOP, UNLIMITED, Pool, follow_fills, leave_pools
from tests.engine.desk import p
from tests.engine.pools.shapes import checked_slots, loose_order

LIMITS = (None, *range(97, 104))
PRICES = [p(price) for price in range(96, 105)]


class Twins:
    """A pool, and the same orders in a plain list."""

    def __init__(self, random, side, most, by_time=False):
        self.random, self.side, self.most = random, side, most
        self.pool, self.entries, self.peg = Pool(side == "buy", by_time), {}, None

    def change(self, fussy=False):
        random, key = self.random, self.random.randrange(-self.most, self.most)
        if key not in self.entries:
            quantity, circles = random.randint(1, 30), random.choice(([], ["A"], ["B"], ["group", "A"]))
            order = loose_order(
                self.side, quantity, quantity if fussy else random.randint(0, 30), random.choice(LIMITS)
            )
            order.place = key + self.most
            self.entries[key] = order, circles
            self.pool.add(order, key, circles)
        elif (order := self.entries[key][0]).leaves > 1 and random.random() < 0.4:
            order.fill(random.randrange(1, order.leaves))
            follow_fills(order)
        elif random.random() < 0.3:  # as a plan spends it, and is undone
            self.pool.resize(order.slots[0], 0, 0)
            self.pool.root(random.choice(PRICES), EVERYONE)
            follow_fills(order)
        else:
            leave_pools(self.entries.pop(key)[0])

    def peg_to(self, price):
        self.peg, self.pool.cap = price, UNLIMITED if price is None else self.pool.rank(price)

    def able_at(self, price, circle=EVERYONE, after=FROM_THE_TOP):
        def allows(limit):
            return limit is None or (limit >= price if self.side == "buy" else limit <= price)

        in_circle = [
            order
            for key, (order, circles) in sorted(self.entries.items())
            if key > after and circle in [EVERYONE, *circles]
        ]
        return [order for order in in_circle if allows(order.terms.price) and allows(self.peg)]


@pytest.mark.parametrize("side", ["buy", "sell"])
@pytest.mark.parametrize(("most", "by_time"), [(4, False), (40, False), (10, True)])
def test_a_pool_finds_what_a_sorted_list_does_wherever_the_price_has_been(side, most, by_time):
    random = Random(most)
    twins = Twins(random, side, most, by_time)
    pool = twins.pool
    for _ in range(700):
        twins.change()
        if random.random() < 0.05:
            twins.peg_to(random.choice((None, None, *PRICES[::3])))
            pool.least = random.choice((1, 1, 12))
        price, circle = random.choice(PRICES), random.choice((EVERYONE, EVERYONE, "A", "group"))
        after, at_least, at_most = random.choice((FROM_THE_TOP, 0)), random.randint(0, 25), random.randint(0, 30)
        able = twins.able_at(price, circle, after)
        sized = [order for order in able if order.leaves >= max(at_least, pool.least) and order.minimum <= at_most]
        found = pool.first(price, circle, after, at_least, at_most)
        assert (found and found.order) is next(iter(sized), None)
        assert pool.reaches(price) == bool(twins.able_at(price))
        if random.random() < 0.3:
            assert [slot.order for slot in checked_slots(pool.root(price, circle))] == twins.able_at(price, circle)
        volumes = {}
        for order, _ in twins.entries.values():
            rank = pool.rank(order.price) if order.priced else UNLIMITED
            volumes[rank] = volumes.get(rank, 0) + order.leaves
        assert [(rank, pool.levels[rank].volume) for rank in pool.ranks] == sorted(volumes.items())


def test_a_crossing_knows_whether_any_two_orders_can_trade():
    random, answers = Random(1), []
    buys, sells = Twins(random, "buy", 5), Twins(random, "sell", 5)
    crossing = Crossing([buys.pool], [sells.pool])
    for _ in range(4000):
        for _ in range(random.choice((0, 1, 3))):
            random.choice((buys, sells)).change(fussy=random.random() < 0.8)
        price = random.choice(PRICES)
        pairs = [(buy, sell) for buy in buys.able_at(price) for sell in sells.able_at(price)]
        answers.append(any(buy.leaves >= sell.minimum and sell.leaves >= buy.minimum for buy, sell in pairs))
        assert crossing.has_pair(price) == answers[-1]
    assert min(answers.count(True), answers.count(False)) > 500
