"""Users and tokens as the pages and the API show them."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import datetime
from typing import Literal

from django.db.models import Count, Q, QuerySet
from django_otp.plugins.otp_totp.models import TOTPDevice

from console.accounts import tokens
from console.accounts.holds import hold_on
from console.accounts.lockouts import locked_names
from console.accounts.models import ApiToken, Person, Role, SignInPolicy
from console.accounts.rights import Right, rights_of
from console.actions.models import Request
from engine.london import utc
from venue import client

OPERATIONS = "Market operations"  # what a member reads for anyone who is not a colleague


@dataclass(frozen=True)
class ConsoleUser:
    username: str
    role: Role
    firm: str | None
    comp_id: str | None
    active: bool
    locked_out: bool
    must_change_password: bool
    two_factor: bool
    two_factor_required: bool
    two_factor_required_by_name: bool
    last_sign_in: datetime | None
    live_tokens: int
    added_by: str
    sponsors: list[str]
    approvals_for_sponsors: int


@dataclass(frozen=True)
class TokenDetails:
    id: int
    user: str
    label: str
    state: Literal["live", "held", "expired", "revoked"]
    held_because: str
    made_by: str
    made_through_token: int | None
    created_at: datetime
    expires_at: datetime | None
    last_used_at: datetime | None
    revoked_at: datetime | None


def everyone() -> QuerySet[Person]:
    return Person.objects.order_by("-is_active", "firm", "username")


def describe_users(people: Iterable[Person]) -> list[ConsoleUser]:
    locked, of_everyone = locked_names(), SignInPolicy.wants_two_factor()
    with_app = set(TOTPDevice.objects.values_list("user_id", flat=True))
    counts = dict(tokens.live(client.now()).values_list("person").annotate(Count("pk")))
    return [
        ConsoleUser(
            username=person.username,
            role=Role(person.role),
            firm=person.firm_id,
            comp_id=person.comp_id_id,
            active=person.is_active,
            locked_out=person.username in locked and not person.is_program,
            must_change_password=person.must_change_password,
            two_factor=person.pk in with_app,
            two_factor_required=not person.is_program and (of_everyone or person.must_use_two_factor),
            two_factor_required_by_name=person.must_use_two_factor,
            last_sign_in=person.last_login,
            live_tokens=counts.get(person.pk, 0),
            added_by=person.added_by,
            sponsors=person.sponsors,
            approvals_for_sponsors=approvals_for_sponsors(person).count(),
        )
        for person in people
    ]


def describe_self(person: Person) -> ConsoleUser:
    user = describe_users([person])[0]
    if person.firm_id is None:
        return user
    return replace(user, added_by=name_for(person, user.added_by), sponsors=[], approvals_for_sponsors=0)


def name_for(reader: Person, name: str) -> str:
    """A member is not told which of the venue's staff did something."""
    if reader.firm_id is None or not name or Person.objects.filter(username=name, firm=reader.firm_id).exists():
        return name
    return OPERATIONS


def approvals_for_sponsors(person: Person) -> QuerySet[Request]:
    """Requests between this account and someone who once had its password: one person could have been both."""
    approved = (Request.State.APPROVED, Request.State.DONE, Request.State.FAILED)
    asked, approved_it = Q(who=person.username), Q(decided_by=person.username)
    both = asked & Q(decided_by__in=person.sponsors) if person.firm_id else approved_it & Q(who__in=person.sponsors)
    return Request.objects.filter(both, state__in=approved)


def newest_tokens() -> QuerySet[ApiToken]:
    return ApiToken.objects.select_related("person").order_by("-created_at", "person__username", "pk")


def tokens_seen_by(person: Person) -> QuerySet[ApiToken]:
    every = newest_tokens()
    return every if Right.MANAGE_ACCOUNTS in rights_of(person) else every.filter(person=person)


def describe_token(token: ApiToken, reader: Person) -> TokenDetails:
    expired = token.expires_at is not None and token.expires_at <= utc(client.now())
    hold = None if token.revoked_at or expired else hold_on(token.person, token)
    return TokenDetails(
        id=token.pk,
        user=token.person.username,
        label=token.name,
        state="revoked" if token.revoked_at else "expired" if expired else "held" if hold else "live",
        held_because=hold or "",
        made_by=name_for(reader, token.made_by),
        made_through_token=token.parent_id,
        created_at=token.created_at,
        expires_at=token.expires_at,
        last_used_at=token.last_used_at,
        revoked_at=token.revoked_at,
    )
