"""The one place where a page's permission is checked."""

from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.utils.deprecation import MiddlewareMixin
from django_htmx.http import HttpResponseClientRedirect
from django_htmx.middleware import HtmxDetails

from console.accounts.rights import rights_of


class Gate(MiddlewareMixin):
    def process_view(self, request: HttpRequest, view: object, *_: object) -> HttpResponse | None:
        if getattr(view, "required_right", None) in rights_of(request.user):
            return None
        if request.user.is_authenticated:
            raise PermissionDenied
        if htmx := HtmxDetails(request):  # the whole page must go, not the dialog
            return HttpResponseClientRedirect(redirect_to_login(htmx.current_url_abs_path or "/").url)
        return redirect_to_login(request.get_full_path())

    def process_response(self, request: HttpRequest, response: HttpResponse) -> HttpResponse:
        # The Back button must not bring back an old market, or anything after signing out.
        response.headers.setdefault("Cache-Control", "no-store")
        return response
