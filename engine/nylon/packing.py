"""Fills for one side that come as near to a ceiling as a bounded climb can get. For sides with too many totals."""

from engine.nylon.budget import Budget
from engine.nylon.subsets import pick
from engine.nylon.totals import Span

FIRST_WINDOW = 20
WINDOW_GROWTH = 3


def pack(orders: list[Span], ceiling: int, budget: Budget) -> list[int]:
    """Tries first what disturbs time priority least, and gives that up only for more volume."""
    best, margin = _in_turn(orders, ceiling)
    if margin == len(orders) or sum(best) == ceiling:
        return best
    places = list(range(len(orders)))
    window = FIRST_WINDOW
    while True:
        best = max(best, _repicked(orders, ceiling, margin, window, budget), key=sum)
        if window == FIRST_WINDOW and sum(best) < ceiling and any(least < most for least, most in orders):
            widest_first = sorted(places, key=lambda place: orders[place][0] - orders[place][1])
            best = max(best, _squeezed(orders, places, ceiling), _squeezed(orders, widest_first, ceiling), key=sum)
        if sum(best) == ceiling or window >= len(orders):
            return best
        window *= WINDOW_GROWTH


def _in_turn(orders: list[Span], ceiling: int) -> tuple[list[int], int]:
    """Each takes what it can. Also gives the margin: the place of the first order that is not filled."""
    fills: list[int] = []
    margin = len(orders)
    for place, (least, most) in enumerate(orders):
        if most > ceiling and place < margin:
            margin = place
        fill = min(most, ceiling) if least <= ceiling else 0
        fills.append(fill)
        ceiling -= fill
    return fills, margin


def _repicked(orders: list[Span], ceiling: int, margin: int, window: int, budget: Budget) -> list[int]:
    """Orders before a window around the margin are filled, and those within it are picked afresh."""
    start = max(0, min(margin - window // 2, len(orders) - window))
    before = [most for _, most in orders[:start]]
    sizes = [most for _, most in orders[start : start + window]]
    taken = pick(sizes, ceiling - sum(before), budget)
    if taken is None:
        return []
    fills = before + [size if taken[place] else 0 for place, size in enumerate(sizes)]
    return fills + [0] * (len(orders) - len(fills))


def _squeezed(orders: list[Span], sequence: list[int], ceiling: int) -> list[int]:
    """Admits orders at their minimum until they could make the ceiling, then tops them up in time order."""
    fills = [0] * len(orders)
    spare, wanted = ceiling, ceiling
    for place in sequence:
        least, most = orders[place]
        if wanted > 0 and least <= spare:
            fills[place] = least
            spare -= least
            wanted -= most
    for place, (least, most) in enumerate(orders):
        if fills[place]:
            extra = min(spare, most - least)
            fills[place] += extra
            spare -= extra
    return fills
