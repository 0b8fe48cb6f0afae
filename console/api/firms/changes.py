from datetime import datetime
from typing import Any

from django.http import HttpRequest
from ninja import Query, Router, Schema

from console.accounts.rights import Right
from console.api.auth import needs
from console.api.paging import Page, Paging, in_order
from console.api.problems import answers
from console.portal.changes import reading
from console.portal.marks import is_pending
from console.portal.pages import live_serial
from console.portal.viewer import viewer_of
from engine.messages.vocabulary import Market
from venue import client

router = Router(tags=["firm: changes"])


class FirmOutline(Schema):
    id: str
    name: str
    market: Market
    pending: bool


class ChangedValue(Schema):
    name: str
    before: str | None
    after: str | None


class HistoryEntry(Schema):
    at: datetime
    who: str
    action: str
    subject: str
    reason: str
    changes: list[ChangedValue]


@router.get("/firms/{firm}", auth=needs(Right.SEE_FLOW), response=answers(FirmOutline))
def get_firm(request: HttpRequest, firm: str) -> FirmOutline:
    """`pending` is true while the engine has yet to take one of the firm's changes."""
    viewer = viewer_of(request, firm)
    return FirmOutline(id=firm, name=viewer.name, market=viewer.market, pending=is_pending(firm, live_serial()))


# By position, since a key would count other firms' rows too.
@router.get("/firms/{firm}/requests", auth=needs(Right.SEE_FLOW), response=answers(Page[reading.FirmRequest]))
def list_firm_requests(request: HttpRequest, firm: str, paging: Query[Paging], waiting: bool = False) -> dict[str, Any]:
    viewer = viewer_of(request, firm)
    found = reading.waiting_requests(viewer) if waiting else reading.requests_of(viewer)
    return in_order(found, paging, reading.describe_request)


@router.get("/firms/{firm}/history", auth=needs(Right.SEE_SET_UP), response=answers(Page[HistoryEntry]))
def list_firm_history(request: HttpRequest, firm: str, paging: Query[Paging]) -> dict[str, Any]:
    viewer = viewer_of(request, firm)
    client.current().await_records()
    page = in_order(reading.history(viewer), paging, lambda entry: entry)
    return page | {"items": reading.describe_changes(viewer, page["items"])}
