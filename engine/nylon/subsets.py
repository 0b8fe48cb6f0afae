"""Picks whole sizes that add up to a target, or to nearly as much.

Karmarkar and Karp's differencing shrinks the problem to a few small numbers, and every subset of those is then tried.
"""

from bisect import bisect_right
from heapq import heapify, heappop, heappush

from engine.nylon.budget import Budget

STEPS_PER_SIZE = 4
# One attempt may use about this fraction of the steps that are left.
ATTEMPTS = 8
LEAST_HALF = 6
MOST_HALF = 16


def pick(sizes: list[int], target: int, budget: Budget) -> list[bool] | None:
    """Which to take. Their sum is never above the target. None if the budget does not cover an attempt."""
    half = min(max((budget.left // (4 * ATTEMPTS)).bit_length(), LEAST_HALF), MOST_HALF, (len(sizes) + 1) // 2)
    if not budget.spend(STEPS_PER_SIZE * len(sizes) + (2 << half)):
        return None
    taken = [False] * len(sizes)
    heap = [(-size, place) for place, size in enumerate(sizes)]
    heapify(heap)
    total = sum(sizes)
    rivals: list[tuple[int, int]] = []
    while len(heap) > 2 * half:
        negated, place = heappop(heap)
        largest, second = -negated, -heap[0][0]
        if largest > target or total - 2 * target >= largest:
            total -= largest
        elif 2 * target - total >= largest or total - second < target:
            taken[place] = True
            target -= largest
            total -= largest
        else:
            # Exactly one of the two will be taken: the smaller is certain, and their difference is still to decide.
            rivals.append((place, heappop(heap)[1]))
            heappush(heap, (second - largest, place))
            target -= second
            total -= 2 * second
    places = sorted([(place, -negated) for negated, place in heap], reverse=True)
    chosen = _best_subset([size for _, size in places], target)
    for bit, (place, _) in enumerate(places):
        taken[place] = bool((chosen >> bit) & 1)
    for larger, smaller in reversed(rivals):
        taken[smaller] = not taken[larger]
    return taken


def _best_subset(sizes: list[int], target: int) -> int:
    """A bit for each size. Among equal sums, the sizes at the end of the list are preferred."""
    half = len(sizes) // 2
    lower, upper = _sums(sizes[:half]), _sums(sizes[half:])
    ascending = sorted(lower)
    best, best_upper = -1, 0
    for subset in range(len(upper) - 1, -1, -1):
        part = upper[subset]
        if part <= target:
            total = part + ascending[bisect_right(ascending, target - part) - 1]
            if total > best:
                best, best_upper = total, subset
                if total == target:
                    break
    return (best_upper << half) | (len(lower) - 1 - lower[::-1].index(best - upper[best_upper]))


def _sums(sizes: list[int]) -> list[int]:
    """The sum of each subset, at the index whose bits name it."""
    sums = [0]
    for size in sizes:
        sums += [total + size for total in sums]
    return sums
