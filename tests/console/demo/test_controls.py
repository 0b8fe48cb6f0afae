"""The top bar's buttons."""

import pytest

from console.demo.controls.status import demo_status
from console.live.topics import Topic, compute
from tests.venue.simulator.market import few, simulate
from venue.records.models import AuditEntry
from venue.simulator.remote import Remote, Setting


@pytest.fixture
def remote(running, settings):
    settings.DEMO = True
    running.stop()
    simulation = simulate(running, few("HRNl"), still=True)
    running.client.remote = Remote(running.venue, running.clock, simulation)
    return running.client.remote


def press(client, button):
    return client.post("/demo/press/", {"button": button}, headers={"HX-Request": "true"})


def test_a_press_is_audited_and_members_see_it_without_the_buttons(remote, operator, admin):
    assert [press(operator, each).status_code for each in ("speed-5", "pause")] == [204, 204]
    assert remote.setting == Setting(paused=True, speed=5)
    entries = AuditEntry.objects.filter(action="control demo").order_by("pk")
    assert [(each.who, each.subject) for each in entries] == [("operator", "Speed 5"), ("operator", "Pause")]
    pages = [operator.get("/").text, admin.get("/portal/A/").text]
    assert [(">Paused<" in page, "Jump to the close" in page) for page in pages] == [(True, True), (True, False)]


def test_a_button_that_cannot_be_pressed_changes_nothing(remote, operator):
    assert "no such button" in press(operator, "speed-1000").text
    remote.setting = Setting(jumping_to="close")
    refused = press(operator, "pause")
    assert (refused.status_code, "on its way to the close" in refused.text) == (409, True)
    assert demo_status(remote.setting)["pace"] == "To the close…"
    assert not AuditEntry.objects.filter(action="control demo").exists()


def test_a_script_has_the_same_buttons(remote, api):
    answer = api("operator").post("/api/v1/demo/clock", {"button": "speed-20"}, "application/json").json()
    assert (answer["speed"], answer["paused"]) == (20, False)
    assert api("buy_side").get("/api/v1/demo/clock").json() == answer


def test_a_members_screen_hears_of_its_orders_while_the_clock_stands_still(running):
    marks = set()
    for _ in range(2):
        running.order("buy", "maker", 10, 100)
        marks.add(running.client.ask(lambda state: compute(Topic("flow", owner=("A",)), state, 0))["flow_mark"])
    assert len(marks) == 2
