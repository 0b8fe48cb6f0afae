"""Changing who a firm is in law, which needs the venue's consent."""

from typing import Any

from django import forms
from stdnum import lei

from console.actions.definition import Deed, Fields, Impossible, Outcome, Preview, always
from console.portal.company.profile_parts import differences, line_field, profile_action
from console.portal.forms import FirmForm
from venue.members.models import Firm
from venue.profiles import changes
from venue.profiles.validators import validate_lei

_LEGAL = {"name": "Legal name", "lei": "LEI", "regulator": "Regulator", "authorisation": "Authorisation"}


class LegalForm(FirmForm):
    """It carries only what is to change, so a request that waits for days undoes nothing done meanwhile."""

    name = line_field("Legal name", required=False)
    lei = forms.CharField(
        label="LEI", max_length=40, required=False, help_text="Legal Entity Identifier, of 20 characters"
    )
    regulator = line_field("Regulator", required=False)
    authorisation = line_field(
        "Authorisation", required=False, help_text="Its kind, and the regulator's reference number"
    )

    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        for name, value in _legal_details(self.viewer.firm).items():
            self.fields[name].widget.attrs |= {"placeholder": value, "autocomplete": "off"}

    def clean_lei(self) -> str:
        if compact := str(lei.compact(self.cleaned_data["lei"])):
            validate_lei(compact)
        return compact

    def clean(self) -> None:
        if not self.errors and not any(self.cleaned_data[name] for name in _LEGAL):
            raise forms.ValidationError("Fill in what is to change.", code="required")


def _legal_details(firm: str) -> dict[str, str]:
    profile = changes.profile_of(firm)
    return {"name": Firm.objects.get(pk=firm).name} | {name: getattr(profile, name) for name in changes.LEGAL_FIELDS}


def _wanted_in_law(fields: Fields) -> dict[str, str]:
    return {name: fields[name] for name in _LEGAL if fields[name]}


def _preview_legal(fields: Fields) -> Preview:
    firm, wanted = fields["viewer"].firm, _wanted_in_law(fields)
    present = _legal_details(firm)
    table = differences(_LEGAL, present, wanted)
    if not table.rows:
        raise Impossible(f"These are {firm}'s details already.")
    checked = ["The LEI's check digits are right. It has not been looked up in the global register."]
    replaced = {name: present[name] for name in wanted}
    return Preview(f"{firm}'s legal details", checked if fields["lei"] else [], table, pinned=replaced)


def _change_legal(deed: Deed) -> Outcome:
    changes.change_legal_details(deed.actor, deed.fields["viewer"].firm, _wanted_in_law(deed.fields))
    return Outcome(f"{deed.fields['viewer'].firm}'s legal details are changed.")


CHANGE_LEGAL_DETAILS = profile_action(
    "change-legal-details",
    "Change legal details",
    LegalForm,
    _preview_legal,
    _change_legal,
    button="Submit",
    needs_consent=always,
    template="portal/company/legal_form.html",
)
