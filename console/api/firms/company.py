from typing import Any

from django.http import HttpRequest
from ninja import Query, Router

from console.accounts.directory import TokenDetails, describe_token
from console.accounts.rights import Right
from console.api.auth import needs
from console.api.paging import Page, Paging, in_order
from console.api.problems import answers
from console.portal.company.people import PortalUser, describe_people, people_of, tokens_of
from console.portal.viewer import viewer_of

router = Router(tags=["firm: company"])


@router.get("/firms/{firm}/people", auth=needs(Right.SEE_SET_UP), response=answers(Page[PortalUser]))
def list_portal_users(request: HttpRequest, firm: str, paging: Query[Paging]) -> dict[str, Any]:
    viewer = viewer_of(request, firm)
    page = in_order(people_of(viewer), paging, lambda person: person)
    return page | {"items": describe_people(viewer, page["items"])}


@router.get("/firms/{firm}/tokens", auth=needs(Right.SET_UP), response=answers(Page[TokenDetails]))
def list_portal_tokens(request: HttpRequest, firm: str, paging: Query[Paging]) -> dict[str, Any]:
    """A broker is not shown those of its buy-side clients."""
    viewer = viewer_of(request, firm)
    return in_order(tokens_of(viewer), paging, lambda token: describe_token(token, viewer.person))
