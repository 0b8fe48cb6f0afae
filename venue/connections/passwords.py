"""The password that a CompID gives when it logs on to a gateway (TQ301 3.2, TQ202 3.1.1). Only its hash is kept."""

import re
import secrets
from datetime import datetime, timedelta

from django.contrib.auth.hashers import check_password, make_password
from django.db import transaction

from engine.london import utc
from venue.connections.changes import record_standing
from venue.connections.models import Connection, Password
from venue.records.audit import Actor, record

SHORTEST, LONGEST = 8, 25  # the Native Logon has 25 bytes for it
LIFETIME = timedelta(days=90)  # the specifications have passwords expire, and do not say when
POLICY = (
    f"A new password differs from the last, and has {SHORTEST} to {LONGEST} printable ASCII characters,"
    " with a letter, a digit and no space"
)

_POLICY = re.compile(rf"(?=.*[A-Za-z])(?=.*[0-9])[!-~]{{{SHORTEST},{LONGEST}}}")
_UNMISTAKABLE = "abcdefghjkmnpqrstuvwxyz23456789"


def is_fit(password: str) -> bool:
    return len(password) <= LONGEST and _POLICY.fullmatch(password) is not None


def matches(held: Password, password: str) -> bool:
    """Slow on purpose."""
    return is_fit(password) and check_password(password, held.digest)


def expiry(held: Password) -> datetime:
    return held.set_at + LIFETIME


def issue(actor: Actor, connection: Connection) -> str:
    """In place of any that it has. The caller shows it once."""
    password = ""
    while not is_fit(password):
        password = "-".join("".join(secrets.choice(_UNMISTAKABLE) for _ in range(5)) for _ in range(4))
    values = {"digest": make_password(password), "set_at": utc(actor.at), "issued": True}
    with transaction.atomic():
        Password.objects.update_or_create(connection=connection, defaults=values)
        record(actor, "reset gateway password", connection.id, firm=connection.firm_id or "")
    return password


def replace(actor: Actor, held: Password, new: str) -> bool:
    """With one that the participant chose. False if `held` has been reset since it was read."""
    digest = make_password(new)
    with transaction.atomic():
        unchanged = Password.objects.filter(pk=held.pk, digest=held.digest)
        if not unchanged.update(digest=digest, set_at=utc(actor.at), issued=False):
            return False
        record_standing(actor, "change gateway password", held.connection)
    return True
