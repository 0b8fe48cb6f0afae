"""A firm's portal users."""

from dataclasses import replace

import pytest

from console.accounts import checks
from console.accounts.models import ApiToken, Person
from console.accounts.rights import Right
from console.actions.catalogue import BY_NAME
from console.actions.models import Request
from console.actions.policy_action import _has_two_people
from tests.console.accounts.people import PASSWORD, call, enrol, own_script, secret_from, sign_in
from tests.console.acting import act, decide
from venue.records.audit import history_of

ON_A_PERSON = {
    "change-portal-role": {"role": "member_admin"},
    "require-portal-two-factor": {"two_factor": "required"},
    **{f"{verb}-portal-user": {} for verb in ("revoke", "restore", "unlock")},
    **{f"reset-portal-{what}": {} for what in ("password", "two-factor")},
}


def join(client, name, role="member_trader", **more):
    """Adds a user to firm A, who signs in and chooses a password."""
    first = secret_from(client, "add-portal-user", firm="A", username=name, role=role, **more)
    joined = sign_in(f"A:{name}", first)
    assert joined.get("/portal/A/").url.startswith("/account/password/")
    joined.post("/account/password/", {"password": first, "new_password1": PASSWORD, "new_password2": PASSWORD})
    return joined


def status(client, path="/portal/A/people/"):
    return client.get(path).status_code


def test_a_user_from_first_password_to_revocation_and_back(admin):
    desk = join(admin, "desk")
    token = own_script(desk)
    assert (status(desk), status(desk, "/portal/A/people/A:desk/"), status(desk, "/portal/B/people/")) == (
        200,
        403,
        404,
    )
    assert [status(token, f"/api/v1/{path}") for path in ("firms/A/people", "firms/B/people", "users")] == [
        200,
        404,
        403,
    ]
    act(admin, "change-portal-role", username="A:desk", role="member_admin")
    assert status(desk, "/portal/A/people/A:desk/") == 200
    act(admin, "revoke-portal-user", username="A:desk")
    assert (status(desk), status(token, "/api/v1/me")) == (302, 401)
    act(admin, "restore-portal-user", username="A:desk")
    assert status(sign_in("A:desk")) == 200
    assert [entry.action for entry in history_of("A").filter(subject="A:desk").reverse()] == [
        *("add user", "change password", "make token", "change role", "revoke user", "revoke token", "restore user")
    ]


def test_an_administrator_gets_a_colleague_back_in(admin):
    desk = join(admin, "desk", two_factor=True)
    assert desk.get("/portal/A/").url.startswith("/account/two-factor/")
    enrol(desk)
    assert status(desk) == 200
    act(admin, "reset-portal-two-factor", username="A:desk")
    act(admin, "require-portal-two-factor", username="A:desk", two_factor="optional")
    for _ in range(5):
        sign_in("A:desk", "wrong")
    assert status(sign_in("A:desk")) == 302
    act(admin, "unlock-portal-user", username="A:desk")
    assert status(sign_in("A:desk")) == 200
    new = secret_from(admin, "reset-portal-password", username="A:desk")
    assert sign_in("A:desk").get("/portal/A/").url.startswith("/sign-in/")
    assert sign_in("A:desk", new).get("/portal/A/").url.startswith("/account/password/")


def test_a_name_says_nothing_of_other_firms_or_staff_and_passes_for_neither(api, operator):
    ours, theirs = api("member_admin"), api("member_admin", "B")
    assert call(theirs, "add-portal-user", username="desk").status_code == 200
    for name in ("desk", "operator", "A:typed-in-full"):
        assert call(ours, "add-portal-user", username=name).status_code == 200
    for name in ("DESK", "B:desk", "B:nobody", "a b", "<script>"):
        assert call(ours, "add-portal-user", username=name).status_code == 409
    assert call(ours, "add-portal-user", username="boss", role="supervisor").status_code == 400
    assert call(api("supervisor"), "add-user", username="A:staff", role="auditor").status_code == 400
    added = Person.objects.filter(added_by="member_admin").values_list("username", flat=True)
    assert sorted(added) == ["A:desk", "A:operator", "A:typed-in-full"]


def test_nobody_outside_the_firm_can_be_told_from_nobody(api, operator):
    ours, theirs = api("member_admin"), api("member_trader", "B")
    for action, more in ON_A_PERSON.items():
        answers = [call(ours, action, username=name, **more) for name in ("member_trader.B", "operator", "nobody")]
        assert {(each.status_code, each.json()["error"]) for each in answers} == {(409, "A has no such user.")}
    for number in (theirs.get("/api/v1/me").json()["token"]["id"], 1):
        assert call(ours, "revoke-portal-token", token_id=number).json()["error"] == "A has no such token."


