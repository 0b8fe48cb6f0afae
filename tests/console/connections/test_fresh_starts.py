"""A new or returning CompID is no way round what the venue has decided."""

import pytest

from console.actions.models import Request
from engine.messages.commands import Exclude, Suspend
from tests.console.acting import act, decide
from tests.console.connections.asking import WAITING, agreed, in_engine, preview, text
from tests.engine.desk import by

NEW = {"comp_id": "A-NEW", "node": "main", "access": "member"}


def take_away(operator, permission, *comp_ids):
    for comp_id in comp_ids:
        act(operator, "give-up-permission", firm="A", comp_id=comp_id, permission=permission)


@pytest.mark.parametrize("access", ["member", "sponsored", "nominated"])
def test_block_discovery_taken_from_the_whole_firm_does_not_come_with_a_new_comp_id(running, admin, operator, access):
    assert act(admin, "add-comp-id", **NEW | {"access": access}) == WAITING
    take_away(operator, "block_discovery", "A1", "A2", "A-FUND")
    decide(operator)
    user = in_engine(running, "A-NEW")
    assert (user.block_discovery, user.client_blocks, user.block_trades) == (False, False, access == "member")


def test_retiring_them_all_does_not_bring_a_permission_back(running, admin, operator):
    take_away(operator, "block_trades", "A1")
    assert "permissions: Block Discovery and Block trades." in preview(admin, "add-comp-id", **NEW)
    take_away(operator, "block_trades", "A2")
    for comp_id in ("A1", "A2"):
        act(admin, "retire-comp-id", comp_id=comp_id)
    assert "permissions: Block Discovery." in preview(admin, "add-comp-id", **NEW)
    agreed(admin, operator, "add-comp-id", **NEW)
    assert not in_engine(running, "A-NEW").block_trades


def test_whoever_consents_is_told_of_the_comp_ids_that_the_venue_has_stopped(running, admin, operator):
    running.submit(Suspend(by("a test"), "A", "A1"))
    running.submit(Exclude(by("a test"), "A2"))
    running.submit(Exclude(by("a test"), "A-FUND"))  # which its broker is not to learn
    act(admin, "retire-comp-id", comp_id="A1")
    act(admin, "add-comp-id", **NEW)
    page = operator.get("/approvals/")
    assert "The venue has suspended A1, and excluded A2 from Block Discovery. That does not pass" in text(page)
    assert 'href="/members/A/"' in page.text


def test_whoever_consents_is_told_what_a_retired_comp_id_brings_back(admin, operator):
    act(operator, "add-permission", firm="A", comp_id="A1", permission="retail")
    act(admin, "retire-comp-id", comp_id="A1")
    act(admin, "bring-back-comp-id", comp_id="A1")
    effects = " ".join(Request.objects.latest("pk").preview["effects"])
    assert "may trade all groups" in effects
    assert "permissions: Block Discovery, Block trades and Retail." in effects
