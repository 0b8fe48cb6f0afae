"""The tour's own firms and CompIDs. They are invented, and trade only in a scene."""

from collections.abc import Mapping
from typing import TypeVar

from django.db import transaction
from django.forms import model_to_dict

from engine.messages.definitions import EVERY_GROUP
from engine.messages.vocabulary import Ccp, Owner, SelfExecution
from venue.members.changes import admit_firm, change_firm, change_node, change_user
from venue.members.models import Clearing, Firm, Node, TradingUser, highest_threshold
from venue.records.audit import Actor
from venue.simulator.scenes.instrument import MARKET

KITE, KITE_FOR_RETAIL = "TOUR-KITE", "TOUR-KITE-RLP"  # a market maker
JAY, JAY_2 = "TOUR-JAY", "TOUR-JAY-2"  # a broker's two desks, which may trade with each other
JAY_ALGO_1, JAY_ALGO_2 = "TOUR-JAY-ALGO1", "TOUR-JAY-ALGO2"  # its two algorithms, which must not
OWL, ROOK, CROW = "TOUR-OWL", "TOUR-ROOK", "TOUR-CROW"  # funds
LARK = "TOUR-LARK"  # a retail broker

Row = TypeVar("Row", Firm, TradingUser)

_THRESHOLD = 15
_ALGO = {"sep_group": "algorithms", "sep": SelfExecution.CANCEL_RESTING}
_FIRMS: dict[str, tuple[str, dict[str, Mapping[str, object]]]] = {
    KITE: ("Kite Trading", {KITE: {}, KITE_FOR_RETAIL: {"retail_lp": True, "default_owner": Owner.RETAIL_LP}}),
    JAY: ("Jay Securities", {JAY: {}, JAY_2: {}, JAY_ALGO_1: _ALGO, JAY_ALGO_2: _ALGO}),
    OWL: ("Owl Pensions", {OWL: {}}),
    ROOK: ("Rook Asset Management", {ROOK: {}}),
    CROW: ("Crow Partners", {CROW: {"score_threshold": _THRESHOLD}}),
    LARK: ("Lark Share Dealing", {LARK: {"retail": True, "default_owner": Owner.RETAIL}}),
}
FIRMS = tuple(_FIRMS)
FIRM_OF = {user: firm for firm, (_, users) in _FIRMS.items() for user in users}


def name_of(firm: str) -> str:
    """As a scene says it. A visitor's firm may walk on, and goes by its ID."""
    return _FIRMS[firm][0].split()[0] if firm in _FIRMS else firm


@transaction.atomic
def admit_members(actor: Actor) -> None:
    """Also undoes whatever someone has changed in their set-up. Where nothing has, it leaves no trace."""
    for firm_id, (name, settings) in _FIRMS.items():
        firm = Firm(id=firm_id, name=f"{name} (guided tour)", market=MARKET)
        held = Node.objects.filter(firm=firm_id, name="main").first()
        node = held or Node(firm=firm)
        node.groups = [EVERY_GROUP]
        clearing = Clearing(node=node, ccp=Ccp.LCH, member=firm_id)
        users = [TradingUser(id=user, firm=firm, node=node, **own) for user, own in settings.items()]
        for user in users:
            user.score_threshold = min(user.score_threshold, highest_threshold())
        if held is None:
            admit_firm(actor, firm, [node, clearing, *users])
            continue
        change_firm(actor, _as_new(Firm.objects.get(pk=firm_id), firm))
        change_node(actor, node, [clearing])
        for user in users:
            change_user(actor, _as_new(TradingUser.objects.get(pk=user.id), user))


def set_dark_priority(actor: Actor, firm_id: str) -> None:
    firm = Firm.objects.get(pk=firm_id)
    firm.dark_priority = True
    change_firm(actor, firm)


def _as_new(stored: Row, new: Row) -> Row:
    for name in model_to_dict(new):
        setattr(stored, name, getattr(new, name))
    return stored
