"""Makes a demo that traded for a minute on each of two days, with no chores: `python -m tests.two_days FOLDER`."""

import asyncio
import sys
from argparse import Namespace
from contextlib import contextmanager
from pathlib import Path
from random import Random

from console.site.startup import open_venue
from engine import london
from venue.host.clock import MarketClock


async def _trade(opened, clock):
    from venue.running import Venue
    from venue.simulator.days import next_morning
    from venue.simulator.sandbox import choose_sandbox
    from venue.simulator.simulation import Simulation

    venue = Venue(opened.data, opened.recovered, clock)
    await venue.start()
    sandbox = await venue.sequencer.read(choose_sandbox)
    simulation = Simulation(venue.sequencer, clock, sandbox, still=False, watched=list, random=Random(1))
    await simulation.fast_forward(60)
    clock.skip_to(next_morning(london.local(clock.now()).date()))
    await simulation.fast_forward(60)
    await venue.stop()


@contextmanager
def two_days(folder):
    with open_venue(Namespace(data=Path(folder), host="127.0.0.1", port=0), demo=True) as opened:
        from console.site.demo import Demo

        demo = Demo(opened, still=False)
        demo.stock(None, None)
        asyncio.run(_trade(opened, MarketClock(demo.clock.now(), running=False)))
        yield


if __name__ == "__main__":
    with two_days(sys.argv[1]):
        pass
