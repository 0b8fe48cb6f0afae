"""A viewer's orders on record, and their lives without what is the venue's or another member's."""

from collections.abc import Iterable, Mapping, Sequence
from copy import copy
from typing import Any

import django_filters as filters
from django.db.models import QuerySet
from django.shortcuts import get_object_or_404

from console.accounts.models import Person
from console.operations.finding import filter_fields
from console.operations.finding.order_filter import OrderFilter
from console.operations.finding.unlit_looks import log_look_at_orders
from console.operations.listed import ticks_of_listed
from console.portal.trading.fields import NOT_YOURS
from console.portal.viewer import Viewer
from console.presentation import figures, order_life
from console.presentation.figures import Shown
from engine import london
from engine.ids import day_base
from engine.messages.vocabulary import Book
from venue import client
from venue.queries.own_orders import oldest_parent
from venue.records.models import Order, OrderEvent

Orders = QuerySet[Order]


def today_starts_after() -> int:
    """An ID, of an order or a trade."""
    return day_base(london.local(client.now()).date())


def _live_ones_start_after() -> int:
    """Earlier days need not be searched: only a TQ-LENS parent with a child in doubt outlives its day."""
    oldest = client.current().ask(oldest_parent)
    return today_starts_after() if oldest is None else min(today_starts_after(), oldest - 1)


def known_as(orders: Orders, client_order_id: str) -> Orders:
    """Now, before an amendment, or as a request's own. Other firms' namesakes must not use up a limit."""
    latest = Order.objects.filter(client_order_id=client_order_id).values("id")
    return orders.filter(id__in=latest.union(OrderEvent.objects.filter(alias=client_order_id).values("order_id")))


class OwnOrderFilter(OrderFilter):
    market = firm = user = None
    comp_id = filter_fields.one_of("CompID", {}, field_name="user", error_messages=NOT_YOURS)

    def __init__(self, viewer: Viewer, wanted: Mapping[str, Any]) -> None:
        super().__init__(wanted, viewer.orders())
        self.form.fields["comp_id"].choices = viewer.own_comp_ids().values_list("id", "id")
        self.form.order_fields(["symbol", "comp_id"])

    def filter_queryset(self, queryset: Orders) -> Orders:
        orders = super().filter_queryset(queryset)
        return orders.filter(id__gt=_live_ones_start_after()) if self.form.cleaned_data["status"] == "live" else orders

    def named(self, orders: Orders, name: str, value: str) -> Orders:
        return known_as(orders, value)


def matching(wanted: filters.FilterSet) -> QuerySet[Any]:
    client.current().await_records()  # a screen hears of a report before the records do
    rows: QuerySet[Any] = wanted.qs if wanted.is_valid() else wanted.queryset.none()
    return rows


def note_look(viewer: Viewer, orders: Iterable[Order]) -> None:
    if viewer.is_staff:
        log_look_at_orders(viewer.person.username, orders)


def own_order(viewer: Viewer, order_id: int) -> Order:
    client.current().await_records()
    order = get_object_or_404(viewer.orders(), id=order_id)
    note_look(viewer, [order])
    return order


def with_words(orders: Sequence[Order]) -> list[tuple[Order, Shown]]:
    ticks = ticks_of_listed((order.market, order.symbol) for order in orders)
    return [(order, _words(order, ticks.get((order.market, order.symbol)))) for order in orders]


def _words(order: Order, tick: int | None) -> Shown:
    return {
        "listed": tick is not None,
        "places": figures.places_of(tick or 0),
        "book": order_life.ORDER_BOOKS.get(order.book, ""),
        "terms": order_life.terms(order),
        **order_life.status(order),
        "note": order.note
        if order.status == "rejected"
        else order.note and f"As {order_life.cause_in_words(order.note)}",
        "amendable": order.leaves and order.book != Book.BTF and not order.quote_id,
    }


def for_owner(viewer: Viewer, step: OrderEvent) -> OrderEvent:
    """The `operator` of a cancelled fill may even be the counterparty, who asked for it."""
    if not step.operator:
        return step
    told = copy(step)
    told.operator = told.note = told.request_id = ""
    if step.kind == OrderEvent.Kind.FILL_CANCELLED:
        told.client_order_id = ""  # or it would read as the member's request
    elif Person.objects.filter(username=step.operator, firm=viewer.firm).exists():  # the firm's own kill switch
        told.person = "your broker" if viewer.person.comp_id_id else step.operator
    return told
