"""The trade list's filters. They live in its URL."""

from datetime import UTC, datetime
from decimal import Decimal
from typing import Any

import django_filters as filters
from django import forms
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db.models import Q, QuerySet

from console.presentation.words import BOOKS
from engine.messages.vocabulary import Market
from engine.prices import DECIMALS, MAX_PRICE, ONE
from venue.members.models import Firm
from venue.records.models import Trade

Trades = QuerySet[Trade]


class _WholeNumber(filters.Filter):  # type: ignore[misc]
    field_class = forms.IntegerField

    def __init__(self, **options: Any) -> None:
        super().__init__(min_value=0, max_value=2**63 - 1, **options)


class _Price(filters.NumberFilter):  # type: ignore[misc]
    def __init__(self, **options: Any) -> None:
        super().__init__(
            field_name="price", min_value=0, max_value=MAX_PRICE // ONE, decimal_places=DECIMALS, **options
        )

    def filter(self, trades: Trades, value: Decimal | None) -> Any:
        return super().filter(trades, None if value is None else int(value * ONE))


def _moment(label: str, lookup: str) -> Any:
    widget = forms.DateTimeInput(attrs={"type": "datetime-local", "step": 1})
    limits = [MinValueValidator(datetime(1971, 1, 1, tzinfo=UTC)), MaxValueValidator(datetime(2901, 1, 1, tzinfo=UTC))]
    return filters.DateTimeFilter(label=label, field_name="at", lookup_expr=lookup, widget=widget, validators=limits)


def _firms() -> list[tuple[str, str]]:
    return [(firm, firm) for firm in Firm.objects.order_by("id").values_list("id", flat=True)]


class TradeFilter(filters.FilterSet):  # type: ignore[misc]
    symbol = filters.CharFilter(label="Symbol", max_length=128)
    market = filters.ChoiceFilter(label="Market", choices=[(each.value,) * 2 for each in Market], empty_label="Any")
    book = filters.ChoiceFilter(label="Book", choices=list(BOOKS.items()), empty_label="Any")
    firm = filters.ChoiceFilter(label="Firm", choices=_firms, empty_label="Any", method="on_either_side")
    status = filters.ChoiceFilter(
        label="Status",
        choices=[("standing", "Standing"), ("cancelled", "Cancelled")],
        empty_label="Any",
        method="in_state",
    )
    order_id = _WholeNumber(label="Order ID", method="on_either_side")
    since = _moment("From (London)", "gte")
    until = _moment("To (London)", "lte")
    min_price = _Price(label="Price from", lookup_expr="gte")
    max_price = _Price(label="Price to", lookup_expr="lte")
    min_quantity = _WholeNumber(label="Quantity from", field_name="quantity", lookup_expr="gte")
    before = _WholeNumber(field_name="id", lookup_expr="lt", widget=forms.HiddenInput)

    def on_either_side(self, trades: Trades, name: str, value: object) -> Trades:
        return trades.filter(Q(**{f"buy_{name}": value}) | Q(**{f"sell_{name}": value}))

    def in_state(self, trades: Trades, name: str, value: str) -> Trades:
        return trades.filter(cancelled_at__isnull=value == "standing")
