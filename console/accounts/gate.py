"""The one place where a page's permission is checked."""

from django.conf import settings
from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.deprecation import MiddlewareMixin
from django_htmx.http import HttpResponseClientRedirect
from django_htmx.middleware import HtmxDetails

from console.accounts import tokens
from console.accounts.holds import held_if_due
from console.accounts.models import Hold, Person
from console.accounts.rights import reaches, rights_of

_WAY_OUT = {Hold.PASSWORD: "change-password", Hold.SECOND_FACTOR: "two-factor"}


class Gate(MiddlewareMixin):
    def process_view(self, request: HttpRequest, view: object, _: object, named: dict[str, str]) -> HttpResponse | None:
        tokens.calling.set(None)
        if getattr(view, "demo_only", False) and not settings.DEMO:
            raise Http404
        user = held_if_due(request.user)
        if getattr(view, "required_right", None) in rights_of(user):
            if not reaches(user, named.get("firm")):
                raise Http404
            return None
        if not isinstance(user, Person):
            return _first(request, "sign-in")
        if user.hold is None and user.firm_id is not None and request.path == "/":
            return redirect("portal", user.firm_id)
        if user.hold is None:
            raise PermissionDenied
        return _first(request, _WAY_OUT[user.hold])

    def process_response(self, request: HttpRequest, response: HttpResponse) -> HttpResponse:
        tokens.calling.set(None)
        # The Back button must not bring back an old market, or anything after signing out.
        response.headers.setdefault("Cache-Control", "no-store")
        return response


def _first(request: HttpRequest, route: str) -> HttpResponse:
    if htmx := HtmxDetails(request):  # the whole page must go, not the dialog
        return HttpResponseClientRedirect(redirect_to_login(htmx.current_url_abs_path or "/", route).url)
    return redirect_to_login(request.get_full_path(), route)
