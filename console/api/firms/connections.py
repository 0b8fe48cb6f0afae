from datetime import datetime
from typing import Any, Literal

from django.http import HttpRequest
from ninja import Field, Query, Router, Schema

from console.accounts.rights import Right
from console.api.auth import needs
from console.api.paging import Page, Paging, in_order
from console.api.problems import answers
from console.api.session_schemas import GatewayName
from console.portal.connections import access, clearing, defaults, reading
from console.portal.connections.comp_id_actions import place_revision
from console.portal.connections.readiness import Step, missing_steps
from console.portal.pages import live_serial
from console.portal.viewer import viewer_of
from engine.messages.vocabulary import Access, Ccp, ExecInstruction, MinimumSize, Owner

router = Router(tags=["firm: connections"])
_READER = needs(Right.SEE_SET_UP)
_LIVE = "Whether the engine has its last change"
_GROUPS = "Instrument groups, or * for all"
_WAITING = "The IDs of the requests that would change it"


class ClearingArrangement(Schema):
    group: str = Field(description="* for all groups")
    ccp: Ccp
    clearing_member: str
    account: str
    revision: str = Field(description="For change-clearing")


class FirmNode(Schema):
    name: str
    groups: list[str] = Field(description=_GROUPS)
    trader_groups: list[str]
    clearing: list[ClearingArrangement] = Field(description="In the order in which they are tried")
    uncleared: list[str] = Field(description="Permitted groups with an instrument that no arrangement clears")
    live: bool = Field(description=_LIVE)
    waiting: list[str] = Field(description=_WAITING)


class CompIdDefaults(Schema):
    exec_instruction: ExecInstruction
    minimum_size: MinimumSize | Literal[""]
    retail_flag: Owner | Literal[""]
    bdn: bool
    cbi_opt_out: bool
    random_peak: bool
    deferred_cancel: bool
    cancel_on_disconnect: bool
    revision: str = Field(description="For set-comp-id-defaults")


class GatewayPasswordDates(Schema):
    set_at: datetime
    expires_at: datetime
    issued: bool = Field(description="By the venue, and still to be changed at logon")


class FirmCompId(Schema):
    comp_id: str
    node: str
    trader_group: str
    access: Access
    revision: str = Field(description="For move-comp-id")
    retired: bool
    groups: list[str] = Field(description=f"{_GROUPS}. They narrow the node's")
    permissions: list[str]
    defaults: CompIdDefaults
    password: GatewayPasswordDates | None = Field(description="Null if it has none, and always for a broker's client")
    gateway: GatewayName | None = Field(description="Null if it is on none, and always for a broker's client")
    live: bool = Field(description=_LIVE)
    waiting: list[str] = Field(description=_WAITING)


class MissingStep(Schema):
    name: str
    title: str
    words: str
    url: str


def _node(node: reading.NodeSetUp, live: int) -> dict[str, Any]:
    return {
        "name": node.row.name,
        "groups": node.row.groups,
        "trader_groups": node.trader_groups,
        "clearing": [
            {
                "group": each.group,
                "ccp": each.ccp,
                "clearing_member": each.member,
                "account": each.account,
                "revision": clearing.revision(each),
            }
            for each, _ in node.clearing
        ],
        "uncleared": node.uncleared,
        "live": node.row.serial <= live,
        "waiting": [each.request_id for each in node.asked],
    }


def _comp_id(found: reading.CompIdSetUp, live: int) -> dict[str, Any]:
    user = found.row
    return {
        "comp_id": user.id,
        "node": user.node.name,
        "trader_group": user.trader_group_id or "",
        "access": user.access,
        "revision": place_revision(user),
        "retired": user.retired,
        "groups": user.groups,
        "permissions": list(found.permissions),
        "defaults": defaults.values_of(user),
        "password": found.session and found.session.password and found.session.password._asdict(),
        "gateway": found.session and found.session.row.gateway,
        "live": user.serial <= live,
        "waiting": [each.request_id for each in found.asked],
    }


@router.get("/firms/{firm}/nodes", auth=_READER, response=answers(Page[FirmNode]))
def list_firm_nodes(request: HttpRequest, firm: str, paging: Query[Paging]) -> dict[str, Any]:
    viewer, live = viewer_of(request, firm), live_serial()
    return in_order(reading.nodes(viewer, reading.asked_for(viewer)), paging, lambda each: _node(each, live))


@router.get("/firms/{firm}/comp-ids", auth=_READER, response=answers(Page[FirmCompId]))
def list_firm_comp_ids(request: HttpRequest, firm: str, paging: Query[Paging]) -> dict[str, Any]:
    viewer, live = viewer_of(request, firm), live_serial()
    return in_order(reading.comp_ids(viewer, reading.asked_for(viewer)), paging, lambda each: _comp_id(each, live))


@router.get("/firms/{firm}/comp-ids/{comp_id}", auth=_READER, response=answers(FirmCompId))
def get_firm_comp_id(request: HttpRequest, firm: str, comp_id: str) -> dict[str, Any]:
    viewer = viewer_of(request, firm)
    return _comp_id(reading.comp_id(viewer, reading.asked_for(viewer), comp_id), live_serial())


@router.get("/firms/{firm}/instrument-groups", auth=_READER, response=answers(Page[str]))
def list_firm_instrument_groups(request: HttpRequest, firm: str, paging: Query[Paging]) -> dict[str, Any]:
    """Those of the firm's market, which access and clearing can name."""
    return in_order([each for each in access.groups_of(viewer_of(request, firm).market) if each], paging, str)


@router.get("/firms/{firm}/readiness", auth=_READER, response=answers(Page[MissingStep]))
def list_firm_missing_steps(request: HttpRequest, firm: str, paging: Query[Paging]) -> dict[str, Any]:
    """What is still to be done, up to the firm's first trade."""
    return in_order(missing_steps(viewer_of(request, firm)), paging, Step._asdict)
