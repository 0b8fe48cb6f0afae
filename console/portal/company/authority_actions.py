"""The register of persons who may ask market operations to delete the firm's orders (TSD 6.1.1)."""

from django import forms

from console.actions.definition import Deed, Fields, Outcome, Preview
from console.portal.company.profile_parts import line_field, only, phone_field, profile_action
from console.portal.forms import FirmForm
from venue.profiles import changes


class AuthoriseForm(FirmForm):
    name = line_field("Name")
    position = line_field("Position", required=False)
    phone = phone_field(help_text="On which market operations can call them back")


class AuthorisedForm(FirmForm):
    name = line_field("Name", widget=forms.HiddenInput)


def _preview_authority(fields: Fields) -> Preview:
    firm, name = fields["viewer"].firm, fields["name"]
    changes.may_authorise(firm, name)
    return Preview(
        f"Authorise {name}", [f"Market operations may delete any or all of {firm}'s orders at their request."]
    )


def _authorise(deed: Deed) -> Outcome:
    changes.authorise(deed.actor, deed.fields["viewer"].firm, **only(deed.fields, ("name", "position", "phone")))
    return Outcome(f"{deed.fields['name']} is on the register.")


def _preview_withdrawal(fields: Fields) -> Preview:
    person = changes.find_authorised(fields["viewer"].firm, fields["name"])
    return Preview(f"Remove {person.name}", ["They are no longer shown to market operations as authorised."])


def _withdraw(deed: Deed) -> Outcome:
    changes.withdraw_authority(deed.actor, deed.fields["viewer"].firm, deed.fields["name"])
    return Outcome(f"{deed.fields['name']} is off the register.")


ACTIONS = [
    profile_action(
        "add-authorised-person", "Authorise a person", AuthoriseForm, _preview_authority, _authorise, button="Authorise"
    ),
    profile_action(
        "remove-authorised-person",
        "Remove an authorised person",
        AuthorisedForm,
        _preview_withdrawal,
        _withdraw,
        button="Remove",
    ),
]
