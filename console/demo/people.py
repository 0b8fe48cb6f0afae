"""The demo's sign-ins."""

import base64
from typing import NamedTuple

from django.db import transaction
from django.utils.crypto import salted_hmac

from console.accounts.changes import add_person
from console.accounts.models import Person, Role
from console.accounts.tokens import keep_derived
from console.demo.hashing import Hasher
from engine.messages.vocabulary import Market
from venue.records.audit import Actor
from venue.simulator.cast import firm_id


class Account(NamedTuple):
    username: str
    role: Role
    firm: str | None = None
    comp_id: str | None = None

    def on(self, market: Market) -> "Account":
        """A member's sign-in at its firm's sister on that market."""
        if self.firm is None:
            return self
        firm = firm_id(self.firm, market)
        return self._replace(firm=firm, comp_id=self.comp_id and self.comp_id.replace(self.firm, firm))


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


def stored_password(name: str) -> str:
    return quick_hash(name, password_of(name))


def quick_hash(name: str, password: str) -> str:
    """Not stretched: it is random, and whoever can read the database can read `demo.json` beside it."""
    return Hasher().encode(password, salted_hmac("demo salt", name).hexdigest(), iterations=1)


@transaction.atomic
def add_people(now: int, market: Market) -> dict[str, str]:
    """Adds those that are missing, puts the members' on that market, and returns everyone's API token by name."""
    tokens = {}
    for account in (*PEOPLE, FEED):
        name, role, firm, comp_id = account.on(market)
        row = Person.objects.filter(username=name)
        if not row.exists():
            add_person(Actor("demo", "A demo account", now), name, role, None, firm=firm, comp_id=comp_id)
            if account is not FEED:
                row.update(password=stored_password(name))
        elif firm is not None:
            sisters = [account.on(each).firm for each in Market if each is not market]
            row.filter(role=role, firm__in=sisters).update(firm=firm, comp_id=comp_id)
        tokens[name] = keep_derived(row.get(), "demo.json", now)
    return tokens
