"""What can still be traded when the two sides' totals have not met within the budget."""

from heapq import heappop, heappush

from engine.nylon.budget import Budget
from engine.nylon.subsets import pick
from engine.nylon.totals import Span


def salvage(buys: list[Span], sells: list[Span], excess: int, budget: Budget) -> tuple[list[int], list[int]] | None:
    """Fills in which the sells come to `excess` more than the buys, if any are found."""
    bought, sold = [0] * len(buys), [0] * len(sells)
    if excess and not _balance(buys, sells, bought, sold, excess, budget):
        return None
    _pair_off(buys, sells, bought, sold)
    while _balance(buys, sells, bought, sold, 0, budget):
        pass
    return bought, sold


def _balance(
    buys: list[Span], sells: list[Span], bought: list[int], sold: list[int], excess: int, budget: Budget
) -> bool:
    """Adds whole unfilled orders from both sides at once. The buys taken and the sells left out make a known sum."""
    bids, offers = _unfilled(bought), _unfilled(sold)
    sizes = [buys[place][1] for place in bids] + [sells[place][1] for place in offers]
    target = sum(sizes[len(bids) :]) - excess
    taken = pick(sizes, target, budget) if target >= 0 else None
    if taken is None or sum([size for at, size in enumerate(sizes) if taken[at]]) != target:
        return False
    for at, place in enumerate(bids):
        bought[place] = sizes[at] if taken[at] else 0
    for at, place in enumerate(offers, len(bids)):
        sold[place] = 0 if taken[at] else sizes[at]
    return excess != 0 or any(taken[: len(bids)])


def _pair_off(buys: list[Span], sells: list[Span], bought: list[int], sold: list[int]) -> None:
    """Matches unfilled orders one to one, from the largest size down."""
    sides, fills = [buys, sells], [bought, sold]
    waiting: list[list[int]] = [[], []]
    arrivals = [(-sides[side][place][1], place, side) for side in range(2) for place in _unfilled(fills[side])]
    for negated, place, side in sorted(arrivals):
        contras = waiting[1 - side]
        while contras and sides[1 - side][contras[0]][0] > -negated:
            heappop(contras)
        if contras:
            fills[side][place] = -negated
            fills[1 - side][heappop(contras)] = -negated
        else:
            heappush(waiting[side], place)


def _unfilled(fills: list[int]) -> list[int]:
    return [place for place, fill in enumerate(fills) if not fill]
