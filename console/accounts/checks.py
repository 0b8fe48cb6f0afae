"""Whether a change to an account can be made. A preview and the change itself ask the same question."""

from django.core.exceptions import ValidationError

from console.accounts import second_factor
from console.accounts.models import Person, Role, SignInPolicy

_SYSTEM_NAMES = {"teal", "demo", "shell", "everyone"}


def find(username: str) -> Person:
    try:
        return Person.objects.get(username=username)
    except Person.DoesNotExist:
        raise ValidationError(f"There is no user {username}.") from None


def human(username: str) -> Person:
    person = find(username)
    if person.is_program:
        raise ValidationError(f"{username} is a program. It has tokens, and does not sign in.")
    return person


def name_is_free(username: str) -> None:
    """In the audit log, one name must not pass for another."""
    if username.casefold() in _SYSTEM_NAMES or Person.objects.filter(username__iexact=username).exists():
        raise ValidationError(f"The name {username} is taken.")


def may_take_role(username: str, role: Role) -> Person:
    person = find(username)
    if person.role == role:
        raise ValidationError(f"{username} already has the role {role}.")
    if Role.FEED in (person.role, role):
        raise ValidationError("A person cannot become a feed, nor a feed a person. Add another user.")
    _leaves_a_supervisor(person)
    return person


def may_be_revoked(username: str) -> Person:
    person = find(username)
    if not person.is_active:
        raise ValidationError(f"{username} is already revoked.")
    _leaves_a_supervisor(person)
    return person


def may_be_restored(username: str) -> Person:
    person = find(username)
    if person.is_active:
        raise ValidationError(f"{username} is not revoked.")
    return person


def has_second_factor(username: str) -> Person:
    person = human(username)
    if not second_factor.is_set_up(person):
        raise ValidationError(f"{username} has not set up two-factor sign-in.")
    return person


def changes_requirement(username: str, required: bool) -> None:
    if required == (human(username).must_use_two_factor if username else SignInPolicy.wants_two_factor()):
        state = "already" if required else "not"
        raise ValidationError(f"Two-factor sign-in is {state} required of {username or 'everyone'}.")


def _leaves_a_supervisor(person: Person) -> None:
    if list(Person.objects.filter(role=Role.SUPERVISOR, is_active=True)[:2]) == [person]:
        raise ValidationError(f"{person.username} is the last active supervisor. Make another one first.")
