"""Editing several values in one form without undoing what someone else has changed meanwhile."""

from collections.abc import Sequence
from typing import NamedTuple

from django import forms

from console.actions.definition import Fields, Impossible
from console.operations.configuration.glossary import Setting
from console.operations.configuration.units import Value


class Edit(NamedTuple):
    setting: Setting
    old: Value | None
    new: Value

    @property
    def before(self) -> str:
        return "none" if self.old is None else self.setting.unit.words(self.old)

    @property
    def after(self) -> str:
        return self.setting.unit.words(self.new)


def form_of(settings: Sequence[Setting], **first: forms.Field) -> type[forms.Form]:
    fields = {each.name: each.unit.field(each.label, each.meaning, each.above_zero) for each in settings}
    return type("SettingsForm", (forms.Form,), first | fields)


def opened_with_field() -> forms.Field:
    help_text = "The values that the dialog opened with. A script leaves it out"
    return forms.CharField(required=False, max_length=500, widget=forms.HiddenInput, help_text=help_text)


def present_values(settings: Sequence[Setting], holder: object) -> Fields:
    texts = {each.name: each.unit.text(getattr(holder, each.name)) for each in settings}
    return texts | {"opened_with": " ".join(texts.values())}


def edits_in(fields: Fields, settings: Sequence[Setting], holder: object) -> list[Edit]:
    """Only what this person changed. A value that someone else has changed too is refused."""
    opened_with = (fields["opened_with"] or present_values(settings, holder)["opened_with"]).split()
    if len(opened_with) != len(settings):
        raise Impossible("The form is incomplete. Open it again.")
    edits = []
    for setting, opened in zip(settings, opened_with, strict=True):
        old, new = getattr(holder, setting.name), fields[setting.name]
        if new == old or setting.unit.text(new) == opened:
            continue
        if setting.unit.text(old) != opened:
            raise Impossible(
                f"{setting.label} has been changed to {setting.unit.words(old)} since you opened this form. "
                "Open it again to start from the present values."
            )
        edits.append(Edit(setting, old, new))
    return edits
