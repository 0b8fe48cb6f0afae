"""The firm's own particulars."""

from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from console.accounts.rights import Right, requires
from console.actions.decisions import waiting
from console.portal.company.profile import company_of
from console.portal.pages import draw
from console.portal.viewer import viewer_of


@requires(Right.SEE_SET_UP)
@require_safe
def company(request: HttpRequest, firm: str) -> HttpResponse:
    viewer = viewer_of(request, firm)
    requests = waiting().filter(firm=firm, action="change-legal-details").reverse()
    asked = [row for each in requests for row in (each.preview or {})["table"][1]]
    return draw(request, viewer, "portal/company/company.html", {"company": company_of(viewer), "asked": asked})
