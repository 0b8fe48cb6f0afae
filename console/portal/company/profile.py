"""A firm's profile, as its page and the API show it. Each `revision` is for the action that edits that part."""

from dataclasses import dataclass
from datetime import datetime

from console.accounts.directory import name_for
from console.portal.forms import revision_of
from console.portal.viewer import Viewer
from engine.messages.vocabulary import Market
from venue.profiles import changes
from venue.profiles.models import Contact, Declaration


@dataclass(frozen=True)
class FirmAddress:
    street: str
    city: str
    postcode: str
    country: str
    revision: str


@dataclass(frozen=True)
class FirmContact:
    kind: str
    name: str
    email: str
    phone: str
    revision: str


@dataclass(frozen=True)
class DeletionAuthority:
    name: str
    position: str
    phone: str
    added_at: datetime


@dataclass(frozen=True)
class FirmDeclaration:
    topic: str
    title: str
    answer: bool | None
    declared_by: str
    declared_at: datetime | None
    revision: str


@dataclass(frozen=True)
class Company:
    firm: str
    market: Market
    name: str
    lei: str
    regulator: str
    authorisation: str
    address: FirmAddress
    contacts: list[FirmContact]
    authorised_to_request_deletions: list[DeletionAuthority]
    declarations: list[FirmDeclaration]


def address_of(firm: str) -> FirmAddress:
    row = changes.profile_of(firm)
    values = (row.street, row.city, row.postcode, row.country)
    return FirmAddress(*values, revision_of(*values))


def contact_of(firm: str, kind: str) -> FirmContact:
    row = changes.contact_of(firm, kind)
    values = (kind, row.name, row.email, row.phone)
    return FirmContact(*values, revision_of(*values))


def declaration_of(viewer: Viewer, topic: str) -> FirmDeclaration:
    row, title = changes.declaration_of(viewer.firm, topic), Declaration.Topic(topic).label
    if row is None:
        return FirmDeclaration(topic, title, None, "", None, revision_of(topic, None))
    return FirmDeclaration(
        topic, title, row.answer, name_for(viewer.person, row.who), row.at, revision_of(topic, row.answer)
    )


def company_of(viewer: Viewer) -> Company:
    firm, profile = viewer.firm, changes.profile_of(viewer.firm)
    return Company(
        *(firm, viewer.market, viewer.name, profile.lei, profile.regulator, profile.authorisation, address_of(firm)),
        contacts=[contact_of(firm, kind) for kind in Contact.Kind.values],
        authorised_to_request_deletions=[
            DeletionAuthority(each.name, each.position, each.phone, each.added_at)
            for each in changes.authorised_at(firm)
        ],
        declarations=[declaration_of(viewer, topic) for topic in Declaration.Topic.values],
    )
