"""Signing in to the demo without typing its password."""

import re

import pytest
from django.test import Client
from django_otp.plugins.otp_totp.models import TOTPDevice

from console.accounts.changes import add_person, set_password
from console.accounts.models import Person, Role
from console.demo.people import PEOPLE, add_people, password_of
from engine.messages.vocabulary import Market
from venue.records.audit import Actor
from venue.records.models import AuditEntry
from venue.simulator.cast import admit_cast

SOMEONE = Actor("a test", "", 0)


@pytest.fixture
def visitor(running, settings):
    settings.DEMO, settings.PASSWORD_HASHERS = True, ["console.demo.hashing.Hasher"]
    admit_cast(Market.TRQX, 0)
    add_people(0, Market.TRQX)
    return Client()


def offered(client, **request):
    return set(re.findall(r'name="as" value="(\w+)"', client.get("/sign-in/", **request).text))


def click(client, name, wanted="", **request):
    return client.post("/demo/sign-in/", {"as": name, "next": wanted}, **request)


def signed_in(client):
    return Person.objects.filter(pk=client.session.get("_auth_user_id")).values_list("username", flat=True).first()


def test_each_role_is_one_click_away_from_the_sign_in_page_and_from_any_other_role(visitor):
    assert offered(visitor) == {each.username for each in PEOPLE}
    for name, wanted, landing in [
        ("supervisor", "/tour/", "/tour/"),
        ("auditor", "//example.org/", "/"),
        ("member_admin", "/trades/", "/portal/GANNET/"),
        ("buy_side", "", "/portal/OSPREY/blocks/"),
    ]:
        assert (click(visitor, name, wanted).url, signed_in(visitor)) == (landing, name)
    assert AuditEntry.objects.filter(action="sign in").count() == 4


def test_a_typed_password_does_not_take_an_account_off_offer(visitor):
    assert Client().post("/sign-in/", {"username": "auditor", "password": password_of("auditor")}).url == "/"
    assert "auditor" in offered(visitor)


def test_it_is_only_for_the_demos_own_accounts_as_the_demo_made_them(visitor):
    add_person(SOMEONE, "olga", Role.SUPERVISOR, None)
    Person.objects.filter(username="operator").update(is_active=False)
    set_password(SOMEONE, "supervisor", "a password of my own")
    barred = {"olga", "feed", "operator", "supervisor", "nobody\0"}
    assert not offered(visitor) & barred
    assert ({click(visitor, name).status_code for name in barred}, signed_in(visitor)) == ({404}, None)


def test_a_second_factor_is_still_asked_for(visitor):
    TOTPDevice.objects.create(user=Person.objects.get(username="operator"), confirmed=True)
    click(visitor, "auditor")
    assert (click(visitor, "operator").url, signed_in(visitor)) == ("/sign-in/code/?next=/", None)


def test_a_lock_out_holds(visitor):
    for _ in range(5):
        visitor.post("/sign-in/", {"username": "operator", "password": "wrong"})
    assert (click(visitor, "operator").status_code, signed_in(visitor)) == (429, None)


def test_it_takes_a_post_with_the_csrf_token(visitor):
    assert visitor.get("/demo/sign-in/?as=operator").status_code == 405
    assert click(Client(enforce_csrf_checks=True), "operator").status_code == 403


@pytest.mark.parametrize("afar", [{"REMOTE_ADDR": "192.0.2.1"}, {"HTTP_X_FORWARDED_FOR": "192.0.2.1"}])
def test_another_machine_needs_the_password_unless_the_demo_is_opened_to_everyone(visitor, settings, afar):
    assert (offered(visitor, **afar), click(visitor, "operator", **afar).status_code) == (set(), 404)
    settings.ONE_CLICK_FOR_EVERYONE = True
    assert (click(visitor, "operator", **afar).url, signed_in(visitor)) == ("/", "operator")


def test_the_members_sign_ins_follow_the_instruments_to_the_other_market(visitor):
    admit_cast(Market.TQEX, 0)
    add_people(0, Market.TQEX)
    assert Person.objects.get(username="buy_side").owner == ("OSPREY-EU", "OSPREY-EU-FUND")
    assert click(visitor, "member_trader").url == "/portal/GANNET-EU/"
