"""The engine against liquibook, on the same order flow in the same process."""

import gc
from random import Random
from statistics import median
from time import perf_counter

from tests import samples
from tests.engine import aapl
from tests.engine.desk import at

ROUNDS = 7


def synthetic_flow(length=100_000):
    """In the form of `aapl.read_flow`, for a machine without the real hour."""
    random, flow, live, start = Random(1), [], [], at("09:30")
    for step in range(length):
        luck, buys = random.random(), random.random() < 0.5
        if luck < 0.45 and len(live) > 300:
            flow.append((aapl.CANCEL, live.pop(random.randrange(len(live))), buys, 0, 0, start + step))
            continue
        kind, away = (aapl.IOC, -5) if luck > 0.95 else (aapl.ADD, random.randint(1, 30))
        flow.append(
            (kind, str(step), buys, random.randint(1, 300), 5_850_000 + 100 * (-away if buys else away), start + step)
        )
        live += [str(step)] * (kind == aapl.ADD)
    return flow


def timed(work, *arguments):
    gc.collect()
    start = perf_counter()
    result = work(*arguments)
    return perf_counter() - start, result


def compare(title, flow):
    seconds = {"Teal": [], "liquibook": []}
    for _ in range(ROUNDS):
        ours, trades = timed(aapl.run_teal, flow, aapl.teal_engine())
        theirs, their_trades = timed(aapl.run_liquibook, flow)
        assert trades == their_trades(), "the two books did not do the same work"
        seconds["Teal"].append(ours)
        seconds["liquibook"].append(theirs)
        del their_trades
    print(f"\n{title}: {len(flow):,} commands, {len(trades):,} identical trades, median of {ROUNDS} alternating rounds")
    for name, times in seconds.items():
        rates = [len(flow) / each for each in times]
        print(f"  {name:<10} {median(rates):>9,.0f} commands/s  ({min(rates):,.0f} to {max(rates):,.0f})")
    print(f"  Teal is {median(seconds['liquibook']) / median(seconds['Teal']):.2f} times as fast")


if __name__ == "__main__":
    if path := samples.find(samples.AAPL):
        compare("The AAPL hour", aapl.read_flow(path))
    else:
        print(f"\nThe AAPL hour is skipped: set TEAL_SAMPLES to the folder that holds {samples.AAPL}")
    compare("A synthetic flow", synthetic_flow())
