"""A firm's nodes and CompIDs, each with the requests that would change it. Pages and the API both read these."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from django.http import Http404

from console.operations.sessions.reading import Session, sessions_of
from console.portal.changes.reading import waiting_requests
from console.portal.connections import access, clearing, parts, permissions
from console.portal.connections.actions import ACTIONS
from console.portal.viewer import Viewer
from venue.members.models import Clearing, Node, TradingUser

_NAMING = ("add-comp-id", "add-connection")


class Asked(NamedTuple):
    """A request that is with market operations."""

    request_id: str
    action: str
    title: str
    subject: str
    fields: Mapping[str, Any]


class Arrangement(NamedTuple):
    row: Clearing
    rank: int  # among those for its group


@dataclass(frozen=True)
class NodeSetUp:
    row: Node
    access: str
    trader_groups: list[str]
    clearing: list[Arrangement]
    uncleared: list[str]
    asked: list[Asked]


@dataclass(frozen=True)
class CompIdSetUp:
    row: TradingUser
    private: bool  # a buy-side client's, as its broker sees it
    session: Session | None  # None if it is private, or on no gateway
    asked: list[Asked]

    @property
    def whose(self) -> str:
        return permissions.ACCESS[self.row.access]

    @property
    def tradable(self) -> list[str]:
        return [] if self.row.retired else access.in_both(self.row.node.groups, self.row.groups)

    @property
    def may_trade(self) -> str:
        return access.in_words(self.tradable)

    @property
    def permissions(self) -> dict[str, permissions.Permission]:
        return permissions.held_by(self.row)


def asked_for(viewer: Viewer) -> list[Asked]:
    waiting = waiting_requests(viewer).filter(action__in=[each.name for each in ACTIONS]).order_by("pk")
    return [
        Asked(each.request_id, each.action, each.title, (each.preview or {})["subject"], each.data or {})
        for each in waiting
    ]


def nodes(viewer: Viewer, asked: list[Asked]) -> list[NodeSetUp]:
    listed, found = access.groups_of(viewer.market), []
    for node in parts.nodes_of(viewer):
        held = clearing.in_order(node.clearing.all())
        groups = [each.group for each in held]
        found.append(
            NodeSetUp(
                row=node,
                access=access.in_words(node.groups),
                trader_groups=sorted(each.id for each in node.trader_groups.all()),
                clearing=[Arrangement(each, place - groups.index(each.group) + 1) for place, each in enumerate(held)],
                uncleared=access.uncleared(node.groups, held, listed),
                asked=[each for each in asked if _is_about_node(each, node)],
            )
        )
    return found


def comp_ids(viewer: Viewer, asked: list[Asked], only: str | None = None) -> list[CompIdSetUp]:
    """The retired come last."""
    rows = viewer.comp_ids().select_related("node").order_by("retired", "id")
    own = set(viewer.own_comp_ids().values_list("id", flat=True))
    connections = viewer.connections() if only is None else viewer.connections().filter(pk=only)
    sessions = {each.row.id: each for each in sessions_of(connections.filter(user__isnull=False))}
    return [
        CompIdSetUp(
            row=row,
            private=row.id not in own,
            session=sessions.get(row.id),
            asked=[each for each in asked if each.fields.get("comp_id") == row.id and each.action not in _NAMING],
        )
        for row in (rows if only is None else rows.filter(pk=only))
    ]


def comp_id(viewer: Viewer, asked: list[Asked], name: str) -> CompIdSetUp:
    if "\0" in name or not (found := comp_ids(viewer, asked, only=name)):
        raise Http404
    return found[0]


def _is_about_node(asked: Asked, node: Node) -> bool:
    return asked.fields.get("node") == node.name and not asked.fields.get("comp_id") and asked.action != "add-node"
