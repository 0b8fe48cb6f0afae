"""The Risk screen."""

from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from console.accounts.rights import Right, requires
from console.portal.pages import draw
from console.portal.risk.meters import NEAR_PERCENT, meter
from console.portal.risk.reading import Exposure, firm_risk
from console.portal.viewer import viewer_of

_SYMBOLS_SHOWN = 12


@requires(Right.SEE_SET_UP)
@require_safe
def risk_page(request: HttpRequest, firm: str) -> HttpResponse:
    viewer = viewer_of(request, firm)
    risk = firm_risk(viewer)
    shown = {
        "risk": risk,
        "rows": [_row(exposure) for exposure in risk.exposures],
        "traded": risk.traded_value,
        "live_orders": risk.live_orders,
        "has_clients": any(exposure.use.live_orders is None for exposure in risk.exposures),
        "near_percent": NEAR_PERCENT,
    }
    return draw(request, viewer, "portal/risk/risk.html", shown)


def _row(exposure: Exposure) -> dict[str, object]:
    user, use = exposure
    return {
        "user": user,
        "use": use,
        "gross": exposure.gross_meter,
        "order": meter(user.max_order_value, 0, use.largest_order or 0),
        "restricted": user.restricted[:_SYMBOLS_SHOWN],
        "more_restricted": user.restricted[_SYMBOLS_SHOWN:],
    }
