"""The kinds of filter that the lists share."""

from datetime import UTC, datetime
from decimal import Decimal
from typing import Any

import django_filters as filters
from django import forms
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db.models import QuerySet

from engine.messages.vocabulary import Market
from engine.prices import DECIMALS, MAX_PRICE, ONE
from venue.members.models import Firm

EARLIEST, LATEST = datetime(1971, 1, 1, tzinfo=UTC), datetime(2901, 1, 1, tzinfo=UTC)
WITHIN_REASON = (MinValueValidator(EARLIEST), MaxValueValidator(LATEST))


class WholeNumber(filters.Filter):  # type: ignore[misc]
    field_class = forms.IntegerField

    def __init__(self, **options: Any) -> None:
        super().__init__(min_value=0, max_value=2**63 - 1, **options)


class Price(filters.NumberFilter):  # type: ignore[misc]
    def __init__(self, **options: Any) -> None:
        super().__init__(
            field_name="price", min_value=0, max_value=MAX_PRICE // ONE, decimal_places=DECIMALS, **options
        )

    def filter(self, rows: QuerySet[Any], value: Decimal | None) -> Any:
        return super().filter(rows, None if value is None else int(value * ONE))


class TimeBound(filters.DateTimeFilter):  # type: ignore[misc]
    """IDs rise with time, so it becomes a bound on the ID, which every index of a list has."""

    def __init__(self, **options: Any) -> None:
        widget = forms.DateTimeInput(attrs={"type": "datetime-local", "step": 1})
        super().__init__(widget=widget, validators=WITHIN_REASON, **options)

    def filter(self, rows: QuerySet[Any], value: datetime | None) -> QuerySet[Any]:
        if value is None:
            return rows
        within = rows.model.objects.filter(**{f"{self.field_name}__{self.lookup_expr}": value})
        ids = within.order_by(self.field_name, "id").values_list("id", flat=True)
        edge = ids.first() if self.lookup_expr == "gte" else ids.last()
        return rows.none() if edge is None else rows.filter(**{f"id__{self.lookup_expr}": edge})


def one_of(label: str, choices: dict[str, str], **options: Any) -> Any:
    return filters.ChoiceFilter(label=label, choices=list(choices.items()), empty_label="Any", **options)


def market(**options: Any) -> Any:
    return one_of("Market", {each.value: each.value for each in Market}, **options)


def firm(**options: Any) -> Any:
    return filters.ChoiceFilter(label="Firm", choices=_firms, empty_label="Any", **options)


def _firms() -> list[tuple[str, str]]:
    return [(each, each) for each in Firm.objects.order_by("id").values_list("id", flat=True)]
