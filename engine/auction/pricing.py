"""The auction price: the most volume, then nearest the midpoint, then the lower (TSD 5.3).

A price's volume is what would really trade there. Leaving aside minimum sizes and retail rules gives an
upper bound that is cheap to find, and only prices whose bound could still win are tried.
"""

from collections.abc import Iterator
from heapq import merge

from engine.auction.allocation import allocate
from engine.auction.book import AuctionBook
from engine.pools.pairing import Pairing
from engine.pools.pool import Pool


def best_plan(book: AuctionBook, midpoint: int, repeats: int) -> Pairing:
    """For a book in which something can trade. The caller carries the plan out or undoes it."""
    most, low, high = _peak_of_bound(book)
    plan = allocate(book, min(max(midpoint, low), high), repeats)
    if plan.volume == most:
        return plan
    plan.undo()
    best = _merit(plan.volume, plan.price, midpoint)
    for price, bound in _candidates(book, midpoint):
        if price != plan.price and _merit(bound, price, midpoint) > best:
            trial = allocate(book, price, repeats)
            trial.undo()
            best = max(best, _merit(trial.volume, price, midpoint))
    return allocate(book, -best[2], repeats)


def _merit(volume: int, price: int, midpoint: int) -> tuple[int, int, int]:
    return volume, -abs(price - midpoint), -price


def _levels(pool: Pool) -> Iterator[tuple[int, int]]:
    """Limits and their volumes, best first. A pegged order's limit is never beyond its peg."""
    for rank in reversed(pool.ranks):
        yield pool.rank(min(rank, pool.cap)), pool.levels[rank].volume


def _side(book: AuctionBook, buys: bool) -> Iterator[tuple[int, int]]:
    pools = (book.bids if buys else book.offers).values()
    return iter(merge(*[_levels(pool) for pool in pools], key=lambda level: level[0], reverse=buys))


def _peak_of_bound(book: AuctionBook) -> tuple[int, int, int]:
    """The highest bound, and the lowest and highest prices that have it."""
    bids, offers = _side(book, True), _side(book, False)
    most = low = high = 0
    (bid, wanted), (offer, offered) = next(bids), next(offers)
    while wanted and offered and bid >= offer:
        quantity = min(wanted, offered)
        most, low, high = most + quantity, offer, bid
        bid, wanted = (bid, wanted - quantity) if wanted > quantity else next(bids, (0, 0))
        offer, offered = (offer, offered - quantity) if offered > quantity else next(offers, (0, 0))
    return most, low, high


def _candidates(book: AuctionBook, midpoint: int) -> list[tuple[int, int]]:
    """Each price at which the two sides cross, rising, with its bound."""
    lowest, highest = next(_side(book, False))[0], next(_side(book, True))[0]
    wanted, offered = _volumes(book, True, lowest, highest), _volumes(book, False, lowest, highest)
    pegs = [peg for side in (book.bids, book.offers) for (peg, _), pool in side.items() if pool.ranks]
    prices = {midpoint, *wanted, *offered, *[book.pegs[peg] for peg in pegs if peg is not None]}
    demand, supply, candidates = sum(wanted.values()), 0, []
    for price in sorted(prices):
        supply += offered.get(price, 0)
        if demand and supply:
            candidates.append((price, min(demand, supply)))
        demand -= wanted.get(price, 0)
    return candidates


def _volumes(book: AuctionBook, buys: bool, lowest: int, highest: int) -> dict[int, int]:
    volumes: dict[int, int] = {}
    for price, volume in _side(book, buys):
        if not lowest <= price <= highest:
            break
        volumes[price] = volumes.get(price, 0) + volume
    return volumes
