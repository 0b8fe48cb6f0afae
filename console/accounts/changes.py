"""Changes to who may sign in. Each raises ValidationError and changes nothing if it cannot be made."""

from axes.utils import reset
from django.contrib.auth.password_validation import validate_password
from django.core.exceptions import ValidationError
from django.db import transaction

from console.accounts.models import Person, Role
from venue.records.audit import Actor, record

_SYSTEM_NAMES = {"teal", "demo", "shell"}


def add_person(actor: Actor, username: str, role: Role, password: str) -> None:
    person = Person(username=username, role=role)
    _give_password(person, password)
    with transaction.atomic():
        # In the audit log, one name must not pass for another.
        if username.casefold() in _SYSTEM_NAMES or Person.objects.filter(username__iexact=username).exists():
            raise ValidationError(f"The name {username} is taken.")
        person.full_clean()
        person.save()
        record(actor, "add user", username, after={"role": role.value})


def set_password(actor: Actor, username: str, password: str) -> None:
    person = _find(username)
    _give_password(person, password)
    with transaction.atomic():
        person.save(update_fields=["password"])
        record(actor, "set password", username)
        unlock(actor, username)


@transaction.atomic
def unlock(actor: Actor, username: str) -> None:
    if reset(username=_find(username).username):
        record(actor, "unlock user", username)


def _give_password(person: Person, password: str) -> None:
    # Hashing is slow by design, so it is done before the database's write lock is taken.
    validate_password(password, person)
    person.set_password(password)


def _find(username: str) -> Person:
    try:
        return Person.objects.get(username=username)
    except Person.DoesNotExist:
        raise ValidationError(f"There is no user {username}.") from None
