"""What FIX44 leaves to be agreed for each CompID, by the field of `Connection`."""

from django import forms

from engine.messages.fix44_terms import Method
from venue.connections.models import Connection
from venue.parameters.current import current_settings

BY_CONSENT = ("may_reset", "password_required", "news")


class OptionsForm(forms.Form):
    password_required = forms.BooleanField(
        label="Password at logon", required=False, help_text="Without one, its source addresses are the only proof"
    )
    may_reset = forms.BooleanField(
        label="Reset at logon", required=False, help_text="A Logon with ResetSeqNumFlag (141) Y is accepted"
    )
    news = forms.BooleanField(label="News", required=False, help_text="It is sent market operations' headlines")
    proprietary_tags = forms.BooleanField(
        label="Proprietary tags", required=False, help_text="Its reports carry the venue's own tags"
    )
    lens_method = forms.ChoiceField(
        label="TQ-LENS method",
        choices=[(each.value, each.value.capitalize()) for each in Method],
        help_text="For an order without TQLExecMethod (9012)",
    )


NAMES = tuple(OptionsForm.base_fields)


def in_words(row: Connection) -> list[tuple[str, str]]:
    shown = [(str(field.label), getattr(row, name)) for name, field in OptionsForm.base_fields.items()]
    switches = [(label, "On" if value else "Off") for label, value in shown if isinstance(value, bool)]
    return [*switches, ("TQ-LENS method", row.lens_method.capitalize())] if current_settings().lens else switches
