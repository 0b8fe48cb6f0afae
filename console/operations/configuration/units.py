"""The engine's numbers in the units that people use, both ways."""

import re
from dataclasses import dataclass
from datetime import time
from decimal import Decimal
from typing import Any

from django import forms

from engine.london import HOUR, MILLISECOND, SECOND
from engine.prices import ONE

Value = int | time | tuple[time, ...]


class _ScaledField(forms.DecimalField):
    def __init__(self, scale: int, **options: Any) -> None:
        super().__init__(**options)
        self.scale = scale

    def clean(self, value: Any) -> int:
        return int(super().clean(value) * self.scale)


def clock_field(label: str, **options: Any) -> forms.TimeField:
    return forms.TimeField(
        label=label,
        input_formats=["%H:%M", "%H:%M:%S"],
        widget=forms.TextInput({"placeholder": "HH:MM", "autocomplete": "off"}),
        error_messages={"invalid": "Give a London time on the 24-hour clock, such as 16:30 or 16:30:01."},
        **options,
    )


def clock_text(clock: time) -> str:
    return clock.isoformat("seconds" if clock.second else "minutes")


class _TimesField(forms.CharField):
    """Cleans to a tuple, earliest first."""

    def clean(self, value: Any) -> tuple[time, ...]:
        words = re.findall(r"[^\s,;]+", super().clean(value))
        return tuple(sorted(set(map(clock_field("").clean, words))))


@dataclass(frozen=True)
class Unit:
    name: str
    scale: int = 1  # how many of the engine's make one
    most: int = 0
    places: int = 0

    def text(self, value: Value, grouped: bool = False) -> str:
        """As it is typed."""
        if isinstance(value, time):
            return clock_text(value)
        if isinstance(value, tuple):
            return (", " if grouped else ",").join(map(clock_text, value))
        return format((Decimal(value) / self.scale).normalize(), ",f" if grouped else "f")

    def words(self, value: Value) -> str:
        suffix = "" if self in (CLOCK, CLOCKS) or not self.name else self.name if self is PERCENT else f" {self.name}"
        return self.text(value, grouped=True) + suffix

    def field(self, label: str, help_text: str, above_zero: bool) -> forms.Field:
        label = f"{label} ({self.name})" if self.name else label
        if self is CLOCK:
            return clock_field(label, help_text=help_text)
        if self is CLOCKS:
            return _TimesField(label=label, help_text=f"{help_text} Separate them with commas.", max_length=300)
        options: dict[str, Any] = {"label": label, "help_text": help_text, "max_value": self.most}
        if self.scale == 1:
            return forms.IntegerField(min_value=int(above_zero), **options)
        least = Decimal(above_zero).scaleb(-self.places) if above_zero else 0
        return _ScaledField(self.scale, min_value=least, decimal_places=self.places, **options)


CLOCK = Unit("London time")
CLOCKS = Unit("London times")
PERCENT = Unit("%", ONE, 100, 4)
MILLISECONDS = Unit("ms", MILLISECOND, 3_600_000, 3)
SECONDS = Unit("s", SECOND, 86_400, 3)
DAYS = Unit("days", 24 * HOUR, 366)
COUNT = Unit("", most=1_000)
ORDERS = Unit("", most=10_000_000)
SCORE = Unit("", most=100)
MONEY = Unit("", ONE, 90_000_000_000, 2)  # as much as 64 bits hold
RATE = Unit("", ONE, 1_000_000, 4)
