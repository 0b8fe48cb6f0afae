import uuid

from django.db import connection

from console.accounts import changes
from console.accounts.models import Person, Role
from tests.console.accounts.people import (
    PASSWORD,
    SHELL,
    enrol,
    own_script,
    person,
    script,
    secret_from,
    sent_to,
    sign_in,
    status_of,
    trail,
)
from tests.console.acting import act, decide
from venue.records.models import AuditEntry

NEW = "a phrase of my own"


def change_password(client, old, new=NEW):
    return client.post("/account/password/", {"password": old, "new_password1": new, "new_password2": new})


def test_a_new_user_can_only_change_the_first_password(boss):
    first = secret_from(boss, "add-user", username="nina", role="operator")
    nina = sign_in("nina", first)
    assert sent_to(nina) == nina.get("/account/two-factor/").url == "/account/password/"
    assert nina.post("/actions/make-token/", {"label": "x", "days": 1}).url.startswith("/account/password/")
    assert "your current password" in change_password(nina, first, first).text
    assert "too short" in change_password(nina, first, "short").text
    change_password(nina, first)
    assert (sent_to(nina), sent_to(sign_in("nina", first))) == (None, "/sign-in/")
    assert trail("nina") == [("boss", "add user"), ("nina", "change password")]


def test_a_taken_or_unusable_name_adds_nobody(boss):
    assert act(boss, "add-user", username="BOSS", role="auditor") == "Not done. The name BOSS is taken."
    for name in ("..", "a/b", "a b", "\N{CYRILLIC SMALL LETTER O}lga", "a\0"):
        form = {"username": name, "role": "auditor", "reason": "a test", "request_id": uuid.uuid4()}
        assert boss.post("/actions/add-user/", form).status_code == 400
    assert Person.objects.count() == 1


def test_changing_ones_password_needs_the_old_one_and_ends_other_sessions(olga):
    elsewhere = sign_in("olga")
    assert "not your password" in change_password(olga, "a guess").text
    change_password(olga, PASSWORD)
    assert (sent_to(olga), sent_to(elsewhere)) == (None, "/sign-in/")
    assert [change_password(olga, "a guess", PASSWORD).status_code for _ in range(5)][-1] == 429


def test_restoring_a_user_brings_back_no_session_or_token(boss, olga):
    idle_session, token = sign_in("olga"), own_script(olga)
    act(boss, "revoke-user", username="olga")
    assert (sent_to(olga), sent_to(sign_in("olga")), status_of(token)) == ("/sign-in/", "/sign-in/", 401)
    act(boss, "restore-user", username="olga")
    assert (sent_to(idle_session), sent_to(sign_in("olga")), status_of(token)) == ("/sign-in/", None, 401)
    assert trail("olga")[2:] == [("boss", "revoke user"), ("boss", "revoke token"), ("boss", "restore user")]


def test_the_last_active_supervisor_stays(boss, olga):
    person("gone", Role.SUPERVISOR)
    changes.revoke(SHELL, "gone")
    refusal = "Not done. boss is the last active supervisor. Make another one first."
    assert act(boss, "revoke-user", username="boss") == refusal
    assert act(boss, "change-role", username="boss", role="auditor") == refusal
    act(boss, "change-role", username="olga", role="supervisor")
    act(olga, "change-role", username="boss", role="auditor")
    assert boss.get("/actions/add-user/").status_code == 403
    entry = AuditEntry.objects.latest("pk")
    assert (entry.why, entry.before, entry.after) == ("a test", {"role": "supervisor"}, {"role": "auditor"})


def test_a_reset_password_ends_sessions_and_tokens_and_is_not_for_oneself(boss, olga):
    token = own_script(olga)
    given = secret_from(boss, "reset-password", username="olga")
    assert (sent_to(olga), status_of(token), sent_to(sign_in("olga", given))) == (
        "/sign-in/",
        401,
        "/account/password/",
    )
    assert "on your account page" in act(boss, "reset-password", username="boss")


def test_a_feed_has_a_token_and_no_way_to_sign_in(boss):
    act(boss, "add-user", username="prices", role="feed")
    assert not Person.objects.get(username="prices").has_usable_password()
    assert "is a program" in act(boss, "reset-password", username="prices")
    assert "cannot become" in act(boss, "change-role", username="prices", role="operator")
    assert "makes their own" in act(boss, "issue-feed-token", username="boss", label="borrowed")
    me = script(secret_from(boss, "issue-feed-token", username="prices", label="XPAR")).get("/api/v1/me").json()
    assert (me["rights"], me["token"]["made_by"], me["token"]["expires_at"]) == (["feed", "public"], "boss", None)


def test_an_approval_by_ones_own_second_account_is_marked(boss, olga):
    first = secret_from(boss, "add-user", username="puppet", role="supervisor")
    puppet = sign_in("puppet", first)
    change_password(puppet, first)
    for asker, marked in ((olga, False), (boss, True)):
        act(asker, "set-approvals", approvals="off")
        decide(puppet)
        act(asker, "set-approvals", approvals="on")
        assert ("1 approval for a sponsor" in olga.get("/users/").text) is marked
    assert "Turn approvals off" in olga.get("/users/puppet/").text


def test_no_password_token_or_recovery_code_is_stored(boss):
    first = secret_from(boss, "add-user", username="nina", role="auditor")
    token = secret_from(boss, "make-token", label="a script", days=1)
    _, codes = enrol(boss)
    change_password(boss, "a mistyped password")
    boss.post("/account/two-factor/", {"password": "another slip", "code": codes[0], "wanted": "codes"})
    stored = "\n".join(connection.connection.iterdump())
    assert "a script" in stored
    assert [each for each in (first, token, *codes, PASSWORD, NEW, "a mistyped password") if each in stored] == []
