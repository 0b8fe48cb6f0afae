"""Whether a change to an account can be made. A preview and the change itself ask the same question."""

from django.core.exceptions import ValidationError

from console.accounts import second_factor
from console.accounts.models import FIRMS_OWN_ROLES, MEMBER_ROLES, NAME, Person, Role, SignInPolicy
from engine.messages.vocabulary import Access
from venue.members.models import Firm, TradingUser

MOST_PEOPLE_OF_A_FIRM = 200  # who are not revoked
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


def may_be_added(username: str, role: Role, firm: str | None = None, comp_id: str | None = None) -> None:
    """In the audit log, one name must not pass for another."""
    if (role in MEMBER_ROLES) != bool(firm):
        raise ValidationError("A member's role goes with a firm, and the venue's own roles with none.")
    if (role == Role.BUY_SIDE) != bool(comp_id):
        raise ValidationError("A buy-side trader needs a CompID of their own, and nobody else has one.")
    NAME(username.removeprefix(f"{firm}:") if firm else username)
    rivals = Person.objects.filter(firm=firm) if ":" in username else Person.objects.all()
    if username.casefold() in _SYSTEM_NAMES or rivals.filter(username__iexact=username).exists():
        raise ValidationError(f"The name {username} is taken.")
    if firm:
        _has_room(firm)
    if comp_id and not TradingUser.objects.filter(pk=comp_id, firm=firm, access=Access.NOMINATED).exists():
        raise ValidationError(f"Choose the CompID of a buy-side client for which {firm} is the nominated broker.")


def may_take_role(username: str, role: Role) -> Person:
    person = find(username)
    if person.role == role:
        raise ValidationError(f"{username} already has the role {role}.")
    if Role.FEED in (person.role, role):
        raise ValidationError("A person cannot become a feed, nor a feed a person. Add another user.")
    if Role.BUY_SIDE in (person.role, role):
        raise ValidationError("Nobody becomes a buy-side trader, or stops being one. Add another user.")
    if (person.role in FIRMS_OWN_ROLES) != (role in FIRMS_OWN_ROLES):
        raise ValidationError("A member cannot become staff, nor staff a member. Add another user.")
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
    if person.firm_id:
        _has_room(person.firm_id)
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


def _has_room(firm: str) -> None:
    if not Firm.objects.filter(pk=firm).exists():
        raise ValidationError(f"There is no firm {firm}.")
    if Person.objects.filter(firm=firm, is_active=True).count() >= MOST_PEOPLE_OF_A_FIRM:
        raise ValidationError(f"{firm} has {MOST_PEOPLE_OF_A_FIRM} users, which is the limit. Revoke one first.")


def _leaves_a_supervisor(person: Person) -> None:
    if list(Person.objects.filter(role=Role.SUPERVISOR, is_active=True)[:2]) == [person]:
        raise ValidationError(f"{person.username} is the last active supervisor. Make another one first.")
