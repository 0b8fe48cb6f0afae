"""The trade list's filters. They live in its URL."""

import django_filters as filters
from django import forms
from django.db.models import Q, QuerySet

from console.operations.finding import filter_fields as fields
from console.presentation.words import BOOKS
from venue.records.models import Trade

Trades = QuerySet[Trade]


class TradeFilter(filters.FilterSet):  # type: ignore[misc]
    symbol = filters.CharFilter(label="Symbol", max_length=128)
    market = fields.market()
    book = fields.one_of("Book", BOOKS)
    firm = fields.firm(method="on_either_side")
    status = fields.one_of("Status", {"standing": "Standing", "cancelled": "Cancelled"}, method="in_state")
    order_id = fields.WholeNumber(label="Order ID", method="of_order")
    since = fields.TimeBound(label="From (London)", field_name="at", lookup_expr="gte")
    until = fields.TimeBound(label="To (London)", field_name="at", lookup_expr="lte")
    min_price = fields.Price(label="Price from", lookup_expr="gte")
    max_price = fields.Price(label="Price to", lookup_expr="lte")
    min_quantity = fields.WholeNumber(label="Quantity from", field_name="quantity", lookup_expr="gte")
    before = fields.WholeNumber(field_name="id", lookup_expr="lt", widget=forms.HiddenInput)

    def on_either_side(self, trades: Trades, name: str, firm: str) -> Trades:
        return trades.filter(Q(buy_firm=firm) | Q(sell_firm=firm))

    def of_order(self, trades: Trades, name: str, order_id: int) -> Trades:
        fills = Trade.objects.filter(Q(buy_order_id=order_id) | Q(sell_order_id=order_id))
        return trades.filter(id__in=fills.values("id"))

    def in_state(self, trades: Trades, name: str, value: str) -> Trades:
        return trades.filter(cancelled_at__isnull=value == "standing")
