"""An action as a dialog over any page, to which it returns, and as a page of its own."""

from collections.abc import Mapping
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_http_methods, require_POST
from django_htmx.http import HttpResponseClientRedirect
from django_htmx.middleware import HtmxDetails

from console.accounts.rights import person_of
from console.actions.definition import Action, Impossible
from console.actions.submission import (
    Invalid,
    ReasonForm,
    Result,
    Status,
    Unseen,
    awaits_approval,
    awaits_consent,
    fingerprint,
    submit,
)
from console.portal.forms import FirmForm, as_seen_by

_IDS = "action_%s"  # unlike those of any form on the page behind the dialog
_LEVELS = {
    Status.DONE: messages.SUCCESS,
    Status.WAITING: messages.INFO,
    Status.REPEATED: messages.INFO,
    Status.REFUSED: messages.ERROR,
}


@require_http_methods(["GET", "POST"])
def action_page(request: HttpRequest, action: Action) -> HttpResponse:
    """The query string fills in the form."""
    if request.method == "GET":
        return _open(request, action)
    data = as_seen_by(person_of(request), action, request.POST)
    try:
        result = submit(action, request.user.get_username(), data, request.POST.get("seen", ""))
    except Invalid:
        return _again(request, action, data, "", 400)
    except Unseen:
        return _again(request, action, data, "Check what this will hit, as it stands now, and confirm again.", 409)
    if result.outcome.secret:
        return _draw(request, action, {"outcome": result.outcome}, template="actions/secret.html")
    htmx, home = HtmxDetails(request), _home(request, action)
    tell(request, result)
    if htmx:
        return HttpResponseClientRedirect(result.outcome.url or htmx.current_url_abs_path or home)
    return redirect(result.outcome.url or home)


@require_POST
def preview_part(request: HttpRequest, action: Action) -> HttpResponse:
    form = action.form(as_seen_by(person_of(request), action, request.POST))
    return render(request, "actions/preview.html", _preview(action, form))


def tell(request: HttpRequest, result: Result) -> None:
    lead = "Not done. " if result.status is Status.REFUSED else ""
    messages.add_message(request, _LEVELS[result.status], lead + result.outcome.text)


def _open(request: HttpRequest, action: Action) -> HttpResponse:
    person = person_of(request)
    named = as_seen_by(person, action, {name: text for name, text in request.GET.dict().items() if "\0" not in text})
    try:
        form = action.form(initial=action.current(named) | named, auto_id=_IDS)
    except Impossible as error:
        return _draw(request, action, {"impossible": str(error)})
    filled = action.form(as_seen_by(person, action, {field.name: field.value() for field in form}))
    shown = {
        "form": form,
        "reason": ReasonForm(action, named, bound=False),
        **action.context(named),
        **_preview(action, filled),
    }
    return _draw(request, action, shown)


def _home(request: HttpRequest, action: Action) -> str:
    if not issubclass(action.form, FirmForm):
        return reverse(action.home)
    return reverse(action.home, args=[person_of(request).firm_id or (request.POST or request.GET)["firm"]])


def _preview(action: Action, form: forms.Form) -> dict[str, object]:
    if not form.is_valid():
        problems = [
            f"{form[name].label}: {error.messages[0]}" if name in form.fields else error.messages[0]
            for name, errors in form.errors.as_data().items()
            for error in errors
            if error.code != "required"
        ]
        return {"problems": problems}
    try:
        preview = action.preview(form.cleaned_data)
    except Impossible as error:
        return {"problems": [str(error)]}
    awaits, consent = (check(action, form.cleaned_data) for check in (awaits_approval, awaits_consent))
    return {"preview": preview, "seen": fingerprint(preview), "awaits": awaits, "awaits_consent": consent}


def _again(request: HttpRequest, action: Action, data: Mapping[str, Any], notice: str, status: int) -> HttpResponse:
    form = action.form(data, auto_id=_IDS)
    shown = {"form": form, "reason": ReasonForm(action, data), "notice": notice}
    shown |= action.context(data) | (_preview(action, form) if form.is_valid() else {})
    return _draw(request, action, shown, status)


def _draw(
    request: HttpRequest, action: Action, shown: Mapping[str, Any], status: int = 200, template: str = ""
) -> HttpResponse:
    htmx = HtmxDetails(request)
    home = _home(request, action)
    frame = {"action": action, "home": home, "layout": "actions/in_dialog.html" if htmx else "actions/in_page.html"}
    frame |= {"preview_url": reverse(f"{action.route}-preview"), "back": (htmx and htmx.current_url_abs_path) or home}
    # htmx shows only what comes with a 200.
    return render(request, template or action.template, {**frame, **shown}, status=200 if htmx else status)
