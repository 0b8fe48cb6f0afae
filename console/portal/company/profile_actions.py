"""Changing a firm's profile. Who it is in law needs the venue's consent, and the rest is its own right."""

from collections.abc import Mapping
from dataclasses import asdict
from functools import partial
from typing import Any

from django import forms
from stdnum import lei

from console.actions.definition import Deed, Fields, Impossible, Outcome, Preview, Table, always
from console.portal.company.parts import set_up_action
from console.portal.company.profile import address_of, contact_of, declaration_of
from console.portal.forms import FirmForm, check_revision, revision_field
from venue.members.models import Firm
from venue.profiles import changes
from venue.profiles.models import Contact, Declaration
from venue.profiles.validators import validate_lei, validate_line, validate_phone

_action = partial(set_up_action, home="portal-company")

_LEGAL = {"name": "Legal name", "lei": "LEI", "regulator": "Regulator", "authorisation": "Authorisation"}
_STATEMENTS = {
    ("algorithmic_trading", "yes"): "engages in algorithmic trading on this venue, and has tested its algorithms",
    ("algorithmic_trading", "no"): "does not engage in algorithmic trading on this venue",
    (
        "direct_electronic_access",
        "yes",
    ): "gives clients direct electronic access to this venue, and answers for their orders",
    ("direct_electronic_access", "no"): "gives no client direct electronic access to this venue",
}


def _line(label: str, longest: int = 100, **options: Any) -> forms.CharField:
    return forms.CharField(label=label, max_length=longest, validators=[validate_line], **options)


def _phone(**options: Any) -> forms.CharField:
    return forms.CharField(
        label="Telephone", max_length=40, validators=[validate_phone], widget=forms.TelInput, **options
    )


class LegalForm(FirmForm):
    """It carries only what is to change, so a request that waits for days undoes nothing done meanwhile."""

    name = _line("Legal name", required=False)
    lei = forms.CharField(
        label="LEI", max_length=40, required=False, help_text="Legal Entity Identifier, of 20 characters"
    )
    regulator = _line("Regulator", required=False)
    authorisation = _line("Authorisation", required=False, help_text="Its kind, and the regulator's reference number")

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


class AddressForm(FirmForm):
    revision = revision_field()
    street = _line("Street", 200)
    city = _line("Town or city")
    postcode = _line("Postcode", 20, required=False)
    country = _line("Country", 60)


class ContactForm(FirmForm):
    kind = forms.ChoiceField(choices=Contact.Kind.choices, widget=forms.HiddenInput)
    revision = revision_field()
    name = _line("Name or desk")
    email = forms.EmailField(max_length=254)
    phone = _phone(required=False)


class AuthoriseForm(FirmForm):
    name = _line("Name")
    position = _line("Position", required=False)
    phone = _phone(help_text="On which market operations can call them back")


class AuthorisedForm(FirmForm):
    name = _line("Name", widget=forms.HiddenInput)


class DeclarationForm(FirmForm):
    topic = forms.ChoiceField(choices=Declaration.Topic.choices, widget=forms.HiddenInput)
    revision = revision_field()
    answer = forms.ChoiceField(choices=[("yes", "Yes"), ("no", "No")], widget=forms.RadioSelect)

    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        self.fields["answer"].label = dict(Declaration.Topic.choices).get(self["topic"].value(), "Answer")


def _legal_details(firm: str) -> dict[str, str]:
    profile = changes.profile_of(firm)
    return {"name": Firm.objects.get(pk=firm).name} | {name: getattr(profile, name) for name in changes.LEGAL_FIELDS}


def _differences(labels: Mapping[str, str], present: Mapping[str, str], wanted: Mapping[str, str]) -> Table:
    rows = [
        (labels[name], present[name] or "None", value or "None")
        for name, value in wanted.items()
        if value != present[name]
    ]
    return Table(("Detail", "Now", "Becomes"), rows)


def _only(fields: Fields, names: tuple[str, ...]) -> dict[str, str]:
    return {name: fields[name] for name in names}


def _wanted_in_law(fields: Fields) -> dict[str, str]:
    return {name: fields[name] for name in _LEGAL if fields[name]}


def _preview_legal(fields: Fields) -> Preview:
    firm = fields["viewer"].firm
    table = _differences(_LEGAL, _legal_details(firm), _wanted_in_law(fields))
    if not table.rows:
        raise Impossible(f"These are {firm}'s details already.")
    checked = ["The LEI's check digits are right. It has not been looked up in the global register."]
    return Preview(f"{firm}'s legal details", checked if fields["lei"] else [], table)


