"""How close NYLON's search comes to the best allocation, at its default bound."""

from random import Random
from time import process_time

from engine.messages.settings import Settings
from engine.nylon.search import allocate
from tests.engine.nylon.books import KINDS, LARGEST, book, planted
from tests.engine.nylon.brute_force import brute_force, check_rules

STEPS = Settings().nylon_search_steps


def search(buys, sells):
    start = process_time()
    found = allocate(buys, sells, STEPS)
    taken = process_time() - start
    check_rules(buys, sells, found)
    return found, taken


def qualifies(buys, sells, allocation):
    return any(
        order.qualifying and fill for order, fill in zip(buys + sells, allocation[0] + allocation[1], strict=True)
    )


def unbounded(buys, sells):
    """With this many steps the search is exact on the books that it is given here."""
    return allocate(buys, sells, 10**7)


def compare(reference, title, order, fewest, most, books):
    random, same, decided, full, traded, possible = Random(1), 0, 0, 0, 0, 0
    for _ in range(books):
        buys, sells = book(random, order, random.randint(fewest, most), random.randint(fewest, most))
        found, best = search(buys, sells)[0], reference(buys, sells)
        agrees = qualifies(buys, sells, found) == qualifies(buys, sells, best)
        same += found == best
        decided += agrees
        full += agrees and sum(found[0]) == sum(best[0])
        traded += min(sum(found[0]), sum(best[0]))
        possible += sum(best[0])
    share = f"{traded / possible:.2%}" if possible else "none possible"
    print(f"  {title:<26} {fewest:>2} to {most:<3}{books:>6} {decided:>11} {full:>12} {same:>11} {share:>14}")


def against_a_planted_answer(largest, orders, books=20):
    random, decided, full, traded, possible, slowest = Random(1), 0, 0, 0, 0, 0
    for _ in range(books):
        buys, sells, volume = planted(random, largest, orders, qualifying=2)
        found, taken = search(buys, sells)
        decided += qualifies(buys, sells, found)
        full += qualifies(buys, sells, found) and sum(found[0]) == volume
        traded, possible, slowest = traded + sum(found[0]), possible + volume, max(slowest, taken)
    figures = f"{books:>6} {decided:>11} {full:>12} {traded / possible:>14.2%} {slowest * 1000:>11.0f}"
    print(f"  {largest:>13,} {orders:>7,} {figures}")


if __name__ == "__main__":
    print(f"\nNYLON's search with {STEPS:,} steps, against brute force")
    print(f"  {'Orders':<26} {'A side':<8}  Books  Qualifying  Most volume  Same fills  Of the volume")
    for fewest, most, books in ((1, 10, 1000), (15, 17, 20)):
        for title, order in KINDS.items():
            compare(brute_force, title, order, fewest, most, books)
    print("Against the search itself, with enough steps to be exact")
    for fewest, most in ((20, 35), (60, 100)):
        for title in ("Mixed minimums", "All or none, round lots", "All or none, to 100,000"):
            compare(unbounded, title, KINDS[title], fewest, most, 20)
    print("\nAgainst a planted answer, all or none")
    print("       Sizes to  A side  Books  Qualifying  Most volume  Of the volume  Slowest ms")
    for largest in (100_000, 10_000_000, LARGEST):
        for orders in (20, 30, 50, 100, 500, 5000):
            against_a_planted_answer(largest, orders)
