import sqlite3
from contextlib import closing

from django.db import connection
from django.test.utils import CaptureQueriesContext

from console.accounts import tokens
from console.accounts.models import ApiToken, Person
from console.accounts.token_changes import MOST_TOKENS
from engine.london import HOUR, MINUTE, utc
from tests.console.accounts.people import call, own_script, script, status_of
from tests.console.acting import act
from tests.processes import wait_for
from venue.records.models import AuditEntry


def details(client):
    return client.get("/api/v1/me").json()["token"]


def test_a_token_expires(running, olga):
    token, made = own_script(olga, days=1), running.clock.now()
    running.clock.skip_to(made + 24 * HOUR - 1)
    assert status_of(token) == 200
    running.clock.skip_to(made + 24 * HOUR)
    assert (status_of(token), "Expired" in olga.get("/account/").text) == (401, True)


def test_only_its_owner_and_a_supervisor_see_and_revoke_a_token(boss, olga):
    hers, his = own_script(olga), own_script(boss)
    listed = [[each["user"] for each in one.get("/api/v1/tokens").json()["items"]] for one in (hers, his)]
    assert listed == [["olga"], ["boss", "olga"]]
    assert ("a script" in olga.get("/users/boss/").text, "a script" in boss.get("/users/olga/").text) == (False, True)
    assert "You have no token" in act(olga, "revoke-token", token_id=details(his)["id"])
    act(boss, "revoke-token", token_id=details(hers)["id"])
    assert (status_of(hers), status_of(his)) == (401, 200)


def test_a_token_made_through_another_is_marked_and_ends_with_it(olga):
    parent = own_script(olga, days=1)
    child = script(call(parent, "make-token", label="child", days=365).json()["secret"])
    assert AuditEntry.objects.latest("pk").after["through_token"] == details(parent)["id"]
    grandchild = script(call(child, "make-token", label="grandchild", days=365).json()["secret"])
    assert details(grandchild)["expires_at"] == details(parent)["expires_at"]
    unrelated = own_script(olga)
    assert "with 2 made through it" in act(olga, "revoke-token", token_id=details(parent)["id"])
    assert [status_of(each) for each in (parent, child, grandchild, unrelated)] == [401, 401, 401, 200]


def test_use_is_noted_once_a_minute_and_never_waits_for_the_database(running, olga):
    token, first = own_script(olga), running.clock.now()
    wait_for(lambda: status_of(token) and ApiToken.objects.get().last_used_at)
    with CaptureQueriesContext(connection) as queries:
        running.clock.skip_to(first + MINUTE - 1)
        status_of(token)
    assert not any(query["sql"].startswith("UPDATE") for query in queries)
    running.clock.skip_to(first + MINUTE)
    with closing(sqlite3.connect(connection.settings_dict["NAME"], timeout=20)) as writer:
        writer.execute("BEGIN IMMEDIATE")
        assert (status_of(token), ApiToken.objects.get().last_used_at) == (200, utc(first))
    wait_for(lambda: (status_of(token), ApiToken.objects.get().last_used_at) == (200, utc(first + MINUTE)))
    assert connection.cursor().execute("PRAGMA busy_timeout").fetchone() == (20_000,)


def test_tokens_do_not_pile_up(running, olga):
    person, now = Person.objects.get(), running.clock.now()
    derived = tokens.keep_derived(person, "demo.json", now)
    assert tokens.keep_derived(person, "demo.json", now) == derived
    act(olga, "revoke-token", token_id=ApiToken.objects.get().pk)
    assert (status_of(script(tokens.keep_derived(person, "demo.json", now))), status_of(script(derived))) == (200, 401)
    for _ in range(MOST_TOKENS - 1):
        tokens.issue(person, "one of many", now)
    assert "which is the limit" in act(olga, "make-token", label="too many", days=1)
