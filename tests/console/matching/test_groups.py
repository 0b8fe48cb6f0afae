import uuid

import pytest

from engine.messages.events import Trade
from tests.console.acting import act
from tests.console.matching.trading import add_comp_id, buy, edit, meet, opened, rest, sep_group, traces, words
from venue.members.changes import change_user
from venue.members.models import TradingUser
from venue.outbox import changes as outbox
from venue.records.audit import Actor, history_of

PAGE = "/portal/A/matching/"
STALE = "Not done. Someone else has changed this since you opened it. Open it again to see what it is now."


def change(client, group, *comp_ids, name=None, instruction="cancel_incoming"):
    return edit(client, "change-sep-group", group=group, name=name or group, comp_ids=comp_ids, instruction=instruction)


def test_each_step_in_a_sep_groups_life_changes_the_next_match(running, admin):
    assert meet(running) == ["10 from A2"]
    assert sep_group(admin, "desks", "A1", "A2") == "The SEP group “desks” is created."
    assert meet(running) == ["A1 expires"]
    change(admin, "desks", "A1", "A2", name="floor", instruction="cancel_resting")
    assert meet(running) == ["A2 expires"]
    change(admin, "floor", "A1", instruction="cancel_resting")
    assert (meet(running), meet(running, "A1", "A1")) == (["10 from A2"], ["A1 expires"])
    assert edit(admin, "remove-sep-group", group="floor") == "The SEP group “floor” is removed."
    assert meet(running, "A1", "A1") == ["10 from A1"]


def test_a_new_group_protects_an_order_that_was_resting_already(running, admin):
    rest(running, "dark", ("A2", 10))
    sep_group(admin, "desks", "A1", "A2")
    assert buy(running, "dark", "A1", 10) == ["A1 expires"]


def test_an_own_instruction_outlasts_the_groups_until_the_comp_id_leaves(running, admin):
    sep_group(admin, "desks", "A1", "A2", instruction="cancel_resting")
    said = edit(admin, "set-sep-instruction", comp_id="A1", instruction="cancel_resting")
    assert said == "A1's instruction is cancel resting (its own)."
    change(admin, "desks", "A1", "A2", instruction="cancel_incoming")
    assert (meet(running, "A1", "A2"), meet(running, "A2", "A1")) == (["A2 expires"], ["A2 expires"])
    edit(admin, "set-sep-instruction", comp_id="A1", instruction="group")
    assert meet(running) == ["A1 expires"]
    edit(admin, "set-sep-instruction", comp_id="A1", instruction="cancel_resting")
    sep_group(admin, "new", "A1", "A2")
    assert meet(running) == ["A1 expires"]


def test_a_comp_id_in_no_group_has_no_instruction(admin):
    assert "A1 is in no SEP group" in edit(admin, "set-sep-instruction", comp_id="A1", instruction="cancel_resting")


def test_a_change_over_several_comp_ids_is_one_command_and_one_entry(running, admin):
    add_comp_id(running, "A3")
    sep_group(admin, "desks", "A1", "A2")
    sep_group(admin, "algos", "A3")
    serial, entries, _ = traces()
    change(admin, "desks", "A1", "A3", name="floor", instruction="cancel_resting")
    (command,) = outbox.waiting(after=serial)
    assert {user.id: user.sep_group for user in command.definitions} == {"A1": "floor", "A2": "", "A3": "floor"}
    assert history_of("A").count() == entries + 1
    assert history_of("A").values_list("who", "action", "subject", "before", "after")[0] == (
        *("member_admin", "change SEP group", "A floor"),
        {"name": "desks", "CompIDs": ["A1", "A2"], "instruction": "cancel incoming"},
        {"name": "floor", "CompIDs": ["A1", "A3"], "instruction": "cancel resting", "moved": ["A3 from algos"]},
    )


def test_saving_what_is_so_already_leaves_no_trace(admin):
    sep_group(admin, "desks", "A1", "A2")
    before = traces()
    answers = {
        change(admin, "desks", "A2", "A1"),
        edit(admin, "set-sep-instruction", comp_id="A1", instruction="group"),
        edit(admin, "set-member-priority", book="dark", priority="off"),
    }
    assert (answers, traces()) == ({"It was so already. Nothing has changed."}, before)


