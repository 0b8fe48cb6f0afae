"""A firm's portal users and their API tokens, as its page and the API show them."""

from dataclasses import dataclass
from datetime import datetime

from django.db.models import QuerySet

from console.accounts import directory
from console.accounts.models import FIRMS_OWN_ROLES, ApiToken, Person, Role
from console.portal.viewer import Viewer


@dataclass(frozen=True)
class PortalUser:
    """From `locked_out` on, a broker is told nothing of its buy-side clients' traders."""

    username: str
    role: Role
    comp_id: str | None
    active: bool
    added_by: str
    locked_out: bool | None = None
    must_change_password: bool | None = None
    two_factor: bool | None = None
    two_factor_required: bool | None = None
    two_factor_required_by_name: bool | None = None
    last_sign_in: datetime | None = None
    live_tokens: int | None = None


_PRIVATE = (
    *("locked_out", "must_change_password", "last_sign_in", "live_tokens"),
    *("two_factor", "two_factor_required", "two_factor_required_by_name"),
)


def people_of(viewer: Viewer) -> QuerySet[Person]:
    return Person.objects.filter(firm=viewer.firm).order_by("-is_active", "comp_id", "role", "username")


def managed_by(viewer: Viewer) -> QuerySet[Person]:
    """A broker must never be able to sign in as its client, nor to watch it."""
    return people_of(viewer) if viewer.is_staff else people_of(viewer).filter(role__in=FIRMS_OWN_ROLES)


def tokens_of(viewer: Viewer) -> QuerySet[ApiToken]:
    return directory.newest_tokens().filter(person__in=managed_by(viewer))


def describe_people(viewer: Viewer, people: list[Person]) -> list[PortalUser]:
    return [
        PortalUser(
            user.username,
            user.role,
            user.comp_id,
            user.active,
            directory.name_for(viewer.person, user.added_by),
            **{name: getattr(user, name) for name in _PRIVATE if viewer.is_staff or user.role in FIRMS_OWN_ROLES},
        )
        for user in directory.describe_users(people)
    ]
