"""Who did what, when and why."""

from collections.abc import Container

import django_filters as filters
from django import forms
from django.core.paginator import Paginator
from django.db.models import Q, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.views.decorators.http import require_safe

from console.accounts.rights import Right, requires
from console.operations.listed import ticks_of_listed
from engine.ids import parse_trade_id
from venue import client
from venue.records.models import AuditEntry

PAGE_SIZE = 50


class AuditFilter(filters.FilterSet):  # type: ignore[misc]
    q = filters.CharFilter(label="Subject or reason", max_length=200, method="mentioning")
    who = filters.AllValuesFilter(label="Who", empty_label="Anyone")
    action = filters.AllValuesFilter(label="Action", empty_label="Any")
    day = filters.DateFilter(label="Day", field_name="at", lookup_expr="date", widget=forms.DateInput({"type": "date"}))

    def mentioning(self, entries: QuerySet[AuditEntry], name: str, text: str) -> QuerySet[AuditEntry]:
        return entries.filter(Q(subject__icontains=text) | Q(why__icontains=text))


@requires(Right.READ_AUDIT)
@require_safe
def audit_log(request: HttpRequest) -> HttpResponse:
    wanted = AuditFilter(request.GET, AuditEntry.objects.order_by("-at", "-id"))
    entries = wanted.qs if wanted.is_valid() else AuditEntry.objects.none().order_by("id")
    page = Paginator(entries, PAGE_SIZE).get_page(request.GET.get("page"))
    listed = ticks_of_listed((entry.market, entry.symbol) for entry in page if entry.symbol)
    context = {
        "form": wanted.form,
        "filtered": any(value for name, value in request.GET.items() if name != "page"),
        "page": page,
        "entries": [(entry, _subject_url(entry, listed)) for entry in page],
        "records_lag": client.current().health().records_lag,
    }
    return render(request, "operations/audit.html", context)


def _subject_url(entry: AuditEntry, listed: Container[tuple[str, str]]) -> str | None:
    """Only where there is a page to go to."""
    if (entry.market, entry.symbol) in listed:
        return reverse("instrument", args=[entry.market, entry.symbol])
    if entry.action == "cancel trade" and not entry.refusal:
        return reverse("trade", args=[parse_trade_id(entry.subject)])
    return None
