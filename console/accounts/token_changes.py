"""Making and revoking API tokens. One that is made through another ends no later than that one does."""

from collections.abc import Iterable
from datetime import timedelta

from django.core.exceptions import ValidationError
from django.db import transaction

from console.accounts import tokens
from console.accounts.models import ApiToken, Person
from console.accounts.trail import record_change
from engine.london import utc
from venue.records.audit import Actor

MOST_TOKENS = 20
MOST_DAYS = 365


@transaction.atomic
def make_token(
    actor: Actor, person: Person, name: str, days: int | None, *, after_second_factor: bool
) -> tuple[ApiToken, str]:
    """Returns it with its secret."""
    if not person.is_active:
        raise ValidationError(f"{person.username} is revoked. Restore the user first.")
    if tokens.live(actor.at).filter(person=person).count() >= MOST_TOKENS:
        raise ValidationError(f"{person.username} has {MOST_TOKENS} tokens, which is the limit. Revoke one first.")
    parent, ends = tokens.calling.get(), [] if days is None else [utc(actor.at) + timedelta(days=days)]
    if parent is not None:
        after_second_factor = parent.after_second_factor
        ends += [parent.expires_at] if parent.expires_at else []
        if not tokens.live(actor.at).filter(pk=parent.pk).exists():
            raise ValidationError("The token that made this request has just ended.")
    terms = {"parent": parent, "expires_at": min(ends, default=None), "after_second_factor": after_second_factor}
    secret = tokens.issue(person, name, actor.at, made_by=actor.who, **terms)
    token = ApiToken.objects.get(digest=tokens.digest(secret))
    expires = token.expires_at.isoformat(timespec="seconds") if token.expires_at else "never"
    record_change(actor, "make token", person.username, after={"token": token.pk, "label": name, "expires": expires})
    return token, secret


def with_offspring(roots: Iterable[ApiToken], at: int) -> list[ApiToken]:
    """Those tokens and all that were made through them, at any remove."""
    found: dict[int, ApiToken] = {}
    newest = list(roots)
    while newest:
        found |= {token.pk: token for token in newest}
        newest = list(tokens.live(at).filter(parent__in=newest))
    return list(found.values())


def tokens_from(person: Person, at: int) -> list[ApiToken]:
    return with_offspring(tokens.live(at).filter(person=person), at)


@transaction.atomic
def revoke_tokens(actor: Actor, ending: Iterable[ApiToken]) -> None:
    for token in ending:
        ApiToken.objects.filter(pk=token.pk).update(revoked_at=utc(actor.at))
        after = {"token": token.pk, "label": token.name, "revoked": True}
        record_change(actor, "revoke token", token.person.username, {"revoked": False}, after)
