"""Everyone's standing, one user's, and the assessments."""

from collections import Counter
from collections.abc import Mapping
from typing import Any

from django import forms
from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.http import require_safe

from console.accounts.rights import Right, requires
from console.live.looks import log_look
from console.operations.reputation import assessments
from console.operations.reputation.dossier import dossier
from console.operations.reputation.standings import (
    Conduct,
    bi_users,
    buy_side_traders,
    conduct_of,
    misses_to_exclusion,
    standings,
)
from console.presentation.views import BLOCKS
from engine import london
from engine.tiers import week_end_after
from venue import client
from venue.queries import reputation as queries
from venue.queries.reputation import LiveCbi, Standing
from venue.records.models import StandingChange

_ASSESSMENTS_A_PAGE = 25
_LATEST_ASSESSMENTS = 3
_EXCLUDED = (Conduct.FELL_SHORT, Conduct.EXCLUDED)


class StandingFilter(forms.Form):
    q = forms.CharField(label="CompID or firm", max_length=128, required=False)
    show = forms.ChoiceField(
        choices=[("active", "With a score or threshold"), ("trouble", "Excluded or near"), ("all", "Everyone")],
        required=False,
    )


def matching(found: list[Standing], wanted: Mapping[str, Any]) -> list[Standing]:
    text = wanted["q"].casefold()
    found = [each for each in found if text in each.user.id.casefold() or text in each.user.firm.casefold()]
    if wanted["show"] == "trouble":
        return [each for each in found if conduct_of(each, misses_to_exclusion(each)) in (*_EXCLUDED, Conduct.NEAR)]
    if wanted["show"] == "all" or text:
        return found
    decided_on = set(StandingChange.objects.values_list("user", flat=True).distinct())
    return [
        each
        for each in found
        if each.reputation.events or each.user.score_threshold or each.user.client_blocks or each.user.id in decided_on
    ]


def standing_of(comp_id: str) -> Standing:
    found = standings([comp_id])
    if not found:
        raise Http404
    return found[0]


def look_at_cbis(who: str, comp_id: str) -> list[LiveCbi]:
    cbis = client.current().ask(queries.live_cbis, comp_id)
    for market, symbol in dict.fromkeys((each.market, each.order.terms.symbol) for each in cbis):
        log_look(who, BLOCKS, market, symbol)
    return cbis


@requires(Right.WATCH)
@require_safe
def reputation(request: HttpRequest) -> HttpResponse:
    client.current().await_configuration()  # a new threshold is in the audit log before the engine has it
    form = StandingFilter(request.GET)
    found = matching(standings(), form.cleaned_data) if form.is_valid() else []
    users, traders = bi_users(found), buy_side_traders(found)
    states = Counter(each.state for each in users)
    shown = {
        "form": form,
        "filtered": any(request.GET.get(name) not in (None, "", "active") for name in form.fields),
        "bi_users": users,
        "traders": traders,
        "excluded": sum(states[each] for each in _EXCLUDED),
        "near": states[Conduct.NEAR],
        "next_assessment": london.local(week_end_after(client.now())).date(),
        "assessments": list(map(assessments.describe, assessments.newest_first()[:_LATEST_ASSESSMENTS])),
    }
    return render(request, "reputation/front.html", shown, status=200 if form.is_valid() else 400)


@requires(Right.WATCH)
@require_safe
def user_page(request: HttpRequest, comp_id: str) -> HttpResponse:
    shown = dossier(request, standing_of(comp_id), for_staff=True)
    return render(request, "reputation/user.html", shown | {"cbis": look_at_cbis(request.user.get_username(), comp_id)})


@requires(Right.WATCH)
@require_safe
def assessment_list(request: HttpRequest) -> HttpResponse:
    page = Paginator(assessments.newest_first(), _ASSESSMENTS_A_PAGE).get_page(request.GET.get("page"))
    return render(
        request, "reputation/assessments.html", {"page": page, "assessments": list(map(assessments.describe, page))}
    )


@requires(Right.WATCH)
@require_safe
def assessment_page(request: HttpRequest, assessment: int) -> HttpResponse:
    found = get_object_or_404(assessments.newest_first(), pk=assessment)
    return render(request, "reputation/assessment.html", {"assessment": assessments.describe(found)})
