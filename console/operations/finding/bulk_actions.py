"""A list's filters as the fields of the action that cancels what it shows.

If the action has no field for one of them it starts empty, since it would hit more than the list shows.
"""

from datetime import date
from typing import Any

from django import forms

from engine.london import LONDON
from engine.messages.vocabulary import Book


def for_mass_cancel(form: forms.Form) -> dict[str, Any]:
    given = _given(form, harmless=("status", "live"))
    return (
        given if set(given) <= {"firm", "user", "symbol", "market", "book"} and given.get("book") != Book.SWEEP else {}
    )


def for_cancel_trades(form: forms.Form, today: date) -> dict[str, Any]:
    """Its price bounds leave out a trade at the bound itself, and two of them mean outside rather than between."""
    given = _given(form, harmless=("status", "standing"))
    if len(bounds := {"min_price", "max_price"} & set(given)) == 1:
        bound = bounds.pop()
        given["above" if bound == "min_price" else "below"] = f"{given.pop(bound):f}"
    for name in {"since", "until"} & set(given):
        moment = given.pop(name).astimezone(LONDON)
        if moment.date() == today:
            given[name] = f"{moment:%H:%M:%S}"
        elif (moment.date() > today) == (name == "since"):
            return {}  # it lets in no trade of today
    return given if set(given) <= {"symbol", "market", "book", "since", "until", "above", "below"} else {}


def _given(form: forms.Form, harmless: tuple[str, str]) -> dict[str, Any]:
    values = form.cleaned_data.items() if form.is_valid() else ()
    return {
        name: value
        for name, value in values
        if value not in (None, "") and name != "before" and (name, value) != harmless
    }
