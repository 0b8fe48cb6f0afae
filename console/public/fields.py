"""What operators and visitors type."""

import re
import unicodedata
from datetime import datetime, time, timedelta
from typing import Any

from django import forms
from django.core.exceptions import ValidationError

from engine import london

_LONGEST_WAIT = 3 * 24 * 60  # minutes: over a weekend
_ADDRESS = re.compile(r"[a-z0-9_+'.-]{1,64}@([a-z0-9-]+\.)+[a-z][a-z0-9-]+")


def _has_controls(text: str) -> bool:
    return any(unicodedata.category(each) in ("Cc", "Cs", "Zl", "Zp") for each in text)


class TitleField(forms.CharField):
    def __init__(self) -> None:
        super().__init__(max_length=120, widget=forms.TextInput({"autocomplete": "off"}), label="Title")

    def validate(self, value: str) -> None:
        super().validate(value)
        if _has_controls(value):
            raise ValidationError("A title is one line, without control characters.")


class PublicTextField(forms.CharField):
    def __init__(self, help_text: str) -> None:
        widget = forms.Textarea({"rows": 3})
        super().__init__(max_length=2_000, widget=widget, label="Public text", help_text=help_text)

    def to_python(self, value: Any) -> str:
        text = "\n".join((super().to_python(value) or "").splitlines()).replace("\t", " ")
        if _has_controls(text.replace("\n", "")):
            raise ValidationError("The text has a control character.")
        return text


class NextUpdateField(forms.CharField):
    """Cleans to a wait or a time of day, for `next_update_at`."""

    def __init__(self) -> None:
        help_text = "Minutes from now, or a London time such as 07:30."
        super().__init__(label="Next update", max_length=5, initial="30", help_text=help_text)

    def clean(self, value: Any) -> timedelta | time:
        text = super().clean(value)
        if re.fullmatch(r"[1-9][0-9]*", text) and int(text) <= _LONGEST_WAIT:
            return timedelta(minutes=int(text))
        if found := re.fullmatch(r"([01]?[0-9]|2[0-3]):([0-5][0-9])", text):
            return time(int(found[1]), int(found[2]))
        raise ValidationError(f"Give 1 to {_LONGEST_WAIT:,} minutes, or a London time such as 07:30.")


def next_update_at(promise: timedelta | time, now: int) -> datetime:
    """A whole minute, as it is published. A time of day is the next such."""
    if isinstance(promise, timedelta):
        return london.utc(now + -now % london.MINUTE) + promise
    today = london.local(now).date()
    times = (london.timestamp(day, promise) for day in (today, today + timedelta(days=1)))
    return london.utc(next(at for at in times if at > now))


def quiet_field() -> forms.BooleanField:
    return forms.BooleanField(required=False, label="Do not email subscribers")


class SubscribeForm(forms.Form):
    email = forms.EmailField(label="Email address", max_length=254, widget=forms.EmailInput({"autocomplete": "email"}))

    def clean_email(self) -> str:
        """Plain addresses only: a mail library reads quotes, routes and encoded words as other addresses."""
        email: str = self.cleaned_data["email"]
        if not (email.isascii() and _ADDRESS.fullmatch(email.lower())):
            raise ValidationError("Enter a plain email address, such as name@firm.example.")
        return email.lower()
