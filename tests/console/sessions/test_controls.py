"""The desk watches real sessions, and acts on them."""

import uuid

from msgspec.structs import replace

from engine.london import HOUR
from tests.console.accounts.people import call, trail
from tests.console.acting import act
from tests.console.connections.asking import in_engine, preview, text
from tests.console.test_health import scrape
from tests.venue.alerts.watching import alerts, counted
from tests.venue.gateways.fix import peer as fix
from tests.venue.gateways.native import member as native
from tests.venue.gateways.native import wire
from venue.alerts.sessions import SessionTroubles
from venue.connections.models import Connection
from venue.gateways.tally import Tally
from venue.members.models import TradingUser


def session(script, comp_id, *names):
    found = script.get(f"/api/v1/sessions/{comp_id}").json()
    return [found[name] for name in names]


def test_the_list_the_health_page_and_the_metrics_show_sessions_as_they_stand(rig, operator, api, monkeypatch):
    script, trader = api("auditor"), native.enrolled(rig, "A1")
    rig.enrol("B1", "fix")
    rig.enrol("BUREAU", "post_trade", organisation="Back Office Ltd", role="service_bureau", firms=["A"])
    fix.logged_on(rig, "B1").drain()
    assert len(trader.send(wire.new_order("good"), wire.new_order("bad", price="100.001"), wire.HEARTBEAT)) == 2
    monkeypatch.setattr(Tally, "rates", lambda _: (1.5, 1.0))  # they are sampled in real time

    wanted = ("state", "firm", "address", "received", "sent", "rejects", "rate_in", "rate_out")
    assert session(script, "A1", *wanted) == ["logged_on", "A", "127.0.0.1", 4, 3, 1, 1.5, 1.0]
    assert "A1 Native A Logged on 7 Jul 09:00:00 127.0.0.1 1.5 1.0 1 Last 2 /" in text(operator.get("/sessions/"))
    assert "Next in 3, out 3" in text(operator.get("/sessions/", {"gateway": "fix"}))
    for query, names in (
        ({}, ["A1", "B1", "BUREAU"]),
        ({"state": "logged_on"}, ["A1", "B1"]),
        ({"firm": "B"}, ["B1"]),
        ({"q": "back office"}, ["BUREAU"]),
        ({"gateway": "native", "state": "locked"}, []),
    ):
        assert [each["comp_id"] for each in script.get("/api/v1/sessions", query).json()["items"]] == names
    assert operator.get("/sessions/", {"state": "asleep"}).status_code == 400
    assert f"Native Real-time 127.0.0.1 {rig.ports['native']} TCP 1" in text(operator.get("/sessions/"))
    assert "Logged on to native from 127.0.0.1" in text(operator.get("/sessions/A1/"))
    assert operator.get("/search/", {"q": "bureau"}).url == "/sessions/BUREAU/"

    assert "Native 1 1 1 1.5 1.0 1 FIX 5.0 1 1 1" in text(operator.get("/health/"))
    metrics = scrape(script)
    names = ("sessions", "gateway_received_total", "gateway_sent_total", "gateway_rejects_total")
    assert [metrics[f"teal_{name} native"] for name in names] == [1, 4, 3, 1]


