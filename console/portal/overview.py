"""Where a member lands: whether it can trade, what it has done today, and what needs its attention."""

from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from console.accounts.rights import Right, requires
from console.portal.changes.reading import describe_request, waiting_requests
from console.portal.pages import draw
from console.portal.risk.reading import firm_risk
from console.portal.scores.warnings import score_warnings
from console.portal.trading.latest import latest_trades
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
        "traded": risk.traded_value,
        "live_orders": risk.live_orders,
        "comp_ids": len(in_use),
        "rows": in_use[:_COMP_IDS_SHOWN],
        "score_warnings": score_warnings(viewer),
        "requests": [describe_request(each) for each in waiting_requests(viewer)],
        "latest_trades": latest_trades(viewer),
    }
    return draw(request, viewer, "portal/overview.html", shown)
