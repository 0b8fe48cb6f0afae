"""API tokens. Only a hash is stored, and a token has its user's rights as they are at each call."""

import hashlib
import secrets
from itertools import count

from django.utils.crypto import salted_hmac

from console.accounts.models import ApiToken, Person
from engine.london import utc


def _digest(secret: str) -> str:
    """A token is 256 random bits, so a fast hash is enough."""
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()


def issue(person: Person, name: str, at: int) -> str:
    secret = f"teal_{secrets.token_urlsafe(32)}"
    ApiToken.objects.create(person=person, name=name, digest=_digest(secret), created_at=utc(at))
    return secret


def keep_derived(person: Person, name: str, at: int) -> str:
    """The demo's token, which follows from the directory's secret. Once it is revoked, the next in the series."""
    for number in count():
        secret = "teal_" + salted_hmac("demo token", f"{person.username} {number}", algorithm="sha256").hexdigest()
        new = {"person": person, "name": name, "created_at": utc(at)}
        if ApiToken.objects.get_or_create(digest=_digest(secret), defaults=new)[0].revoked_at is None:
            break
    return secret


def owner_of(secret: str) -> Person | None:
    return Person.objects.filter(is_active=True, tokens__digest=_digest(secret), tokens__revoked_at=None).first()
