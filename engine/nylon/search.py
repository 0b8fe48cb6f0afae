"""Who trades how much in a NYLON auction (TQ301 2.2): every qualifying order or none, most volume, then earlier orders.

The problem contains subset sum. The answer is exact where both sides' totals can be listed or mapped within the
steps allowed, and otherwise the best that a climb finds. Beyond those steps, it only passes over the orders and sorts
them a few times.
"""

from math import gcd

from engine.nylon import bitmaps
from engine.nylon.budget import Budget
from engine.nylon.packing import pack
from engine.nylon.salvage import salvage
from engine.nylon.totals import Span, list_totals

Fills = tuple[list[int], list[int]]

# However few the steps, the sides compare totals this often.
FREE_TURNS = 2


class Interest:
    """An order that admits the price. It trades nothing, or from `least` to `most`."""

    def __init__(self, least: int, most: int, qualifying: bool) -> None:
        self.least = least
        self.most = most
        self.qualifying = qualifying


class Side:
    """One side's non-qualifying orders, in lots."""

    def __init__(self, interests: list[Interest], contras: list[Interest], lot: int, steps: int) -> None:
        ceiling = sum([contra.most for contra in contras])
        self.interests = interests
        self.lot = lot
        self.qualifying = sum([interest.most for interest in interests if interest.qualifying]) // lot
        self.places = [
            place
            for place, interest in enumerate(interests)
            if not interest.qualifying and max(interest.least, 1) <= min(interest.most, ceiling)
        ]
        self.orders: list[Span] = [
            (max(interests[place].least // lot, 1), interests[place].most // lot) for place in self.places
        ]
        self.whole = sum([most for _, most in self.orders])
        self.totals = list_totals(self.orders, ceiling // lot, Budget(steps))
        self.packed = [0] * len(self.orders)

    def best(self, ceiling: int, budget: Budget) -> int:
        """The highest total found that is not above the ceiling."""
        if self.totals is not None:
            return self.totals.best(ceiling)
        if sum(self.packed) != ceiling:
            self.packed = pack(self.orders, ceiling, budget)
        return sum(self.packed)

    def fills(self, total: int) -> list[int]:
        """For the total that `best` last gave."""
        return self.packed if self.totals is None else self.totals.fills(total)

    def allocation(self, fills: list[int], with_qualifying: bool) -> list[int]:
        shares = [interest.most if with_qualifying and interest.qualifying else 0 for interest in self.interests]
        for at, place in enumerate(self.places):
            shares[place] = fills[at] * self.lot
        return shares


def allocate(buys: list[Interest], sells: list[Interest], steps: int) -> tuple[list[int], list[int]]:
    """Each order's fill. The lists are in time order, and the two sides' fills add up to the same."""
    lot = _common_lot(buys + sells)
    buyers, sellers = Side(buys, sells, lot, steps // 6), Side(sells, buys, lot, steps // 6)
    steps -= steps // 3
    if buyers.qualifying or sellers.qualifying:
        steps //= 2
        fills = _uncross(buyers, sellers, buyers.qualifying - sellers.qualifying, steps)
        if fills is not None:
            return buyers.allocation(fills[0], True), sellers.allocation(fills[1], True)
    fills = _uncross(buyers, sellers, 0, steps)
    assert fills is not None, "with no excess to cover, trading nothing is an answer"
    return buyers.allocation(fills[0], False), sellers.allocation(fills[1], False)


def _common_lot(interests: list[Interest]) -> int:
    """Counting in round lots turns scattered totals into runs, and the best allocation is always in whole lots."""
    lot = 0
    for interest in interests:
        lot = gcd(lot, interest.most, interest.least if interest.least > 1 else 0)
    return max(lot, 1)


def _uncross(buyers: Side, sellers: Side, excess: int, steps: int) -> Fills | None:
    """Fills in which the sells come to `excess` more than the buys."""
    if buyers.whole + excess > sellers.whole:
        # Nothing below tells buyers from sellers, so the side that has less to trade can always go first.
        swapped = _uncross(sellers, buyers, -excess, steps)
        return None if swapped is None else (swapped[1], swapped[0])
    if buyers.whole + excess < 0:
        return None
    if buyers.totals is not None and sellers.totals is not None:
        return _descend(buyers, sellers, excess, Budget(0))
    if bitmaps.cost(buyers.orders, buyers.whole) + bitmaps.cost(sellers.orders, buyers.whole + excess) <= steps:
        return bitmaps.match(buyers.orders, sellers.orders, excess, buyers.whole)
    budget = Budget(steps - steps // 4)
    fills = _descend(buyers, sellers, excess, budget)
    return fills or salvage(buyers.orders, sellers.orders, excess, Budget(budget.left + steps // 4))


def _descend(short: Side, long: Side, excess: int, budget: Budget) -> Fills | None:
    """Each side in turn offers its best total within the other's, until they agree. Listed totals skip nothing."""
    # With both sides listed a turn is free: each passes over a span that has been paid for.
    turn_cost = 2 * sum([len(side.orders) for side in (short, long) if side.totals is None])
    floor, ceiling = max(0, -excess), short.whole
    turns = 0
    while ceiling >= floor and (turns < FREE_TURNS or budget.spend(turn_cost)):
        turns += 1
        offered = short.best(ceiling, budget)
        if offered < floor:
            break
        ceiling = long.best(offered + excess, budget) - excess
        if ceiling == offered:
            return short.fills(offered), long.fills(offered + excess)
    return None
