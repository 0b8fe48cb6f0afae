"""A NYLON auction of 1,000 orders through the whole engine. The aim is 100 ms."""

import gc
import sys
from random import Random
from statistics import median
from time import process_time

from engine.messages.commands import Tick
from engine.messages.events import Trade
from engine.messages.settings import Settings
from engine.nylon import search
from tests.engine.desk import Desk, at, p
from tests.engine.nylon.books import LARGEST, all_or_none, awkward, book, mixed, narrow

ORDERS, BOOKS = 1000, 11
NEVER = 1000  # a multiple of LIS that no order reaches


def halves(order):
    return lambda random: book(random, order, ORDERS // 2, ORDERS // 2)


def odd_one_out(random):
    """The qualifying sell is odd and all else is even, so the search for it uses every step and fails."""
    buys, sells = book(random, lambda random: awkward(random, 5 * 10**8, 2), ORDERS // 2, ORDERS // 2 - 1)
    return buys, [*sells, all_or_none(LARGEST - 1)]


def out_of_step(random):
    """Buys are near one size and sells near another, so that few of their totals can meet."""
    return [[all_or_none(size + random.randint(0, 10**4)) for _ in range(ORDERS // 2)] for size in (10**9, 1414213562)]


# With the multiple of LIS from which an all-or-none order is qualifying. LIS is the smallest order.
CASES = {
    "Mixed minimums": (halves(lambda random: mixed(random, 100_000)), 8),
    "All or none, round lots": (halves(lambda random: awkward(random, 1000, 100)), 9),
    "All or none, to 100,000": (halves(lambda random: awkward(random, 100_000)), 9),
    "All or none, to 2^31": (halves(lambda random: awkward(random, LARGEST - 1)), 9),
    "Within 20 of all, to 2^31": (halves(lambda random: narrow(random, LARGEST - 1)), NEVER),
    "A qualifying order that no total can meet": (odd_one_out, 20),
    "Two sizes that are out of step": (out_of_step, NEVER),
}


def uncross(buys, sells, multiple, steps):
    desk = Desk("11:00")
    assert desk.change_settings(nylon=True, nylon_qualifying_multiple=multiple, nylon_search_steps=steps) == []
    assert desk.redefine(reference_price=p("0.02"), lis=p("0.02") * min(order.most for order in buys + sells)) == []
    desk.quote("0.0199", "0.0201")
    for side, orders in (("buy", buys), ("sell", sells)):
        for number, order in enumerate(orders):
            said = desk.order(side, f"{side}{number}", order.most, book="nylon", min_quantity=order.least)
            assert said == [f"accepted {side}{number}"], desk.events
    gc.collect()
    start = process_time()
    events = desk.engine.apply(Tick(), at("12:00"))
    return process_time() - start, sum(isinstance(event, Trade) for event in events)


if __name__ == "__main__":
    steps = int(sys.argv[1]) if sys.argv[1:] else Settings().nylon_search_steps
    form = "uncompiled" if search.__file__.endswith(".py") else "compiled"
    print(f"\nNYLON: {ORDERS:,} orders, {steps:,} steps, {form}. Milliseconds of CPU over {BOOKS} books")
    print(f"  {'':<42} Trades  Median  Slowest")
    for title, (orders, multiple) in CASES.items():
        times, trades = zip(*[uncross(*orders(Random(seed)), multiple, steps) for seed in range(BOOKS)], strict=True)
        print(f"  {title:<42} {median(trades):>6} {median(times) * 1000:>7.0f} {max(times) * 1000:>8.0f}")
