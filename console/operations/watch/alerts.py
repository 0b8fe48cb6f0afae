"""The alerts, and one alert with its history."""

from collections.abc import Mapping
from typing import Any

from django import forms
from django.core.paginator import Paginator
from django.db.models import Q, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.http import require_safe

from console.accounts.rights import Right, requires
from venue import client
from venue.alerts.findings import REPEATS_KEPT, Finding
from venue.alerts.models import CRITICAL, Alert, Kind, Thresholds
from venue.errors import Unavailable

PAGE_SIZE = 50


class AlertFilter(forms.Form):
    state = forms.ChoiceField(choices=[("open", "Open"), *Alert.State.choices, ("all", "All")], required=False)
    kind = forms.ChoiceField(choices=[("", "Any"), *Kind.choices], required=False)
    assignee = forms.CharField(label="Assigned to", max_length=100, required=False)


def matching(wanted: Mapping[str, Any]) -> QuerySet[Alert]:
    state = wanted["state"] or "open"
    alerts = Alert.open() if state == "open" else Alert.objects.filter(Q() if state == "all" else Q(state=state))
    return alerts.filter(**{name: wanted[name] for name in ("kind", "assignee") if wanted[name]})


def unrecorded() -> list[Finding]:
    """The latest finding of each alert that the database has yet to take."""
    try:
        held = {(each.kind, each.subject): each for each in client.current().unsaved_findings() if each.count}
    except Unavailable:
        return []
    known = set(Alert.open().values_list("kind", "subject")) if held else set()
    return [finding for key, finding in held.items() if key not in known]


@requires(Right.WATCH)
@require_safe
def alert_list(request: HttpRequest) -> HttpResponse:
    form = AlertFilter(request.GET)
    alerts = matching(form.cleaned_data) if form.is_valid() else Alert.objects.none()
    # A repeat or an acknowledgement moves no row.
    pressing = Q(kind__in=CRITICAL) & ~Q(state=Alert.State.CLOSED)
    ordered = alerts.alias(pressing=pressing).order_by("-pressing", "-pk")
    shown = {
        "form": form,
        "filtered": any(request.GET.get(name) not in (None, "", "open") for name in form.fields),
        "page": Paginator(ordered, PAGE_SIZE).get_page(request.GET.get("page")),
        "unrecorded": unrecorded()[:PAGE_SIZE],
        "thresholds": Thresholds.current(),
    }
    return render(request, "watch/alerts.html", shown, status=200 if form.is_valid() else 400)


@requires(Right.WATCH)
@require_safe
def alert_page(request: HttpRequest, number: int) -> HttpResponse:
    alert = get_object_or_404(Alert, pk=number)
    others = Alert.objects.filter(state=Alert.State.CLOSED, kind=alert.kind, subject=alert.subject, pk__lt=number)
    shown = {
        "alert": alert,
        "steps": alert.steps.order_by("-pk"),
        "earlier": others.order_by("-pk")[:5],
        "repeats_kept": REPEATS_KEPT,
    }
    return render(request, "watch/alert.html", shown)
