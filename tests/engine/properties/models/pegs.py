"""Where a lit peg should stand, worked out afresh from the whole book."""

from fractions import Fraction
from math import ceil, floor

from engine.messages.vocabulary import PrimaryPhase, Side


def following(terms):
    """Its peg, if it is one that moves."""
    peg = terms.fix44 and terms.fix44.peg
    return peg if peg and not peg.once else None


def _on_tick(price, table, buys):
    """The nearest valid price that is no more aggressive, or failing that the nearest."""
    valid = []
    for band, end in zip(table.bands, [*(each.start for each in table.bands[1:]), table.end], strict=True):
        first, last = max(ceil(Fraction(band.start, band.tick)), 1), ceil(Fraction(end, band.tick)) - 1
        near = floor(Fraction(price, band.tick)), ceil(Fraction(price, band.tick))
        valid += [min(max(each, first), last) * band.tick for each in near if first <= last]
    passive = [each for each in valid if (each <= price if buys else each >= price)]
    return min(passive or valid, key=lambda each: abs(each - price))


def pegged_price(terms, lit, primary, table, collar):
    """None with nothing to follow. `lit` are the states of the lit book's orders."""
    peg, buys = following(terms), terms.side is Side.BUY
    prices = [
        each.terms.price for each in lit if each.terms.side is terms.side and each.shown and not following(each.terms)
    ]
    trading = primary.phase is PrimaryPhase.CONTINUOUS and not primary.stale and primary.close is None
    if peg.scope == "global" and trading and primary.bid and primary.offer and primary.bid < primary.offer:
        prices.append(primary.bid if buys else primary.offer)
    if not prices:
        return None
    best = max(prices) if buys else min(prices)
    tick = [band.tick for band in table.bands if band.start <= best or band is table.bands[0]][-1]
    wanted = best + Fraction(peg.offset, 10**8) * tick
    price = _on_tick(min(wanted, peg.cap) if buys else max(wanted, peg.cap), table, buys)
    too_far = price > max(collar.ceiling, terms.price) if buys else price < min(collar.floor, terms.price)
    return terms.price if too_far else price
