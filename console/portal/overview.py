"""Where a member lands."""

from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from console.accounts.rights import Right, requires
from console.portal.pages import draw
from console.portal.viewer import viewer_of


@requires(Right.SEE_FLOW)
@require_safe
def overview(request: HttpRequest, firm: str) -> HttpResponse:
    return draw(request, viewer_of(request, firm), "portal/overview.html", {})
