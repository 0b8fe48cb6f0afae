from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.http import url_has_allowed_host_and_scheme
from django.views.decorators.http import require_POST, require_safe

from console.accounts.rights import Right, demo_only, requires
from console.actions.definition import Impossible
from console.demo.tour import running
from console.demo.tour.guide import SEEN, guide_for
from console.demo.tour.showing import programme, shown_scene
from venue.simulator.scenes.instrument import SYMBOL


@demo_only
@requires(Right.WATCH)
@require_safe
def tour_page(request: HttpRequest) -> HttpResponse:
    return render(request, "demo/tour.html", {"scenes": programme(running.theatre()), "symbol": SYMBOL})


@demo_only
@requires(Right.WATCH)
@require_safe
def guide_part(request: HttpRequest) -> HttpResponse:
    """What an open guide asks for, to stay up to date."""
    theatre, shown = running.theatre(), guide_for(request)
    if shown is None:
        return HttpResponse(status=204)
    response = render(request, "demo/tour_panel.html", {"guide": shown})
    return _following(response, theatre.latest.id if theatre.latest else "")


@demo_only
@requires(Right.CONTROL)
@require_POST
def play_scene(request: HttpRequest, scene: str) -> HttpResponse:
    try:
        performance = running.play(scene, request.user.get_username())
    except Impossible as error:
        messages.error(request, f"Not started. {error}")
        return redirect("tour")
    return _following(redirect(shown_scene(performance.scene, None).url), performance.id)


@demo_only
@requires(Right.CONTROL)
@require_POST
def stop_scene(request: HttpRequest) -> HttpResponse:
    running.stop(request.user.get_username())
    return _back(request)


@demo_only
@requires(Right.WATCH)
@require_POST
def close_guide(request: HttpRequest) -> HttpResponse:
    response = _back(request)
    response.delete_cookie(SEEN, samesite="Lax")
    return response


def _following(response: HttpResponse, performance_id: str) -> HttpResponse:
    response.set_cookie(SEEN, performance_id, httponly=True, samesite="Lax")
    return response


def _back(request: HttpRequest) -> HttpResponse:
    page = request.headers.get("Referer", "")
    return redirect(page if "/" in page and url_has_allowed_host_and_scheme(page, {request.get_host()}) else "tour")
