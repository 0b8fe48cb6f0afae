"""A firm's sessions on the gateways, and their messages."""

from collections.abc import Mapping
from typing import Any

from django import forms
from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from console.accounts.rights import Right, requires
from console.operations.finding.paging import PAGE_SIZE
from console.operations.finding.unlit_looks import log_look_at_messages
from console.operations.sessions import addresses, messages, wording
from console.operations.sessions.reading import sessions_of
from console.operations.sessions.views import log_context
from console.portal.pages import draw
from console.portal.viewer import Viewer, viewer_of
from venue.gateways.permit import FOR_MEMBERS


def own_names(viewer: Viewer) -> list[str]:
    """A trading CompID that has left its gateway still has its messages."""
    return sorted({*viewer.connections().in_bulk(), *viewer.own_comp_ids().values_list("id", flat=True)})


def own_messages(viewer: Viewer, asked: Mapping[str, Any], most: int, cursor: int | None) -> messages.Page:
    page = messages.find(asked, own_names(viewer), most, cursor)
    if viewer.is_staff:
        log_look_at_messages(viewer.person.username, (each.comp_id for each in page.messages))
    return page


@requires(Right.SEE_FLOW)
@require_safe
def sessions_page(request: HttpRequest, firm: str) -> HttpResponse:
    viewer = viewer_of(request, firm)
    shown = {"sessions": sessions_of(viewer.connections()), "services": addresses.services(request)}
    return draw(request, viewer, "portal/sessions/sessions.html", shown)


@requires(Right.SEE_FLOW)
@require_safe
def messages_page(request: HttpRequest, firm: str) -> HttpResponse:
    viewer, form, page = viewer_of(request, firm), messages.PageFilter(request.GET), messages.Page([])
    form.fields["comp_id"].widget = forms.Select(choices=[("", "Any"), *((each, each) for each in own_names(viewer))])
    offered = wording.choices(*(each for each in FOR_MEMBERS if not wording.is_off(each)))
    form.fields["gateway"].widget = forms.Select(choices=[("", "Any"), *offered])
    if form.is_valid():
        page = own_messages(viewer, form.cleaned_data, PAGE_SIZE, form.cleaned_data["before"])
    status = 200 if form.is_valid() else 400
    return draw(request, viewer, "portal/sessions/messages.html", log_context(request, form, page), status)
