from datetime import timedelta

import pytest
from axes.models import AccessAttempt
from django.core.exceptions import ValidationError
from django.db.models import F
from django.test import Client

from console.accounts import changes
from console.accounts.models import Person, Role
from venue.records.audit import Actor
from venue.records.models import AuditEntry

ADMIN, PASSWORD = Actor("admin", "", 0), "correct horse battery"


@pytest.fixture(autouse=True)
def people(db):
    for name in ("olga", "omar"):
        changes.add_person(ADMIN, name, Role.OPERATOR, PASSWORD)


def attempt(name="olga", password=PASSWORD, url="/sign-in/"):
    return Client().post(url, {"username": name, "password": password})


def lock_out(name="olga"):
    return [attempt(name, "wrong").status_code for _ in range(5)]


def test_five_wrong_passwords_lock_that_name_alone():
    assert lock_out() == [200, 200, 200, 200, 429]
    locked = attempt()
    assert (locked.status_code, "Locked out" in locked.text) == (429, True)
    assert attempt("omar").status_code == 302
    assert list(AuditEntry.objects.order_by("id").values_list("action", "subject"))[2:] == [
        ("lock out", "olga"),
        ("sign in", "omar"),
    ]


def test_a_lock_out_lapses():
    lock_out()
    AccessAttempt.objects.update(attempt_time=F("attempt_time") - timedelta(minutes=16))
    assert attempt().status_code == 302


def test_a_lock_out_can_be_lifted():
    lock_out()
    changes.unlock(ADMIN, "olga")
    assert attempt().status_code == 302


def test_a_name_that_does_not_exist_is_treated_alike_and_stays_out_of_the_audit_log():
    assert lock_out("nobody") == lock_out("olga")
    assert not AuditEntry.objects.filter(subject="nobody").exists()


def test_signing_in_leads_only_to_this_site():
    assert attempt(url="/sign-in/?next=/trades/").url == "/trades/"
    assert attempt(url="/sign-in/?next=https://elsewhere.invalid/").url == "/"


@pytest.mark.parametrize(
    ("name", "password"), [("new", "short"), ("Olga", PASSWORD), ("Teal", PASSWORD), ("<b>", PASSWORD)]
)
def test_a_weak_password_or_a_bad_name_adds_nobody(name, password):
    with pytest.raises(ValidationError):
        changes.add_person(ADMIN, name, Role.AUDITOR, password)
    assert Person.objects.count() == AuditEntry.objects.count() == 2


def test_a_new_password_replaces_the_old_and_lifts_a_lock_out():
    lock_out()
    changes.set_password(ADMIN, "olga", "another long phrase")
    assert (attempt().status_code, attempt(password="another long phrase").status_code) == (200, 302)
