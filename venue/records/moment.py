"""An instrument's quote, collars and resting orders at a moment in the past, read from the stored events."""

from collections.abc import Collection
from datetime import time
from typing import NamedTuple

from django.db.models import OuterRef, QuerySet, Subquery

from engine import london
from engine.messages.vocabulary import Book
from venue.records import lifetimes
from venue.records.models import Cursor, Order, OrderEvent, PriceEvent, Trade

_NO_PLACE = 2**63 - 1
_ARRIVALS = (OrderEvent.Kind.ACCEPTED, OrderEvent.Kind.AMENDED)


class Moment(NamedTuple):
    """A time, narrowed to a place in the journal where several things happened in the same microsecond."""

    at: int
    before: int = _NO_PLACE
    command_began: int = _NO_PLACE


class Interest(NamedTuple):
    """A live order as it then stood."""

    order_id: int
    firm: str
    book: str
    kind: str
    side: str
    peg: str
    price: int | None
    leaves: int
    shown: int
    min_quantity: int


class PastMarket(NamedTuple):
    quote: PriceEvent | None  # None if there had been none that day
    collars: list[PriceEvent]
    resting: list[Interest]  # oldest first
    incoming: list[Interest]  # being matched at that moment, and so not in the book


def just_before(step: OrderEvent) -> Moment:
    """Both sides of a trade have the same moment, which is before either was reported."""
    if step.kind == OrderEvent.Kind.FILLED:
        both = OrderEvent.objects.filter(id__in=(step.id - 1, step.id), kind=step.kind, trade_id=step.trade_id)
        step = both.earliest("id")
    return Moment(step.at, step.id, step.id - step.earlier)


def just_before_trade(trade: Trade) -> Moment | None:
    fill = OrderEvent.objects.filter(order_id=trade.buy_order_id, trade_id=trade.id).order_by("id").first()
    return None if fill is None else just_before(fill)


def forgotten_until() -> int:
    """0 except in the demo, which drops old quotes and the orders that never traded."""
    return Cursor.objects.values_list("forgotten_until", flat=True).first() or 0


def market_at(market: str, symbol: str, moment: Moment, books: Collection[str]) -> PastMarket | None:
    """None if the demo has forgotten part of it."""
    quote, *collars = (_in_force(market, symbol, kind, moment) for kind in (PriceEvent.QUOTE, Book.LIT, Book.AUCTION))
    live = _live_orders(Order.objects.filter(symbol=symbol, market=market, book__in=books), moment)
    arrivals = OrderEvent.objects.filter(id__gte=moment.command_began, id__lt=moment.before, kind__in=_ARRIVALS)
    arrived = set(arrivals.values_list("order_id", flat=True))
    if moment.at <= forgotten_until():  # asked last, since the demo may have been forgetting meanwhile
        return None
    return PastMarket(
        quote,
        [each for each in collars if each is not None],
        [each for each in live if each.order_id not in arrived],
        [each for each in live if each.order_id in arrived],
    )


def _in_force(market: str, symbol: str, kind: str, moment: Moment) -> PriceEvent | None:
    midnight = london.timestamp(london.local(moment.at).date(), time())
    that_day = PriceEvent.objects.filter(symbol=symbol, market=market, kind=kind, at__range=(midnight, moment.at))
    return that_day.filter(id__lt=moment.before).order_by("-at", "-id").first()


def _live_orders(orders: QuerySet[Order], moment: Moment) -> list[Interest]:
    then = london.utc(moment.at)
    # Those still live come first. One that ends while this reads is then found twice, rather than not at all.
    candidates = [orders.filter(lifetime=None, entered_at__lte=then)]
    for lifetime, limit in enumerate(lifetimes.LIMITS):
        entered = (london.utc(moment.at - limit), then)
        candidates.append(orders.filter(lifetime=lifetime, entered_at__range=entered, updated_at__gte=then))
    reports = OrderEvent.objects.filter(order=OuterRef("id"), id__lt=moment.before, at__lte=moment.at)
    latest = Subquery(reports.exclude(status="").order_by("-id").values("id")[:1])
    fields = ("order_id", "order__firm", "order__book", "order__kind", "order__side", "order__peg")
    found = {
        row[0]: Interest(*row)
        for some in candidates
        for row in OrderEvent.objects.filter(id__in=some.values_list(latest), leaves__gt=0).values_list(
            *fields, "price", "leaves", "shown", "min_quantity"
        )
    }
    return [found[order_id] for order_id in sorted(found)]
