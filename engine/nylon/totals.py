"""Every total that one side's orders can trade, as a union of intervals. This is the exact part of the search."""

from bisect import bisect_left

from engine.nylon.budget import Budget

# From a least to a most, both included: an order's possible fills, or a run of totals.
Span = tuple[int, int]

# A layer this small is not charged for, so that a deep but easy book is still solved exactly.
FREE_SPANS = 4


class Totals:
    def __init__(self, orders: list[Span], layers: list[list[Span]]) -> None:
        self.orders = orders
        # layers[n] holds the totals of the last n orders, ascending.
        self.layers = layers

    def best(self, ceiling: int) -> int:
        spans = self.layers[-1]
        return min(ceiling, spans[bisect_left(spans, (ceiling + 1, 0)) - 1][1])

    def fills(self, total: int) -> list[int]:
        """Each order in turn takes the most that leaves the later ones a total they can make."""
        fills: list[int] = []
        for place, (least, most) in enumerate(self.orders):
            later = self.layers[len(self.orders) - place - 1]
            at = bisect_left(later, (total - most, 0))
            if at and later[at - 1][1] >= total - most:
                fill = most
            elif at < len(later) and total - later[at][0] >= least:
                fill = total - later[at][0]
            else:
                fill = 0
            fills.append(fill)
            total -= fill
        return fills


def list_totals(orders: list[Span], ceiling: int, budget: Budget) -> Totals | None:
    """None if they are too scattered to list within the budget."""
    layers = [[(0, 0)]]
    for least, most in reversed(orders):
        spans = layers[-1]
        if not budget.spend(2 * max(0, len(spans) - FREE_SPANS)):
            return None
        layers.append(_merged(spans + [(low + least, high + most) for low, high in spans if low + least <= ceiling]))
    return Totals(orders, layers)


def _merged(spans: list[Span]) -> list[Span]:
    spans.sort()
    merged: list[Span] = []
    start, end = spans[0]
    for low, high in spans:
        if low > end + 1:
            merged.append((start, end))
            start, end = low, high
        elif high > end:
            end = high
    merged.append((start, end))
    return merged
