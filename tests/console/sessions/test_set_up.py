"""Connections made at the desk and in the portal, and then used."""

import re
from xml.etree import ElementTree

from tests.console.accounts.people import call, secret_from
from tests.console.acting import act, decide
from tests.console.connections.asking import WAITING, agreed, preview, revision, text
from tests.venue.gateways.certificate import make_certificate
from tests.venue.gateways.fix import peer as fix
from tests.venue.gateways.native import member as native
from venue.connections.models import Connection

COPY = {"comp_id": "A-COPY", "gateway": "drop_copy", "role": "member", "service": "both"}


def logged_on_by_fix(rig, comp_id, password):
    peer = fix.peer_of(rig, comp_id)
    peer.password = password
    peer.log_on()
    return peer


def test_an_administrator_takes_a_comp_id_to_a_logon_moves_it_and_limits_its_addresses(rig, admin):
    assert act(admin, "set-gateway", comp_id="A1", gateway="native") == "A1 is on the Native gateway."
    assert "Native No password" in text(admin.get("/portal/A/connections/"))
    issued = secret_from(admin, "reset-gateway-password", comp_id="A1")
    page = text(admin.get("/portal/A/connections/A1/"))
    (port,) = re.findall(r"127\.0\.0\.1:(\d+) TCP · Real-time", page)
    assert int(port) == rig.ports["native"]
    trader = native.Member(rig)
    assert trader.log_on("A1", issued, new_password="my-own-one-1") == native.WELCOME
    assert "Logged on from 127.0.0.1" in text(admin.get("/portal/A/connections/A1/"))

    assert "ends at once" in preview(admin, "set-gateway", comp_id="A1", gateway="fix")
    act(admin, "set-gateway", comp_id="A1", gateway="fix")
    assert [each[3:4] for each in trader.until_closed()] == [b"5"]
    peer = logged_on_by_fix(rig, "A1", "my-own-one-1")

    def limited(addresses):
        fields = {"comp_id": "A1", "revision": revision(admin, "set-source-addresses", comp_id="A1")}
        return admin, "set-source-addresses", fields | {"addresses": addresses}

    for addresses, said in (("192.0.2.7/24", "is not an IPv4 address"), ("192.0.2.7", "ends at once")):
        client, name, fields = limited(addresses)
        assert said in preview(client, name, **fields)
    client, name, fields = limited("127.0.0.0/8, 192.0.2.7")
    assert "ends at once" not in preview(client, name, **fields)
    act(client, name, **fields)
    assert (Connection.objects.get().addresses, peer.drain()) == (["127.0.0.0/8", "192.0.2.7"], [])


def test_a_member_asks_for_a_copy_of_its_own_business_and_can_get_nothing_wider(rig, admin, operator, api):
    script = api("member_admin")
    for wider in ({"role": "service_bureau"}, {"firms": "B"}, {"comp_ids": "B1"}, {"gateway": "native"}):
        assert call(script, "add-connection", **COPY | wider).status_code in (400, 409), wider
    assert act(admin, "add-connection", **COPY, comp_ids="A1", trades_only=True) == WAITING
    assert (Connection.objects.count(), "Pending consent" in admin.get("/portal/A/connections/").text) == (0, True)
    decide(operator)
    copy = logged_on_by_fix(rig, "A-COPY", secret_from(admin, "reset-gateway-password", comp_id="A-COPY"))
    for user in ("A2", "A1"):
        rig.running.order("sell", "theirs", 10, 100, user="B1")
        rig.running.order("buy", f"by-{user}", 10, 100, user=user)
    assert [fix.picked(each, 11, 150) for each in copy.drain()] == [("by-A1", "F")]
    assert admin.get("/portal/A/search/", {"q": "A-COPY"}).url == "/portal/A/connections/A-COPY/"

    rig.enrol("A-CLEARS", "drop_copy", "A", role="clearing_member", clearing_member="A")
    assert "only market operations" in call(script, "change-connection", comp_id="A-CLEARS").text
    rig.enrol("A-FUND", "native")
    for name in ("set-gateway", "set-source-addresses", "reset-gateway-password"):
        assert "A buy-side client's gateway" in call(script, name, comp_id="A-FUND").text

    agreed(admin, operator, "give-up-connection", comp_id="A-COPY")
    assert copy.receive().type == "5"
    for name, fields in (("add-connection", COPY), ("add-comp-id", {"node": "main", "access": "member"})):
        assert "cannot issue the name" in agreed(admin, operator, name, **fields | {"comp_id": "A-COPY"})


