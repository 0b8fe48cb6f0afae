"""The order list's filters. They live in its URL."""

import django_filters as filters
from django import forms
from django.db.models import F, QuerySet
from django.db.models.lookups import Exact

from console.operations.finding import filter_fields as fields
from console.presentation.order_life import KINDS, ORDER_BOOKS, STATUSES
from engine.messages.vocabulary import OrderStatus, Side
from venue.records import traits
from venue.records.models import Order, OrderEvent

Orders = QuerySet[Order]

_LIVE = "live"
_FIX44_TYPES = {"peg": "Lit peg", "quote": "Quote side", "hold": "With a hold"}
_MOST_NAMESAKES = 10_000


def known_as(client_order_id: str, most: int) -> list[int]:
    """The newest orders that have it, had it before an amendment, or were the subject of a request that had it."""
    latest = Order.objects.filter(client_order_id=client_order_id).order_by("-id").values_list("id", flat=True)
    other = OrderEvent.objects.filter(alias=client_order_id).order_by("-id").values_list("order_id", flat=True)
    return sorted({*latest[:most], *other[:most]}, reverse=True)[:most]


class OrderFilter(filters.FilterSet):  # type: ignore[misc]
    symbol = filters.CharFilter(label="Symbol", max_length=128)
    market = fields.market(method="by_traits")
    book = fields.one_of("Book", ORDER_BOOKS, method="by_traits")
    kind = fields.one_of("Kind", KINDS, method="by_traits")
    fix44_type = fields.one_of("FIX 4.4 type", _FIX44_TYPES, method="of_type")
    side = fields.one_of("Side", {each.value: each.capitalize() for each in Side}, method="by_traits")
    firm = fields.firm()
    user = filters.CharFilter(label="User (CompID)", max_length=128)
    status = fields.one_of("Status", {_LIVE: "Live", **STATUSES}, method="by_traits")
    since = fields.TimeBound(label="Entered from (London)", field_name="entered_at", lookup_expr="gte")
    until = fields.TimeBound(label="Entered to (London)", field_name="entered_at", lookup_expr="lte")
    client_order_id = filters.CharFilter(label="Client order ID", max_length=128, method="named")
    before = fields.WholeNumber(field_name="id", lookup_expr="lt", widget=forms.HiddenInput)

    unwanted = 0

    def by_traits(self, orders: Orders, name: str, value: str) -> Orders:
        """These are gathered, to be tested as one."""
        wanted = (OrderStatus.NEW, OrderStatus.PARTLY_FILLED) if value == _LIVE else (value,)
        self.unwanted |= traits.other_than(name, wanted)
        return orders

    def of_type(self, orders: Orders, name: str, value: str) -> Orders:
        bit = traits.BITS["earlier", value]
        return orders.filter(Exact(F("traits").bitand(bit), bit))

    def filter_queryset(self, queryset: Orders) -> Orders:
        orders: Orders = super().filter_queryset(queryset)
        return orders.filter(Exact(F("traits").bitand(self.unwanted), 0)) if self.unwanted else orders

    def named(self, orders: Orders, name: str, value: str) -> Orders:
        return orders.filter(id__in=known_as(value, _MOST_NAMESAKES))
