"""Parents, children and faults from the records, with their lists' filters."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import django_filters as filters
from django import forms
from django.db.models import Count, F, Q, QuerySet, Sum

from console.operations.finding import filter_fields as fields
from console.operations.finding.order_filter import OrderFilter
from console.operations.finding.unlit_looks import log_look_at_orders
from console.operations.lens import wording
from console.operations.listed import ticks_of_listed
from console.presentation import figures, order_life
from engine.messages.earlier_events import ChildStatus
from engine.messages.vocabulary import Book
from venue.records import traits
from venue.records.models import ChildOrder, Order

Children = QuerySet[ChildOrder]

_IN_DOUBT = Q(status=ChildStatus.IN_DOUBT)


class ParentFilter(OrderFilter):
    market = book = kind = fix44_type = client_order_id = None
    unwanted = traits.other_than("book", (Book.LENS,))


class FaultFilter(filters.FilterSet):  # type: ignore[misc]
    provider = filters.ChoiceFilter(label="Provider", choices=wording.provider_choices, empty_label="Any")
    before = fields.WholeNumber(field_name="id", lookup_expr="lt", widget=forms.HiddenInput)


class ChildFilter(FaultFilter):
    order_id = fields.WholeNumber(label="Parent or child", method="of_order")
    symbol = filters.CharFilter(label="Symbol", max_length=128)
    status = fields.one_of("Status", wording.STATUSES)
    with_fills = filters.BooleanFilter(label="Only with fills", method="having_fills", widget=forms.CheckboxInput)

    def of_order(self, children: Children, name: str, value: int) -> Children:
        return children.filter(Q(parent_id=value) | Q(id=value))

    def having_fills(self, children: Children, name: str, value: bool) -> Children:
        return children.filter(filled__gt=0) if value else children


class AtProvider(NamedTuple):
    """A parent's children at one provider."""

    provider: str
    children: int
    filled: int
    reserved: int
    in_doubt: int  # children


class Parent(NamedTuple):
    order: Order
    places: int
    providers: list[AtProvider]

    @property
    def status(self) -> tuple[str, str]:
        return order_life.STATUSES[self.order.status], order_life.STATES.get(self.order.status, "none")

    @property
    def strategy(self) -> str:
        return wording.SHORT_COURSES.get(self.order.strategy, self.order.strategy_name)

    @property
    def children(self) -> int:
        return sum(each.children for each in self.providers)

    @property
    def reserved(self) -> int:
        return sum(each.reserved for each in self.providers)

    @property
    def in_doubt(self) -> int:
        return sum(each.in_doubt for each in self.providers)


class ChildRow(NamedTuple):
    child: ChildOrder
    places: int
    state: tuple[str, str]


def parents(orders: Sequence[Order]) -> list[Parent]:
    unfilled = Sum(F("quantity") - F("filled"), filter=~Q(status=ChildStatus.DONE), default=0)
    sums = (
        ChildOrder.objects.filter(parent_id__in=[each.id for each in orders])
        .values_list("parent_id", "provider")
        .annotate(Count("id"), taken=Sum("filled"), reserved=unfilled, doubts=Count("id", filter=_IN_DOUBT))
        .values_list("parent_id", "provider", "id__count", "taken", "reserved", "doubts")
    )
    by_parent, places = defaultdict(list), _places(orders)
    for row in sorted(sums):
        by_parent[row[0]].append(AtProvider._make(row[1:]))
    return [Parent(each, places[each.market, each.symbol], by_parent[each.id]) for each in orders]


def child_rows(children: Sequence[ChildOrder]) -> list[ChildRow]:
    places = _places(children)
    return [ChildRow(each, places[each.market, each.symbol], wording.child_state(each)) for each in children]


def log_look_at_parents(who: str, parent_ids: Iterable[int]) -> None:
    """A child gives away its parent, which is dark interest while it lives."""
    log_look_at_orders(who, Order.objects.filter(pk__in=set(parent_ids)))


def _places(orders: Sequence[Order | ChildOrder]) -> dict[tuple[str, str], int]:
    named = {(each.market, each.symbol) for each in orders}
    ticks = ticks_of_listed(each for each in named if each[0])
    return {each: figures.places_of(ticks.get(each, 0)) for each in named}
