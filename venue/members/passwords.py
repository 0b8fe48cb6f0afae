"""The password that a CompID gives when it logs on to a gateway (TQ301 3.2, TQ202 3.1.1). Only its hash is kept.

Hashing is slow on purpose, so a gateway calls these off its event loop.
"""

import re
import secrets
from datetime import datetime, timedelta
from enum import StrEnum
from typing import NamedTuple

from django.contrib.auth.hashers import check_password, make_password
from django.core.exceptions import ValidationError
from django.db import transaction

from engine.london import utc
from engine.messages.vocabulary import Access
from venue.members.models import GatewayPassword, TradingUser
from venue.records.audit import Actor, record

SHORTEST, LONGEST = 8, 25  # the Native Logon has 25 bytes for it
LIFETIME = timedelta(days=90)  # the specifications have passwords expire, and do not say when

_POLICY = re.compile(rf"(?=.*[A-Za-z])(?=.*[0-9])[!-~]{{{SHORTEST},{LONGEST}}}")
_UNMISTAKABLE = "abcdefghjkmnpqrstuvwxyz23456789"


class Verdict(StrEnum):
    WRONG = "wrong"  # the same for a CompID that is unknown, retired or without a password
    EXPIRED = "expired"
    MUST_CHANGE = "must_change"  # right, but issued by the venue: a Native Logon must also carry a new one
    RIGHT = "right"


class Check(NamedTuple):
    verdict: Verdict
    days_left: int = 0  # for the Logon Reply


def check(comp_id: str, password: str, at: int) -> Check:
    if not _POLICY.fullmatch(password):
        return Check(Verdict.WRONG)
    held = GatewayPassword.objects.filter(user=comp_id).first() if comp_id.isprintable() else None
    if held is None:
        make_password(password)  # so that the time taken does not tell which CompIDs exist
        return Check(Verdict.WRONG)
    if not check_password(password, held.digest):
        return Check(Verdict.WRONG)
    left = expiry(held) - utc(at)
    if left <= timedelta(0):
        return Check(Verdict.EXPIRED)
    return Check(Verdict.MUST_CHANGE if held.issued else Verdict.RIGHT, left.days)


def expiry(held: GatewayPassword) -> datetime:
    return held.set_at + LIFETIME


def issue(actor: Actor, user: TradingUser) -> str:
    """In place of any that it has. The caller shows it once."""
    password = ""
    while not _POLICY.fullmatch(password):
        password = "-".join("".join(secrets.choice(_UNMISTAKABLE) for _ in range(5)) for _ in range(4))
    _store(actor, "reset gateway password", user, password, issued=True)
    return password


def change(actor: Actor, user: TradingUser, old: str, new: str) -> None:
    """For a Logon that carries a new password. `ValidationError` says why it is refused."""
    if check(user.id, old, actor.at).verdict not in (Verdict.RIGHT, Verdict.MUST_CHANGE):
        raise ValidationError("The present password is wrong or has expired.")
    if new == old or not _POLICY.fullmatch(new):
        raise ValidationError(
            f"A new password differs from the last, and has {SHORTEST} to {LONGEST} printable ASCII characters,"
            " with a letter, a digit and no space."
        )
    _store(actor, "change gateway password", user, new, issued=False)


def _store(actor: Actor, action: str, user: TradingUser, password: str, issued: bool) -> None:
    values = {"digest": make_password(password), "set_at": utc(actor.at), "issued": issued}
    with transaction.atomic():
        if TradingUser.objects.filter(pk=user.id, retired=True).exists():
            raise ValidationError(f"{user.id} is retired.")
        GatewayPassword.objects.update_or_create(user=user, defaults=values)
        # The firm's history is not to show when a buy-side client logs on.
        private = not issued and user.access == Access.NOMINATED
        record(actor, action, user.id, firm="" if private else user.firm_id)
