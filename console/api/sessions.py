from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from ninja import Query, Router, Schema

from console.accounts.rights import Right
from console.actions.submission import cleaned
from console.api import session_schemas as shapes
from console.api.auth import needs
from console.api.end_of_day import file_of
from console.api.forms import schema_of, sent
from console.api.paging import Page, Paging, in_order
from console.api.problems import answers
from console.operations.sessions import addresses, views
from console.operations.sessions.messages import MessageFilter
from console.operations.sessions.reading import session_in
from venue import client
from venue.connections.models import Connection
from venue.gateways import control

router = Router(tags=["sessions"])
_STAFF, _ANYONE = needs(Right.WATCH), needs(Right.SEE_FLOW)

SessionQuery: Any = schema_of("SessionQuery", views.SessionFilter.base_fields)


class GatewayListener(Schema):
    name: str
    gateway: shapes.GatewayName
    host: str
    port: int
    tls: bool
    connections: int


@router.get("/sessions", auth=_STAFF, response=answers(Page[shapes.GatewaySession]))
def list_sessions(request: HttpRequest, wanted: Query[SessionQuery], paging: Query[Paging]) -> dict[str, Any]:
    """Every CompID on a gateway, logged on or not."""
    return in_order(views.matching(cleaned(views.SessionFilter(sent(wanted)))), paging, shapes.session_out)


@router.get("/sessions/{comp_id}", auth=_STAFF, response=answers(shapes.GatewaySession))
def get_session(request: HttpRequest, comp_id: str) -> dict[str, Any]:
    if (session := session_in(Connection.objects.all(), comp_id)) is None:
        raise Http404
    return shapes.session_out(session)


@router.get("/messages", auth=_STAFF, response=answers(shapes.MessagePage))
def list_messages(
    request: HttpRequest, wanted: Query[shapes.MessageQuery], paging: Query[shapes.MessagePaging]
) -> dict[str, Any]:
    """Newest first. The look is written to the audit log."""
    asked = cleaned(MessageFilter(sent(wanted)))
    return shapes.page_out(views.find_messages(request.user.get_username(), asked, paging.limit, paging.cursor))


@router.get("/listeners", auth=_STAFF, response=answers(Page[GatewayListener]))
def list_listeners(request: HttpRequest, paging: Query[Paging]) -> dict[str, Any]:
    return in_order(client.current().gateways(control.listeners), paging, control.ListenerStatus._asdict)


@router.get("/gateways", auth=_ANYONE, response=answers(Page[shapes.GatewayService]))
def list_gateways(request: HttpRequest, paging: Query[Paging]) -> dict[str, Any]:
    """Where members connect."""
    return in_order(addresses.services(request), paging, shapes.service_out)


@router.get("/dictionaries/{dictionary}", auth=_ANYONE, response=answers(None), openapi_extra=file_of(addresses.XML))
def get_dictionary(request: HttpRequest, dictionary: str) -> HttpResponse:
    """A QuickFIX data dictionary."""
    return addresses.dictionary_response(dictionary)
