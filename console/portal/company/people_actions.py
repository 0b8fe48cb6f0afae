"""Managing a firm's portal users. Most are the desk's own actions, confined to the people whom the viewer manages."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from django import forms

from console.accounts import changes, checks, tokens
from console.accounts.actions import ACTIONS as OF_THE_DESK
from console.accounts.actions.parts import UserForm, token_table
from console.accounts.actions.sign_ins import RequirementForm
from console.accounts.models import (
    FIRMS_OWN_ROLES,
    LONGEST_MEMBER_NAME,
    MEMBER_ROLES,
    ApiToken,
    Person,
    Role,
    member_name,
)
from console.accounts.second_factor import random_phrase
from console.accounts.token_changes import revoke_tokens, with_offspring
from console.actions.definition import Action, Deed, Fields, Impossible, Outcome, Preview
from console.actions.fields import id_field
from console.portal.company.parts import set_up_action
from console.portal.company.people import managed_by, people_of, tokens_of
from console.portal.forms import FirmForm
from engine.messages.vocabulary import Access
from venue import client
from venue.records.audit import history_of

_action = partial(set_up_action, home="portal-people")

_MAY = {
    Role.MEMBER_ADMIN: "An administrator trades, changes the firm's set-up and manages its portal users.",
    Role.MEMBER_TRADER: "A trader enters and cancels the firm's orders, and reads its set-up without changing it.",
    Role.BUY_SIDE: "A buy-side trader sees only their own CompID's flow. The password is never for the broker.",
}


def _choices(roles: tuple[Role, ...]) -> list[tuple[str, str]]:
    return [(role.value, role.label) for role in roles]


class AddForm(FirmForm):
    username = forms.CharField(
        label="Name",
        max_length=LONGEST_MEMBER_NAME,
        widget=forms.TextInput({"autocomplete": "off", "autocapitalize": "none"}),
        help_text="They sign in as FIRM:name",
    )
    role = forms.TypedChoiceField(choices=_choices(MEMBER_ROLES), coerce=Role, initial=Role.MEMBER_TRADER.value)
    comp_id = forms.ChoiceField(label="CompID", required=False, help_text="For a buy-side trader only")
    two_factor = forms.BooleanField(label="Require two-factor sign-in", required=False)

    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        self.fields["username"].help_text = f"They sign in as {self.viewer.firm}:name"
        nominated = self.viewer.comp_ids().filter(access=Access.NOMINATED)
        clients = [(each.id, each.id) for each in nominated] if self.viewer.is_staff else []
        self.offer("comp_id", [("", "None"), *clients])
        if not clients:
            self.offer("role", _choices(FIRMS_OWN_ROLES))
            self.fields["comp_id"].widget = forms.HiddenInput()


class PersonForm(FirmForm, UserForm):
    pass


class RoleForm(PersonForm):
    role = forms.TypedChoiceField(choices=_choices(FIRMS_OWN_ROLES), coerce=Role)


class TwoFactorForm(PersonForm):
    two_factor = RequirementForm.base_fields["two_factor"]


class TokenForm(FirmForm):
    token_id = id_field(label="Token", widget=forms.HiddenInput)


def _preview_add(fields: Fields) -> Preview:
    firm, role = fields["viewer"].firm, fields["role"]
    name = member_name(firm, fields["username"])
    checks.may_be_added(name, role, firm, fields["comp_id"] or None)
    effects = [_MAY[role], "You are shown a first password once. They must change it when they sign in."]
    if fields["viewer"].is_staff:
        effects.append("You become the account's sponsor, so your approvals of its requests are marked or refused.")
    return Preview(f"Add {name} as {role.label.lower()}", effects)


def _add(deed: Deed) -> Outcome:
    firm, role, comp_id = deed.fields["viewer"].firm, deed.fields["role"], deed.fields["comp_id"] or None
    name, password = member_name(firm, deed.fields["username"]), random_phrase()
    changes.add_person(deed.actor, name, role, password, temporary=True, firm=firm, comp_id=comp_id)
    if deed.fields["two_factor"]:
        changes.require_two_factor(deed.actor, name, True)
    return Outcome(f"{name} is added. Give them that name and this first password.", secret=password)


def _managed(fields: Fields) -> Person:
    viewer, name = fields["viewer"], fields["username"]
    if person := managed_by(viewer).filter(username=name).first():
        return person
    if people_of(viewer).filter(username=name).exists():
        raise Impossible("Only market operations change a buy-side trader's sign-in.")
    raise Impossible(f"{viewer.firm} has no such user.")


def _leaves_an_administrator(fields: Fields) -> None:
    """Staff may take the last one away, as when a firm leaves."""
    administrators = people_of(fields["viewer"]).filter(role=Role.MEMBER_ADMIN, is_active=True)
    if not fields["viewer"].is_staff and [each.username for each in administrators[:2]] == [fields["username"]]:
        raise Impossible(f"{fields['username']} is the firm's last administrator. Make another one first.")


def _not_the_venues_doing(fields: Fields, deed: str, refusal: str) -> None:
    """`deed` is the audit log's name for what is to be undone."""
    viewer, name = fields["viewer"], fields["username"]
    last = history_of(viewer.firm).filter(action=deed, subject=name).first()
    if not viewer.is_staff and last is not None and not people_of(viewer).filter(username=last.who).exists():
        raise Impossible(refusal.format(name))


