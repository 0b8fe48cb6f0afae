"""One's own password and second factor. These are pages and not actions, so that no API token reaches them."""

import base64
from typing import Any

import segno
from django import forms
from django.contrib import messages
from django.contrib.auth import authenticate, update_session_auth_hash
from django.contrib.auth.forms import SetPasswordForm
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_http_methods
from django_otp.util import random_hex

from console.accounts import changes, second_factor
from console.accounts.holds import needs_two_factor
from console.accounts.lockouts import try_code
from console.accounts.models import Hold, Person
from console.accounts.rights import Right, person_of, requires
from console.accounts.sign_in import WRONG_CODE, code_field, onward
from venue import client
from venue.records.audit import Actor

_KEY = "two_factor_key"


def _password_field(label: str) -> forms.CharField:
    widget = forms.PasswordInput({"autocomplete": "current-password", "autofocus": True})
    return forms.CharField(label=label, strip=False, widget=widget)


class PasswordForm(SetPasswordForm):  # type: ignore[type-arg]
    password = _password_field("Current password")
    field_order = ["password"]

    def __init__(self, person: Person, data: Any) -> None:
        super().__init__(person, data)
        self.fields["new_password1"].help_text = "At least 12 characters, not a common password, and unlike your name."
        self.fields["new_password2"].label, self.fields["new_password2"].help_text = "New password again", ""

    def clean_new_password1(self) -> str:
        new: str = self.cleaned_data["new_password1"]
        if new == self.cleaned_data.get("password"):
            raise forms.ValidationError("That is your current password. Choose another.")
        return new


class ProofForm(forms.Form):
    password = _password_field("Your password")
    code = code_field("The six digits that the app shows.")


@requires(Right.OWN_SIGN_IN)
@require_http_methods(["GET", "POST"])
def change_password(request: HttpRequest) -> HttpResponse:
    person = person_of(request)
    form = PasswordForm(person, request.POST if request.method == "POST" else None)
    if not _knows_password(request, form):
        return render(request, "accounts/password.html", {"form": form})
    changes.change_own_password(_self(person), person, form.cleaned_data["new_password1"])
    update_session_auth_hash(request, person)
    messages.success(request, "Your password is changed, and your other sessions have ended.")
    return redirect(onward(request, reverse("account")))


@requires(Right.OWN_SIGN_IN)
@require_http_methods(["GET", "POST"])
def two_factor(request: HttpRequest) -> HttpResponse:
    person = person_of(request)
    if person.hold is Hold.PASSWORD:
        return redirect("change-password")
    form = ProofForm(request.POST if request.method == "POST" else None)
    return (_manage if second_factor.is_set_up(person) else _set_up)(request, person, form)


def _set_up(request: HttpRequest, person: Person, form: ProofForm) -> HttpResponse:
    key = request.session.setdefault(_KEY, random_hex(20))
    if _knows_password(request, form):
        with transaction.atomic():
            if codes := second_factor.set_up(_self(person), person, key, form.cleaned_data["code"]):
                changes.end_sessions(person)  # they have shown only the password
        if codes:
            del request.session[_KEY]
            update_session_auth_hash(request, person)
            return _show_codes(request, codes)
        form.add_error("code", "That is not the code for this key. Check the app's entry and your phone's clock.")
    app = second_factor.app_of(person, key)
    letters = base64.b32encode(app.bin_key).decode()
    shown = {
        "form": form,
        "picture": segno.make(app.config_url).svg_data_uri(light="white"),
        "key": " ".join(letters[start : start + 4] for start in range(0, len(letters), 4)),
    }
    return render(request, "accounts/two_factor_set_up.html", shown)


def _manage(request: HttpRequest, person: Person, form: ProofForm) -> HttpResponse:
    form.fields["code"].help_text = "From your app, or a recovery code."
    wanted = request.POST.get("wanted")
    if wanted in ("codes", "off") and _knows_password(request, form):
        if not try_code(request, person, form.cleaned_data["code"]):
            form.add_error("code", WRONG_CODE)
        elif wanted == "codes":
            return _show_codes(request, second_factor.renew_recovery_codes(_self(person), person))
        else:
            changes.remove_second_factor(_self(person), person.username)
            person.refresh_from_db()
            update_session_auth_hash(request, person)
            return redirect("account")
    return render(request, "accounts/two_factor_manage.html", {"form": form, "required": needs_two_factor(person)})


def _knows_password(request: HttpRequest, form: forms.Form) -> bool:
    """Asked as at signing in, so that a session left open is no place to guess it."""
    name = request.user.get_username()
    if form.is_valid() and authenticate(request, username=name, password=form.cleaned_data["password"]) is None:
        form.add_error("password", "That is not your password. Five wrong tries lock the name for 15 minutes.")
    return form.is_valid()


def _show_codes(request: HttpRequest, codes: list[str]) -> HttpResponse:
    shown = {"codes": codes, "onward": onward(request, reverse("account"))}
    return render(request, "accounts/recovery_codes.html", shown)


def _self(person: Person) -> Actor:
    return Actor(person.username, "", client.now())
