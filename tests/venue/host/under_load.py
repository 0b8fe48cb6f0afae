"""A venue process that trades hard in every book and prints each event once it is acknowledged, until it is killed.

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
from engine.messages.commands import InternalCross, PrimaryQuote
from engine.messages.events import SubmissionRequest
from tests.engine.desk import CAST, at, new_order, p
from tests.venue.records.blocks import BLOCK, firm_up
from venue.host.clock import MarketClock

SECONDS_AT_MOST = 60


def any_order(random, name):
    side, price = random.choice(("buy", "sell")), random.choice(("99.98", "99.99", 100, "100.01", "100.02"))
    kind = random.choice(("lit", "lit", "lit", "lit", "dark", "sweep", "auction", "auction", "bi", "btf"))
    if kind == "btf":
        terms = {"user": "C1", "book": "btf", "cross_id": name}
        return InternalCross(*(new_order(each, f"{name} {each}", BLOCK, price, **terms) for each in ("buy", "sell")))
    if kind == "bi":
        return new_order(side, name, BLOCK, book="dark", kind="bi")
    return new_order(side, name, random.randint(1, 300), price, book=kind, tif="ioc" if kind == "sweep" else "day")


async def trade(opened, round_number):
    from django.db import transaction

    from venue.members.changes import admit_firm
    from venue.members.models import Firm
    from venue.outbox import changes as outbox
    from venue.records.audit import Actor
    from venue.running import Venue

    random = Random(round_number)
    clock = MarketClock(max(opened.recovered.engine.state.ledger.now + 1, at("09:00")), running=False)
    venue = Venue(opened.data, opened.recovered, clock, snapshot_every=200)
    await venue.in_database_thread(transaction.atomic(lambda: outbox.last_serial() or outbox.post(CAST)))
    await venue.start()

    async def send(command):
        events = await venue.sequencer.submit(command)
        for event in events:
            os.write(1, msgspec.json.encode(event) + b"\n")
        for request in events:
            if isinstance(request, SubmissionRequest):
                await send(firm_up(request))

    async def member(name):
        for count in range(100_000):
            await send(any_order(random, f"{name}-{count}"))
            if name.endswith("-0"):
                await keep_time(count)

    async def keep_time(count):
        """Auctions and calls end however fast the machine is. Each new day needs a quote."""
        if count % 100 == 10:
            clock.skip_to(at("09:00", london.local(clock.now()).date() + timedelta(weeks=1)))
        clock.skip_to(clock.now() + 60 * london.MILLISECOND)
        if count % 10 == 0:
            await send(PrimaryQuote("ACME", p("99.99"), p("100.01")))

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
