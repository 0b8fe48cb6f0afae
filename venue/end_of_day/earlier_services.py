"""The reports of TQ-LENS and NYLON."""

from collections.abc import Iterator
from datetime import date, datetime
from typing import Any

from django.db.models import Q

from engine import london
from engine.messages.vocabulary import Side
from venue.end_of_day.columns import Column, Kind, Report, Row, amount, flag, moment
from venue.end_of_day.day_records import ids_of
from venue.records.models import ChildOrder, NylonAuction

_SIDE_FIELDS = ("order_id", "firm", "user", "client_order_id", "method", "fee", "self_crossed")
TRADE_FIELDS = ("provider", *(f"{side}_{field}" for side in Side for field in _SIDE_FIELDS))

LENS_FILLS = Report(
    "lens-fills",
    "TQ-LENS fills",
    "Each fill of a TQ-LENS order that stands, in the dark book or at a provider, with its fee.",
    (
        Column("trade_id", "Trade ID", Kind.ID),
        Column("at", "Time", Kind.TIME),
        Column("firm", "Firm"),
        Column("user", "User", on_screen=False),
        Column("order_id", "Order ID", Kind.ID, on_screen=False),
        Column("client_order_id", "Client order ID", on_screen=False),
        Column("symbol", "Symbol"),
        Column("market", "Market", on_screen=False),
        Column("side", "Side", Kind.WORD),
        Column("quantity", "Quantity", Kind.COUNT),
        Column("price", "Price", Kind.AMOUNT),
        Column("currency", "Currency"),
        Column("mic", "Traded on"),
        Column("method", "Method", Kind.WORD),
        Column("fee", "Fee", Kind.AMOUNT),
        Column("self_crossed", "Self-cross", Kind.WORD, on_screen=False),
        Column("provider", "Provider"),
        Column("child_id", "Child ID", Kind.ID, on_screen=False),
        Column("execution", "Provider's execution ID", on_screen=False),
    ),
    ("firm", "provider", "symbol", "order_id", "trade_id"),
)
OF_THE_PROVIDER = ("provider", "child_id", "execution")  # never a member's business
LENS_CHILDREN = Report(
    "lens-children",
    "TQ-LENS children",
    "Each order that was sent to a provider, or that was still in doubt from an earlier day, as it last stood.",
    (
        Column("child_id", "Child ID", Kind.ID),
        Column("at", "Sent", Kind.TIME),
        Column("provider", "Provider"),
        Column("order_id", "Parent order ID", Kind.ID),
        Column("firm", "Firm"),
        Column("symbol", "Symbol"),
        Column("market", "Market", on_screen=False),
        Column("side", "Side", Kind.WORD),
        Column("method", "Method", Kind.WORD, on_screen=False),
        Column("quantity", "Quantity", Kind.COUNT),
        Column("min_quantity", "Minimum quantity", Kind.COUNT, on_screen=False),
        Column("price", "Limit", Kind.AMOUNT),
        Column("filled", "Filled", Kind.COUNT),
        Column("status", "Status", Kind.WORD),
        Column("note", "Note", on_screen=False),
        Column("ended_at", "Ended", Kind.TIME, on_screen=False),
        Column("settled_by", "Settled by", on_screen=False),
    ),
    ("firm", "provider", "symbol", "order_id"),
)
NYLON_AUCTIONS = Report(
    "nylon-auctions",
    "NYLON auctions",
    "Each auction's result as it was declared, whatever was cancelled afterwards.",
    (
        Column("at", "Time", Kind.TIME),
        Column("symbol", "Symbol"),
        Column("market", "Market"),
        Column("price", "Price", Kind.AMOUNT),
        Column("trades", "Trades", Kind.COUNT),
        Column("volume", "Volume", Kind.COUNT),
    ),
    ("symbol",),
)
SERVICES = {LENS_FILLS.name: "lens", LENS_CHILDREN.name: "lens", NYLON_AUCTIONS.name: "nylon"}  # their switches


def fill_rows(trade: Any) -> Iterator[Row]:
    """None unless a side is a TQ-LENS parent."""
    if not (trade.buy_method or trade.sell_method):
        return
    buy, sell = ([getattr(trade, f"{side}_{field}") for field in _SIDE_FIELDS] for side in Side)
    for side, own, other in ((Side.BUY, buy, sell), (Side.SELL, sell, buy)):
        order_id, firm, user, name, method, fee, self_crossed = own
        if method:
            yield (
                *(str(trade.id), moment(trade.at), firm, user, str(order_id), name, trade.symbol, trade.market),
                *(side.value, trade.quantity, amount(trade.price), trade.currency, trade.mic),
                *(method, amount(fee), flag(self_crossed)),
                *((trade.provider, str(other[0]), other[3]) if trade.provider else ("", "", "")),
            )


def span_of(day: date) -> tuple[datetime, datetime]:
    return london.utc(london.midnight_before(day)), london.utc(london.midnight_after(day) - 1)


def carried_into(day: date) -> list[ChildOrder]:
    """The children of earlier days that were still in doubt when it began."""
    unsettled = ChildOrder.objects.filter(Q(ended_at=None) | Q(ended_at__gte=span_of(day)[0]))
    return sorted(unsettled.filter(pk__lt=ids_of(day)[0]), key=lambda child: child.id)


def child_row(child: Any) -> Row:
    return (
        *(str(child.id), moment(child.sent_at), child.provider, str(child.parent_id), child.firm, child.symbol),
        *(child.market, child.side, child.method, child.quantity, child.minimum, amount(child.price), child.filled),
        *(child.status, child.note, child.ended_at and moment(child.ended_at), child.settled_by),
    )


def auction_rows(day: date, through_batch: int) -> Iterator[Row]:
    for each in NylonAuction.objects.filter(at__range=span_of(day), batch__lte=through_batch).order_by("id"):
        yield moment(each.at), each.symbol, each.market, amount(each.price), each.trades, each.volume
