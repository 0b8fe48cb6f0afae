"""A member's requests for the venue's consent, and the history of its set-up."""

import pytest

from console.actions.models import Request
from engine.london import HOUR
from tests.console.acting import act, decide
from tests.console.connections.asking import WAITING, call, in_engine, preview, text
from tests.console.firms import admit_firms
from venue.members.models import TradingUser

NEW = {"comp_id": "A-NEW", "node": "main", "access": "member"}


@pytest.fixture(autouse=True)
def firms(running):
    admit_firms(running)


def requests(api, **query):
    return api("member_admin").get("/api/v1/firms/A/requests", query).json()["items"]


def test_a_request_is_pending_everywhere_until_it_is_approved(running, admin, operator, api):
    act(admin, "add-comp-id", **NEW, reason="a second desk")
    for path in ("", "changes/", "changes/requests/"):
        assert "A-NEW of A, on node main · a second desk Pending With market operations until" in text(
            admin.get(f"/portal/A/{path}")
        )
    assert [each["state"] for each in requests(api, waiting=True)] == ["waiting"]
    decide(operator, note="welcome")
    assert "Approved A has a new CompID, A-NEW. welcome" in text(admin.get("/portal/A/changes/requests/"))
    assert "Nothing is waiting" in text(admin.get("/portal/A/changes/"))
    assert (requests(api, waiting=True), [each["state"] for each in requests(api)]) == ([], ["done"])


def test_a_refusal_shows_its_note_and_not_who_refused(admin, operator, api):
    act(admin, "add-comp-id", **NEW)
    decide(operator, "turn-down", note="not conformance tested")
    page = text(admin.get("/portal/A/changes/requests/"))
    assert "Refused not conformance tested" in page
    assert "operator" not in page + str(requests(api))


def test_a_withdrawn_request_cannot_be_approved(running, admin, operator):
    act(admin, "add-comp-id", **NEW)
    assert act(admin, "withdraw-request", request=Request.objects.get().request_id).startswith(
        "The request is withdrawn"
    )
    decide(operator)
    assert in_engine(running, "A-NEW") is None
    assert "Withdrawn" in text(admin.get("/portal/A/changes/requests/"))


def test_a_trader_neither_sees_nor_withdraws_an_administrators_request(admin, browse):
    act(admin, "add-comp-id", **NEW)
    client = browse("buy_side")
    assert "A-NEW" not in text(client.get("/portal/A/changes/requests/"))
    asked = Request.objects.get().request_id
    assert "No such request is waiting" in preview(client, "withdraw-request", request=asked)
    assert "Withdraw" not in text(browse("member_trader").get("/portal/A/changes/requests/"))
    assert "Market operations will no longer" not in preview(browse("member_trader"), "withdraw-request", request=asked)


def test_a_request_that_nobody_decides_lapses(running, admin, operator, api):
    act(admin, "add-comp-id", **NEW)
    running.clock.skip_to(running.clock.now() + 8 * 24 * HOUR)
    assert [each["state"] for each in requests(api)] == ["lapsed"]
    decide(operator)
    assert not TradingUser.objects.filter(pk="A-NEW").exists()


def test_the_same_thing_waits_once_and_a_firm_has_a_limit(admin, api):
    assert act(admin, "add-comp-id", **NEW) == WAITING
    member = api("member_admin")
    assert call(member, "add-comp-id", **NEW, reason="again").status_code == 409
    answers = [call(member, "add-comp-id", **NEW | {"comp_id": f"A-{n}"}, reason="more") for n in range(50)]
    assert [each.status_code for each in answers] == [202] * 49 + [409]
    assert Request.objects.filter(state="waiting").count() == 50


def test_a_member_cannot_give_its_own_consent(running, admin):
    act(admin, "add-comp-id", **NEW)
    assert admin.post(f"/approvals/{Request.objects.get().pk}/", {"decision": "approve"}).status_code == 403
    assert in_engine(running, "A-NEW") is None


def test_the_history_names_colleagues_and_hides_an_operators_name_and_reason(admin, operator, api):
    act(admin, "engage-kill-switch", comp_id="A1", reason="runaway algorithm")
    act(operator, "add-comp-id", firm="A", **NEW, reason="as we did for B")
    newest, earlier = api("member_admin").get("/api/v1/firms/A/history").json()["items"][:2]
    assert (newest["who"], newest["subject"], newest["reason"]) == ("Market operations", "A-NEW", "")
    assert (earlier["who"], earlier["subject"], earlier["reason"]) == ("member_admin", "A1", "runaway algorithm")
    assert "as we did for B" not in text(admin.get("/portal/A/changes/"))
    assert "as we did for B" in text(operator.get("/portal/A/changes/"))


def test_the_firm_is_pending_while_the_engine_lacks_a_change(api):
    member = api("member_trader")
    assert member.get("/api/v1/firms/A").json() == {"id": "A", "name": "Firm A", "market": "TRQX", "pending": False}
    TradingUser.objects.filter(pk="B1").update(serial=10**6)
    assert not member.get("/api/v1/firms/A").json()["pending"]
    TradingUser.objects.filter(pk="A1").update(serial=10**6)
    assert member.get("/api/v1/firms/A").json()["pending"]