def test_the_desk_connects_a_bureau_that_is_no_member_and_changes_what_it_covers(rig, operator, api):
    script = api("operator")
    bureau = {"comp_id": "BUREAU", "gateway": "post_trade", "organisation": "Back Office", "role": "service_bureau"}
    assert call(script, "create-connection", **bureau, firms="A").json()["url"] == "/sessions/BUREAU/"
    peer = logged_on_by_fix(rig, "BUREAU", call(script, "issue-connection-password", comp_id="BUREAU").json()["secret"])

    def sides_heard():
        rig.running.order("sell", "maker", 10, 100, user="B1")
        rig.running.order("buy", "taker", 10, 100, user="A1")
        return sorted(each.group(552)[0][54] for each in peer.drain())

    assert sides_heard() == ["1"]
    stale = script.get("/api/v1/sessions/BUREAU").json()["revision"]
    wider = {"comp_id": "BUREAU", "firms": "B,A"}
    shown = script.post("/api/v1/actions/edit-connection/preview", wider, "application/json")
    assert shown.json()["rows"] == [["Firms", "A", "A B"]]
    assert call(script, "edit-connection", **wider).status_code == 200
    assert sides_heard() == ["1", "2"]
    assert "Someone else" in call(script, "edit-connection", comp_id="BUREAU", max_rate=5, revision=stale).text
    assert "Only a trading CompID" in call(script, "edit-connection", comp_id="BUREAU", gateway="drop_copy").text

    act(operator, "remove-connection", comp_id="BUREAU")
    assert peer.receive().type == "5"
    assert operator.get("/sessions/BUREAU/").status_code == 404
    assert "<b>Trade Capture Report</b>" in operator.get("/messages/").text


def test_a_connection_that_makes_no_sense_is_refused_in_words_and_changes_nothing(rig, api):
    script, copy = api("operator"), {"comp_id": "NEW", "gateway": "drop_copy", "firm": "A"}
    rig.enrol("A1", "native")
    for fields, said in (
        ({"comp_id": "NEW", "gateway": "native"}, "No firm has a trading CompID NEW"),
        ({"comp_id": "A1", "gateway": "fix"}, "on the Native gateway already"),
        ({"comp_id": "A2", "gateway": "fix", "firm": "B"}, "one of the firm's trading CompIDs"),
        (copy | {"comp_id": "a2"}, "cannot issue the name"),
        (copy | {"organisation": "Both"}, "either a member firm or another organisation"),
        (copy | {"firms": "B"}, "Only a service bureau or a clearing member"),
        (copy | {"role": "service_bureau", "firms": "B Z"}, "Z is not among"),
        (copy | {"role": "clearing_member"}, "names it"),
        (copy | {"symbols": "acme"}, "acme is not listed"),
        (copy | {"gateway": "post_trade", "monitors": True}, "real-time drop copy"),
        (copy | {"gateway": "market_data", "comp_id": "NINE-LONG"}, "at most 8 characters"),
        (copy | {"addresses": " ".join(f"10.0.0.{each}" for each in range(21))}, "at most 20"),
        (copy | {"max_rate": 100_001}, "100000"),
    ):
        answer = call(script, "create-connection", **fields)
        assert (answer.status_code in (400, 409), said in answer.text) == (True, True), answer.text
    assert list(Connection.objects.in_bulk()) == ["A1"]
    call(script, "create-connection", **copy | {"gateway": "market_data"})
    assert "has no password" in call(script, "issue-connection-password", comp_id="NEW").text


def test_members_are_told_where_to_connect_and_get_the_dictionaries(rig, browse, api):
    make_certificate(rig.running.data.path / "venue.pem")
    ports = rig.restart(listeners={"fix": {"certificate": "venue.pem"}}).ports
    browser, services = browse("buy_side"), api("buy_side").get("/api/v1/gateways").json()["items"]
    offered = {each["name"]: each["port"] for service in services for each in service["addresses"]}
    assert offered == {name: port for name, port in ports.items() if name != "fix44"}  # which is off
    page = browser.get("/portal/A/sessions/")
    for line in (
        f"FIX 5.0 127.0.0.1 {ports['fix']} TLS FGW teal-fixt11.xml , teal-trading.xml",
        f"Post trade 127.0.0.1 {ports['post_trade']} TCP PTGW",
        f"Market data TRQX, group T 127.0.0.1 {ports['market_data']} UDP",
    ):
        assert line in text(page)
    links = set(re.findall(r'href="(/dictionaries/[^"]+)"', page.text))
    assert [ElementTree.fromstring(browser.get(link).content).tag for link in links] == ["fix"] * 4
    assert browser.get("/dictionaries/settings.py").status_code == 404
