"""The demo's memory and disk over whole days, with its clock driven as fast as the machine allows."""

import asyncio
import resource
import tempfile
from argparse import Namespace
from pathlib import Path
from random import Random

from console.site.startup import open_venue
from tests import samples
from venue.host.clock import MarketClock
from venue.refdata.reading import read_file
from venue.refdata.standard_ticks import standard_tick_tables

DAYS = 3
SECONDS_AT_MOST = 3600


async def run_days(opened, clock):
    from venue.queries import market
    from venue.running import Venue
    from venue.simulator.retention import Retention
    from venue.simulator.sandbox import choose_sandbox
    from venue.simulator.simulation import Simulation

    venue = Venue(opened.data, opened.recovered, clock)
    await venue.start()
    read, retention = venue.sequencer.read, Retention(venue)
    busiest = max(await read(market.summaries), key=lambda each: each.instrument.daily_turnover_eur).instrument
    watched = [(busiest.market, busiest.symbol)]
    sandbox = await read(choose_sandbox)
    simulation = Simulation(venue.sequencer, clock, sandbox, still=False, watched=lambda: watched, random=Random(1))
    for number in range(1, DAYS + 1):
        day, disk, trades = (await read(market.status)).day, 0, 0
        while (await read(market.status)).day == day:
            trades = sum(total.trades for total in await read(market.totals))
            await simulation.fast_forward(60, stride=0.25)
            await venue.project()
            await retention.trim()
            disk = max(disk, sum(path.stat().st_size for path in opened.data.path.rglob("*.s[qn]*")))
        memory = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * 1024
        print(
            f"  day {number}: {trades:,} trades, disk {disk / 1e6:.0f} MB, memory so far {memory / 1e6:.0f} MB",
            flush=True,
        )
    await venue.stop()


if __name__ == "__main__":
    file = samples.find(samples.INSTRUMENTS)
    with (
        tempfile.TemporaryDirectory() as folder,
        open_venue(Namespace(data=Path(folder), host="127.0.0.1", port=0), demo=True) as venue_files,
    ):
        import console.site.server  # noqa: F401 (for the memory that the web server's code takes)
        from console.site.demo import Demo

        demo = Demo(venue_files, still=False)
        demo.stock(file, file and read_file(file, standard_tick_tables()).rows)
        print(f"\nThe demo over {DAYS} days on {'the real' if file else 'invented'} instruments, one watched; peaks")
        asyncio.run(
            asyncio.wait_for(run_days(venue_files, MarketClock(demo.clock.now(), running=False)), SECONDS_AT_MOST)
        )
