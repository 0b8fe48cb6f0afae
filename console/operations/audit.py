"""Who did what, when and why."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from console.accounts.rights import Right, requires
from console.operations.finding.audit_filter import NEWEST_FIRST, AuditFilter, whole_request
from console.operations.finding.audit_links import subject_urls
from console.operations.finding.paging import PAGE_SIZE, filter_context, newest
from console.presentation.audit import changes
from venue import client
from venue.records.models import AuditEntry


@requires(Right.READ_AUDIT)
@require_safe
def audit_log(request: HttpRequest) -> HttpResponse:
    wanted = AuditFilter(request.GET, AuditEntry.objects.all())
    entries, older = newest(wanted.qs if wanted.is_valid() else AuditEntry.objects.none(), PAGE_SIZE, NEWEST_FIRST)
    wanted.offer_choices()
    context = {
        "entries": [
            (entry, url, whole_request(entry.request_id), changes(entry.before, entry.after))
            for entry, url in zip(entries, subject_urls(entries), strict=True)
        ],
        "older": older,
        "records_lag": client.current().health().records_lag,
    }
    return render(request, "operations/audit.html", context | filter_context(request, wanted))
