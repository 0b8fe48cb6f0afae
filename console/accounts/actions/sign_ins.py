"""What a supervisor does about how others sign in: resets, lock-outs and requiring a second factor."""

from django import forms

from console.accounts import changes, checks, second_factor, tokens
from console.accounts.actions.parts import UserForm, page_of, supervisors_action, token_table
from console.accounts.holds import needs_two_factor
from console.accounts.lockouts import locked_names
from console.accounts.models import Person, Role, SignInPolicy
from console.accounts.token_changes import tokens_from
from console.actions.definition import Deed, Fields, Impossible, Outcome, Preview
from venue import client

_NOT_BY_TOKEN = "An API token cannot take away a required second factor. Sign in to do this."


class RequirementForm(forms.Form):
    username = forms.CharField(max_length=100, required=False, widget=forms.HiddenInput, help_text="Empty for everyone")
    two_factor = forms.ChoiceField(
        choices=[("required", "Required"), ("optional", "Optional")], widget=forms.HiddenInput
    )


def _someone_else(deed: Deed) -> str:
    """One's own page asks for the present password, which a reset would get round."""
    if deed.fields["username"] == deed.who:
        raise Impossible("Change your own password and second factor on your account page.")
    return str(deed.fields["username"])


def _preview_password(fields: Fields) -> Preview:
    person = checks.human(fields["username"])
    ending = tokens_from(person, client.now())
    effects = [
        "You are shown a new password once. They must change it when they sign in.",
        "They are signed out everywhere, and any lock-out is lifted.",
        *(["The API tokens above end for good."] if ending else []),
    ]
    return Preview(f"Reset the password of {person.username}", effects, token_table(ending))


def _reset_password(deed: Deed) -> Outcome:
    name, password = _someone_else(deed), second_factor.random_phrase()
    changes.set_password(deed.actor, name, password, temporary=True)
    return Outcome(f"The password of {name} is reset. Give them this one.", page_of(name), password)


def _preview_factor(fields: Fields) -> Preview:
    person = checks.has_second_factor(fields["username"])
    effects = [
        "Their authenticator app and recovery codes stop working, and they are signed out everywhere.",
        "They must set up a new app when they sign in." if needs_two_factor(person) else "A password will be enough.",
        "Make sure that it is really they who ask.",
    ]
    return Preview(f"Reset the second factor of {person.username}", effects)


def _reset_factor(deed: Deed) -> Outcome:
    name = _someone_else(deed)
    if tokens.calling.get() is not None and needs_two_factor(checks.find(name)):
        raise Impossible(_NOT_BY_TOKEN)
    changes.remove_second_factor(deed.actor, name)
    return Outcome(f"The second factor of {name} is reset.")


def _preview_unlock(fields: Fields) -> Preview:
    name = checks.human(fields["username"]).username
    if name not in locked_names():
        raise Impossible(f"{name} is not locked out.")
    return Preview(f"Unlock {name}", ["Their wrong tries are forgotten, and they can sign in at once."])


def _unlock(deed: Deed) -> Outcome:
    changes.unlock(deed.actor, deed.fields["username"])
    return Outcome(f"{deed.fields['username']} is unlocked.")


def _preview_requirement(fields: Fields) -> Preview:
    name, required = fields["username"], fields["two_factor"] == "required"
    checks.changes_requirement(name, required)
    if not required:
        effects = ["Whoever has set it up keeps it, and may turn it off."]
        if not name:
            effects.append("It stays required of those who were named one by one.")
        elif SignInPolicy.wants_two_factor():
            effects = ["Nothing changes while it is required of everyone."]
        return Preview(f"Stop requiring two-factor sign-in of {name or 'everyone'}", effects)
    people = Person.objects.filter(is_active=True).exclude(role=Role.FEED).order_by("username")
    people = people.filter(username=name) if name else people
    lacking = ", ".join(person.username for person in people if not second_factor.is_set_up(person))
    stopping = list(tokens.live(client.now()).filter(person__in=people, after_second_factor=False))
    effects = [f"From now on these can do nothing until they set it up: {lacking}." if lacking else "Nobody lacks it."]
    effects += ["The API tokens above were made without a second factor, and stop working."] if stopping else []
    return Preview(f"Require two-factor sign-in of {name or 'everyone'}", effects, token_table(stopping))


def _set_requirement(deed: Deed) -> Outcome:
    name, required = deed.fields["username"], deed.fields["two_factor"] == "required"
    if not required and tokens.calling.get() is not None:
        raise Impossible(_NOT_BY_TOKEN)
    if required and name in ("", deed.who) and not second_factor.is_set_up(checks.find(deed.who)):
        raise Impossible("Set up your own two-factor sign-in first, so that you can still act.")
    changes.require_two_factor(deed.actor, name, required)
    return Outcome(f"Two-factor sign-in is {'now' if required else 'no longer'} required of {name or 'everyone'}.")


_RESET = {"button": "Reset", "drastic": True}
ACTIONS = [
    supervisors_action("reset-password", "Reset a password", UserForm, _preview_password, _reset_password, **_RESET),
    supervisors_action("reset-two-factor", "Reset a second factor", UserForm, _preview_factor, _reset_factor, **_RESET),
    supervisors_action("unlock-user", "Lift a lock-out", UserForm, _preview_unlock, _unlock, button="Unlock"),
    supervisors_action(
        "require-two-factor",
        "Two-factor sign-in",
        RequirementForm,
        _preview_requirement,
        _set_requirement,
        button="Confirm",
    ),
]
