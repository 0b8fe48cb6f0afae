"""Keeps the demo's disk use bounded. A real venue forgets nothing."""

from datetime import time

from engine import london
from engine.ids import day_base
from engine.messages.vocabulary import OrderKind
from venue.host.snapshots import KEPT
from venue.records.models import ClosingPrice, Order, PriceBand, ScoreEvent, Trade
from venue.running import Venue
from venue.simulator.days import day_before


class Retention:
    """Keeps the journal from the oldest snapshot on, and the records of today and the day traded before."""

    def __init__(self, venue: Venue) -> None:
        self._venue = venue
        self._trimmed_through = 0

    async def trim(self) -> None:
        venue = self._venue
        snapshots = venue.snapshots.numbers()
        if len(snapshots) < KEPT or not self._trimmed_through < snapshots[0] <= venue.records_through:
            return
        through = snapshots[0]
        await venue.sequencer.trim_journal(through)
        await venue.in_database_thread(lambda: _trim_records(through, venue.sequencer.now()))
        self._trimmed_through = through


def _trim_records(through: int, now: int) -> None:
    """Only rows that the journal no longer accounts for, so that `teal verify` still holds."""
    in_block_discovery = (OrderKind.BI, OrderKind.CBI, OrderKind.BDN)  # kept as long as the scores that name them
    Order.objects.filter(batch__lte=through, leaves=0, filled=0).exclude(kind__in=in_block_discovery).delete()
    day = london.local(now).date()
    keep_from = day_before(day)
    for model in (Trade, Order, ScoreEvent):
        model.objects.filter(batch__lte=through, pk__lt=day_base(keep_from)).delete()
    ClosingPrice.objects.filter(batch__lte=through, day__lt=keep_from).delete()
    PriceBand.objects.filter(batch__lte=through, slot__lt=london.timestamp(day, time()) // london.SECOND).delete()
