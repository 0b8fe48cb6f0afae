"""Totals as one bit each. This is exact too, and suits scattered totals as long as they are not large."""

from engine.nylon.totals import Span

BITS_PER_STEP = 1024


def cost(orders: list[Span], ceiling: int) -> int:
    """The steps that one side takes."""
    bits, reach = 0, 0
    for least, most in reversed(orders):
        reach = min(reach + most, ceiling)
        bits += reach * (1 + (most - least).bit_length())
    return bits // BITS_PER_STEP


def match(buys: list[Span], sells: list[Span], excess: int, ceiling: int) -> tuple[list[int], list[int]] | None:
    """The best fills in which the buys come to at most `ceiling`, and the sells to `excess` more."""
    bids, offers = _layers(buys, ceiling), _layers(sells, ceiling + excess)
    common = bids[-1] & (offers[-1] >> excess if excess >= 0 else offers[-1] << -excess)
    if not common:
        return None
    bought = common.bit_length() - 1
    return _fills(buys, bids, bought), _fills(sells, offers, bought + excess)


def _layers(orders: list[Span], ceiling: int) -> list[int]:
    """Layer n has a bit for each total of the last n orders."""
    layers = [1]
    for least, most in reversed(orders):
        totals = layers[-1]
        if least <= ceiling:
            added, covered, width = totals << least, 1, min(most, ceiling) - least + 1
            while covered < width:
                shift = min(covered, width - covered)
                added |= added << shift
                covered += shift
            totals |= added
        layers.append(totals if totals.bit_length() <= ceiling + 1 else totals & ((2 << ceiling) - 1))
    return layers


def _fills(orders: list[Span], layers: list[int], total: int) -> list[int]:
    fills: list[int] = []
    for place, (least, most) in enumerate(orders):
        fill = min(most, total)
        later = (layers[len(orders) - place - 1] >> (total - fill)) & ((2 << max(fill - least, 0)) - 1)
        # The lowest total that the later orders can make leaves this one the most.
        fill = fill + 1 - (later & -later).bit_length() if later and fill >= least else 0
        fills.append(fill)
        total -= fill
    return fills
