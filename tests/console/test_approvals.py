"""The second person, and what every action shares: one effect, and a record."""

import uuid
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.db import connection

from console.accounts.models import Person
from console.actions import approvals
from console.actions.models import Policy, Request
from console.live.desk import desk_status
from engine.london import MINUTE
from tests.console.acting import act, decide, form_for, said
from venue.errors import Unavailable
from venue.records.models import AuditEntry, Trade

WAITING = "Nothing has changed yet. The request is waiting for a supervisor's approval."


@pytest.fixture
def trade_id(running):
    trade_id = running.trade().trade_id
    running.project()
    return trade_id


@pytest.fixture
def asked(operator, trade_id):
    assert act(operator, "cancel-trade", trade_id=trade_id, reason="fat finger") == WAITING


def cancelled(running):
    running.project()
    return Trade.objects.filter(cancelled_at__isnull=False).count()


def log():
    return list(AuditEntry.objects.exclude(action="sign in").order_by("pk").values_list("who", "action", "why"))


def test_nothing_happens_until_a_supervisor_approves_and_then_once(running, asked, supervisor):
    assert (cancelled(running), desk_status()["approvals"]) == (0, "1 to approve")
    assert "cancelled" in decide(supervisor, note="checked")
    assert decide(supervisor) == "The request was already approved by supervisor."
    assert (cancelled(running), desk_status()["approvals"]) == (1, "No approvals")
    assert log() == [
        ("operator", "ask for approval", "fat finger"),
        ("supervisor", "approve request", "checked"),
        ("operator", "cancel trade", "fat finger (approved by supervisor)"),
    ]
    assert len(set(AuditEntry.objects.exclude(action="sign in").values_list("request_id"))) == 1


def test_nobody_approves_their_own_request(running, supervisor, trade_id):
    act(supervisor, "cancel-trade", trade_id=trade_id)
    assert decide(supervisor) == "Not done. Nobody approves their own request. Ask another supervisor."
    assert decide(supervisor, "stand-in").startswith("Not done.")
    assert cancelled(running) == 0


def test_an_operator_neither_approves_nor_declines(running, operator, supervisor, trade_id):
    act(supervisor, "cancel-trade", trade_id=trade_id)
    assert all(decide(operator, each).startswith("Not done. Only a") for each in ("approve", "stand-in", "turn-down"))
    assert (Request.objects.get().state, cancelled(running)) == ("waiting", 0)


def test_in_the_demo_one_visitor_plays_both_parts_on_the_record(running, asked, operator, settings):
    settings.DEMO = True
    decide(operator, "stand-in")
    assert cancelled(running) == 1
    assert ("demo supervisor", "approve request", "Played by operator.") in log()


@pytest.mark.parametrize(("role", "state"), [("operator", "withdrawn"), ("supervisor", "declined")])
def test_a_request_that_is_turned_down_cannot_be_approved(running, asked, browse, supervisor, role, state):
    assert decide(browse(role), "turn-down") == f"The request is {state}. Nothing has changed."
    assert decide(supervisor) == f"Not done. The request is no longer waiting: it has ended as {state}."
    assert cancelled(running) == 0


def test_a_request_lapses_after_fifteen_minutes(running, asked, supervisor):
    running.skip_to(running.clock.now() + 15 * MINUTE - 1)
    approvals.tidy()
    assert Request.objects.get().state == "waiting"
    running.skip_to(running.clock.now() + 1)
    assert decide(supervisor) == "Not done. The request is no longer waiting: it has ended as lapsed."
    assert (cancelled(running), log()[-1]) == (0, ("the venue", "lapse request", "Nobody approved it in time"))


def test_the_request_of_a_revoked_user_cannot_be_approved(running, asked, supervisor):
    Person.objects.filter(username="operator").update(is_active=False)
    assert decide(supervisor) == "Not done. operator no longer has the right to ask for this."


def test_an_approver_whose_password_the_asker_once_had_is_noted(running, asked, supervisor):
    Person.objects.filter(username="supervisor").update(sponsors=["operator"])
    decide(supervisor)
    assert ("supervisor", "approve request", "operator once had this account's password.") in log()


def test_a_request_that_has_become_impossible_fails_and_says_why(running, asked, operator, supervisor, trade_id):
    act(operator, "cancel-trade", trade_id=trade_id)
    decide(supervisor)
    first = Request.objects.earliest("pk")
    assert "already cancelled" in said(supervisor.post(f"/approvals/{first.pk}/", {"decision": "approve"}))
    assert Request.objects.get(pk=first.pk).state == "failed"
    assert ("the venue", "fail request") in [each[:2] for each in log()]


