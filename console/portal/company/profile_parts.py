"""What the actions on a firm's profile share."""

from collections.abc import Mapping
from functools import partial
from typing import Any

from django import forms

from console.actions.definition import Fields, Table
from console.portal.company.parts import set_up_action
from venue.profiles.validators import validate_line, validate_phone

profile_action = partial(set_up_action, home="portal-company")


def line_field(label: str, longest: int = 100, **options: Any) -> forms.CharField:
    return forms.CharField(label=label, max_length=longest, validators=[validate_line], **options)


def phone_field(**options: Any) -> forms.CharField:
    return forms.CharField(
        label="Telephone", max_length=40, validators=[validate_phone], widget=forms.TelInput, **options
    )


def differences(labels: Mapping[str, str], present: Mapping[str, str], wanted: Mapping[str, str]) -> Table:
    rows = [
        (labels[name], present[name] or "None", value or "None")
        for name, value in wanted.items()
        if value != present[name]
    ]
    return Table(("Detail", "Now", "Becomes"), rows)


def only(fields: Fields, names: tuple[str, ...]) -> dict[str, str]:
    return {name: fields[name] for name in names}
