"""What every page shows around its own content."""

from functools import cache

from django.conf import settings
from django.http import HttpRequest

from console.accounts.models import Person
from console.accounts.rights import rights_of
from console.live.desk import desk_status
from console.operations.screens import screens
from console.portal.pages import portal_screens
from console.presentation.figures import Shown
from console.presentation.market import for_members, venue_status
from venue import client
from venue.errors import Unavailable
from venue.queries import market


def frame(request: HttpRequest) -> dict[str, object]:
    theme = request.COOKIES.get("theme")
    return {
        "simulated": settings.DEMO,
        "theme": theme if theme in ("dark", "light") else "",
        "may": lambda: dict.fromkeys(rights_of(request.user), True),  # lazy, so that an error page needs no database
        # Asked only by the pages that show it.
        "venue_status": cache(lambda: for_members(_status()) if _firm(request) else _status()),
        "desk_status": cache(desk_status),
        "screens": lambda: portal_screens(request, firm) if (firm := _firm(request)) else screens(request),
    } | ({"messages": ()} if "X-Redraw" in request.headers else {})  # a redraw must not use up the next page's notices


def _firm(request: HttpRequest) -> str | None:
    return request.user.firm_id if isinstance(request.user, Person) else None


def _status() -> Shown:
    try:
        venue = client.current()
        return venue_status(venue.ask(market.status), venue.health().clock_reading)
    except Unavailable as failure:
        return {"failure": str(failure), "phase": "Stopped", "phase_state": "halted"}
