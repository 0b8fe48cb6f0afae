"""The console's navigation."""

from typing import NamedTuple

from django.http import HttpRequest

from console.accounts.rights import Right, rights_of


class Screen(NamedTuple):
    name: str
    path: str  # every page below it belongs to it
    right: Right = Right.WATCH


SCREENS = (
    Screen("Market", "/"),
    Screen("Summary", "/summary/"),
    Screen("Halts", "/halts/"),
    Screen("Orders", "/orders/"),
    Screen("Trades", "/trades/"),
    Screen("Members", "/members/"),
    Screen("Sessions", "/sessions/"),
    Screen("TQ-LENS", "/lens/"),
    Screen("NYLON", "/nylon/"),
    Screen("Reputation", "/reputation/"),
    Screen("Alerts", "/alerts/"),
    Screen("Approvals", "/approvals/"),
    Screen("Health", "/health/"),
    Screen("Incidents", "/incidents/"),
    Screen("Reference", "/reference/"),
    Screen("End of day", "/end-of-day/"),
    Screen("Settings", "/settings/"),
    Screen("Users", "/users/"),
    Screen("Audit log", "/audit/", Right.READ_AUDIT),
)
_BELONGS_TO = {
    "//": "/",
    "/instruments/": "/",
    "/portal/": "/members/",
    "/messages/": "/sessions/",
    "/calendars/": "/settings/",
}


def screens(request: HttpRequest) -> list[tuple[Screen, bool]]:
    """Those that the person may see, each with whether this page belongs to it."""
    section = f"/{request.path.split('/')[1]}/"
    here, rights = _BELONGS_TO.get(section, section), rights_of(request.user)
    return [(screen, screen.path == here) for screen in SCREENS if screen.right in rights]
