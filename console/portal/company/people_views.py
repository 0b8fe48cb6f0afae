"""The firm's portal users, and one of them."""

from django.core.paginator import Paginator
from django.db.models import F, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.views.decorators.http import require_safe

from console.accounts import directory, tokens
from console.accounts.models import ApiToken
from console.accounts.rights import Right, requires, rights_of
from console.portal.company.people import describe_people, managed_by, people_of, tokens_of
from console.portal.pages import draw
from console.portal.viewer import Viewer, viewer_of
from venue import client

PAGE_SIZE = 50


@requires(Right.SEE_SET_UP)
@require_safe
def people(request: HttpRequest, firm: str) -> HttpResponse:
    viewer = viewer_of(request, firm)
    page = Paginator(people_of(viewer), PAGE_SIZE).get_page(request.GET.get("page"))
    in_force = tokens_of(viewer).filter(pk__in=tokens.live(client.now()))
    shown = {"page": page, "rows": describe_people(viewer, list(page)), **_newest(viewer, in_force)}
    return draw(request, viewer, "portal/company/people.html", shown)


@requires(Right.SET_UP)
@require_safe
def person(request: HttpRequest, firm: str, username: str) -> HttpResponse:
    viewer = viewer_of(request, firm)
    found = get_object_or_404(managed_by(viewer), username=username)
    theirs = tokens_of(viewer).filter(person=found)
    in_force_first = theirs.order_by(F("revoked_at").desc(nulls_first=True), F("expires_at").desc(nulls_first=True))
    shown = {"row": describe_people(viewer, [found])[0], "own": found == viewer.person}
    return draw(request, viewer, "portal/company/person.html", shown | _newest(viewer, in_force_first))


def _newest(viewer: Viewer, found: QuerySet[ApiToken]) -> dict[str, object]:
    if Right.SET_UP not in rights_of(viewer.person):
        return {}
    described = [directory.describe_token(token, viewer.person) for token in found[:PAGE_SIZE]]
    return {"tokens": described, "token_count": found.count()}