@pytest.mark.parametrize(("down_for", "state", "trades"), [(1, "done", 1), (16, "lapsed", 0)])
def test_an_approval_cut_short_by_a_stop_is_finished_unless_stale(running, asked, monkeypatch, down_for, state, trades):
    def stopped(commands):
        raise Unavailable("The venue is shutting down.")

    person = Person.objects.create(username="second", role="supervisor")
    with monkeypatch.context() as patch:
        patch.setattr(running.client, "submit_all", stopped)
        with pytest.raises(Unavailable):
            approvals.approve(Request.objects.get().pk, person, "")
    running.skip_to(running.clock.now() + down_for * MINUTE)
    approvals.tidy()
    assert (Request.objects.get().state, cancelled(running)) == (state, trades)


def test_the_same_form_sent_many_times_at_once_is_one_request(running, operator, browse, trade_id):
    form, browsers = form_for(operator, "cancel-trade", trade_id=trade_id), [browse("operator") for _ in range(4)]

    def send(browser):
        try:
            return said(browser.post("/actions/cancel-trade/", form))
        finally:
            connection.close()

    with ThreadPoolExecutor(4) as threads:
        answers = sorted(threads.map(send, browsers))
    assert answers == [WAITING, *["That request is already waiting for approval."] * 3]
    assert Request.objects.count() == 1


def test_a_request_id_cannot_be_used_for_something_else(running, operator, supervisor, trade_id):
    same = uuid.uuid4()
    act(operator, "cancel-trade", trade_id=trade_id, request_id=same)
    answer = act(operator, "set-approvals", approvals="off", request_id=same)
    assert answer == "Not done. That request ID has been used for something else."


def test_a_venue_with_one_operator_turns_approvals_off_on_the_record(running, operator, trade_id):
    form = form_for(operator, "set-approvals", approvals="off", reason="only me")
    assert said(operator.post("/actions/set-approvals/", form)) == "Approvals are off."
    assert "already been carried out" in said(operator.post("/actions/set-approvals/", form))
    entry = AuditEntry.objects.get(action="set approvals")
    assert (entry.who, entry.why) == ("operator", "only me")
    assert (entry.before, entry.after) == ({"approvals": True}, {"approvals": False})
    act(operator, "cancel-trade", trade_id=trade_id)
    assert cancelled(running) == 1


def test_with_a_supervisor_at_hand_turning_approvals_off_needs_approval(running, operator, supervisor):
    assert act(operator, "set-approvals", approvals="off") == WAITING
    assert Policy.wants_approvals()
    assert decide(supervisor) == "Approvals are off."
    assert act(operator, "set-approvals", approvals="on") == "Approvals are on."


def test_a_reason_and_a_note_stay_text(running, operator, supervisor, trade_id):
    act(operator, "cancel-trade", trade_id=trade_id, reason="<script>1</script>")
    assert "&lt;script&gt;1" in supervisor.get("/approvals/").text
    decide(supervisor, "turn-down", "<i>no</i>")
    page = supervisor.get("/approvals/").text
    assert ("&lt;i&gt;no" in page, "<script>1" in page) == (True, False)


def test_the_api_asks_and_approves_through_the_same_rules(running, api, trade_id):
    operator, supervisor = api("operator"), api("supervisor")
    body = {"trade_id": trade_id, "reason": "fat finger", "request_id": str(uuid.uuid4())}
    asked = operator.post("/api/v1/actions/cancel-trade", body, "application/json")
    assert (asked.status_code, asked.json()["status"]) == (202, "waiting")
    (request,) = supervisor.get("/api/v1/approvals?waiting=true").json()["items"]
    assert (request["asked_by"], request["reason"], request["state"]) == ("operator", "fat finger", "waiting")
    approved = supervisor.post(f"/api/v1/approvals/{request['id']}/approve", {}, "application/json")
    assert (approved.status_code, approved.json()["status"], cancelled(running)) == (200, "done", 1)
    assert operator.post("/api/v1/actions/cancel-trade", body, "application/json").json()["status"] == "repeated"


def test_demoting_the_others_is_no_way_round_approval(running, operator, supervisor):
    act(supervisor, "change-role", username="operator", role="auditor")
    assert act(supervisor, "set-approvals", approvals="off") == WAITING
    running.skip_to(running.clock.now() + 24 * 60 * MINUTE)
    assert act(supervisor, "set-approvals", approvals="off") == "Approvals are off."


def test_a_halts_request_id_does_not_pass_for_a_resumption(running, operator):
    same = {"market": "TRQX", "symbol": "ACME", "request_id": uuid.uuid4()}
    act(operator, "halt", **same)
    assert act(operator, "resume", **same) == "Not done. That request ID has been used for something else."
