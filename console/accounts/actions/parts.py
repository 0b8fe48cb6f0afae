"""What the actions on accounts share."""

from collections.abc import Callable, Sequence
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.urls import reverse

from console.accounts.models import ApiToken
from console.accounts.rights import Right
from console.actions.definition import Action, Deed, Fields, Impossible, Outcome, Preview, Table


class UserForm(forms.Form):
    username = forms.CharField(max_length=100, widget=forms.HiddenInput)


def supervisors_action(
    name: str,
    title: str,
    form: type[forms.Form],
    preview: Callable[[Fields], Preview],
    perform: Callable[[Deed], Outcome],
    **options: Any,
) -> Action:
    def checked(fields: Fields) -> Preview:
        try:
            return preview(fields)
        except ValidationError as error:
            raise Impossible(" ".join(error.messages)) from error

    return Action(name, title, Right.MANAGE_ACCOUNTS, form, checked, perform, home="users", **options)


def page_of(username: str) -> str:
    return reverse("user", args=[username])


def token_table(tokens: Sequence[ApiToken]) -> Table:
    return Table(("Token", "User", "For"), [(str(each.pk), each.person.username, each.name) for each in tokens])
