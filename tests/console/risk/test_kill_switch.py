"""A member stops and releases its own trading."""

import pytest

from engine.messages.commands import Suspend
from tests.console.acting import act, form_for, said
from tests.console.risk.reading import indicate, revision, screen, verdict, words
from tests.engine.desk import by
from venue.records.audit import history_of
from venue.records.models import Order, OrderEvent

ENGAGE, RELEASE = "engage-kill-switch", "release-kill-switch"


def preview(client, action, **fields):
    return words(client.post(f"/actions/{action}/preview/", fields))


def test_one_comp_id_is_stopped_without_a_reason_and_stays_so_after_a_restart(running, admin):
    assert [verdict(running, user) for user in ("A1", "A1", "A2")] == ["accepted"] * 3
    assert "Cancels 2 live orders" in preview(admin, ENGAGE, comp_id="A1")
    outcome = act(admin, ENGAGE, comp_id="A1", reason="")
    assert outcome == "A1's kill switch engaged at 09:00:00 London time. 2 orders cancelled."
    assert list(OrderEvent.objects.filter(kind="cancelled").values_list("cause", flat=True)) == ["kill_switch"] * 2
    running.stop()
    running.start()
    assert [verdict(running, user) for user in ("A1", "A2")] == ["KILL_SWITCH", "accepted"]
    assert "A1 The firm's own Kill switch" in screen(admin)
    act(admin, RELEASE, comp_id="A1")
    assert verdict(running) == "accepted"
    assert list(history_of("A").values_list("who", "action", "subject", "after")[:2]) == [
        ("member_admin", "release kill switch", "A1", {"engaged": False}),
        ("member_admin", "engage kill switch", "A1", {"engaged": True, "orders_cancelled": 2}),
    ]


@pytest.mark.parametrize("comp_id", ["", "A-FUND"])
def test_a_broker_reads_the_same_whether_or_not_its_client_had_indicated(running, admin, comp_id):
    def stop_and_release():
        verdict(running, "A1")
        read = preview(admin, ENGAGE, comp_id=comp_id), act(admin, ENGAGE, comp_id=comp_id), history_of("A")[0].after
        act(admin, RELEASE, comp_id=comp_id)
        return read

    without = stop_and_release()
    indicate(running)
    assert stop_and_release() == without
    assert Order.objects.get(user="A-FUND").status == "cancelled"


def test_a_member_cannot_lift_a_suspension_nor_a_restoration_its_switch(running, admin, operator):
    running.submit(Suspend(by("a secret"), "A"))
    assert act(admin, RELEASE) == "Not done. A's kill switch is not engaged."
    act(admin, ENGAGE)
    assert "Only market operations can lift that" in preview(admin, RELEASE)
    assert "a secret" not in screen(admin)
    assert "A's kill switch stays engaged" in preview(operator, "restore", firm="A")
    act(operator, "restore", firm="A")
    assert verdict(running) == "KILL_SWITCH"


def test_the_desk_sees_it_and_acts_for_a_firm_with_a_reason(running, operator, api):
    assert operator.post(f"/actions/{ENGAGE}/", form_for(operator, ENGAGE, firm="A", reason="")).status_code == 400
    act(operator, ENGAGE, firm="A")
    act(operator, ENGAGE, firm="B", comp_id="B1")
    listed = words(operator.get("/members/"))
    assert "Firm A TRQX View the portal of A Kill switch" in listed
    assert "Firm B TRQX View the portal of B Active Kill switch on 1 user" in listed
    assert "Its firm's kill switch" in words(operator.get("/members/A/"))
    assert api("member_trader").get("/api/v1/firms/A/risk").json() == {"killed": True, "suspended": False}


def test_a_double_click_acts_once(running, admin):
    form = form_for(admin, ENGAGE)
    admin.post(f"/actions/{ENGAGE}/", form)
    act(admin, RELEASE)
    assert "already been carried out" in said(admin.post(f"/actions/{ENGAGE}/", form))
    assert verdict(running) == "accepted"


def test_another_firms_comp_id_is_refused_like_nobodys(running, admin):
    answers = [preview(admin, ENGAGE, comp_id=name).replace(name, "") for name in ("B1", "Z9")]
    assert answers[0] == answers[1]
    assert admin.post(f"/actions/{ENGAGE}/", form_for(admin, ENGAGE, comp_id="B1")).status_code == 400
    assert admin.post(f"/actions/{ENGAGE}/", form_for(admin, ENGAGE, firm="B")).status_code == 404
    assert verdict(running, "B1") == "accepted"


@pytest.mark.parametrize("action", [ENGAGE, "set-risk-limits", "set-restricted-list"])
def test_staff_are_told_that_the_firm_can_undo_what_they_set_for_it(admin, operator, action):
    fields = {"firm": "A", "comp_id": "A1"} | ({} if action == ENGAGE else {"revision": revision(admin, action, "A1")})
    assert ["suspend" in preview(each, action, **fields) for each in (operator, admin)] == [True, False]
