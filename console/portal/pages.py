"""The portal's navigation, and drawing a page inside it."""

from collections.abc import Mapping
from functools import cache

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from console.accounts.rights import Right, rights_of
from console.operations.screens import Screen
from console.portal.viewer import Viewer
from venue import client

SCREENS = (
    Screen("Overview", "", Right.SEE_FLOW),
    Screen("Ticket", "ticket/", Right.TRADE),
    Screen("Blocks", "blocks/", Right.TRADE),
    Screen("Orders", "orders/", Right.SEE_FLOW),
    Screen("Trades", "trades/", Right.SEE_FLOW),
    Screen("Scores", "scores/", Right.SEE_FLOW),
    Screen("Reports", "reports/", Right.SEE_SET_UP),
    Screen("Risk", "risk/", Right.SEE_SET_UP),
    Screen("Matching", "matching/", Right.SEE_SET_UP),
    Screen("Connections", "connections/", Right.SEE_SET_UP),
    Screen("Sessions", "sessions/", Right.SEE_FLOW),
    Screen("Company", "company/", Right.SEE_SET_UP),
    Screen("People", "people/", Right.SEE_SET_UP),
    Screen("Registrations", "registrations/", Right.SEE_SET_UP),
    Screen("Changes", "changes/", Right.SEE_SET_UP),
)


def portal_screens(request: HttpRequest, firm: str) -> list[tuple[Screen, bool]]:
    """Those that the person may see, each with whether this page belongs to it."""
    root, rights = f"/portal/{firm}/", rights_of(request.user)
    section = request.path.removeprefix(root).partition("/")[0] if request.path.startswith(root) else None
    return [
        (screen._replace(path=root + screen.path), screen.path.rstrip("/") == section)
        for screen in SCREENS
        if screen.right in rights
    ]


def draw(
    request: HttpRequest, viewer: Viewer, template: str, shown: Mapping[str, object], status: int = 200
) -> HttpResponse:
    """For a template that extends `portal/base.html`."""
    frame = {
        "viewer": viewer,
        "portal_screens": portal_screens(request, viewer.firm),
        "live_serial": cache(live_serial),
    }
    return render(request, template, {**frame, **shown}, status=status)


def live_serial() -> int:
    """A row whose `serial` is no higher is live. The number counts every firm's changes, so no member is shown it."""
    return client.current().ask(lambda state: state.config_serial)
