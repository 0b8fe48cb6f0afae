"""Keeps the demo's disk use bounded. A real venue forgets nothing."""

from engine import london
from engine.ids import IDS_PER_DAY
from venue.host.snapshots import KEPT
from venue.records.models import Order, PriceBand, Trade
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
    Order.objects.filter(batch__lte=through, leaves=0, filled=0).delete()
    day_seconds = 86_400
    today = now // london.SECOND // day_seconds
    # A demo's hours are the same date in London and UTC.
    day = london.local(now).date()
    keep_from = today - (day - day_before(day)).days
    for model in (Trade, Order):
        model.objects.filter(batch__lte=through, id__lt=keep_from * IDS_PER_DAY).delete()
    PriceBand.objects.filter(batch__lte=through, slot__lt=today * day_seconds).delete()
