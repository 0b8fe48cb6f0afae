"""The forms of actions on one firm, which its own people and staff share."""

from collections.abc import Mapping
from copy import copy
from typing import Any, TypeVar

from django import forms
from django.utils.crypto import salted_hmac

from console.accounts.models import Person
from console.actions.definition import Action, Fields, Impossible
from console.portal.viewer import Viewer, viewer_for

Data = TypeVar("Data", bound=Mapping[str, Any])


class FirmForm(forms.Form):
    """Its cleaned data, and what `current` and `context` are given, hold the `viewer`."""

    firm = forms.CharField(
        max_length=11, required=False, widget=forms.HiddenInput, help_text="A member's own if left out"
    )

    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        self.viewer: Viewer = (self.data or self.initial)["viewer"]

    def _clean_form(self) -> None:
        self.cleaned_data["viewer"] = self.viewer
        super()._clean_form()  # type: ignore[misc]

    def offer(self, name: str, choices: list[tuple[str, str]]) -> None:
        """Anything else, another firm's or nobody's, is refused in the same words."""
        field = self.fields[name]
        assert isinstance(field, forms.ChoiceField)
        field.choices = choices


def as_seen_by(person: Person, action: Action, data: Data) -> Data:
    """Raises `Http404` for a firm that is not the person's."""
    if not issubclass(action.form, FirmForm):
        return data
    viewer = viewer_for(person, str(data.get("firm") or person.firm_id or ""))
    scoped: Any = copy(data)
    scoped["firm"], scoped["viewer"] = viewer.firm, viewer
    return scoped  # type: ignore[no-any-return]


def revision_field() -> forms.CharField:
    """For an edit. `current` fills it with `revision_of` what is edited."""
    return forms.CharField(max_length=16, widget=forms.HiddenInput, help_text="As read, so as to overwrite nobody")


def revision_of(*values: object) -> str:
    return salted_hmac("revision", repr(values), algorithm="sha256").hexdigest()[:16]


def check_revision(fields: Fields, present: str) -> None:
    """In the preview, which is run again inside the transaction that makes the change."""
    if fields["revision"] != present:
        raise Impossible("Someone else has changed this since you opened it. Open it again to see what it is now.")