def test_the_second_of_two_editors_is_told_and_overwrites_nothing(admin, operator):
    sep_group(admin, "desks", "A1")
    group = opened(admin, "change-sep-group", group="desks")
    new = opened(admin, "add-sep-group")
    own = opened(admin, "set-sep-instruction", comp_id="A1")
    priority = opened(admin, "set-member-priority", book="auction")
    change(operator, "desks", "A1", "A2", instruction="cancel_resting")
    edit(operator, "set-member-priority", book="auction", priority="group")
    before = traces()
    assert [
        act(admin, "change-sep-group", **group, name="mine", comp_ids=["A1"], instruction="cancel_incoming"),
        act(admin, "add-sep-group", **new, name="mine", comp_ids=["A2"], instruction="cancel_incoming"),
        act(admin, "set-sep-instruction", **own, instruction="cancel_resting"),
        act(admin, "set-member-priority", **priority, priority="member"),
    ] == [STALE] * 4
    assert traces() == before


def test_edits_of_different_settings_of_one_comp_id_both_stand(admin, operator):
    mine = opened(admin, "add-member-group")
    sep_group(operator, "desks", "A1")
    act(admin, "add-member-group", **mine, name="clients", comp_ids=["A1"])
    assert TradingUser.objects.values_list("sep_group", "member_group").get(pk="A1") == ("desks", "clients")


@pytest.mark.parametrize(
    ("fields", "problem"),
    [
        ({"name": "DESKS"}, "The SEP group “desks” exists already"),
        ({"name": " "}, "This field is required"),
        ({"name": "x" * 26}, "at most 25 characters"),
        ({"name": "a\u202eb"}, "only characters that can be seen"),
        ({"comp_ids": []}, "Choose at least one"),
        ({"instruction": "cancel_both"}, "Select a valid choice"),
        ({"comp_ids": ["A2", "A-FUND"]}, "cannot share a SEP group with its broker's"),
    ],
)
def test_a_bad_group_is_refused_with_a_reason(admin, api, fields, problem):
    sep_group(admin, "desks", "A1")
    before = traces()
    body = {"request_id": uuid.uuid4(), "name": "new", "comp_ids": ["A2"]} | fields
    response = api("member_admin").post("/api/v1/actions/add-sep-group", body, "application/json")
    assert response.status_code in (400, 409)
    assert problem in str(response.json())
    assert traces() == before


def test_another_firms_comp_id_or_group_is_answered_as_nobodys(admin, browse, api):
    act(
        theirs := browse("member_admin", "B"),
        "add-member-group",
        **{**opened(theirs, "add-member-group", firm="B"), "name": "secret", "comp_ids": ["B1"]},
    )
    client, before = api("member_admin"), traces()

    def answers(comp_id, group):
        asked = [
            ("add-sep-group", {"name": "x", "comp_ids": ["A1", comp_id]}),
            ("set-sep-instruction", {"comp_id": comp_id, "instruction": "cancel_resting"}),
            ("remove-member-group", {"group": group}),
        ]
        responses = [
            *(
                client.post(f"/api/v1/actions/{name}", body | {"request_id": uuid.uuid4()}, "application/json")
                for name, body in asked
            ),
            client.get("/api/v1/firms/A/matching/examples/sep", {"resting_comp_id": comp_id}),
            admin.get(f"{PAGE}examples/priority/", {"priority-comp_id": comp_id}),
        ]
        return [(each.status_code, each.text) for each in responses]

    assert answers("B1", "secret") == answers("Z9", "nothing")
    assert [status for status, _ in answers("B1", "secret")] == [400, 400, 400, 400, 200]
    assert traces() == before
    assert edit(admin, "add-member-group", name="secret", comp_ids=["A1"]) == "The member group “secret” is created."


