"""How fast a real `teal serve` takes a primary feed's quotes over HTTP, each answered after its commit."""

import csv
import tempfile
from pathlib import Path
from statistics import median
from time import perf_counter

import psutil

from tests import samples
from tests.processes import Server, teal, wait_for
from tests.venue.refdata.files import TEXT
from venue.feed.link import Link
from venue.feed.reading import read_script

RUNS = ((1, 300), (100, 20_000), (1_000, 100_000))  # updates in a batch, and in all


def write_quotes(path, symbols, count):
    with path.open("w", newline="") as file:
        rows = ((symbols[n % len(symbols)], f"99.{n % 97:02}", f"100.{n % 89:02}") for n in range(count))
        csv.writer(file).writerows([("Symbol", "Bid", "Offer"), *rows])


def measure(link, server, updates, size):
    process, waits = psutil.Process(server.process.pid), []
    used = sum(process.cpu_times()[:2])
    for start in range(0, len(updates), size):
        sent = perf_counter()
        assert link.send(updates[start : start + size]) == []
        waits.append(perf_counter() - sent)
    rate, per_cpu = len(updates) / sum(waits), len(updates) / (sum(process.cpu_times()[:2]) - used)
    answer = f"median answer {1000 * median(waits):.1f} ms"
    print(f"  {size:>5,} a batch: {rate:>6,.0f} updates/s, {answer}, {per_cpu:,.0f} a second of the server's CPU")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder, Server(Path(folder, "data"), "serve") as server:
        data, quotes, few = ("--data", server.data), Path(folder, "quotes.csv"), Path(folder, "instruments.csv")
        few.write_text(TEXT)
        teal("refdata", "load", samples.find(samples.INSTRUMENTS) or few, "--reason", "A benchmark", *data)
        teal("user", "add", "prices", "--role", "feed", *data)
        link = Link(server.url, teal("user", "token", "prices", *data).stdout.strip())
        symbols = list(wait_for(link.primaries))
        write_quotes(quotes, symbols, RUNS[-1][1])
        start = perf_counter()
        updates = [cue.update for cue in read_script(quotes).cues]
        print(f"\nA feed of {len(symbols):,} instruments")
        print(f"  Checking {len(updates):,} rows: {perf_counter() - start:.1f} s")
        for size, count in RUNS:
            measure(link, server, updates[:count], size)