def test_disconnecting_and_locking_end_a_session_and_say_first_what_that_does(rig, operator, api):
    script = api("operator")
    TradingUser.objects.filter(pk="A1").update(cancel_on_disconnect=True)
    rig.running.configure(replace(in_engine(rig.running), cancel_on_disconnect=True))
    trader = native.enrolled(rig, "A1")
    trader.send(wire.new_order("resting"))

    assert "its live orders expire" in preview(operator, "disconnect-session", comp_id="A1")
    request_id = str(uuid.uuid4())
    assert call(script, "disconnect-session", comp_id="A1", request_id=request_id).json()["status"] == "done"
    assert [each[3:4] for each in trader.until_closed()] == [b"5"]
    rig.running.project()
    assert script.get("/api/v1/orders", {"status": "live"}).json()["items"] == []
    assert act(operator, "disconnect-session", comp_id="A1") == "Not done. A1 is not logged on."

    trader = native.logged_on(rig, "A1")
    assert call(script, "disconnect-session", comp_id="A1", request_id=request_id).json()["status"] == "repeated"
    assert session(script, "A1", "state") == ["logged_on"]
    assert act(operator, "lock-comp-id", comp_id="A1") == "A1 is locked."
    assert [each[3:4] for each in trader.until_closed()] == [b"5"]
    assert native.Member(rig).log_on("A1") is None
    assert session(script, "A1", "state", "locked") == ["locked", "operations"]
    assert act(operator, "unlock-comp-id", comp_id="A1") == "A1 is unlocked."
    native.logged_on(rig, "A1")
    assert act(operator, "unlock-comp-id", comp_id="A1") == "Not done. A1 is neither locked nor dormant."
    assert trail("A1")[-3:] == [("operator", each) for each in ("disconnect session", "lock CompID", "unlock CompID")]


def test_unlocking_wakes_a_dormant_account(rig, operator, api):
    rig.enrol("A1", "native")
    Connection.objects.update(active_at=Connection.objects.get().active_at.replace(year=2020))
    rig.running.skip_to(rig.running.clock.now() + HOUR)
    assert (session(api("auditor"), "A1", "state"), native.Member(rig).log_on("A1")) == (["dormant"], None)
    assert "Logon from 127.0.0.1 refused: it has not logged on for 100 days" in text(operator.get("/sessions/A1/"))
    act(operator, "unlock-comp-id", comp_id="A1")
    native.logged_on(rig, "A1")


def test_sequence_numbers_are_reset_only_while_logged_off_and_request_counts_at_any_time(rig, operator, api):
    script = api("auditor")
    rig.enrol("A1", "native")
    rig.enrol("B1", "fix")
    rig.enrol("A-POST", "post_trade", "A")
    peer = fix.logged_on(rig, "A-POST")
    peer.ask("AD", {568: "all", 569: 0}, "AQ")
    (before,) = session(script, "A-POST", "numbers")
    assert list(before.values()) == [3, 3, 0, 1, *[0] * (len(before) - 4)]

    assert "is logged on" in act(operator, "reset-sequence-numbers", comp_id="A-POST")
    act(operator, "reset-request-counts", comp_id="A-POST")
    assert list(session(script, "A-POST", "numbers")[0].values())[:4] == [3, 3, 0, 0]
    peer.log_out()
    act(operator, "reset-sequence-numbers", comp_id="A-POST")
    assert fix.peer_of(rig, "A-POST").log_on()[34] == "1"
    assert [action for _, action in trail("A-POST")[1:]] == ["reset request counts", "reset sequence numbers"]

    assert "no sequence numbers" in act(operator, "reset-sequence-numbers", comp_id="A1")
    assert "no daily limit" in act(operator, "reset-request-counts", comp_id="B1")
    assert act(operator, "lock-comp-id", comp_id="NOBODY") == "Not done. No gateway has that CompID."


def test_wrong_passwords_and_a_flood_raise_alerts_once_each(rig, operator):
    running, troubles = rig.restart(throttle={"rejects_a_second": 3}).running, SessionTroubles()
    rig.enrol("A1", "native")
    for _ in range(5):
        assert native.Member(rig).log_on("A1", "a-wrong-one-1") is None
    flooder = native.enrolled(rig, "B1", max_rate=2)
    flooder.send(*[wire.HEARTBEAT] * 20)
    native.logged_on(rig, "B1")  # back before anyone has looked

    for _ in range(2):
        troubles.look()
        assert counted(running) == [("dropped", "B1", 1), ("locked_out", "A1", 1)]
    assert "/actions/unlock-comp-id/?comp_id=A1" in operator.get("/alerts/").text
    act(operator, "unlock-comp-id", comp_id="A1")
    troubles.look()
    assert [each.over_at is not None for each in alerts(running)] == [False, True]
