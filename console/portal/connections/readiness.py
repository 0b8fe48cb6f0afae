"""What a new firm still has to do before it trades."""

from typing import NamedTuple

from console.accounts.models import Person, Role
from console.portal.connections import access, parts
from console.portal.viewer import Viewer
from venue import client


class Step(NamedTuple):
    name: str
    title: str
    words: str
    link: str  # the name of the screen at `url`
    url: str


def missing_steps(viewer: Viewer) -> list[Step]:
    """In the order in which to take them. For someone who may see the firm's set-up."""
    nodes, listed = parts.nodes_of(viewer), access.groups_of(viewer.market)
    permitted = [node for node in nodes if node.groups]
    cleared = [node for node in permitted if access.clears_anything(node.groups, list(node.clearing.all()), listed)]
    comp_ids = viewer.comp_ids().filter(retired=False, node__in=cleared or nodes).exclude(groups=[])
    done = {
        "access": bool(permitted),
        "clearing": bool(cleared) if permitted else any(node.clearing.all() for node in nodes),
        "comp_id": comp_ids.exists(),
        "administrator": Person.objects.filter(firm=viewer.firm, role=Role.MEMBER_ADMIN, is_active=True).exists(),
        "first_trade": _has_traded(viewer),
    }
    return [step for step in _steps(viewer) if not done[step.name]]


def _has_traded(viewer: Viewer) -> bool:
    client.current().await_records()
    return viewer.trades().exists()


def _steps(viewer: Viewer) -> list[Step]:
    def step(name: str, title: str, words: str, screen: str) -> Step:
        return Step(name, title, words, screen, f"/portal/{viewer.firm}/{screen.lower()}/")

    wired = "or from software once a CompID has a gateway and a password"
    if viewer.is_staff:
        trade = f"The firm enters an order from the ticket, {wired}.", "Trades"
    else:
        trade = f"Enter an order from the ticket, {wired}.", "Ticket"
    return [
        step("access", "Trading access", "A node needs the instrument groups that it may trade.", "Connections"),
        step("clearing", "Clearing", "The node needs a CCP and a clearing member for those groups.", "Connections"),
        step("comp_id", "A CompID", "Orders come from a CompID on a node with access and clearing.", "Connections"),
        step("administrator", "An administrator's sign-in", "They then add the firm's other people.", "People"),
        step("first_trade", "The first trade", *trade),
    ]
