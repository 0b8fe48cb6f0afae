"""Where a member lands: whether it can trade, what it has done today, and what needs its attention."""

from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from console.accounts.rights import Right, requires
from console.portal.changes.reading import describe_request, waiting_requests
from console.portal.pages import draw
from console.portal.risk.meters import meter
from console.portal.risk.reading import Exposure, firm_risk
from console.portal.scores.warnings import score_warnings
from console.portal.trading.latest import latest_flow
from console.portal.viewer import viewer_of

_COMP_IDS_SHOWN = 8


@requires(Right.SEE_FLOW)
@require_safe
def overview(request: HttpRequest, firm: str) -> HttpResponse:
    viewer = viewer_of(request, firm)
    risk = firm_risk(viewer)
    in_use = [exposure for exposure in risk.exposures if not exposure.user.retired]
    shown = {
        "risk": risk,
        "traded": sum(exposure.use.traded_value for exposure in risk.exposures),
        "comp_ids": len(in_use),
        "rows": [_row(exposure) for exposure in in_use[:_COMP_IDS_SHOWN]],
        "score_warnings": score_warnings(viewer),
        "requests": [describe_request(each) for each in waiting_requests(viewer)],
        **latest_flow(viewer),
    }
    return draw(request, viewer, "portal/overview.html", shown)


def _row(exposure: Exposure) -> dict[str, object]:
    user, use = exposure
    gross = meter(user.max_gross_consideration, use.traded_value, use.open_value or 0)
    return {"user": user, "use": use, "gross": gross}
