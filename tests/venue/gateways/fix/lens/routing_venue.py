"""A venue process that routes parents to the pools at the given ports until it is killed.

With no parents to send, it stops once every order is filled and every child is done.
"""

import asyncio
import sys
from argparse import Namespace
from pathlib import Path
from random import Random

from console.site.startup import open_venue
from engine.london import SECOND
from engine.messages.commands import Tick
from tests.engine.desk import CAST, at
from venue.host.clock import MarketClock


async def route(opened, run, parents, ports):
    from django.db import transaction

    from tests.venue.gateways.fix.lens.routing import LISTED, QUOTE, SETTINGS, parent, provider
    from venue.lens.changes import add_provider
    from venue.outbox import changes as outbox
    from venue.records.audit import Actor
    from venue.running import Venue

    @transaction.atomic
    def configure():
        if not outbox.last_serial():
            outbox.post(CAST)
            outbox.post([SETTINGS, LISTED])
            for number, port in enumerate(ports, 1):
                add_provider(Actor("ops", "a test", 0), provider(f"P{number}", port))

    random = Random(run)
    clock = MarketClock(max(opened.recovered.engine.state.ledger.now + 1, at("09:00")), running=False)
    venue = Venue(opened.data, opened.recovered, clock, snapshot_every=50)
    await venue.in_database_thread(configure)
    await venue.start()
    await venue.sequencer.submit(QUOTE)
    while await venue.sequencer.read(lambda state: len(state.lens.connected) < len(ports)):
        await asyncio.sleep(0.01)
    for number in range(parents):
        side, method = random.choice(("buy", "sell")), random.choice(("flow", "block"))
        await venue.sequencer.submit(parent(f"{run}-{number}", 900, side, method=method))
    while parents or await venue.sequencer.read(lambda state: bool(state.lens.parents or state.lens.children)):
        clock.skip_to(clock.now() + SECOND)
        await venue.sequencer.submit(Tick())
        await asyncio.sleep(0.01)
    await venue.stop()


if __name__ == "__main__":
    run, parents, *ports = map(int, sys.argv[2:])
    with open_venue(Namespace(data=Path(sys.argv[1]), host="127.0.0.1", port=0), demo=False) as files:
        asyncio.run(asyncio.wait_for(route(files, run, parents, ports), 90))
