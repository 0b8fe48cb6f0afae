"""FIX 4.4 CompIDs and providers' sessions, made in the console and then used."""

import re
from contextlib import closing

from tests.console.accounts.people import call
from tests.console.acting import act, decide
from tests.console.connections.asking import text
from tests.console.lens.routing import POOL, done, items, previewed, refused
from tests.venue.gateways.fix import peer as fix
from tests.venue.gateways.fix.lens.routing import Routing, parent
from venue.providers import conduct
from venue.records.models import AuditEntry

PAGES = ("connections/", "connections/A1/", "sessions/", "sessions/messages/")


def test_a_member_is_offered_fix44_only_while_it_is_on_and_agrees_its_options(rig, api, admin, operator):
    script, supervisor, a1 = api("member_admin"), api("supervisor"), {"comp_id": "A1"}

    def offered():
        shown = [admin.get(f"/portal/A/{page}") for page in PAGES]
        shown += [admin.get("/actions/set-gateway/", a1), script.get("/api/v1/gateways")]
        return [bool(re.search("FIX 4.4|fix44", each.text)) for each in shown]

    assert not any(offered())
    refused(script, "set-gateway", **a1, gateway="fix44")
    assert "FIX 4.4 Off" in text(operator.get("/sessions/"))
    done(supervisor, "turn-service-on", service="fix44")
    assert all(offered())
    assert "not on the FIX 4.4" in refused(script, "set-fix44-options", comp_id=rig.enrol("A2", "fix").id)

    done(script, "set-gateway", **a1, gateway="fix44")
    assert "needs a list of addresses" in refused(script, "set-fix44-options", **a1, password_required=False)
    done(script, "set-source-addresses", **a1, addresses="127.0.0.1")
    done(script, "set-fix44-options", **a1, proprietary_tags=False, lens_method="block")
    assert call(script, "set-fix44-options", **a1, password_required=False, may_reset=True).status_code == 202
    assert script.get("/api/v1/firms/A/sessions").json()["items"][0]["state"] == "no_password"
    decide(operator)
    assert items(script, "firms/A/sessions")[0]["fix44"] == {
        **{"password_required": False, "may_reset": True, "news": False},
        **{"proprietary_tags": False, "lens_method": "block"},
    }
    page = text(admin.get("/portal/A/connections/A1/"))
    for line in (f"127.0.0.1:{rig.ports['fix44']}", "Server CompID TTS", "Reset at logon: On", "It needs none"):
        assert line in page

    peer = fix.logged_on(rig, "A1", {554: None, 141: "Y"})
    assert "A1 FIX 4.4 A Logged on" in text(operator.get("/sessions/"))
    assert "141 ResetSeqNumFlag Y" in text(admin.get("/portal/A/sessions/messages/", {"gateway": "fix44"}))
    assert (
        "Ends 1 session, and refuses logons." in previewed(supervisor, "turn-service-off", service="fix44")["effects"]
    )
    done(supervisor, "turn-service-off", service="fix44")
    assert peer.receive().type == "5"


def test_news_goes_once_to_those_that_take_it(rig, api, operator):
    script, hello = api("operator"), {"headline": "Tomorrow <opens> late"}
    assert "gateway is off" in refused(script, "send-news", **hello)
    done(api("supervisor"), "turn-service-on", service="fix44")
    rig.enrol("A2", "fix44")
    assert "No CompID takes News" in refused(script, "send-news", **hello)
    for name in ("A1", "B1"):
        rig.enrol(name, "fix44", news=True)
    reader, other = fix.logged_on(rig, "A1"), fix.logged_on(rig, "A2")
    assert previewed(script, "send-news", **hello)["rows"] == [
        ["A1", "A", "Now"],
        ["B1", "B", "At its next logon today"],
    ]
    for wrong in ({}, {"headline": "a\x01b"}, {"headline": "x" * 201}, {"template": "OUT", "symbol": "NONE"}):
        refused(script, "send-news", **wrong)

    first = call(script, "send-news", **hello, request_id=(request_id := "7" * 32))
    again = call(script, "send-news", **hello, request_id=request_id)
    assert [each.json()["status"] for each in (first, again)] == ["done", "repeated"]
    act(operator, "send-news", template="WIDE", symbol="ACME", market="TRQX")
    done(script, "send-news", template="OUT", symbol="ACME", since="8:52")
    headlines = [hello["headline"], "105/ACME WIDE @ 09:00:00", "105/ACME OUT @ 08:52:00"]
    assert [[each[148] for each in peer.drain()] for peer in (reader, other)] == [headlines, []]
    latecomer = fix.logged_on(rig, "B1")
    assert [latecomer.receive("B")[148] for _ in headlines] == headlines
    assert list(AuditEntry.objects.filter(action="send news").values_list("subject", flat=True)) == headlines


def test_a_provider_added_at_the_desk_is_called_and_its_session_can_be_read_and_reset(rig, api, operator, admin):
    script = api("operator")
    for service in ("fix44", "lens"):
        done(api("supervisor"), "turn-service-on", service=service)
    with closing(Routing(rig)) as routing:
        pool = routing.open_pool("POOL", conduct.part_fill)
        done(script, "add-provider", **POOL | {"port": pool.port, "sender_comp_id": "TEAL"})
        routing.await_connected()
        routing.send(parent("sought", 100, "sell"))
        rig.running.project()
        assert re.search(r"POOL A pool Logged on .* 1 100.0% 50 50.0%", text(operator.get("/lens/")))
        (child,) = items(script, "lens/children")
        its_own = items(script, "messages", comp_id="lens:POOL", q=child["id"], direction="out")
        assert [each["message_type"] for each in its_own] == ["New Order Single"]

        (trade,) = api("member_admin").get("/api/v1/firms/A/trades").json()["items"]
        assert trade["quantity"] == 50
        for page in ("sessions/", "sessions/messages/?gateway=lens", "trades/", f"orders/{child['parent_id']}/"):
            assert not re.search(f"POOL|{child['id']}", text(admin.get(f"/portal/A/{page}")))

        assert "Disable it first" in refused(script, "reset-provider-sequence-numbers", provider="POOL")
        done(script, "disable-provider", provider="POOL")
        routing.settle()
        done(script, "reset-provider-sequence-numbers", provider="POOL")
        assert items(script, "lens/providers")[0]["state"] == "disabled"
        assert routing.router.numbers("lens:POOL") == {"Next in": 1, "Next out": 1, "Waiting": 0}
