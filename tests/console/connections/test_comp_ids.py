import re

import pytest

from console.actions import submission
from console.actions.models import Request
from console.portal.connections import comp_id_actions
from engine.messages.codes import Code
from engine.messages.commands import CancelOrder
from tests.console.acting import act, decide, form_for
from tests.console.connections.asking import WAITING, agreed, call, in_engine, preview, revision, text, verdict
from venue.connections import passwords
from venue.connections.changes import add_connection
from venue.connections.models import Connection, Password
from venue.members import changes
from venue.members.models import TradingUser
from venue.records.audit import Actor
from venue.records.models import AuditEntry

NEW = {"comp_id": "A-NEW", "node": "main", "access": "member"}


def test_a_requested_comp_id_is_pending_until_approved_and_then_trades(running, admin, operator):
    assert act(admin, "add-comp-id", **NEW) == WAITING
    assert "A-NEW Pending consent The firm's own main" in text(admin.get("/portal/A/connections/"))
    assert verdict(running, "A-NEW") == Code.UNKNOWN_USER
    assert decide(operator) == "A has a new CompID, A-NEW."
    page = text(admin.get("/portal/A/connections/"))
    assert "A-NEW Live" in page
    assert "Pending" not in page
    assert verdict(running, "A-NEW") == "accepted"


def test_a_refused_request_leaves_nothing(running, admin, operator):
    act(admin, "add-comp-id", **NEW)
    decide(operator, "turn-down")
    assert "A-NEW" not in text(admin.get("/portal/A/connections/"))
    assert in_engine(running, "A-NEW") is None


def test_a_change_is_pending_until_the_engine_has_it(running, admin):
    TradingUser.objects.filter(pk="A1").update(serial=10**6)
    page = text(admin.get("/portal/A/connections/"))
    assert "A1 Pending" in page
    assert "A2 Live" in page


def test_staff_add_one_at_once_under_any_free_name(running, operator):
    assert act(operator, "add-comp-id", firm="A", **NEW | {"comp_id": "ZED"}) == "A has a new CompID, ZED."
    assert verdict(running, "ZED") == "accepted"
    assert "cannot issue the name b1" in preview(operator, "add-comp-id", firm="A", **NEW | {"comp_id": "b1"})


def test_a_member_cannot_find_out_which_names_are_taken(admin, operator):
    act(operator, "add-comp-id", firm="B", **NEW | {"comp_id": "A-HIS"})

    def answer(name):
        return preview(admin, "add-comp-id", **NEW | {"comp_id": name}).replace(name, "")

    assert answer("B1") == answer("B9") == "Begin the name with A- and add an ending of your own."
    assert answer("A-HIS") == answer("A-NEW")
    assert answer("A-fund") == "A already has that name."
    assert agreed(admin, operator, "add-comp-id", **NEW | {"comp_id": "A-HIS"}) == (
        "Not done. The venue cannot issue the name A-HIS. Choose another."
    )
    assert TradingUser.objects.get(pk="A-HIS").firm_id == "B"


def test_another_firms_comp_id_is_answered_like_nobodys(admin, api):
    assert admin.get("/portal/A/connections/B1/").status_code == 404
    token = api("member_admin")
    assert [token.get(f"/api/v1/firms/A/comp-ids/{each}").status_code for each in ("A1", "B1", "%00")] == [
        200,
        404,
        404,
    ]
    for name in ("retire-comp-id", "reset-gateway-password", "set-comp-id-defaults", "move-comp-id"):
        theirs, nobodys = (call(token, name, comp_id=each, reason="a test") for each in ("B1", "B9"))
        assert (theirs.status_code, theirs.json()) == (409, nobodys.json())


def test_a_firm_has_a_limited_number(admin, monkeypatch):
    monkeypatch.setattr(comp_id_actions, "MOST_COMP_IDS", 3)
    assert preview(admin, "add-comp-id", **NEW) == "The limit is 3 CompIDs a firm."


def test_a_comp_id_moves_to_a_trader_group_of_its_node(running, admin, operator):
    agreed(admin, operator, "add-node", node="paris", groups=["FR"], ccp="CBOE")
    agreed(admin, operator, "add-trader-group", trader_group="A-PAR", node="paris")
    move = {"comp_id": "A1", "trader_group": "A-PAR", "access": "sponsored"}
    move["revision"] = revision(admin, "move-comp-id", comp_id="A1")
    assert preview(admin, "move-comp-id", node="main", **move) == "Trader group A-PAR is not on node main."
    agreed(admin, operator, "move-comp-id", node="paris", **move)
    user = in_engine(running)
    assert (user.node, user.trader_group, user.access) == ("paris", "A-PAR", "sponsored")
    assert verdict(running, symbol="YANK") == Code.NOT_PERMITTED
    assert "Someone else has changed this" in preview(admin, "move-comp-id", node="paris", **move)


