"""The member firms, and each one's users."""

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from console.accounts.rights import Right, requires
from venue import client
from venue.members.models import Firm, TradingUser
from venue.queries import members


def firms_with_names() -> list[tuple[members.FirmStanding, str]]:
    names = dict(Firm.objects.values_list("id", "name"))
    return [(firm, names.get(firm.id, "")) for firm in client.current().ask(members.firms)]


def firm_with_name(firm: str) -> tuple[members.FirmStanding, str]:
    found = client.current().ask(members.firm, firm)
    if found is None:
        raise Http404
    return found, Firm.objects.filter(id=found.id).values_list("name", flat=True).first() or ""


@requires(Right.WATCH)
@require_safe
def member_list(request: HttpRequest) -> HttpResponse:
    return render(request, "controls/members.html", {"firms": firms_with_names()})


@requires(Right.WATCH)
@require_safe
def member_page(request: HttpRequest, firm: str) -> HttpResponse:
    found, name = firm_with_name(firm)
    retired = set(TradingUser.objects.filter(firm=found.id, retired=True).values_list("id", flat=True))
    return render(request, "controls/member.html", {"firm": found, "name": name, "retired": retired})
