"""What a person must do before a session or a token has their role's rights."""

from typing import TypeVar

from django.db import transaction
from django.dispatch import Signal

from console.accounts import second_factor
from console.accounts.models import ApiToken, Hold, Person, SignInPolicy

User = TypeVar("User")

access_changed = Signal()  # open sockets check their sessions when they hear it


def announce_change() -> None:
    transaction.on_commit(lambda: access_changed.send(None))


def needs_two_factor(person: Person) -> bool:
    return not person.is_program and (person.must_use_two_factor or SignInPolicy.wants_two_factor())


def hold_on(person: Person, token: ApiToken | None = None) -> Hold | None:
    if person.must_change_password:
        return Hold.PASSWORD
    if needs_two_factor(person):
        if not second_factor.is_set_up(person):
            return Hold.SECOND_FACTOR
        if token is not None and not token.after_second_factor:
            return Hold.OLD_TOKEN
    return None


def held_if_due(user: User) -> User:
    """For a session's user. Whoever has a second factor has passed it, since setting one up ends other sessions."""
    if isinstance(user, Person):
        user.hold = hold_on(user)
    return user
