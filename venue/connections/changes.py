"""Changes to connections. What is wrong with one raises `ValidationError`. The gateways notice within a second."""

from django.core.exceptions import ValidationError
from django.db import transaction
from django.forms import model_to_dict

from engine.london import utc
from venue.connections.models import Connection, FormerName, Lock
from venue.records.audit import Actor, briefly, record

_STANDING = ("lock", "wrong_passwords", "last_logon_at", "active_at")


@transaction.atomic
def add_connection(actor: Actor, connection: Connection) -> None:
    connection.active_at = utc(actor.at)
    connection.full_clean()
    connection.save(force_insert=True)
    record(actor, "add connection", connection.id, firm=connection.firm_id or "", after=_describe(connection))


@transaction.atomic
def change_connection(actor: Actor, connection: Connection) -> None:
    """Its standing stays as it is stored, since a logon may have changed that meanwhile."""
    stored = _stored(connection.id)
    if (connection.firm_id, connection.user_id) != (stored.firm_id, stored.user_id):
        raise ValidationError({"firm": "A connection cannot change hands. Add a new one."})
    if connection.gateway != stored.gateway and connection.user_id is None:
        raise ValidationError({"gateway": "Only a trading CompID can move to another gateway."})
    for name in _STANDING:
        setattr(connection, name, getattr(stored, name))
    connection.full_clean()
    if changed := [name for name in _describe(stored) if getattr(stored, name) != getattr(connection, name)]:
        connection.save(force_update=True)
        before, after = ({name: _describe(row)[name] for name in changed} for row in (stored, connection))
        record(actor, "change connection", connection.id, firm=connection.firm_id or "", before=before, after=after)


@transaction.atomic
def remove_connection(actor: Actor, comp_id: str) -> None:
    stored = _stored(comp_id)
    record(actor, "remove connection", comp_id, firm=stored.firm_id or "", before=_describe(stored))
    if stored.user is None:  # a trading user keeps its name anyway
        FormerName.objects.create(id=comp_id)
    stored.delete()


@transaction.atomic
def lock(actor: Actor, comp_id: str) -> None:
    stored = _stored(comp_id)
    if stored.lock == Lock.OPERATIONS:
        raise ValidationError(f"{comp_id} is already locked.")
    stored.lock = Lock.OPERATIONS
    stored.save()
    record_standing(actor, "lock CompID", stored)


@transaction.atomic
def unlock(actor: Actor, comp_id: str) -> None:
    """It also wakes one that is dormant."""
    stored = _stored(comp_id)
    stored.lock, stored.wrong_passwords, stored.active_at = "", 0, utc(actor.at)
    stored.save()
    record_standing(actor, "unlock CompID", stored)


def record_standing(actor: Actor, action: str, connection: Connection) -> None:
    record(actor, action, connection.id, firm="" if connection.private else connection.firm_id or "")


def _stored(comp_id: str) -> Connection:
    stored = Connection.objects.select_for_update().filter(pk=comp_id).first()
    if stored is None:
        raise ValidationError(f"There is no connection {comp_id}.")
    return stored


def _describe(connection: Connection) -> dict[str, object]:
    fields = model_to_dict(connection, exclude=["user", "firm", *_STANDING])
    return {name: briefly(value) if isinstance(value, list) else value for name, value in fields.items()}
