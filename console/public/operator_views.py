"""The operators' side of the status page."""

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from console.accounts.rights import Right, requires
from console.public import mailings, posts
from console.public.models import Notice
from engine import london
from venue import client

_LATEST = 10


@requires(Right.WATCH)
@require_safe
def incidents(request: HttpRequest) -> HttpResponse:
    now = london.utc(client.now())
    standing = list(posts.standing_notices(now))
    shown = {
        "open": [(incident, posts.is_overdue(incident, now)) for incident in posts.open_incidents()],
        "page": Paginator(posts.incidents().exclude(resolved_at=None), _LATEST).get_page(request.GET.get("page")),
        "notices": standing,
        "past_notices": Notice.objects.exclude(pk__in=[each.pk for each in standing]).order_by("-pk")[:_LATEST],
        "mail": mailings.set_up(),
        "mailings": [mailings.report(each) for each in mailings.mailings()[:_LATEST]],
    }
    return render(request, "public/incidents.html", shown)
