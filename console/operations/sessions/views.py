"""The desk's list of sessions, one session, and the message log."""

from collections.abc import Mapping
from typing import Any

from django import forms
from django.core.paginator import Paginator
from django.db.models import Q
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from console.accounts.rights import Right, requires
from console.operations.finding.paging import PAGE_SIZE
from console.operations.finding.unlit_looks import log_look_at_messages
from console.operations.sessions import addresses, messages, wording
from console.operations.sessions.reading import Session, SessionState, session_in, sessions_of
from venue.connections.models import Connection
from venue.gateways.permit import Kind

_SESSIONS_A_PAGE = 100


class SessionFilter(forms.Form):
    q = forms.CharField(label="CompID or owner", max_length=100, required=False)
    firm = forms.CharField(label="Firm", max_length=11, required=False)
    gateway = forms.ChoiceField(choices=[("", "Any"), *wording.choices()], required=False)
    state = forms.ChoiceField(
        choices=[("", "Any"), *((each.value, each.words) for each in SessionState)], required=False
    )


def matching(wanted: Mapping[str, Any]) -> list[Session]:
    """In order of name, so that a logon moves no row."""
    rows = Connection.objects.filter(**{name: wanted[name] for name in ("firm", "gateway") if wanted[name]})
    text = wanted["q"]
    found = sessions_of(rows.filter(Q(id__icontains=text) | Q(firm=text) | Q(organisation__icontains=text)))
    return [each for each in found if wanted["state"] in ("", each.state, each.row.lock and SessionState.LOCKED)]


def find_messages(who: str, asked: Mapping[str, Any], most: int, cursor: int | None) -> messages.Page:
    page = messages.find(asked, None, most, cursor)
    log_look_at_messages(who, (each.comp_id for each in page.messages))
    return page


@requires(Right.WATCH)
@require_safe
def session_list(request: HttpRequest) -> HttpResponse:
    form = SessionFilter(request.GET)
    found = matching(form.cleaned_data) if form.is_valid() else []
    shown = {
        "form": form,
        "filtered": any(request.GET.get(name) for name in form.fields),
        "page": Paginator(found, _SESSIONS_A_PAGE).get_page(request.GET.get("page")),
        "totals": {
            "online": sum(each.status.online for each in found),
            "locked": sum(bool(each.why_locked) for each in found),
            **{name: sum(getattr(each.status, name) for each in found) for name in ("rate_in", "rate_out", "rejects")},
        },
        "services": addresses.services(request),
        "fix44_on": not wording.is_off(Kind.FIX44),
    }
    return render(request, "sessions/sessions.html", shown, status=200 if form.is_valid() else 400)


@requires(Right.WATCH)
@require_safe
def session_page(request: HttpRequest, comp_id: str) -> HttpResponse:
    if (session := session_in(Connection.objects.all(), comp_id)) is None:
        raise Http404
    shown = {
        "session": session,
        "service": addresses.service_of(request, session.row.gateway),
        "events": messages.latest_events(comp_id),
    }
    return render(request, "sessions/session.html", shown)


@requires(Right.WATCH)
@require_safe
def message_list(request: HttpRequest) -> HttpResponse:
    form, page = messages.PageFilter(request.GET), messages.Page([])
    if form.is_valid():
        page = find_messages(request.user.get_username(), form.cleaned_data, PAGE_SIZE, form.cleaned_data["before"])
    shown = log_context(request, form, page) | {
        "connected": set(Connection.objects.filter(pk__in={each.comp_id for each in page.messages}).in_bulk())
    }
    return render(request, "sessions/messages.html", shown, status=200 if form.is_valid() else 400)


def log_context(request: HttpRequest, form: forms.Form, page: messages.Page) -> dict[str, object]:
    filtered = any(value for name, value in request.GET.items() if name != "before")
    return {"form": form, "filtered": filtered, "log": page, "older": page.older}
