"""What every drastic action shares: a preview, a reason, one effect, and the engine's own answer."""

import uuid
from collections.abc import Callable
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django_htmx.http import HttpResponseClientRedirect
from django_htmx.middleware import HtmxDetails

from engine.messages.commands import Authority, OperatorCommand
from engine.messages.events import Event, Refused, Repeated
from venue import client


class ReasonForm(forms.Form):
    reason = forms.CharField(max_length=500, error_messages={"required": "Give a reason. It goes in the audit log."})
    # Made when the form is drawn, so that a double click or a retry is the same request.
    request_id = forms.UUIDField(
        initial=uuid.uuid4,
        widget=forms.HiddenInput,
        error_messages=dict.fromkeys(("required", "invalid"), "The form is incomplete. Open it again."),
    )


def act(
    request: HttpRequest,
    *,
    template: str,
    preview: Callable[[], dict[str, object]],
    command: Callable[[Authority, dict[str, Any]], OperatorCommand],
    describe: Callable[[list[Event]], str],
    home: str,
    form_class: type[ReasonForm] = ReasonForm,
) -> HttpResponse:
    """Works in a dialog over any page, to which it returns, and as a page of its own, which leads `home`.

    `command` is also given the form's fields.
    """
    htmx = HtmxDetails(request)
    form = form_class(request.POST if request.method == "POST" else None)
    if not form.is_valid():
        layout = "operations/action_dialog.html" if htmx else "operations/action_page.html"
        context = {"form": form, "layout": layout, "home": home, **preview()}
        return render(request, template, context, status=400 if form.is_bound and not htmx else 200)
    by = Authority(request.user.get_username(), form.cleaned_data["reason"], form.cleaned_data["request_id"].hex)
    venue = client.current()
    events = venue.submit(command(by, form.cleaned_data))
    if isinstance(events[-1], Refused):
        messages.error(request, f"Not done. {events[-1].reason}.")
    elif isinstance(events[-1], Repeated):
        messages.info(request, "That request had already been carried out. It was not done again.")
    else:
        messages.success(request, describe(events))
    venue.await_records()
    return HttpResponseClientRedirect(htmx.current_url_abs_path or home) if htmx else redirect(home)
