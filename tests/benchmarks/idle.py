"""What instruments cost when nothing happens."""

import tempfile
from pathlib import Path
from time import perf_counter, sleep, thread_time

import psutil
from msgspec.structs import replace

from engine.london import HOUR
from engine.messages.commands import PrimaryQuote, Tick
from tests import samples
from tests.engine.desk import ACME, Desk, new_order, p
from tests.processes import Server, teal

INSTRUMENTS = 4_346
SETTLE, WATCH = 10, 30
RESTING = (
    {},
    {"book": "dark"},
    {"book": "dark", "exec_instruction": "uncross_only"},
    {"book": "dark", "kind": "bi"},
    {"book": "auction"},
)


def engine_with_orders():
    """An hour on the engine's clock, waking whenever it asks as the host does."""
    desk, symbols = Desk(), [f"S{number}" for number in range(INSTRUMENTS)]
    desk.define(*(replace(ACME, symbol=symbol) for symbol in symbols))
    for symbol in symbols:
        desk.send(PrimaryQuote(symbol, p("99.99"), p("100.01")))
        for terms in RESTING:
            for side, price in (("buy", 99), ("sell", 101)):
                assert desk.send(new_order(side, "o", 2_000, price, symbol=symbol, **terms)) == ["accepted o"]
    start, wakings = thread_time(), 0
    while (due := desk.engine.next_timer()) <= desk.now + HOUR:
        desk.engine.apply(Tick(), due)
        wakings += 1
    milliseconds = 1000 * (thread_time() - start)
    print(f"  Engine, an hour with {2 * len(RESTING)} orders in each: {wakings:,} timers, {milliseconds:.0f} ms of CPU")


def server(file):
    with tempfile.TemporaryDirectory() as folder, Server(Path(folder, "data"), "serve") as venue:
        loaded = teal("refdata", "load", file, "--reason", "A benchmark", "--data", venue.data)
        assert loaded.returncode == 0, loaded.stderr
        sleep(SETTLE)
        processes = [psutil.Process(venue.process.pid), *venue.workers()]
        used, start = [sum(each.cpu_times()[:2]) for each in processes], perf_counter()
        sleep(WATCH)
        seconds = perf_counter() - start
        own, worker = [(sum(each.cpu_times()[:2]) - was) / seconds for each, was in zip(processes, used, strict=True)]
        print(f"  teal serve with the real file, over {WATCH} s: {own:.1%} of a core, and its worker {worker:.1%}")


if __name__ == "__main__":
    print(f"\n{INSTRUMENTS:,} idle instruments")
    engine_with_orders()
    if file := samples.find(samples.INSTRUMENTS):
        server(file)
    else:
        print(f"  teal serve is skipped: set TEAL_SAMPLES to the folder that holds {samples.INSTRUMENTS}")
