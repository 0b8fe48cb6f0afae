"""An authenticator app (TOTP) and the recovery codes that stand in for it. Every code works once."""

import base64
import hashlib
import re
import secrets

from django.db import transaction
from django_otp.plugins.otp_totp.models import TOTPDevice

from console.accounts.models import Person
from venue.records.audit import Actor, record

RECOVERY_CODES = 10


def random_phrase() -> str:
    """80 bits, easy to read out and to type."""
    return "-".join(re.findall("....", base64.b32encode(secrets.token_bytes(10)).decode().lower()))


def is_set_up(person: Person) -> bool:
    return bool(TOTPDevice.objects.filter(user=person).exists())


def app_of(person: Person, key: str) -> TOTPDevice:
    """Not yet saved."""
    return TOTPDevice(user=person, name="app", key=key)


@transaction.atomic
def set_up(actor: Actor, person: Person, key: str, code: str) -> list[str] | None:
    """Returns the recovery codes, or None if the code does not show that the app has the key."""
    if is_set_up(person) or not _app_accepts(app_of(person, key), code):  # accepting a code saves the device
        transaction.set_rollback(True)
        return None
    record(actor, "set up two-factor", person.username, before={"two_factor": False}, after={"two_factor": True})
    return _new_recovery_codes(person)


@transaction.atomic
def renew_recovery_codes(actor: Actor, person: Person) -> list[str]:
    before = {"recovery_codes": len(person.recovery_digests)}
    record(actor, "renew recovery codes", person.username, before=before, after={"recovery_codes": RECOVERY_CODES})
    return _new_recovery_codes(person)


@transaction.atomic
def accepts(actor: Actor, person: Person, code: str) -> bool:
    app = TOTPDevice.objects.select_for_update().filter(user=person).first()
    if app is None:
        return False
    person.refresh_from_db(fields=["recovery_digests"])
    if (digest := _digest(code)) not in person.recovery_digests:
        return _app_accepts(app, code)
    person.recovery_digests.remove(digest)
    person.save(update_fields=["recovery_digests"])
    record(actor, "use recovery code", person.username, after={"recovery_codes": len(person.recovery_digests)})
    return True


def remove(person: Person) -> None:
    TOTPDevice.objects.filter(user=person).delete()
    person.recovery_digests = []
    person.save(update_fields=["recovery_digests"])


def _app_accepts(app: TOTPDevice, code: str) -> bool:
    return re.fullmatch("[0-9]{6}", _bare(code)) is not None and bool(app.verify_token(_bare(code)))


def _new_recovery_codes(person: Person) -> list[str]:
    codes = [random_phrase() for _ in range(RECOVERY_CODES)]
    person.recovery_digests = [_digest(code) for code in codes]
    person.save(update_fields=["recovery_digests"])
    return codes


def _bare(code: str) -> str:
    return re.sub(r"[\s-]", "", code).lower()


def _digest(code: str) -> str:
    return hashlib.sha256(_bare(code).encode(errors="replace")).hexdigest()
