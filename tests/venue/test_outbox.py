import pytest
from django.core.exceptions import ValidationError
from django.db.transaction import TransactionManagementError

from engine.messages import definitions
from tests.engine.desk import sentence
from venue.members.changes import admit_firm
from venue.members.models import Clearing, Firm, Node, TradingUser
from venue.outbox import changes as outbox
from venue.records.audit import Actor
from venue.records.models import AuditEntry

ACTOR = Actor("ops", "onboarding", 0)


def admit(firm_id, user_id):
    firm = Firm(firm_id, "A firm", "TRQX")
    node = Node(firm=firm, groups=["*"])
    clearing = Clearing(node=node, ccp="LCH", member=firm_id)
    admit_firm(ACTOR, firm, [node, clearing, TradingUser(id=user_id, firm=firm, node=node)])


def test_a_change_made_while_the_venue_is_down_arrives_when_it_starts(running):
    running.stop()
    admit("D", "D1")
    running.start()
    assert sentence(running.order("buy", "b", 10, 99, user="D1")[0]) == "accepted b"
    assert list(AuditEntry.objects.values_list("who", "action", "subject", "why")) == [
        ("ops", "admit firm", "D", "onboarding")
    ]


def test_a_change_that_fails_leaves_no_row_audit_entry_or_outbox_entry(db):
    with pytest.raises(ValidationError):
        admit("D", "far too long to be a CompID at any venue")
    assert (Firm.objects.count(), AuditEntry.objects.count(), outbox.last_serial()) == (0, 0, 0)


def test_posting_outside_a_transaction_is_a_mistake(transactional_db):
    with pytest.raises(TransactionManagementError):
        outbox.post([definitions.Firm("D")])


def test_a_change_that_the_engine_refuses_does_not_block_the_next(running, caplog):
    running.configure(definitions.User("Z1", "no such firm"))
    running.configure(definitions.User("A9", "A"))
    assert "there is no firm no such firm" in caplog.text
    assert running.client.ask(lambda state: list(state.traders))[-1] == "A9"
