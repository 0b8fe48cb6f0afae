"""The demo's sign-ins."""

import base64
from typing import NamedTuple

from django.utils.crypto import salted_hmac

from console.accounts.changes import add_person
from console.accounts.models import Person, Role
from console.accounts.tokens import keep_derived
from venue.records.audit import Actor


class Account(NamedTuple):
    username: str
    role: Role
    firm: str | None = None
    comp_id: str | None = None


PEOPLE = (
    Account("supervisor", Role.SUPERVISOR),
    Account("operator", Role.OPERATOR),
    Account("auditor", Role.AUDITOR),
    Account("member_admin", Role.MEMBER_ADMIN, "GANNET"),
    Account("member_trader", Role.MEMBER_TRADER, "GANNET"),
    Account("broker_admin", Role.MEMBER_ADMIN, "OSPREY"),
    Account("buy_side", Role.BUY_SIDE, "OSPREY", "OSPREY-FUND"),
)
FEED = Account("feed", Role.FEED)


def password_of(name: str) -> str:
    """Follows from the directory's secret, so it is the same at every start and unlike any other demo's."""
    digest = salted_hmac("demo password", name, algorithm="sha256").digest()
    letters = base64.b32encode(digest).decode().lower()
    return f"{letters[:4]}-{letters[4:8]}-{letters[8:12]}"


def add_people(now: int) -> dict[Account, str]:
    """Adds those that are missing, and returns everyone's API token."""
    tokens = {}
    for account in (*PEOPLE, FEED):
        name, role, firm, comp_id = account
        if not Person.objects.filter(username=name).exists():
            password = None if account is FEED else password_of(name)
            add_person(Actor("demo", "A demo account", now), name, role, password, firm=firm, comp_id=comp_id)
        tokens[account] = keep_derived(Person.objects.get(username=name), "demo.json", now)
    return tokens
