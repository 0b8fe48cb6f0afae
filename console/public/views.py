"""What a visitor sees, without signing in."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.cache import cache_control
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_http_methods, require_safe

from console.accounts.rights import Right, requires
from console.public import board, subscriptions
from console.public.fields import SubscribeForm
from console.public.mail_backends import kept_in_files
from console.public.models import Subscriber

_shows_and_acts = require_http_methods(["GET", "HEAD", "POST"])


@requires(Right.PUBLIC)
@require_safe
@cache_control(max_age=0, s_maxage=int(board.FRESH_FOR))  # so that a proxy can take a crowd
def status(request: HttpRequest) -> HttpResponse:
    return render(request, "public/status.html", {"board": board.current()})


@requires(Right.PUBLIC)
@_shows_and_acts
def subscribe(request: HttpRequest) -> HttpResponse:
    form = SubscribeForm(request.POST if request.method == "POST" else None)
    shown, code = {"form": form, "kept_in_files": kept_in_files()}, 400 if form.errors else 200
    if form.is_valid():
        email, site = form.cleaned_data["email"], request.build_absolute_uri("/").rstrip("/")
        try:
            subscriptions.ask_to_subscribe(email, request.META.get("REMOTE_ADDR", ""), site)
            shown["asked"] = email
        except subscriptions.NotNow as limit:
            shown["refusal"], code = str(limit), 429
    return render(request, "public/subscribe.html", shown, status=code)


# The token in the address is the proof, and a mail program's one-click unsubscribing has no other.
# Mail scanners follow links, so only a POST does anything.


@requires(Right.PUBLIC)
@csrf_exempt
@_shows_and_acts
def confirm(request: HttpRequest, token: str) -> HttpResponse:
    holder = subscriptions.holder_of(token)
    shown: dict[str, object] = {"holder": holder, "token": token, "done": isinstance(holder, Subscriber)}
    if holder is not None and request.method == "POST":
        try:
            subscriptions.confirm(token)
        except subscriptions.NotNow as limit:
            return render(request, "public/confirm.html", shown | {"refusal": str(limit)}, status=409)
        shown["done"] = True
    return render(request, "public/confirm.html", shown, status=404 if holder is None else 200)


@requires(Right.PUBLIC)
@csrf_exempt
@_shows_and_acts
def unsubscribe(request: HttpRequest, token: str) -> HttpResponse:
    holder = subscriptions.holder_of(token)
    if holder is not None and request.method == "POST":
        subscriptions.unsubscribe(holder.email)
    shown = {"holder": holder, "done": request.method == "POST"}
    return render(request, "public/unsubscribe.html", shown, status=404 if holder is None else 200)