def _change_legal(deed: Deed) -> Outcome:
    changes.change_legal_details(deed.actor, deed.fields["viewer"].firm, _wanted_in_law(deed.fields))
    return Outcome(f"{deed.fields['viewer'].firm}'s legal details are changed.")


def _preview_edit(
    subject: str, form: type[FirmForm], present: Fields, fields: Fields, names: tuple[str, ...]
) -> Preview:
    check_revision(fields, present["revision"])
    labels = {name: str(form.base_fields[name].label or name.capitalize()) for name in names}
    table = _differences(labels, present, _only(fields, names))
    return Preview(subject, [] if table.rows else ["Nothing is changed yet."], table)


def _current_address(named: Mapping[str, Any]) -> Fields:
    return asdict(address_of(named["viewer"].firm))


def _preview_address(fields: Fields) -> Preview:
    subject = f"{fields['viewer'].firm}'s registered address"
    return _preview_edit(subject, AddressForm, _current_address(fields), fields, changes.ADDRESS_FIELDS)


def _change_address(deed: Deed) -> Outcome:
    changes.change_address(deed.actor, deed.fields["viewer"].firm, _only(deed.fields, changes.ADDRESS_FIELDS))
    return Outcome("The address is saved.")


def _current_contact(named: Mapping[str, Any]) -> Fields:
    return asdict(contact_of(named["viewer"].firm, named["kind"])) if named.get("kind") in Contact.Kind.values else {}


def _preview_contact(fields: Fields) -> Preview:
    subject = f"{fields['viewer'].firm}'s {fields['kind']} contact"
    return _preview_edit(subject, ContactForm, _current_contact(fields), fields, changes.CONTACT_FIELDS)


def _change_contact(deed: Deed) -> Outcome:
    firm, kind = deed.fields["viewer"].firm, deed.fields["kind"]
    changes.change_contact(deed.actor, firm, kind, _only(deed.fields, changes.CONTACT_FIELDS))
    return Outcome(f"The {kind} contact is saved.")


def _preview_authority(fields: Fields) -> Preview:
    firm, name = fields["viewer"].firm, fields["name"]
    changes.may_authorise(firm, name)
    return Preview(
        f"Authorise {name}", [f"Market operations may delete any or all of {firm}'s orders at their request."]
    )


def _authorise(deed: Deed) -> Outcome:
    changes.authorise(deed.actor, deed.fields["viewer"].firm, **_only(deed.fields, ("name", "position", "phone")))
    return Outcome(f"{deed.fields['name']} is on the register.")


def _preview_withdrawal(fields: Fields) -> Preview:
    person = changes.find_authorised(fields["viewer"].firm, fields["name"])
    return Preview(f"Remove {person.name}", ["They are no longer shown to market operations as authorised."])


def _withdraw(deed: Deed) -> Outcome:
    changes.withdraw_authority(deed.actor, deed.fields["viewer"].firm, deed.fields["name"])
    return Outcome(f"{deed.fields['name']} is off the register.")


def _current_declaration(named: Mapping[str, Any]) -> Fields:
    """Without the answer, which must be given each time."""
    known = named.get("topic") in Declaration.Topic.values
    return {"revision": declaration_of(named["viewer"], named["topic"]).revision} if known else {}


def _preview_declaration(fields: Fields) -> Preview:
    check_revision(fields, _current_declaration(fields)["revision"])
    statement = f"{fields['viewer'].name} {_STATEMENTS[fields['topic'], fields['answer']]}."
    return Preview(statement, ["This is kept with your name and the time."])


def _declare(deed: Deed) -> Outcome:
    changes.declare(deed.actor, deed.fields["viewer"].firm, deed.fields["topic"], deed.fields["answer"] == "yes")
    return Outcome("The declaration is on record.")


ACTIONS = [
    _action(
        "change-legal-details",
        "Change legal details",
        LegalForm,
        _preview_legal,
        _change_legal,
        button="Submit",
        needs_consent=always,
        template="portal/company/legal_form.html",
    ),
    _action(
        "change-address", "Change the address", AddressForm, _preview_address, _change_address, current=_current_address
    ),
    _action(
        "change-contact", "Change a contact", ContactForm, _preview_contact, _change_contact, current=_current_contact
    ),
    _action(
        "add-authorised-person", "Authorise a person", AuthoriseForm, _preview_authority, _authorise, button="Authorise"
    ),
    _action(
        "remove-authorised-person",
        "Remove an authorised person",
        AuthorisedForm,
        _preview_withdrawal,
        _withdraw,
        button="Remove",
    ),
    _action(
        "make-declaration",
        "Make a declaration",
        DeclarationForm,
        _preview_declaration,
        _declare,
        button="Declare",
        current=_current_declaration,
    ),
]
