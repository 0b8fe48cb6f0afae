"""API tokens. Only a hash is stored, and a token has its user's rights as they are at each call."""

import hashlib
import secrets

from console.accounts.models import ApiToken, Person
from engine.london import utc


def _digest(secret: str) -> str:
    """A token is 256 random bits, so a fast hash is enough."""
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()


def issue(person: Person, name: str, at: int) -> str:
    secret = f"teal_{secrets.token_urlsafe(32)}"
    ApiToken.objects.create(person=person, name=name, digest=_digest(secret), created_at=utc(at))
    return secret


def owner_of(secret: str) -> Person | None:
    return Person.objects.filter(is_active=True, tokens__digest=_digest(secret), tokens__revoked_at=None).first()
