"""The engine against liquibook, on the same order flow in the same process."""

import gc
from random import Random
from statistics import median
from time import perf_counter

from tests import samples
from tests.engine import aapl
from tests.engine.desk import at

ROUNDS = 31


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
    """Ratios are taken within each round, so that a machine that drifts favours neither."""
    seconds = {"Teal": [], "liquibook with a listener": [], "liquibook, listener idle": []}
    steps = aapl.in_teals_terms(flow)
    for _ in range(ROUNDS):
        ours, noted = timed(aapl.run_teal, steps, aapl.teal_engine())
        theirs, they_noted = timed(aapl.run_liquibook, flow, aapl.Listener())
        assert noted == they_noted, "the two books did not do the same work"
        trades, reports = map(len, noted)
        del noted, they_noted
        idle, _ = timed(aapl.run_liquibook, flow, aapl.IdleListener())
        for times, taken in zip(seconds.values(), (ours, theirs, idle), strict=True):
            times.append(taken)
    print(f"\n{title}: {len(flow):,} commands; the same {trades:,} trades and {reports:,} reports; {ROUNDS} rounds")
    for name, times in seconds.items():
        ratios = [theirs / ours for theirs, ours in zip(times, seconds["Teal"], strict=True)]
        against = f"Teal is {median(ratios):.2f} times as fast ({min(ratios):.2f} to {max(ratios):.2f})"
        print(f"  {name:<26} {len(flow) / median(times):>9,.0f} commands/s  {against * (name != 'Teal')}".rstrip())


if __name__ == "__main__":
    if path := samples.find(samples.AAPL):
        compare("The AAPL hour", aapl.read_flow(path))
    else:
        print(f"\nThe AAPL hour is skipped: set TEAL_SAMPLES to the folder that holds {samples.AAPL}")
    compare("A synthetic flow", synthetic_flow())
