"""Adding users, changing their roles, and revoking and restoring them."""

from django import forms

from console.accounts import changes, checks
from console.accounts.actions.parts import UserForm, page_of, supervisors_action, token_table
from console.accounts.models import NAME, Role
from console.accounts.second_factor import random_phrase
from console.accounts.token_changes import tokens_from
from console.actions.definition import Deed, Fields, Outcome, Preview
from venue import client

_MAY = {
    Role.SUPERVISOR: "A supervisor does all that an operator does, approves other people's requests and manages users.",
    Role.OPERATOR: "An operator sees everything and runs the market. Risky actions wait for a supervisor.",
    Role.AUDITOR: "An auditor sees everything and changes nothing.",
    Role.FEED: "A feed is a program. It sends the primary markets' prices with a token, and cannot sign in.",
}
_OF_THE_VENUE = [(role.value, role.label) for role in _MAY]
_SECOND_PERSON = "An approval by this account of a request of yours is marked on the Users page."


class AddForm(forms.Form):
    username = forms.CharField(
        label="Name", max_length=100, validators=[NAME], widget=forms.TextInput({"autocomplete": "off"})
    )
    role = forms.TypedChoiceField(choices=_OF_THE_VENUE, coerce=Role, initial=Role.OPERATOR.value)


class RoleForm(UserForm):
    role = forms.TypedChoiceField(choices=[each for each in _OF_THE_VENUE if each[0] != Role.FEED], coerce=Role)


def _preview_add(fields: Fields) -> Preview:
    name, role = fields["username"], fields["role"]
    checks.may_be_added(name, role)
    effects = [_MAY[role]]
    if role != Role.FEED:
        effects.append("You are shown a first password once. They must change it when they sign in.")
    if role == Role.SUPERVISOR:
        effects.append(_SECOND_PERSON)
    return Preview(f"Add {name} as {role}", effects)


def _add(deed: Deed) -> Outcome:
    name, role = deed.fields["username"], deed.fields["role"]
    if role == Role.FEED:
        changes.add_person(deed.actor, name, role, None)
        return Outcome(f"{name} is added. Now issue it a token.", page_of(name))
    password = random_phrase()
    changes.add_person(deed.actor, name, role, password, temporary=True)
    return Outcome(f"{name} is added as {role}. Give them this first password.", page_of(name), password)


def _preview_role(fields: Fields) -> Preview:
    if checks.find(fields["username"]).role == fields["role"]:  # as the dialog opens
        return Preview(f"{fields['username']} has the role {fields['role']}. Choose another.", [_MAY[fields["role"]]])
    person = checks.may_take_role(fields["username"], fields["role"])
    effects = [_MAY[fields["role"]], "Their sessions and API tokens take the new role at once."]
    return Preview(f"{person.username}: from {person.role} to {fields['role']}", effects)


def _change_role(deed: Deed) -> Outcome:
    changes.change_role(deed.actor, deed.fields["username"], deed.fields["role"])
    return Outcome(f"{deed.fields['username']} now has the role {deed.fields['role']}.")


def _preview_revoke(fields: Fields) -> Preview:
    person = checks.may_be_revoked(fields["username"])
    ending = tokens_from(person, client.now())
    if person.is_program:
        effects = ["Its prices are refused from now on. With no other feed, dark and auction matching will stop."]
    else:
        effects = ["They are signed out everywhere at once, and cannot sign in.", "Their history stays on record."]
    effects += ["The API tokens above end for good."] if ending else []
    return Preview(f"Revoke {person.username} ({person.get_role_display().lower()})", effects, token_table(ending))


def _revoke(deed: Deed) -> Outcome:
    changes.revoke(deed.actor, deed.fields["username"])
    return Outcome(f"{deed.fields['username']} is revoked. Their sessions and tokens have ended.")


def _preview_restore(fields: Fields) -> Preview:
    person = checks.may_be_restored(fields["username"])
    effects = [] if person.is_program else ["They can sign in with the password and second factor that they had."]
    return Preview(
        f"Restore {person.username} as {person.get_role_display().lower()}",
        [*effects, "The old API tokens stay revoked."],
    )


def _restore(deed: Deed) -> Outcome:
    changes.restore(deed.actor, deed.fields["username"])
    return Outcome(f"{deed.fields['username']} is restored.")


ACTIONS = [
    supervisors_action("add-user", "Add a user", AddForm, _preview_add, _add, button="Add"),
    supervisors_action("change-role", "Change a role", RoleForm, _preview_role, _change_role, button="Change role"),
    supervisors_action(
        "revoke-user", "Revoke a user", UserForm, _preview_revoke, _revoke, button="Revoke", drastic=True
    ),
    supervisors_action("restore-user", "Restore a user", UserForm, _preview_restore, _restore, button="Restore"),
]
