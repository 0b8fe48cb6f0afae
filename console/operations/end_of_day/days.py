"""Days as the end of day's forms and URLs take them."""

from datetime import date
from typing import Any

from django import forms
from django.core.validators import MaxValueValidator, MinValueValidator

from engine import london
from venue import client


def today() -> date:
    return london.local(client.now()).date()


def in_words(day: date) -> str:
    return f"{day.day} {day:%b %Y}"


def day_field(label: str, **options: Any) -> forms.DateField:
    within = [MinValueValidator(date(2000, 1, 1)), MaxValueValidator(date(2099, 12, 31))]
    return forms.DateField(
        label=label, validators=within, widget=forms.DateInput({"type": "date"}, "%Y-%m-%d"), **options
    )


class DayConverter:
    regex = "[0-9]{4}-[0-9]{2}-[0-9]{2}"

    def to_python(self, value: str) -> date:
        return date.fromisoformat(value)

    def to_url(self, value: date) -> str:
        return str(value)
