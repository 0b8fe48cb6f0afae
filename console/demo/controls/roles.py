"""Signing in to the demo with one click. The click stands for the printed password, and for nothing more."""

from ipaddress import ip_address
from typing import NamedTuple

from django.conf import settings
from django.contrib.auth import authenticate, logout
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_POST

from console.accounts.models import Person, Role
from console.accounts.rights import Right, demo_only, requires
from console.accounts.sign_in import admit, on_this_site
from console.demo.people import password_of, stored_password

_PARTS = {
    "supervisor": ("Supervisor", "Approves risky actions and manages reputation"),
    "operator": ("Operator", "Watches the market, halts it and cancels trades"),
    "auditor": ("Auditor", "Sees everything and can change nothing"),
    "member_admin": ("Member administrator", "Changes a member firm's set-up and limits"),
    "member_trader": ("Member trader", "Enters that firm's orders in every book"),
    "broker_admin": ("Broker administrator", "Looks after a nominated broker and its clients"),
    "buy_side": ("Buy-side trader", "Indicates a block, and firms it up within 20 seconds"),
}
_PROXY_HEADERS = ("Forwarded", "X-Forwarded-For", "X-Real-IP")


class Part(NamedTuple):
    username: str
    title: str
    does: str


def parts_on_offer(request: HttpRequest) -> list[Part]:
    """An account that has been revoked, or given another password, is not on offer."""
    if not settings.DEMO or not (settings.ONE_CLICK_FOR_EVERYONE or _is_from_this_machine(request)):
        return []
    held = dict(Person.objects.filter(username__in=_PARTS, is_active=True).values_list("username", "password"))
    return [Part(name, *words) for name, words in _PARTS.items() if held.get(name) == stored_password(name)]


@demo_only
@requires(Right.PUBLIC)
@require_POST
def one_click(request: HttpRequest) -> HttpResponse:
    name = request.POST.get("as", "")
    if name not in (part.username for part in parts_on_offer(request)):
        raise Http404
    person = authenticate(request, username=name, password=password_of(name))
    if not isinstance(person, Person):  # it is locked out
        return redirect("sign-in")
    logout(request)
    return admit(request, person, _landing(person, on_this_site(request.POST.get("next", ""), "/")))


def _landing(person: Person, wanted: str) -> str:
    if person.firm_id is None:
        return wanted
    portal = f"/portal/{person.firm_id}/"
    return wanted if wanted.startswith(portal) else portal + ("blocks/" if person.role == Role.BUY_SIDE else "")


def _is_from_this_machine(request: HttpRequest) -> bool:
    try:
        local = ip_address(request.META.get("REMOTE_ADDR", "")).is_loopback
    except ValueError:
        return False
    return local and not any(header in request.headers for header in _PROXY_HEADERS)
