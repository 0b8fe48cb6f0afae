"""Keeps the demo's disk use bounded. A real venue forgets nothing."""

from datetime import timedelta

from django.db import transaction
from django.db.models import Max, Q, QuerySet

from engine import london
from engine.ids import day_base
from engine.messages.vocabulary import OrderKind
from venue.host.snapshots import KEPT
from venue.records.models import (
    ChildOrder,
    ClosingPrice,
    Cursor,
    NylonAuction,
    Order,
    OrderEvent,
    PriceBand,
    PriceEvent,
    ProviderFault,
    ScoreEvent,
    Trade,
)
from venue.records.places import first_place
from venue.running import Venue
from venue.simulator.days import day_before

_ORDERS_PER_TRANSACTION = 2_000
_SCORES_KEPT_FOR = timedelta(days=100)  # tiers are assessed from them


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
        await venue.watcher.catch_up()  # alerts read the journal behind a cursor of their own
        await venue.sequencer.trim_journal(through)
        await venue.in_database_thread(lambda: trim_records(through, venue.sequencer.now()))
        self._trimmed_through = through


def trim_records(through: int, now: int) -> None:
    """Only rows that the journal no longer accounts for, so that `teal verify` still holds."""
    day = london.local(now).date()
    midnight, keep_from, end = london.midnight_before(day), day_before(day), first_place(through + 1)
    _mark_forgotten(end)
    old_orders = Order.objects.filter(batch__lte=through)
    in_block_discovery = (OrderKind.BI, OrderKind.CBI, OrderKind.BDN)  # recent scores name them
    _forget_orders(old_orders.filter(leaves=0, filled=0).exclude(kind__in=in_block_discovery), end)
    _forget_orders(old_orders.filter(pk__lt=day_base(keep_from), leaves=0), end)  # a parent in doubt lives on
    Trade.objects.filter(batch__lte=through, pk__lt=day_base(keep_from)).delete()
    old_children = ChildOrder.objects.filter(batch__lte=through, ended_at__isnull=False)
    old_children.filter(Q(filled=0) | Q(pk__lt=day_base(keep_from))).delete()
    for model in (ProviderFault, NylonAuction):
        model.objects.filter(batch__lte=through, at__lt=london.utc(london.midnight_before(keep_from))).delete()
    ScoreEvent.objects.filter(batch__lte=through, at__lt=london.utc(now) - _SCORES_KEPT_FOR).delete()
    ClosingPrice.objects.filter(batch__lte=through, day__lt=keep_from).delete()
    PriceBand.objects.filter(batch__lte=through, slot__lt=midnight // london.SECOND).delete()
    old_prices = PriceEvent.objects.filter(id__lt=end)
    in_force = old_prices.values("symbol", "market", "kind").annotate(last=Max("id")).values("last")
    old_prices.exclude(id__in=in_force).delete()


def _mark_forgotten(end: int) -> None:
    """First, so that no page takes what is left for the whole book."""
    for model in (OrderEvent, PriceEvent):
        if (last := model.objects.filter(id__lt=end).order_by("id").last()) is not None:
            Cursor.objects.filter(forgotten_until__lt=last.at).update(forgotten_until=last.at)


def _forget_orders(orders: QuerySet[Order], end: int) -> None:
    ids = list(orders.values_list("id", flat=True))
    for start in range(0, len(ids), _ORDERS_PER_TRANSACTION):
        some = ids[start : start + _ORDERS_PER_TRANSACTION]
        with transaction.atomic():
            OrderEvent.objects.filter(order_id__in=some, id__lt=end).delete()
            Order.objects.filter(id__in=some).delete()
