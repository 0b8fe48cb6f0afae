"""What the actions on a firm's profile, people and registrations share."""

from collections.abc import Callable
from typing import Any

from django.core.exceptions import ValidationError

from console.accounts.rights import Right
from console.actions.definition import Action, Deed, Fields, Impossible, Outcome, Preview
from console.portal.forms import FirmForm
from engine.london import HOUR


def set_up_action(
    name: str,
    title: str,
    form: type[FirmForm],
    preview: Callable[[Fields], Preview],
    perform: Callable[[Deed], Outcome],
    home: str,
    **options: Any,
) -> Action:
    def checked(fields: Fields) -> Preview:
        try:
            return preview(fields)
        except ValidationError as error:
            raise Impossible(" ".join(error.messages)) from error

    usual: dict[str, Any] = {"button": "Save", "needs_reason": False, "lapses_after": 7 * 24 * HOUR}
    return Action(name, title, Right.SET_UP, form, checked, perform, home, **usual | options)
