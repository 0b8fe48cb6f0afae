"""A real venue in this process: its own event loop, journal and database, on a clock that the test moves."""

import asyncio
import threading
from contextlib import closing

from django.db import transaction

from engine.messages.commands import Tick
from engine.messages.events import Trade
from engine.snapshots.venue import capture
from tests.engine.desk import CAST, at, new_order
from venue import client
from venue.consistency import check_database_fits
from venue.host.clock import MarketClock
from venue.host.data_directory import DataDirectory
from venue.host.journal import Journal
from venue.host.recovery import recover
from venue.host.snapshots import SnapshotStore
from venue.outbox import changes as outbox
from venue.running import Venue


def recovered(data):
    with closing(Journal.at_rest(data.journal)) as journal:
        return recover(journal, SnapshotStore(data.snapshots))


class Running:
    def __init__(self, path):
        self.data = DataDirectory(path)
        with self.data.locked():
            self.data.create(demo=False)
        self.clock = MarketClock(at("09:00"), running=False)
        self.loop = asyncio.new_event_loop()
        self._thread = threading.Thread(target=self.loop.run_forever, daemon=True)
        self._thread.start()
        self.venue = None

    def run(self, coroutine):
        return asyncio.run_coroutine_threadsafe(coroutine, self.loop).result(120)

    def start(self, **options):
        state = recovered(self.data)
        check_database_fits(state)
        self.venue = Venue(self.data, state, self.clock, **options)
        self.sequencer = self.venue.sequencer
        self.client = client.Client(self.venue, self.loop)
        client.connect(self.client)
        self.run(self.venue.start())

    def stop(self):
        venue, self.venue = self.venue, None
        client.connect(None)
        if venue is not None:
            self.run(venue.stop())

    def close(self):
        self.stop()
        self.loop.call_soon_threadsafe(self.loop.stop)
        self._thread.join()
        self.loop.close()

    def configure(self, *definitions):
        with transaction.atomic():
            outbox.post(definitions or CAST)
        self.run(self.venue.feed_outbox())

    def submit(self, command):
        return self.client.submit(command)

    def order(self, *arguments, **terms):
        return self.submit(new_order(*arguments, **terms))

    def trade(self, quantity=10, price=100, **terms):
        self.order("sell", "maker", quantity, price, **terms)
        return next(event for event in self.order("buy", "taker", quantity, price, **terms) if isinstance(event, Trade))

    def skip_to(self, moment):
        self.clock.skip_to(moment)
        return self.submit(Tick())

    def project(self):
        self.run(self.venue.project())

    def snapshot(self):
        return self.client.ask(capture)
