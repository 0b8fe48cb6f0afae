"""Changing a firm's address and its contacts."""

from collections.abc import Mapping
from dataclasses import asdict
from typing import Any

from django import forms

from console.actions.definition import Deed, Fields, Outcome, Preview
from console.portal.company.profile import address_of, contact_of
from console.portal.company.profile_parts import differences, line_field, only, phone_field, profile_action
from console.portal.forms import FirmForm, check_revision, revision_field
from venue.profiles import changes
from venue.profiles.models import Contact


class AddressForm(FirmForm):
    revision = revision_field()
    street = line_field("Street", 200)
    city = line_field("Town or city")
    postcode = line_field("Postcode", 20, required=False)
    country = line_field("Country", 60)


class ContactForm(FirmForm):
    kind = forms.ChoiceField(choices=Contact.Kind.choices, widget=forms.HiddenInput)
    revision = revision_field()
    name = line_field("Name or desk")
    email = forms.EmailField(max_length=254)
    phone = phone_field(required=False)


def _preview_edit(
    subject: str, form: type[FirmForm], present: Fields, fields: Fields, names: tuple[str, ...]
) -> Preview:
    check_revision(fields, present["revision"])
    labels = {name: str(form.base_fields[name].label or name.capitalize()) for name in names}
    table = differences(labels, present, only(fields, names))
    return Preview(subject, [] if table.rows else ["Nothing is changed yet."], table)


def _current_address(named: Mapping[str, Any]) -> Fields:
    return asdict(address_of(named["viewer"].firm))


def _preview_address(fields: Fields) -> Preview:
    subject = f"{fields['viewer'].firm}'s registered address"
    return _preview_edit(subject, AddressForm, _current_address(fields), fields, changes.ADDRESS_FIELDS)


def _change_address(deed: Deed) -> Outcome:
    changes.change_address(deed.actor, deed.fields["viewer"].firm, only(deed.fields, changes.ADDRESS_FIELDS))
    return Outcome("The address is saved.")


def _current_contact(named: Mapping[str, Any]) -> Fields:
    return asdict(contact_of(named["viewer"].firm, named["kind"])) if named.get("kind") in Contact.Kind.values else {}


def _preview_contact(fields: Fields) -> Preview:
    subject = f"{fields['viewer'].firm}'s {fields['kind']} contact"
    return _preview_edit(subject, ContactForm, _current_contact(fields), fields, changes.CONTACT_FIELDS)


def _change_contact(deed: Deed) -> Outcome:
    firm, kind = deed.fields["viewer"].firm, deed.fields["kind"]
    changes.change_contact(deed.actor, firm, kind, only(deed.fields, changes.CONTACT_FIELDS))
    return Outcome(f"The {kind} contact is saved.")


ACTIONS = [
    profile_action(
        "change-address", "Change the address", AddressForm, _preview_address, _change_address, current=_current_address
    ),
    profile_action(
        "change-contact", "Change a contact", ContactForm, _preview_contact, _change_contact, current=_current_contact
    ),
]
