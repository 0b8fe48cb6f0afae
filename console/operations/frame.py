"""What every page shows around its own content."""

from functools import cache

from django.conf import settings
from django.http import HttpRequest

from console.accounts.rights import rights_of
from console.live.desk import desk_status
from console.operations.screens import screens
from console.presentation.figures import Shown
from console.presentation.market import venue_status
from venue import client
from venue.errors import Unavailable
from venue.queries import market


def frame(request: HttpRequest) -> dict[str, object]:
    theme = request.COOKIES.get("theme")
    return {
        "simulated": settings.DEMO,
        "theme": theme if theme in ("dark", "light") else "",
        "may": lambda: dict.fromkeys(rights_of(request.user), True),  # lazy, so that an error page needs no database
        "venue_status": cache(_status),  # asked only by the pages that show it
        "desk_status": cache(desk_status),
        "screens": lambda: screens(request),
    } | ({"messages": ()} if "X-Redraw" in request.headers else {})  # a redraw must not use up the next page's notices


def _status() -> Shown:
    try:
        venue = client.current()
        return venue_status(venue.ask(market.status), venue.health().clock_reading)
    except Unavailable as failure:
        return {"failure": str(failure), "phase": "Stopped", "phase_state": "halted"}
