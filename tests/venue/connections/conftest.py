import pytest

from tests.engine.desk import at
from venue.members import changes
from venue.members.models import Firm, Node, TraderGroup, TradingUser
from venue.records.audit import Actor


@pytest.fixture
def actor(db):
    """With firms D and E. D2 is a buy-side client's."""
    actor = Actor("ops", "a test", at("09:00"))
    for name in "DE":
        node = Node(firm=(firm := Firm(name, "A firm", "TRQX")))
        own, client = (TradingUser(id=f"{name}{number}", firm=firm, node=node) for number in (1, 2))
        client.access = "nominated"
        changes.admit_firm(actor, firm, [node, TraderGroup(f"{name}-G", node=node), own, client])
    return actor
