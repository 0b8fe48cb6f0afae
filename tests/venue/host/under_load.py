"""A venue process that trades hard and prints each event once it is acknowledged, until it is killed.

It also changes configuration and rolls its day, so that a kill can land in any of them.
"""

import asyncio
import os
import sys
from argparse import Namespace
from datetime import timedelta
from pathlib import Path
from random import Random

import msgspec

from console.site.startup import open_venue
from engine import london
from tests.engine.desk import CAST, at, new_order
from venue.host.clock import MarketClock

SECONDS_AT_MOST = 60


async def trade(opened, round_number):
    from django.db import transaction

    from venue.members.changes import admit_firm
    from venue.members.models import Firm
    from venue.outbox import changes as outbox
    from venue.records.audit import Actor
    from venue.running import Venue

    random = Random(round_number)
    clock = MarketClock(max(opened.recovered.engine.state.ledger.now, at("09:00")))
    venue = Venue(opened.data, opened.recovered, clock, snapshot_every=200)
    await venue.in_database_thread(transaction.atomic(lambda: outbox.last_serial() or outbox.post(CAST)))
    await venue.start()

    async def member(name):
        for count in range(100_000):
            price = random.choice(("99.98", "99.99", 100, "100.01", "100.02"))
            order = new_order(random.choice(("buy", "sell")), f"{name}-{count}", random.randint(1, 300), price)
            for event in await venue.sequencer.submit(order):
                os.write(1, msgspec.json.encode(event) + b"\n")
            if name.endswith("-0") and count % 100 == 10:
                clock.skip_to(at("09:00", london.local(clock.now()).date() + timedelta(weeks=1)))

    async def membership(counts):
        for count in counts:
            firm = Firm(f"F{round_number}-{count}", "A firm", "TRQX")
            await venue.in_database_thread(lambda firm=firm: admit_firm(Actor("load", "", clock.now()), firm, []))
            await venue.feed_outbox()

    await membership([0])
    members = [member(f"{round_number}-{number}") for number in range(8)]
    await asyncio.wait_for(asyncio.gather(membership(range(1, 1_000)), *members), SECONDS_AT_MOST)


if __name__ == "__main__":
    with open_venue(Namespace(data=Path(sys.argv[1]), host="127.0.0.1", port=0), demo=False) as venue_files:
        asyncio.run(trade(venue_files, int(sys.argv[2])))
