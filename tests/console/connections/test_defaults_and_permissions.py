import pytest

from engine.messages.codes import Code
from engine.messages.definitions import Defaults
from tests.console.acting import act, decide
from tests.console.connections.asking import WAITING, agreed, call, in_engine, preview, revision, text, verdict
from venue.records.audit import history_of

RETAIL = {"book": "auction", "owner": "retail"}


def defaults_form(client, **fields):
    opened = revision(client, "set-comp-id-defaults", firm="A", comp_id="A1")
    return {"firm": "A", "comp_id": "A1", "exec_instruction": "continuous_and_uncross", "revision": opened} | fields


def test_every_default_reaches_the_engine_at_once(running, admin, operator):
    act(operator, "add-permission", firm="A", comp_id="A1", permission="retail")
    switches = dict.fromkeys(("bdn", "cbi_opt_out", "random_peak", "deferred_cancel", "cancel_on_disconnect"), "on")
    choices = {"exec_instruction": "uncross_only", "minimum_size": "first_fill", "retail_flag": "retail"}
    act(admin, "set-comp-id-defaults", **defaults_form(admin, **choices, **switches))
    user = in_engine(running)
    assert user.defaults == Defaults("uncross_only", True, "first_fill", "retail", False, True)
    assert (user.deferred_cancel, user.cancel_on_disconnect) == (True, True)
    entry = history_of("A").first()
    assert (entry.before["CBI opt-out"], entry.after["CBI opt-out"], len(entry.after)) == ("Off", "On", 8)


@pytest.mark.parametrize("field", ["bdn", "cbi_opt_out", "random_peak", "deferred_cancel", "cancel_on_disconnect"])
def test_the_api_changes_only_the_default_that_it_names(api, field):
    token = api("member_admin")
    before = token.get("/api/v1/firms/A/comp-ids/A1").json()["defaults"]
    assert call(token, "set-comp-id-defaults", comp_id="A1", **{field: True}).status_code == 200
    after = token.get("/api/v1/firms/A/comp-ids/A1").json()["defaults"]
    assert {name for name in after if after[name] != before[name]} == {field, "revision"}


def test_two_people_do_not_overwrite_each_others_defaults(running, admin, operator):
    mine, theirs = defaults_form(admin, bdn="on"), defaults_form(operator, random_peak="on")
    act(operator, "set-comp-id-defaults", **theirs)
    assert "Someone else has changed this" in act(admin, "set-comp-id-defaults", **mine)
    assert in_engine(running).defaults == Defaults(random_peak=True)


def test_a_default_needs_its_permission(admin):
    assert act(admin, "set-comp-id-defaults", **defaults_form(admin, retail_flag="retail_lp")) == (
        "Not done. That needs the Retail LP permission, which A1 does not have."
    )


def test_a_permission_needs_consent_and_giving_it_up_does_not(running, admin, operator):
    retail = {"comp_id": "A1", "permission": "retail"}
    assert act(admin, "add-permission", **retail) == WAITING
    assert "in the auctions Pending consent" in text(admin.get("/portal/A/connections/A1/"))
    assert "Pending" not in text(admin.get("/portal/A/connections/A2/"))
    assert verdict(running, **RETAIL) == Code.NOT_PERMITTED
    act(admin, "set-comp-id-defaults", **defaults_form(admin, bdn="on"))  # which does not spoil the request
    decide(operator)
    assert verdict(running, **RETAIL) == "accepted"
    act(admin, "set-comp-id-defaults", **defaults_form(admin, retail_flag="retail"))
    assert act(admin, "give-up-permission", **retail) == "A1 no longer has the Retail permission."
    assert verdict(running, **RETAIL) == Code.NOT_PERMITTED
    assert in_engine(running).defaults.owner is None


def test_cbis_and_the_default_bdn_go_with_block_discovery(running, admin, operator):
    agreed(admin, operator, "add-permission", comp_id="A1", permission="client_blocks")
    act(admin, "set-comp-id-defaults", **defaults_form(admin, bdn="on"))
    act(admin, "give-up-permission", comp_id="A1", permission="block_discovery")
    user = in_engine(running)
    assert (user.block_discovery, user.client_blocks, user.defaults.bdn) == (False, False, False)
    assert "needs the Block Discovery" in preview(admin, "add-permission", comp_id="A1", permission="client_blocks")


@pytest.mark.parametrize("permission", ["retail", "retail_lp", "block_trades"])
def test_a_buy_side_client_cannot_be_given_what_it_could_not_use(admin, permission):
    assert "client cannot have" in preview(admin, "add-permission", comp_id="A-FUND", permission=permission)
