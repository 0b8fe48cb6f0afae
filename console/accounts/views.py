from django.contrib.auth.forms import AuthenticationForm
from django.contrib.auth.views import LoginView, LogoutView
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from console.accounts.rights import Right, requires


class SignInForm(AuthenticationForm):
    error_messages = {
        **AuthenticationForm.error_messages,
        "invalid_login": "That name and password do not match. Five wrong tries lock the name for 15 minutes.",
    }


sign_in = requires(Right.PUBLIC)(
    LoginView.as_view(template_name="accounts/sign_in.html", form_class=SignInForm, redirect_authenticated_user=True)
)
sign_out = requires(Right.PUBLIC)(LogoutView.as_view())


def stale_form(request: HttpRequest, reason: str = "") -> HttpResponse:
    return render(request, "stale_form.html", status=403)
