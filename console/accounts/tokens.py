"""API tokens. Only a hash is stored, and a token has its user's rights as they are at each call."""

import hashlib
import secrets
from contextlib import suppress
from contextvars import ContextVar
from datetime import datetime, timedelta
from itertools import count

from django.db import DatabaseError, connection
from django.db.models import QuerySet
from django.utils.crypto import salted_hmac

from console.accounts.holds import hold_on
from console.accounts.models import ApiToken, Person
from engine.london import utc
from venue import client

USE_NOTED_EVERY = timedelta(minutes=1)

# The token of the request in hand. The gate clears it as each request begins and ends.
calling: ContextVar[ApiToken | None] = ContextVar("calling token", default=None)


def digest(secret: str) -> str:
    """A token is 256 random bits, so a fast hash is enough."""
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()


def live(at: int) -> QuerySet[ApiToken]:
    return ApiToken.objects.filter(revoked_at=None).exclude(expires_at__lte=utc(at)).select_related("person")


def issue(person: Person, name: str, at: int, **terms: object) -> str:
    secret = f"teal_{secrets.token_urlsafe(32)}"
    ApiToken.objects.create(
        pk=_unused_number(), person=person, name=name, digest=digest(secret), created_at=utc(at), **terms
    )
    return secret


def _unused_number() -> int:
    while ApiToken.objects.filter(pk=(number := 10**7 + secrets.randbelow(9 * 10**7))).exists():
        pass
    return number


def keep_derived(person: Person, name: str, at: int) -> str:
    """The demo's token, which follows from the directory's secret. Once it is revoked, the next in the series."""
    for number in count():
        secret = "teal_" + salted_hmac("demo token", f"{person.username} {number}", algorithm="sha256").hexdigest()
        new = {"pk": _unused_number(), "person": person, "name": name, "made_by": "demo", "created_at": utc(at)}
        if ApiToken.objects.get_or_create(digest=digest(secret), defaults=new)[0].revoked_at is None:
            break
    return secret


def owner_of(secret: str) -> Person | None:
    now = client.now()
    token = live(now).filter(digest=digest(secret), person__is_active=True).first()
    if token is None:
        return None
    if token.last_used_at is None or utc(now) - token.last_used_at >= USE_NOTED_EVERY:
        _note_use(token, utc(now))
    calling.set(token)
    token.person.hold = hold_on(token.person, token)
    return token.person


def _note_use(token: ApiToken, now: datetime) -> None:
    """Only if the database is free: a halt or a quote must not wait for this, or fail by it."""
    with suppress(DatabaseError), connection.cursor() as cursor:
        (patience,) = cursor.execute("PRAGMA busy_timeout").fetchone()
        cursor.execute("PRAGMA busy_timeout = 0")
        try:
            ApiToken.objects.filter(pk=token.pk).update(last_used_at=now)
            token.last_used_at = now
        finally:
            cursor.execute(f"PRAGMA busy_timeout = {patience}")