def _may_restore(fields: Fields) -> None:
    _not_the_venues_doing(fields, "revoke user", "Market operations revoked {}, so only they can restore the user.")


def _may_set_requirement(fields: Fields) -> None:
    if fields["two_factor"] == "optional":
        refusal = "Market operations required two-factor sign-in of {}, so only they can stop requiring it."
        _not_the_venues_doing(fields, "require two-factor", refusal)


def _preview_role(fields: Fields) -> Preview:
    person, role = _managed(fields), fields["role"]
    if person.role == role:  # as the dialog opens
        return Preview(f"{person.username} is a {role.label.lower()}. Choose another role.", [_MAY[role]])
    checks.may_take_role(person.username, role)
    _leaves_an_administrator(fields)
    effects = [_MAY[role], "Their sessions and API tokens take the new role at once."]
    return Preview(f"{person.username} becomes a {role.label.lower()}", effects)


def _change_role(deed: Deed) -> Outcome:
    changes.change_role(deed.actor, deed.fields["username"], deed.fields["role"])
    return Outcome(f"{deed.fields['username']} is now a {deed.fields['role'].label.lower()}.")


def _ending(fields: Fields) -> list[ApiToken]:
    token, now = tokens_of(fields["viewer"]).filter(pk=fields["token_id"]).first(), client.now()
    if token is None:
        raise Impossible(f"{fields['viewer'].firm} has no such token.")
    if not tokens.live(now).filter(pk=token.pk).exists():
        raise Impossible(f"Token {token.pk} has already ended.")
    return with_offspring([token], now)


def _preview_token(fields: Fields) -> Preview:
    effects = ["Calls with it are refused from now on, and so are calls with any token that was made through it."]
    return Preview(f"Revoke token {fields['token_id']}", effects, token_table(_ending(fields)))


def _revoke_token(deed: Deed) -> Outcome:
    ending = _ending(deed.fields)
    revoke_tokens(deed.actor, ending)
    return Outcome(f"Token {ending[0].pk} of {ending[0].person.username} is revoked.")


def _confined(
    desk_name: str, name: str, form: type[FirmForm] = PersonForm, check: Callable[[Fields], None] = lambda fields: None
) -> Action:
    desks = next(action for action in OF_THE_DESK if action.name == desk_name)

    def preview(fields: Fields) -> Preview:
        _managed(fields)
        found = desks.preview(fields)
        check(fields)
        return found

    def perform(deed: Deed) -> Outcome:
        return replace(desks.perform(deed), url="")  # which would be a page of the desk

    return _action(name, desks.title, form, preview, perform, button=desks.button, drastic=desks.drastic)


ACTIONS = [
    _action("add-portal-user", "Add a portal user", AddForm, _preview_add, _add, button="Add"),
    _action("change-portal-role", "Change a role", RoleForm, _preview_role, _change_role, button="Change role"),
    _confined("revoke-user", "revoke-portal-user", check=_leaves_an_administrator),
    _confined("restore-user", "restore-portal-user", check=_may_restore),
    _confined("unlock-user", "unlock-portal-user"),
    _confined("reset-password", "reset-portal-password"),
    _confined("reset-two-factor", "reset-portal-two-factor"),
    _confined("require-two-factor", "require-portal-two-factor", TwoFactorForm, _may_set_requirement),
    _action(
        "revoke-portal-token",
        "Revoke an API token",
        TokenForm,
        _preview_token,
        _revoke_token,
        button="Revoke",
        drastic=True,
    ),
]
