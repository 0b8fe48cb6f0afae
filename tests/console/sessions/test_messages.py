"""The message log, as the desk and members search it."""

from datetime import timedelta

from console.operations.sessions.cursors import cursor_of, position_of
from engine.ids import trade_code
from engine.london import MINUTE, local
from tests.console.connections.asking import text
from tests.venue.gateways.fix import peer as fix
from tests.venue.gateways.fix.trading.member import order_text
from tests.venue.gateways.native import member as native
from tests.venue.gateways.native import wire
from tests.venue.gateways.rig import PASSWORD
from venue.records.models import AuditEntry


def found(script, url="/api/v1/messages", **query):
    items = script.get(url, query).json()["items"]
    return [(each["comp_id"], each["direction"], each["gist"]) for each in reversed(items)]


def trade_across_the_gateways(rig):
    """A1 bids by Native, and a minute later B1 sells by FIX."""
    buyer = native.enrolled(rig, "A1")
    buyer.send(wire.new_order("bid-1"), wire.HEARTBEAT)
    rig.running.skip_to(rig.running.clock.now() + MINUTE)
    rig.enrol("B1", "fix")
    seller = fix.logged_on(rig, "B1")
    seller.send("D", order_text("offer-1", "54=2|38=40"))
    seller.drain()
    return buyer, seller


def test_messages_are_found_by_every_filter_and_by_the_consoles_own_ids(rig, api):
    trade_across_the_gateways(rig)
    script, first = api("auditor"), wire.nth(1)
    bid = ("A1", "in", "bid-1 · Buy 100 ACME at 100")
    accepted = ("A1", "out", "New · bid-1 · Buy 100 ACME")
    bought = ("A1", "out", "Trade · bid-1 · Buy 40 ACME at 100")
    sold = ("B1", "out", "Trade · offer-1 · Sell 40 ACME at 100")
    assert found(script, q="bid-1") == [bid, accepted, bought]
    assert found(script, q="bid-1", direction="in") == found(script, message_type="New Order") == [bid]
    assert found(script, q=first, comp_id="A1") == [accepted, bought]
    assert sorted(found(script, q=trade_code(first), direction="out"))[-2:] == [bought, sold]
    assert found(script, q=wire.coded("O", 1)) == [accepted, bought]
    assert {each[0] for each in found(script, message_type="Execution Report")} == {"A1", "B1"}
    assert {each[0] for each in found(script, gateway="fix")} == {"B1"}
    start = local(wire.NOW).replace(tzinfo=None)
    assert found(script, q="bid-1", until=start.isoformat()) == [bid, accepted]
    assert found(script, q="bid-1", since=(start + timedelta(seconds=1)).isoformat()) == [bought]
    assert len(found(script, comp_id="A1", heartbeats=True)) == len(found(script, comp_id="A1")) + 1
    assert len(found(script, comp_id="A1", message_type="Heartbeat")) == 1

    (order,) = script.get("/api/v1/messages", {"q": "offer-1", "direction": "in"}).json()["items"]
    assert {"place": "54", "name": "Side", "value": "2", "meaning": "Sell"} in order["fields"]
    assert (order["number"], "|35=D|" in order["raw"]) == (2, True)


def test_no_password_is_shown_or_can_be_searched_for_and_any_bytes_are_shown_as_text(rig, operator, api):
    buyer, seller = trade_across_the_gateways(rig)
    seller.log_out()
    seller.log_on({925: "the-next-one-2"})
    buyer.send(wire.new_order("<b>\x07\xe9"))
    script, page = api("auditor"), operator.get("/messages/").text
    assert len(found(script, message_type="Logon", direction="in")) == 3
    for secret in (PASSWORD, "the-next-one-2"):
        assert (secret in page, secret.encode().hex(" ") in page, found(script, q=secret)) == (False, False, [])
    assert ("&lt;b&gt;" in page, "<b>\x07" in page, "\x07" in page) == (True, False, False)
    assert len(found(script, q="\x07\xe9", direction="in")) == 1
    for bad in ({"since": "soon"}, {"before": "-1"}, {"q": "x" * 129}, {"comp_id": "\0"}):
        assert operator.get("/messages/", bad).status_code == 400


def test_a_member_pages_through_its_own_and_a_broker_never_sees_its_clients(rig, api, admin):
    trade_across_the_gateways(rig)
    native.enrolled(rig, "A-FUND").send(wire.new_order("secret", price=99, book=wire.DARK))
    broker, client, url = api("member_admin"), api("buy_side"), "/api/v1/firms/A/messages"
    own = found(broker, url)
    assert [{each[0] for each in found(script, url)} for script in (broker, client)] == [{"A1"}, {"A-FUND"}]
    assert [found(broker, url, comp_id=each) for each in ("A-FUND", "B1")] == [[], []]
    assert [each["comp_id"] for each in broker.get("/api/v1/firms/A/sessions").json()["items"]] == ["A1"]
    assert "A-FUND" not in admin.get("/portal/A/sessions/messages/").text

    gists, cursors, query = [], [], {"limit": 2}
    while query.get("cursor", 0) is not None:
        page = broker.get(url, query).json()
        gists += [each["gist"] for each in page["items"]]
        cursors.append(page["next"])
        query["cursor"] = page["next"]
    assert (gists[::-1], len(cursors)) == ([gist for _, _, gist in own], 3)
    assert min(cursors[:-1]) > 10_000, "A cursor is not a position"
    assert [position_of(cursor_of(each)) for each in (0, 1, 2**52 - 1)] == [0, 1, 2**52 - 1]


def test_a_look_by_staff_is_in_the_audit_log_once_and_a_members_is_not(rig, operator, admin, api):
    trade_across_the_gateways(rig)
    for client, url in (
        (admin, "/portal/A/sessions/messages/"),
        *[(operator, "/messages/")] * 2,
        (operator, "/portal/A/sessions/messages/"),
        (api("auditor"), "/api/v1/messages?comp_id=B1"),
    ):
        assert "ACME" in text(client.get(url))
    looks = AuditEntry.objects.filter(action="view message log").order_by("pk").values_list("who", "subject", "firm")
    assert list(looks) == [("operator", "Several CompIDs", ""), ("operator", "A1", ""), ("auditor", "B1", "")]
