from typing import Any

from django.http import HttpRequest
from ninja import Query, Router

from console.accounts.rights import Right
from console.actions.submission import cleaned
from console.api import session_schemas as shapes
from console.api.auth import needs
from console.api.forms import sent
from console.api.paging import Page, Paging, in_order
from console.api.problems import answers
from console.operations.sessions.messages import MessageFilter
from console.operations.sessions.reading import sessions_of
from console.portal.sessions.views import own_messages
from console.portal.viewer import viewer_of

router = Router(tags=["firm: sessions"])
_READER = needs(Right.SEE_FLOW)


@router.get("/firms/{firm}/sessions", auth=_READER, response=answers(Page[shapes.GatewaySession]))
def list_firm_sessions(request: HttpRequest, firm: str, paging: Query[Paging]) -> dict[str, Any]:
    """Its CompIDs on every gateway. A broker's buy-side clients are left out."""
    return in_order(sessions_of(viewer_of(request, firm).connections()), paging, shapes.session_out)


@router.get("/firms/{firm}/messages", auth=_READER, response=answers(shapes.MessagePage))
def list_firm_messages(
    request: HttpRequest, firm: str, wanted: Query[shapes.MessageQuery], paging: Query[shapes.MessagePaging]
) -> dict[str, Any]:
    """Newest first."""
    viewer = viewer_of(request, firm)
    return shapes.page_out(own_messages(viewer, cleaned(MessageFilter(sent(wanted))), paging.limit, paging.cursor))
