"""Signing in. With a second factor, the password alone signs nobody in: it earns the chance to give a code."""

import time

from django import forms
from django.contrib.auth import login
from django.contrib.auth.forms import AuthenticationForm
from django.contrib.auth.views import LoginView, LogoutView, redirect_to_login
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import redirect, render
from django.utils.crypto import constant_time_compare
from django.utils.http import url_has_allowed_host_and_scheme
from django.views.decorators.http import require_http_methods

from console.accounts import second_factor
from console.accounts.lockouts import try_code
from console.accounts.models import Person
from console.accounts.rights import Right, requires

CODE_WITHIN_SECONDS = 300
WRONG_CODE = "That code is wrong, or has been used. Five wrong tries lock the name for 15 minutes."
_AWAITED = "awaited_code"


class SignInForm(AuthenticationForm):
    error_messages = {
        **AuthenticationForm.error_messages,
        "invalid_login": "That name and password do not match. Five wrong tries lock the name for 15 minutes.",
    }


def code_field(help_text: str) -> forms.CharField:
    widget = forms.TextInput({"autocomplete": "one-time-code", "autocapitalize": "none", "spellcheck": "false"})
    return forms.CharField(max_length=40, help_text=help_text, widget=widget)


class CodeForm(forms.Form):
    code = code_field("The six digits in your authenticator app, or one of your recovery codes.")
    code.widget.attrs["autofocus"] = True


class _SignIn(LoginView):
    template_name = "accounts/sign_in.html"
    form_class = SignInForm
    redirect_authenticated_user = True

    def form_valid(self, form: AuthenticationForm) -> HttpResponse:
        return admit(self.request, form.get_user(), self.get_success_url())


def admit(request: HttpRequest, person: Person, going_to: str) -> HttpResponse:
    """For someone whose password has been checked."""
    if not second_factor.is_set_up(person):
        login(request, person)
        return HttpResponseRedirect(going_to)
    request.session.cycle_key()
    request.session[_AWAITED] = [person.pk, person.get_session_auth_hash(), time.time()]
    return redirect_to_login(going_to, "sign-in-code")


sign_in = requires(Right.PUBLIC)(_SignIn.as_view())
sign_out = requires(Right.PUBLIC)(LogoutView.as_view())


@requires(Right.PUBLIC)
@require_http_methods(["GET", "POST"])
def sign_in_code(request: HttpRequest) -> HttpResponse:
    person = _awaited(request)
    if person is None:
        return redirect("sign-in")
    form = CodeForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        if try_code(request, person, form.cleaned_data["code"]):
            del request.session[_AWAITED]
            login(request, person, "django.contrib.auth.backends.ModelBackend")
            return redirect(onward(request, "/"))
        form.add_error("code", WRONG_CODE)
    return render(request, "accounts/sign_in_code.html", {"form": form, "name": person.username})


def onward(request: HttpRequest, otherwise: str) -> str:
    """Where the person was going, if that is on this site."""
    return on_this_site(request.GET.get("next", ""), otherwise)


def on_this_site(wanted: str, otherwise: str) -> str:
    safe = wanted.startswith("/") and wanted.isprintable() and len(wanted) < 2000
    return wanted if safe and url_has_allowed_host_and_scheme(wanted, None) else otherwise


def stale_form(request: HttpRequest, reason: str = "") -> HttpResponse:
    return render(request, "stale_form.html", status=403)


def _awaited(request: HttpRequest) -> Person | None:
    number, proof, since = request.session.get(_AWAITED, (None, "", 0))
    person = Person.objects.filter(pk=number, is_active=True).first()
    if person is None or time.time() - since > CODE_WITHIN_SECONDS:
        return None
    return person if constant_time_compare(proof, person.get_session_auth_hash()) else None
