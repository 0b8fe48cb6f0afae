"""The database's part in a logon. It hashes, so it runs off the event loop."""

from datetime import datetime

from django.db import transaction
from django.db.models import F

from engine.london import utc
from venue.connections import passwords
from venue.connections.changes import record_standing
from venue.connections.models import Connection, Lock, Password
from venue.gateways.logons import LOCKED, Attempt, Outcome, Verdict
from venue.gateways.options import LogonOptions
from venue.records.audit import Actor

_WRONG_PASSWORD = Outcome(Verdict.WRONG, "the password is wrong")


def judge(attempt: Attempt, options: LogonOptions, at: int) -> Outcome:
    """Only the right password learns of a lock, an expiry or dormancy."""
    if attempt.by_address:
        return _judge_by_address(attempt.comp_id, options, at)
    held = Password.objects.select_related("connection__user").filter(pk=attempt.comp_id).first()
    if held is None:
        return Outcome(Verdict.WRONG, "it has no password yet")
    connection, now = held.connection, utc(at)
    if not passwords.matches(held, attempt.password):
        _count_wrong_password(connection, options, at)
        return _WRONG_PASSWORD
    if (barred := _bar(connection, options, now)) is not None:
        return barred
    if (left := passwords.expiry(held) - now).total_seconds() <= 0:
        return Outcome(Verdict.EXPIRED, "the password has expired")

    new = attempt.new_password
    if new and new != attempt.password and passwords.is_fit(new):
        if not passwords.replace(Actor(connection.id, "At logon", at), held, new):
            return _WRONG_PASSWORD
        outcome = Outcome(Verdict.ACCEPTED, days_left=passwords.LIFETIME.days, changed=True)
    else:
        unfit = passwords.POLICY if new else ""
        if held.issued and attempt.must_change:
            return Outcome(Verdict.MUST_CHANGE, "the issued password has to be changed", left.days, unfit=unfit)
        outcome = Outcome(Verdict.ACCEPTED, days_left=left.days, unfit=unfit)
    Connection.objects.filter(pk=connection.pk).update(wrong_passwords=0, last_logon_at=now, active_at=now)
    return outcome


def _judge_by_address(comp_id: str, options: LogonOptions, at: int) -> Outcome:
    """FIX44 3.2.3. The gateway's roster can be a moment old, so the stored setting decides."""
    connection, now = Connection.objects.filter(pk=comp_id).first(), utc(at)
    if connection is None or connection.permit().needs_password:
        return Outcome(Verdict.WRONG, "it gave no password")
    if (barred := _bar(connection, options, now)) is not None:
        return barred
    Connection.objects.filter(pk=comp_id).update(last_logon_at=now, active_at=now)
    return Outcome(Verdict.ACCEPTED)


def _bar(connection: Connection, options: LogonOptions, now: datetime) -> Outcome | None:
    if connection.lock:
        return LOCKED
    if connection.is_dormant(now, options.dormant_days):
        return Outcome(Verdict.DORMANT, f"it has not logged on for {options.dormant_days} days")
    return None


def _count_wrong_password(connection: Connection, options: LogonOptions, at: int) -> None:
    if connection.lock:
        return
    with transaction.atomic():
        unlocked = Connection.objects.filter(pk=connection.pk, lock="")
        unlocked.update(wrong_passwords=F("wrong_passwords") + 1)
        if unlocked.filter(wrong_passwords__gte=options.wrong_passwords).update(lock=Lock.PASSWORDS):
            record_standing(Actor("Teal", f"{options.wrong_passwords} wrong passwords", at), "lock CompID", connection)
