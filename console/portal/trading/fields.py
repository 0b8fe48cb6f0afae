"""The fields that entering and amending an order share."""

from collections.abc import Mapping
from datetime import time
from typing import Any

from django import forms

from console.actions.fields import AmountField
from console.portal.forms import FirmForm
from engine import london
from engine.order import MAX_QUANTITY

NOT_YOURS = {"invalid_choice": "Choose one of your own CompIDs."}


def choice(label: str, choices: Mapping[Any, str], unsaid: str = "", **options: Any) -> forms.ChoiceField:
    """It may be left out. `unsaid` is what that is called, where it is not the same as the first choice."""
    offered = [*([("", unsaid)] if unsaid else []), *((str(value), name) for value, name in choices.items())]
    return forms.ChoiceField(label=label, choices=offered, required=False, **options)


def shares(label: str, least: int = 0, unsaid: str = "", **options: Any) -> forms.IntegerField:
    widget = forms.NumberInput(attrs={"placeholder": unsaid} if unsaid else None)
    return forms.IntegerField(label=label, min_value=least, max_value=MAX_QUANTITY, widget=widget, **options)


def limit(unsaid: str) -> AmountField:
    widget = forms.TextInput(attrs={"inputmode": "decimal", "placeholder": unsaid, "autocomplete": "off"})
    return AmountField(label="Limit price", required=False, widget=widget)


def expiry() -> forms.TimeField:
    widget = forms.TimeInput(attrs={"type": "time", "step": 1})
    return forms.TimeField(label="Expires at (London)", required=False, widget=widget)


def text(label: str, longest: int, unsaid: str = "", required: bool = False, **options: Any) -> forms.CharField:
    widget = forms.TextInput(attrs={"autocomplete": "off"} | ({"placeholder": unsaid} if unsaid else {}))
    return forms.CharField(label=label, max_length=longest, widget=widget, required=required, **options)


def today_at(clock: time | None, now: int) -> int | None:
    return None if clock is None else london.timestamp(london.local(now).date(), clock)


def own_comp_ids(form: FirmForm) -> list[tuple[str, str]]:
    """The firm's own desks come before its sponsored users."""
    return list(form.viewer.own_comp_ids().filter(retired=False).order_by("access", "id").values_list("id", "id"))
