from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from console.accounts.rights import Right, requires
from console.portal.changes import reading
from console.portal.pages import draw
from console.portal.viewer import viewer_of
from venue import client

PAGE_SIZE = 25


@requires(Right.SEE_SET_UP)
@require_safe
def changes_page(request: HttpRequest, firm: str) -> HttpResponse:
    viewer = viewer_of(request, firm)
    client.current().await_records()
    page = Paginator(reading.history(viewer), PAGE_SIZE).get_page(request.GET.get("page"))
    shown = {
        "requests": [reading.describe_request(each) for each in reading.waiting_requests(viewer)],
        "page": page,
        "entries": reading.describe_changes(viewer, page),
    }
    return draw(request, viewer, "portal/changes/history.html", shown)


@requires(Right.SEE_FLOW)
@require_safe
def requests_page(request: HttpRequest, firm: str) -> HttpResponse:
    viewer = viewer_of(request, firm)
    page = Paginator(reading.requests_of(viewer), PAGE_SIZE).get_page(request.GET.get("page"))
    shown = {"page": page, "requests": [reading.describe_request(each) for each in page]}
    return draw(request, viewer, "portal/changes/requests.html", shown)
