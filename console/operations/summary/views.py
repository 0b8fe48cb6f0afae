"""The boardroom's screen."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from console.accounts.rights import Right, requires
from console.operations.end_of_day.days import today
from console.operations.summary import pictures
from console.operations.summary.reading import SummaryFilter, latest_day, summarise


@requires(Right.WATCH)
@require_safe
def summary_page(request: HttpRequest) -> HttpResponse:
    """With no day chosen it follows the latest, so that a screen on a wall needs nobody to turn it over."""
    form = SummaryFilter(request.GET)
    wanted = form.cleaned_data if form.is_valid() else {}
    summary = summarise(wanted.get("day") or latest_day(), wanted.get("market"))
    shown = {
        "form": form,
        "filtered": form.has_changed(),
        "summary": summary,
        "is_today": summary.day == today(),
        "follows": not wanted.get("day") or summary.day >= today(),
    }
    return render(request, "summary/summary.html", shown | pictures.shown(summary))