def test_only_staff_put_buy_side_comp_ids_together_and_nobody_with_the_brokers(running, admin, operator):
    add_comp_id(running, "A-FUND2", access="nominated")
    assert sep_group(admin, "fund", "A-FUND") == "The SEP group “fund” is created."
    assert "ask market operations" in change(admin, "fund", "A-FUND", "A-FUND2")
    assert "cannot share a SEP group with its broker's" in change(operator, "fund", "A-FUND", "A1")
    assert change(operator, "fund", "A-FUND", "A-FUND2") == "The SEP group “fund” is saved."
    assert change(admin, "fund", "A-FUND", "A-FUND2", name="client") == "The SEP group “client” is saved."


def test_a_retired_comp_id_keeps_its_group_and_joins_no_other(running, admin):
    add_comp_id(running, "A-OLD", retired=True, sep_group="desks")
    assert "A-OLD (retired)" in words(admin.get("/actions/change-sep-group/", {"group": "desks"}))
    offered = words(admin.get("/actions/add-member-group/"))
    assert ("A1" in offered, "A-OLD" in offered, "A-FUND" in offered) == (True, False, False)


def test_an_internalisation_group_keeps_the_next_trade_from_clearing(running, admin):
    def counterparty():
        running.order("sell", "s", 10, 100, user="A2")
        said = running.order("buy", "b", 10, 100, user="A1")
        return next(each.buy.counterparty for each in said if isinstance(each, Trade))

    edit(admin, "add-internalisation-group", name="house", comp_ids=["A1", "A2"])
    assert counterparty() == "A"
    edit(admin, "change-internalisation-group", group="house", name="house", comp_ids=["A1"])
    assert counterparty() == "LCH"


def test_a_name_stays_text(admin):
    name = "<script>=1+1&\"'"
    sep_group(admin, name, "A1", "A2")
    edit(admin, "add-internalisation-group", name=name, comp_ids=["A1"])
    for response in (
        admin.get(PAGE),
        admin.get("/actions/add-sep-group/"),
        admin.get("/actions/remove-sep-group/", {"group": name}),
    ):
        assert "<script>=" not in response.text
        assert name in words(response)
    assert edit(admin, "remove-sep-group", group=name).endswith("is removed.")


def test_a_change_is_pending_until_the_engine_has_it(running, admin, api, monkeypatch):
    def pending():
        live = api("member_trader").get("/api/v1/firms/A/matching").json()["live"]
        return ">Pending<" in admin.get(PAGE).text, not live

    with monkeypatch.context() as held:
        held.setattr(outbox, "waiting", lambda after: [])
        user = TradingUser.objects.get(pk="A1")
        user.sep_group = "desks"
        change_user(Actor("a test", "", 0), user)
        assert pending() == (True, True)
    running.run(running.venue.feed_outbox())
    assert pending() == (False, False)


def test_a_trader_reads_the_settings_and_is_offered_no_change(admin, browse):
    sep_group(admin, "desks", "A1", "A2")
    pages = [browse(role).get(PAGE).text for role in ("member_trader", "auditor", "operator")]
    assert [("desks" in page, "/actions/change-sep-group/" in page) for page in pages] == [
        (True, False),
        (True, False),
        (True, True),
    ]


def test_the_api_reads_the_set_up_and_edits_only_what_it_is_sent(running, admin, api):
    sep_group(admin, "desks", "A1", "A2", instruction="cancel_resting")
    edit(admin, "set-sep-instruction", comp_id="A2", instruction="cancel_incoming")
    client = api("member_admin")
    revision = client.get("/api/v1/firms/A/matching").json()["group_revisions"]["sep"]
    body = {"request_id": uuid.uuid4(), "group": "desks", "name": "floor", "revision": revision}
    sent = [client.post("/api/v1/actions/change-sep-group", body, "application/json") for _ in range(2)]
    assert [each.json()["status"] for each in sent] == ["done", "repeated"]
    assert client.get("/api/v1/firms/A/matching/groups").json()["items"] == [
        {"kind": "sep", "name": "floor", "comp_ids": ["A1", "A2"], "instruction": "cancel_resting"}
    ]
    rows = client.get("/api/v1/firms/A/matching/comp-ids").json()["items"]
    assert [(row["comp_id"], row["instruction"], row["own_instruction"]) for row in rows] == [
        ("A-FUND", None, False),
        ("A1", "cancel_resting", False),
        ("A2", "cancel_incoming", True),
    ]