def test_a_broker_can_neither_become_its_client_nor_watch_it(admin, api, operator):
    broker = api("member_admin")
    assert call(broker, "add-portal-user", username="fund", role="buy_side", comp_id="A-FUND").status_code == 400
    for comp_id in ("", "A1", "B-FUND"):
        refused = call(api("operator"), "add-portal-user", firm="A", username="fund", role="buy_side", comp_id=comp_id)
        assert refused.status_code in (400, 409)
    number = own_script(join(operator, "fund", "buy_side", comp_id="A-FUND")).get("/api/v1/me").json()["token"]["id"]
    for action, more in ON_A_PERSON.items():
        assert "Only market operations" in call(broker, action, username="A:fund", **more).json()["error"]
    assert call(broker, "revoke-portal-token", token_id=number).status_code == 409
    seen = broker.get("/api/v1/firms/A/people").json()["items"][-1]
    assert {name: value for name, value in seen.items() if value is not None} == {
        **{"username": "A:fund", "role": "buy_side", "comp_id": "A-FUND"},
        **{"active": True, "added_by": "Market operations"},
    }
    assert [str(number) in each.get("/portal/A/people/").text for each in (admin, operator)] == [False, True]
    assert (status(admin, "/portal/A/people/A:fund/"), status(operator, "/portal/A/people/A:fund/")) == (404, 200)
    assert [entry.action for entry in history_of("A").filter(subject="A:fund")] == ["add user"]


def test_an_administrator_revokes_a_colleagues_token_and_a_trader_does_not_see_it(admin, api, browse):
    token = api("member_trader")
    number = ApiToken.objects.get().pk
    assert [str(number) in each.get("/portal/A/people/").text for each in (admin, browse("member_trader"))] == [
        True,
        False,
    ]
    act(admin, "revoke-portal-token", token_id=number)
    assert status(token, "/api/v1/me") == 401


def test_a_member_learns_no_staff_name_and_no_count_of_tokens(admin, operator):
    desk = join(operator, "desk", "member_admin")
    first, second = (own_script(desk).get("/api/v1/me") for _ in range(2))
    assert abs(first.json()["token"]["id"] - second.json()["token"]["id"]) != 1
    assert (first.json()["user"]["firm"], first.json()["user"]["added_by"]) == ("A", "Market operations")
    pages = [desk.get(path) for path in ("/account/", "/portal/A/people/", "/portal/A/people/A:desk/")]
    assert not any("operator" in page.text for page in (first, *pages))


def test_a_firm_keeps_an_administrator_unless_staff_say_otherwise(admin, operator):
    assert "last administrator" in act(admin, "revoke-portal-user", username="member_admin")
    assert "last administrator" in act(admin, "change-portal-role", username="member_admin", role="member_trader")
    assert "is revoked" in act(operator, "revoke-portal-user", firm="A", username="member_admin")


def test_a_firm_has_a_limit_of_users(admin, api, monkeypatch):
    monkeypatch.setattr(checks, "MOST_PEOPLE_OF_A_FIRM", 1)
    assert "which is the limit" in call(api("member_admin"), "add-portal-user", username="desk").json()["error"]


def test_the_desk_shows_members_and_never_makes_them_staff(admin, supervisor, browse):
    browse("buy_side")
    for name in ("member_admin", "buy_side"):
        assert "Add another user" in act(supervisor, "change-role", username=name, role="supervisor")
        assert 'href="/portal/A/people/"' in supervisor.get(f"/users/{name}/").text
    assert supervisor.get("/users/").text.count('href="/portal/A/people/"') == 2


def test_a_members_comings_and_goings_are_no_second_person(admin, supervisor, browse):
    browse("member_trader")
    act(admin, "revoke-portal-user", username="member_trader")
    assert not _has_two_people()


@pytest.mark.parametrize("takes_two", [False, True])
def test_whoever_could_have_signed_in_as_the_member_is_no_second_person(supervisor, admin, monkeypatch, takes_two):
    name = "change-legal-details"
    if takes_two:  # as a trade's cancellation does
        monkeypatch.setitem(BY_NAME, name, replace(BY_NAME[name], consent_from=Right.APPROVE))
    second = join(join(supervisor, "first", "member_admin"), "second", "member_admin")
    act(second, name, name="Another name")
    assert ("another supervisor must approve" in decide(supervisor)) == takes_two
    assert Request.objects.latest("pk").state == ("waiting" if takes_two else "done")
    assert ("1 approval by a sponsor" in supervisor.get("/users/").text) != takes_two


def test_only_staff_restore_someone_whom_staff_revoked(admin, operator):
    join(admin, "desk")
    act(operator, "revoke-portal-user", firm="A", username="A:desk")
    assert "only they can" in act(admin, "restore-portal-user", username="A:desk")
    assert status(sign_in("A:desk")) == 302
    act(operator, "restore-portal-user", firm="A", username="A:desk")
    act(admin, "revoke-portal-user", username="A:desk")
    assert act(admin, "restore-portal-user", username="A:desk") == "A:desk is restored."


def test_only_staff_drop_a_second_factor_that_staff_required(admin, operator):
    secret_from(operator, "add-portal-user", firm="A", username="desk", role="member_trader", two_factor=True)
    optional = {"firm": "A", "username": "A:desk", "two_factor": "optional"}
    assert "only they can" in act(admin, "require-portal-two-factor", **optional)
    assert Person.objects.get(username="A:desk").must_use_two_factor
    assert "no longer required" in act(operator, "require-portal-two-factor", **optional)
