"""NYLON's allocation by trying every set of orders. It shares nothing with the search."""

from itertools import product


def choices(side, with_qualifying):
    """Each set of orders that might trade, with the least and the most that it can."""
    for chosen in product(*[[with_qualifying] if order.qualifying else [True, False] for order in side]):
        trading = [order for order, trades in zip(side, chosen, strict=True) if trades]
        yield sum(max(order.least, 1) for order in trading), sum(order.most for order in trading), chosen


def shared_out(side, chosen, volume):
    fills = [max(order.least, 1) * trades for order, trades in zip(side, chosen, strict=True)]
    for place, order in enumerate(side):
        if chosen[place]:
            fills[place] += min(order.most - fills[place], volume - sum(fills))
    return fills


def most_volume(buy_sets, sell_sets):
    """The highest point that a set of each side covers, by a sweep from the top."""
    lowest = [None, None]
    both = [(most, least, side) for side, sets in enumerate([buy_sets, sell_sets]) for least, most, _ in sets]
    for most, least, side in sorted(both, reverse=True):
        if lowest[1 - side] is not None and lowest[1 - side] <= most:
            return most
        lowest[side] = least if lowest[side] is None else min(least, lowest[side])
    return None


def brute_force(buys, sells):
    for with_qualifying in (True, False):
        sets = [list(choices(side, with_qualifying)) for side in (buys, sells)]
        if (volume := most_volume(*sets)) is not None:
            return tuple(
                max(shared_out(side, chosen, volume) for least, most, chosen in found if least <= volume <= most)
                for side, found in zip((buys, sells), sets, strict=True)
            )
    raise AssertionError("the empty sets always agree")


def check_rules(buys, sells, allocation):
    assert sum(allocation[0]) == sum(allocation[1])
    fills = list(zip(buys + sells, allocation[0] + allocation[1], strict=True))
    assert len(allocation[0]) == len(buys)
    assert all(fill == 0 or order.least <= fill <= order.most for order, fill in fills)
    assert len({fill > 0 for order, fill in fills if order.qualifying}) <= 1
