import pytest

from engine.messages.codes import Code
from tests.console.acting import act, decide
from tests.console.connections.asking import WAITING, agreed, call, preview, revision, text, verdict
from venue.records.models import Trade

LCH = {"node": "main", "group": "*", "ccp": "LCH"}
CBOE = LCH | {"ccp": "CBOE"}


def cleared_at(running, symbol="ACME"):
    trade = running.trade(symbol=symbol)
    running.project()
    return Trade.objects.values_list("sell_ccp", "sell_clearing_member", "sell_clearing_account").get(pk=trade.trade_id)


@pytest.mark.parametrize(("holder", "other"), [({"node": "main"}, Code.NOT_PERMITTED), ({"comp_id": "A1"}, "accepted")])
def test_groups_are_given_up_at_once_and_regained_by_consent(running, admin, operator, holder, other):
    assert act(admin, "give-up-instrument-groups", groups=["US"], **holder).endswith("has access to FR.")
    assert (verdict(running), verdict(running, symbol="YANK")) == ("accepted", Code.NOT_PERMITTED)
    assert verdict(running, "A2", symbol="YANK") == other
    assert act(admin, "add-instrument-groups", groups=["US"], **holder) == WAITING
    page = f"/portal/A/connections/{holder['comp_id']}/" if "comp_id" in holder else "/portal/A/connections/"
    assert "Pending consent Add trading access" in text(admin.get(page))
    assert verdict(running, symbol="YANK") == Code.NOT_PERMITTED
    act(admin, "give-up-instrument-groups", groups=["FR"], **holder)
    assert decide(operator).endswith("has access to US.")  # and not to what was given up meanwhile
    assert (verdict(running), verdict(running, symbol="YANK")) == (Code.NOT_PERMITTED, "accepted")


def test_giving_up_cannot_widen_access(admin):
    act(admin, "give-up-instrument-groups", node="main", groups=["US"])
    assert "does not have that access" in act(admin, "give-up-instrument-groups", node="main", groups=["US"])
    assert act(admin, "give-up-instrument-groups", node="main", groups=["*"]).endswith("has access to nothing.")


@pytest.mark.parametrize(
    ("fields", "answer"),
    [
        ({"groups": ["FR"]}, "Name either a node or a CompID."),
        ({"groups": ["FR"], "node": "main", "comp_id": "A1"}, "Name either a node or a CompID."),
        ({"groups": ["FR"], "node": "other"}, "A has no such node."),
        ({"groups": ["FR"], "node": "main"}, "Node main of A has that access already."),
        ({"groups": ["XX"], "node": "main"}, "XX is not one of the available choices."),
    ],
)
def test_a_senseless_request_for_access(admin, fields, answer):
    assert preview(admin, "add-instrument-groups", **fields).endswith(answer)


def test_trades_follow_the_order_of_preference(running, admin, operator):
    assert act(admin, "add-clearing", **CBOE, clearing_member="BANK", account="=1+1") == WAITING
    assert "Add clearing : Node main of A, all groups: add CBOE through BANK" in text(
        admin.get("/portal/A/connections/")
    )
    decide(operator)
    assert cleared_at(running) == ("LCH", "A", "")
    agreed(admin, operator, "prefer-clearing", **CBOE)
    assert (cleared_at(running), cleared_at(running, "YANK")) == (("CBOE", "BANK", "=1+1"), ("LCH", "A", ""))
    agreed(admin, operator, "add-clearing", node="main", group="FR", ccp="XCLR", account="<script>")
    assert cleared_at(running) == ("XCLR", "A", "<script>")
    page = admin.get("/portal/A/connections/")
    assert "<td>&lt;script&gt;</td>" in page.text
    assert text(page).index("FR 1 XCLR") < text(page).index("All groups 1 CBOE") < text(page).index("All groups 2 LCH")


def test_removing_clearing_warns_of_what_is_left_uncleared(running, admin, operator):
    act(operator, "add-clearing", firm="A", **CBOE)
    assert "without clearing in US." in preview(admin, "remove-clearing", **LCH)
    agreed(admin, operator, "remove-clearing", **LCH)
    assert (verdict(running), verdict(running, symbol="YANK")) == ("accepted", Code.NO_CLEARING)
    assert "Missing for instruments in US" in text(admin.get("/portal/A/connections/"))


def test_a_waiting_change_of_clearing_survives_another_but_overwrites_none(running, admin, operator):
    def change(client, account):
        opened = revision(client, "change-clearing", firm="A", **LCH)
        return act(client, "change-clearing", firm="A", **LCH, account=account, revision=opened)

    assert change(admin, "1") == WAITING
    act(operator, "add-clearing", firm="A", **CBOE)
    decide(operator)
    assert cleared_at(running) == ("LCH", "A", "1")
    change(admin, "2")
    change(operator, "3")
    assert "Someone else has changed" in decide(operator)
    assert cleared_at(running) == ("LCH", "A", "3")


def test_a_new_node_is_pending_and_then_has_its_access_and_clearing(admin, operator, api):
    assert act(admin, "add-node", node="york", groups=["US"], ccp="CBOE") == WAITING
    assert "Pending consent Add a node : Node york of A" in text(admin.get("/portal/A/connections/"))
    decide(operator)
    _, york = api("member_admin").get("/api/v1/firms/A/nodes").json()["items"]
    assert (york["groups"], york["uncleared"], york["live"]) == (["US"], ["US"], True)
    assert preview(admin, "add-node", node="York", groups=["US"], ccp="LCH") == "A already has a node of that name."


def test_one_firms_requests_and_nodes_are_not_on_anothers_screen(browse, operator):
    act(operator, "add-node", firm="B", node="secret", groups=["*"], ccp="LCH")
    act(browse("member_admin", "B"), "add-clearing", **CBOE, account="secret")
    assert "secret" in browse("member_trader", "B").get("/portal/B/connections/").text
    mine = browse("member_admin")
    assert "secret" not in mine.get("/portal/A/connections/").text + mine.get("/actions/add-comp-id/").text


@pytest.mark.parametrize(("name", "fields"), [("change-clearing", LCH), ("move-comp-id", {"comp_id": "A1"})])
def test_an_edit_that_changes_nothing_is_not_sent_to_operations(admin, api, name, fields):
    assert "Nothing is changed" not in text(admin.get(f"/actions/{name}/", fields))
    answer = call(api("member_admin"), name, reason="a test", **fields)
    assert answer.json()["fields"] == {"__all__": ["Nothing is changed yet."]}


@pytest.mark.parametrize("name", ["prefer-clearing", "remove-clearing"])
def test_consent_is_to_the_arrangement_as_it_was_shown(running, admin, operator, api, name):
    act(operator, "add-clearing", firm="A", **CBOE)
    assert act(admin, name, **CBOE) == WAITING
    call(api("operator"), "change-clearing", firm="A", reason="a test", **CBOE, clearing_member="BANK")
    assert "Someone else has changed" in decide(operator)
    (node,) = api("member_admin").get("/api/v1/firms/A/nodes").json()["items"]
    assert [(each["ccp"], each["clearing_member"]) for each in node["clearing"]] == [("LCH", "A"), ("CBOE", "BANK")]