@pytest.mark.parametrize(("comp_id", "access"), [("A-FUND", "member"), ("A1", "nominated")])
def test_not_even_staff_change_a_comp_id_to_or_from_nominated(api, comp_id, access):
    answer = call(api("operator"), "move-comp-id", firm="A", comp_id=comp_id, access=access, reason="a test")
    assert answer.json()["error"] == "A CompID cannot become or stop being a buy-side client's. Add a new one."


def test_a_comp_id_retires_at_once_when_it_has_no_orders_and_comes_back_by_consent(running, admin, operator):
    running.order("buy", "b", 10, 99, user="A1")
    assert act(admin, "retire-comp-id", comp_id="A1") == "Not done. A1 has 1 live order. Cancel first, then retire it."
    running.submit(CancelOrder("A1", "c", original_client_order_id="b"))
    assert act(admin, "retire-comp-id", comp_id="A1") == "A1 is retired."
    assert verdict(running) == Code.NOT_PERMITTED
    assert "A1 Retired" in text(admin.get("/portal/A/connections/"))
    assert "Retired" in text(operator.get("/members/A/"))
    agreed(admin, operator, "bring-back-comp-id", comp_id="A1")
    assert verdict(running) == "accepted"


def test_retiring_does_not_tell_a_broker_of_its_clients_orders(running, admin):
    before = preview(admin, "retire-comp-id", comp_id="A-FUND")
    assert verdict(running, "A-FUND", book="dark") == "accepted"
    assert preview(admin, "retire-comp-id", comp_id="A-FUND") == before


def test_a_password_is_shown_once_and_stored_as_a_hash(running, admin):
    form = form_for(admin, "reset-gateway-password", comp_id="A1")
    password = re.search(r'id="secret"[^>]*value="([^"]+)"', admin.post("/actions/reset-gateway-password/", form).text)[
        1
    ]
    again = admin.post("/actions/reset-gateway-password/", form, follow=True)
    assert passwords.matches(Password.objects.get(pk="A1", issued=True), password)
    page = admin.get("/portal/A/connections/A1/")
    assert "Issued on 7 Jul 2025 at 09:00 London time" in text(page)
    stored = [list(model.objects.values()) for model in (Request, AuditEntry, Password)]
    assert password not in again.text + page.text + str(stored)


def test_only_staff_reset_or_date_a_buy_side_clients_password(api):
    broker, staff = api("member_admin"), api("operator")
    assert call(broker, "reset-gateway-password", comp_id="A-FUND").status_code == 409
    assert not Password.objects.exists()
    assert call(staff, "reset-gateway-password", firm="A", comp_id="A-FUND", reason="a test").json()["secret"]
    dates = [each.get("/api/v1/firms/A/comp-ids/A-FUND").json()["password"] for each in (broker, staff)]
    assert (dates[0], dates[1]["issued"]) == (None, True)


def test_an_expired_password_is_shown_as_such(running, admin):
    long_ago = Actor("a test", "", running.clock.now() - 91 * 86_400 * 10**6)
    add_connection(long_ago, connection := Connection(id="A1", gateway="fix", firm_id="A", user_id="A1"))
    passwords.issue(long_ago, connection)
    assert "Expired on 6 Jul 2025" in text(admin.get("/portal/A/connections/A1/"))
    changes.set_retired(long_ago, TradingUser.objects.get(pk="A1"), True)
    assert "Expired" not in text(admin.get("/portal/A/connections/"))


def test_a_request_is_kept_without_its_padding_and_is_not_made_twice(admin):
    fields = {"node": "york", "groups": ["US"], "ccp": "LCH"}
    act(admin, "add-node", **fields | {"node": "york" + " " * 10_000, "groups": ["US"] * 500})
    assert Request.objects.get().data.items() >= fields.items()
    assert "already waiting" in act(admin, "add-node", **fields)


def test_a_full_queue_of_one_kind_of_request_holds_up_no_other(admin, monkeypatch):
    monkeypatch.setattr(submission, "MOST_WAITING", 1)
    assert act(admin, "add-permission", comp_id="A1", permission="retail") == WAITING
    assert "which is the limit" in act(admin, "add-permission", comp_id="A2", permission="retail")
    assert act(admin, "add-trader-group", trader_group="A-1", node="main") == WAITING
