"""The top bar's buttons, and the page that confirms a reset."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_http_methods, require_POST
from django_htmx.middleware import HtmxDetails

from console.accounts.rights import Right, demo_only, requires
from console.actions.definition import Impossible
from console.demo.controls import buttons


@demo_only
@requires(Right.CONTROL)
@require_POST
def press(request: HttpRequest) -> HttpResponse:
    name = request.POST.get("button", "")
    if name not in buttons.BUTTONS:
        return _refusal(request, "The demo has no such button.", 400)
    try:
        buttons.press(request.user.get_username(), name)
    except Impossible as error:
        return _refusal(request, str(error), 409)
    return HttpResponse(status=204) if HtmxDetails(request) else redirect("overview")


@demo_only
@requires(Right.CONTROL)
@require_http_methods(["GET", "POST"])
def reset(request: HttpRequest) -> HttpResponse:
    if request.method == "POST":
        try:
            buttons.reset(request.user.get_username())
        except Impossible as error:
            return _refusal(request, str(error), 409)
    return render(request, "demo/reset.html", {"under_way": request.method == "POST"})


def _refusal(request: HttpRequest, sentence: str, status: int) -> HttpResponse:
    return render(request, "demo/refused.html", {"sentence": sentence}, status=status)
