"""Changes to who may sign in. Each raises ValidationError and changes nothing if it cannot be made."""

from axes.utils import reset
from django.contrib.auth.password_validation import validate_password
from django.db import transaction
from django.db.models import F

from console.accounts import checks, second_factor
from console.accounts.holds import announce_change
from console.accounts.models import Person, Role, SignInPolicy
from console.accounts.token_changes import revoke_tokens, tokens_from
from console.accounts.trail import record_change
from venue.records.audit import Actor


def add_person(
    actor: Actor,
    username: str,
    role: Role,
    password: str | None,
    *,
    temporary: bool = False,
    firm: str | None = None,
    comp_id: str | None = None,
) -> None:
    """A program has no password. A temporary one must be changed at the first sign-in."""
    person = Person(username=username, role=role, added_by=actor.who, firm_id=firm, comp_id_id=comp_id)
    if password is None:
        person.set_unusable_password()
    else:
        _give_password(actor, person, password, temporary)
    with transaction.atomic():
        checks.may_be_added(username, role, firm, comp_id)
        person.full_clean()
        person.save()
        record_change(
            actor, "add user", username, after={"role": role.value} | ({"comp_id": comp_id} if comp_id else {})
        )


def set_password(actor: Actor, username: str, password: str, *, temporary: bool = False) -> None:
    """For someone else. Whoever had the old password may have made tokens with it, so they go too."""
    person = checks.human(username)
    before = {"must_change_it": person.must_change_password}
    _give_password(actor, person, password, temporary)
    with transaction.atomic():
        person.save(update_fields=["password", "must_change_password", "sponsors"])
        record_change(actor, "reset password", username, before, {"must_change_it": temporary})
        revoke_tokens(actor, tokens_from(person, actor.at))
        unlock(actor, username)


def change_own_password(actor: Actor, person: Person, password: str) -> None:
    _give_password(actor, person, password, temporary=False)
    with transaction.atomic():
        person.save(update_fields=["password", "must_change_password"])
        record_change(actor, "change password", person.username)


@transaction.atomic
def unlock(actor: Actor, username: str) -> None:
    if reset(username=checks.find(username).username):
        record_change(actor, "unlock user", username, {"failed_sign_ins": True}, {"failed_sign_ins": False})


@transaction.atomic
def change_role(actor: Actor, username: str, role: Role) -> None:
    person = checks.may_take_role(username, role)
    record_change(actor, "change role", username, {"role": person.role}, {"role": role.value})
    person.role = role
    person.save(update_fields=["role"])


@transaction.atomic
def revoke(actor: Actor, username: str) -> None:
    """The sessions and tokens end for good: restoring the user brings none back."""
    person = checks.may_be_revoked(username)
    person.is_active = False
    person.save(update_fields=["is_active"])
    end_sessions(person)
    record_change(actor, "revoke user", username, {"active": True}, {"active": False})
    revoke_tokens(actor, tokens_from(person, actor.at))


@transaction.atomic
def restore(actor: Actor, username: str) -> None:
    person = checks.may_be_restored(username)
    person.is_active = True
    person.save(update_fields=["is_active"])
    record_change(actor, "restore user", username, {"active": False}, {"active": True})


@transaction.atomic
def remove_second_factor(actor: Actor, username: str) -> None:
    person = checks.has_second_factor(username)
    second_factor.remove(person)
    end_sessions(person)
    action = "turn off two-factor" if actor.who == username else "reset two-factor"
    record_change(actor, action, username, {"two_factor": True}, {"two_factor": False})


@transaction.atomic
def require_two_factor(actor: Actor, username: str, required: bool) -> None:
    """With no name, of everyone."""
    checks.changes_requirement(username, required)
    if username:
        Person.objects.filter(username=username).update(must_use_two_factor=required)
    else:
        SignInPolicy.objects.update_or_create(pk=1, defaults={"two_factor": required})
    action = "require two-factor" if required else "stop requiring two-factor"
    record_change(actor, action, username or "Everyone", {"required": not required}, {"required": required})


def end_sessions(person: Person) -> None:
    Person.objects.filter(pk=person.pk).update(session_series=F("session_series") + 1)
    person.refresh_from_db(fields=["session_series"])
    announce_change()


def _give_password(actor: Actor, person: Person, password: str, temporary: bool) -> None:
    # Hashing is slow by design, so where the caller allows it is done before the database's write lock is taken.
    validate_password(password, None if temporary else person)
    person.set_password(password)
    person.must_change_password = temporary
    if temporary:
        # Or whoever made a firm's first administrator would need only to make a second through it.
        giver = Person.objects.filter(username=actor.who, firm__isnull=False).first()
        person.sponsors = list(dict.fromkeys([*person.sponsors, actor.who, *(giver.sponsors if giver else [])]))
