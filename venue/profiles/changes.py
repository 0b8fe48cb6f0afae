"""Changes to a firm's profile. Each raises `ValidationError` and changes nothing if it cannot be made."""

from collections.abc import Mapping

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import QuerySet

from engine.london import utc
from venue.members.changes import change_firm
from venue.members.models import Firm
from venue.profiles.models import AuthorisedPerson, Contact, Declaration, Profile
from venue.records.audit import Actor, record

MOST_AUTHORISED = 20

LEGAL_FIELDS = ("lei", "regulator", "authorisation")
ADDRESS_FIELDS = ("street", "city", "postcode", "country")
CONTACT_FIELDS = ("name", "email", "phone")


def profile_of(firm: str) -> Profile:
    return Profile.objects.filter(firm=firm).first() or Profile(firm_id=firm)


def contact_of(firm: str, kind: str) -> Contact:
    return Contact.objects.filter(firm=firm, kind=kind).first() or Contact(firm_id=firm, kind=kind)


def authorised_at(firm: str) -> QuerySet[AuthorisedPerson]:
    return AuthorisedPerson.objects.filter(firm=firm).order_by("name")


def declaration_of(firm: str, topic: str) -> Declaration | None:
    return Declaration.objects.filter(firm=firm, topic=topic).first()


@transaction.atomic
def change_legal_details(actor: Actor, firm: str, wanted: Mapping[str, str]) -> None:
    """`wanted` has any of `name` and the `LEGAL_FIELDS`."""
    if "name" in wanted:
        row = Firm.objects.get(pk=firm)
        row.name = wanted["name"]
        change_firm(actor, row)
    rest = {name: value for name, value in wanted.items() if name != "name"}
    _change(actor, "change legal details", firm, profile_of(firm), rest)


@transaction.atomic
def change_address(actor: Actor, firm: str, wanted: Mapping[str, str]) -> None:
    _change(actor, "change address", firm, profile_of(firm), wanted)


@transaction.atomic
def change_contact(actor: Actor, firm: str, kind: str, wanted: Mapping[str, str]) -> None:
    _change(actor, "change contact", f"{firm} {kind} contact", contact_of(firm, kind), wanted)


def may_authorise(firm: str, name: str) -> None:
    names = [each.name.casefold() for each in authorised_at(firm)]
    if name.casefold() in names:
        raise ValidationError(f"{name} is on the register already.")
    if len(names) >= MOST_AUTHORISED:
        raise ValidationError(f"The register has {MOST_AUTHORISED} persons, which is the limit. Remove one first.")


@transaction.atomic
def authorise(actor: Actor, firm: str, name: str, position: str, phone: str) -> None:
    may_authorise(firm, name)
    details = {"name": name, "position": position, "phone": phone}
    person = AuthorisedPerson(firm_id=firm, added_at=utc(actor.at), **details)
    person.full_clean()
    person.save()
    record(actor, "authorise to request deletions", f"{firm} {name}", firm=firm, after=details)


def find_authorised(firm: str, name: str) -> AuthorisedPerson:
    if (person := authorised_at(firm).filter(name=name).first()) is None:
        raise ValidationError("Nobody of that name is on the register.")
    return person


@transaction.atomic
def withdraw_authority(actor: Actor, firm: str, name: str) -> None:
    person = find_authorised(firm, name)
    before = {"name": name, "position": person.position, "phone": person.phone}
    person.delete()
    record(actor, "end authority to request deletions", f"{firm} {name}", firm=firm, before=before)


@transaction.atomic
def declare(actor: Actor, firm: str, topic: str, answer: bool) -> None:
    """The same answer again renews it."""
    earlier, values = declaration_of(firm, topic), {"answer": answer, "who": actor.who, "at": utc(actor.at)}
    Declaration.objects.update_or_create(firm_id=firm, topic=topic, defaults=values)
    before = None if earlier is None else {topic: earlier.answer}
    record(actor, "make declaration", firm, firm=firm, before=before, after={topic: answer})


def _change(actor: Actor, action: str, subject: str, row: Profile | Contact, wanted: Mapping[str, str]) -> None:
    if after := {name: value for name, value in wanted.items() if value != getattr(row, name)}:
        before = {name: getattr(row, name) for name in after}
        for name, value in after.items():
            setattr(row, name, value)
        row.full_clean()
        row.save()
        record(actor, action, subject, firm=row.firm_id, before=before, after=after)
