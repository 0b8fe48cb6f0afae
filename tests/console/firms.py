"""The cast of `tests/engine/desk.py` as rows in the database, with a buy-side client each for A and B."""

from console.accounts.models import MEMBER_ROLES, Person, Role
from venue.members.changes import admit_firm
from venue.members.models import Clearing, Firm, Node, TradingUser
from venue.records.audit import Actor

COMP_IDS = {"A": ("A1", "A2", "A-FUND"), "B": ("B1", "B-FUND"), "C": ("C1",)}
_BUY_SIDE = {"access": "nominated", "client_blocks": True}


def admit_firms(running):
    if Firm.objects.filter(pk="A").exists():
        return
    for name, comp_ids in COMP_IDS.items():
        firm = Firm(id=name, name=f"Firm {name}", market="TRQX")
        node = Node(firm=firm, groups=["*"])
        users = [TradingUser(id=each, firm=firm, node=node, **_BUY_SIDE if "FUND" in each else {}) for each in comp_ids]
        parts = [node, Clearing(node=node, ccp="LCH", member=name), *users]
        admit_firm(Actor("a test", "", running.clock.now()), firm, parts)
    running.run(running.venue.feed_outbox())


def person(running, role, firm="A"):
    """Has the role's name, with the firm's after it for a member of any firm but A."""
    if role not in MEMBER_ROLES:
        return Person.objects.get_or_create(username=role, role=role)[0]
    admit_firms(running)
    name, comp_id = role if firm == "A" else f"{role}.{firm}", f"{firm}-FUND" if role == Role.BUY_SIDE else None
    return Person.objects.get_or_create(username=name, role=role, firm_id=firm, comp_id_id=comp_id)[0]
