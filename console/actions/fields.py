"""Form fields that many actions share."""

from collections.abc import Sequence
from decimal import Decimal
from typing import Any

from django import forms

from console.presentation.words import BOOKS
from engine.ids import parse_trade_id
from engine.messages.vocabulary import ORDER_BOOKS, Book, Market
from engine.prices import DECIMALS, MAX_PRICE, ONE


class AmountField(forms.DecimalField):
    """A price, value or percentage. It cleans to an integer with 8 implied decimals."""

    def __init__(self, **options: Any) -> None:
        limits: dict[str, Any] = {"min_value": 0, "max_value": MAX_PRICE // ONE, "decimal_places": DECIMALS}
        super().__init__(**limits | options)

    def clean(self, value: Any) -> int | None:
        amount: Decimal | None = super().clean(value)
        return None if amount is None else int(amount * ONE)


class TradeIdField(forms.IntegerField):
    """Reads either base."""

    widget = forms.TextInput

    def to_python(self, value: Any) -> int | None:
        if value in self.empty_values:
            return None
        if (trade_id := parse_trade_id(str(value))) is None:
            raise forms.ValidationError("A trade ID is a ten-character code, or a decimal number.")
        return trade_id


def id_field(**options: Any) -> forms.IntegerField:
    return forms.IntegerField(min_value=0, max_value=2**63 - 1, **options)


def market_field(any_label: str = "", **options: Any) -> forms.TypedChoiceField:
    """With `any_label`, it may be left empty and then cleans to None."""
    return _choice([(each.value, each.value) for each in Market], Market, any_label, options)


def book_field(any_label: str = "", also: Sequence[Book] = (), **options: Any) -> forms.TypedChoiceField:
    return _choice([(each.value, BOOKS[each]) for each in (*ORDER_BOOKS, *also)], Book, any_label, options)


def _choice(choices: list[tuple[str, str]], kind: Any, any_label: str, options: Any) -> forms.TypedChoiceField:
    choices = [("", any_label), *choices] if any_label else choices
    return forms.TypedChoiceField(choices=choices, coerce=kind, empty_value=None, required=not any_label, **options)
