"""An instrument's quote, collars and resting orders at a moment in the past, read from the stored events."""

from collections.abc import Collection
from typing import NamedTuple

from django.db.models import OuterRef, Q, QuerySet, Subquery

from engine import london
from engine.messages.vocabulary import Book, RestatementCause
from venue.records import lifetimes
from venue.records.models import Cursor, Order, OrderEvent, PriceEvent, Trade

_NO_PLACE = 2**63 - 1
_ARRIVALS = Q(kind__in=(OrderEvent.Kind.ACCEPTED, OrderEvent.Kind.AMENDED)) | Q(
    cause__in=(RestatementCause.REPRICED, RestatementCause.RELEASED)
)


class Moment(NamedTuple):
    """A time, narrowed to a place in the journal where several things happened in the same microsecond."""

    at: int
    before: int = _NO_PLACE
    command_began: int = _NO_PLACE


class Interest(NamedTuple):
    """An order that was in a book, as it then stood. A held order is in none."""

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
    orders = (trade.buy_order_id, trade.sell_order_id)  # a provider's side has no report
    fill = OrderEvent.objects.filter(order_id__in=orders, trade_id=trade.id).order_by("id").first()
    return None if fill is None else just_before(fill)


def forgotten_until() -> int:
    """0 except in the demo, which drops old quotes and the orders that never traded."""
    return Cursor.objects.values_list("forgotten_until", flat=True).first() or 0


def market_at(market: str, symbol: str, moment: Moment, books: Collection[str]) -> PastMarket | None:
    """None if the demo has forgotten part of it. The dark book includes the TQ-LENS parents that were then in it."""
    quote, *collars = (_in_force(market, symbol, kind, moment) for kind in (PriceEvent.QUOTE, Book.LIT, Book.AUCTION))
    arrived, wanted = _being_matched(moment), Q(book__in=books)
    if Book.DARK in books:
        wanted |= Q(book=Book.LENS) & (Q(leaves_dark_at__gt=moment.at) | Q(id__in=arrived))
    live = _live_orders(Order.objects.filter(wanted, symbol=symbol, market=market), moment)
    if moment.at <= forgotten_until():  # asked last, since the demo may have been forgetting meanwhile
        return None
    return PastMarket(
        quote,
        [each for each in collars if each is not None],
        [each for each in live if each.order_id not in arrived],
        [each for each in live if each.order_id in arrived],
    )


def _being_matched(moment: Moment) -> set[int]:
    """One command can bring many orders to a book: quotes' sides, releases and repricings. They are matched in turn."""
    arrivals = OrderEvent.objects.filter(_ARRIVALS, id__range=(moment.command_began, moment.before), at=moment.at)
    latest = list(arrivals.order_by("-id").values_list("id", "order_id", "order__book")[:2])
    if not latest or latest[0][0] == moment.before:  # the next has its turn, so the last is done
        return set()
    if latest[0][2] == Book.BTF:  # the two sides of a cross arrive together
        return {order_id for _, order_id, book in latest if book == Book.BTF}
    fill = OrderEvent.objects.filter(id=moment.before, kind=OrderEvent.Kind.FILLED)
    parties = Trade.objects.filter(id__in=fill.values("trade_id")).values_list("buy_order_id", "sell_order_id").first()
    return {latest[0][1]} if parties is None or latest[0][1] in parties else set()


def _in_force(market: str, symbol: str, kind: str, moment: Moment) -> PriceEvent | None:
    midnight = london.midnight_before(london.local(moment.at).date())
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
        for row in OrderEvent.objects.filter(id__in=some.values_list(latest), leaves__gt=0, held=False).values_list(
            *fields, "price", "leaves", "shown", "min_quantity"
        )
    }
    return [found[order_id] for order_id in sorted(found)]
