"""The halts in force, and their history."""

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date, time
from typing import Any
from urllib.parse import urlencode

from django import forms
from django.core.paginator import Paginator
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db.models import Q, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.views.decorators.http import require_safe

from console.accounts.rights import Right, requires
from console.actions.definition import Fields, Impossible
from console.operations.controls import scope
from console.operations.listed import ticks_of_listed
from console.presentation.figures import several
from engine import london
from venue import client
from venue.queries.halts import StandingHalt, halts_in_force
from venue.records.audit_rows import OF_HALTS
from venue.records.models import AuditEntry

PAGE_SIZE = 25
_SUGGESTED_WAIT = 15 * london.MINUTE


class HistoryFilter(forms.Form):
    q = forms.CharField(label="Symbol, scope or reason", required=False, max_length=200)
    action = forms.ChoiceField(
        label="What", required=False, choices=[("", "Anything"), *((each, each.capitalize()) for each in OF_HALTS)]
    )
    who = forms.CharField(label="Who", required=False, max_length=150)
    day = forms.DateField(
        label="Day",
        required=False,
        widget=forms.DateInput({"type": "date"}),
        validators=[MinValueValidator(date(1971, 1, 1)), MaxValueValidator(date(2900, 12, 31))],
    )


@dataclass(frozen=True)
class Line:
    """One halt, or the halts of one list of symbols while they stand alike."""

    key: str
    halts: list[StandingHalt]

    def shown(self, now: int) -> dict[str, object]:
        first = self.halts[0]
        fields: Fields = {
            "market": first.market,
            "book": first.books[0] if len(first.books) == 1 else None,
            "primary": first.primary,
            "partition": first.partition,
            "whole_market": not (first.symbol or first.primary or first.partition),
            # A list can be too long for a link.
            **({"group": self.key} if len(self.halts) > 1 else {"symbol": first.symbol}),
        }
        suggested = first.resumes_at or (now + _SUGGESTED_WAIT) // london.MINUTE * london.MINUTE
        plan = {"due": f"{london.local(suggested):%Y-%m-%dT%H:%M:%S}", "notice": first.notice}
        buttons = [
            ("Call off" if first.resumes_at else "", "call-off-resumption", {}),
            ("Change" if first.resumes_at else "Schedule", "schedule-resumption", plan),
            ("Resume", "resume", {}),
        ]
        return {
            "halt": first,
            "name": scope.in_words([(each.market, each.symbol, each.primary, each.partition) for each in self.halts]),
            "symbols": [each.symbol for each in self.halts if each.symbol],
            "instruments": sum(each.instruments for each in self.halts),
            "books": scope.books_in_words(first.books),
            "since": london.utc(first.since),
            "resumes_at": first.resumes_at and london.utc(first.resumes_at),
            "buttons": [
                (label, _link(name, fields | more)) for label, name, more in buttons if label and not first.closed
            ],
        }


def _link(action: str, fields: Fields) -> str:
    """Without the empty fields, which would take the place of a list's symbols."""
    return f"{reverse(f'do-{action}')}?{urlencode({name: value for name, value in fields.items() if value})}"


def lines() -> list[Line]:
    grouped: dict[str, list[StandingHalt]] = {}
    for halt in client.current().ask(halts_in_force):
        request = halt.by.request_id.partition("-")[0] or halt.since  # the instrument file's have no request ID
        alike = request, halt.market, halt.primary, halt.partition, halt.books, halt.resumes_at, halt.notice
        grouped.setdefault(hashlib.sha256(repr(alike).encode()).hexdigest()[:16], []).append(halt)
    return [Line(key, sorted(halts, key=lambda halt: halt.symbol)) for key, halts in grouped.items()]


def symbols_of_group(named: Mapping[str, Any]) -> Fields:
    if not named.get("group"):
        return {}
    for line in lines():
        if line.key == named["group"]:
            return {"symbol": " ".join(halt.symbol for halt in line.halts)}
    raise Impossible("Those halts have changed. Look at the board again.")


def history(wanted: Fields) -> QuerySet[AuditEntry]:
    """What was carried out, newest first. The audit log also has the refusals."""
    entries = AuditEntry.objects.filter(action__in=[wanted["action"]] if wanted["action"] else OF_HALTS, refusal="")
    if wanted["q"]:
        entries = entries.filter(Q(subject__icontains=wanted["q"]) | Q(why__icontains=wanted["q"]))
    if wanted["who"]:
        entries = entries.filter(who=wanted["who"])
    if wanted["day"]:
        start, end = london.timestamp(wanted["day"], time.min), london.midnight_after(wanted["day"])
        entries = entries.filter(at__gte=london.utc(start), at__lt=london.utc(end))
    return entries.order_by("-pk")


def _change(entry: AuditEntry) -> str:
    before, after = entry.before or {}, entry.after or {}
    said = []
    if "halted_books" in after:
        was, now = (
            scope.books_in_words(books) if books else "none"
            for books in (before["halted_books"], after["halted_books"])
        )
        said.append(f"Halted: {now} (was {was})")
    if "orders_expired" in after:
        said.append(f"{several(after['orders_expired'], 'order')} expired")
    if "resumes_at" in after:
        earlier = f" (was {before['resumes_at']})" if before["resumes_at"] else ""
        said.append(f"Resumes: {after['resumes_at'] or 'not scheduled'}{earlier}")
    if "notice" in after:
        said.append(f"Notice: {after['notice']}")
    return " · ".join(said)


@requires(Right.WATCH)
@require_safe
def board(request: HttpRequest) -> HttpResponse:
    form, now = HistoryFilter(request.GET), client.now()
    entries = history(form.cleaned_data) if form.is_valid() else AuditEntry.objects.none().order_by("pk")
    page = Paginator(entries, PAGE_SIZE).get_page(request.GET.get("page"))
    listed = ticks_of_listed((entry.market, entry.symbol) for entry in page if entry.symbol)
    context = {
        "lines": [line.shown(now) for line in lines()],
        "form": form,
        "filtered": any(request.GET.get(name) for name in form.fields),
        "page": page,
        "entries": [(entry, (entry.market, entry.symbol) in listed, _change(entry)) for entry in page],
        "records_lag": client.current().health().records_lag,
    }
    return render(request, "controls/halts.html", context)
