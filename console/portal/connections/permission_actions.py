"""Getting a permission needs the venue's consent. Giving one up does not."""

from django import forms

from console.actions.definition import Deed, Fields, Impossible, Outcome, Preview
from console.portal.connections import parts
from console.portal.connections.permissions import ACCESS, PERMISSIONS, held_by, offered_to, open_to
from venue.members import changes
from venue.members.models import TradingUser
from venue.profiles.market_making import agreement_of
from venue.profiles.models import Agreement


class PermissionForm(parts.CompIdForm):
    permission = forms.ChoiceField(
        choices=[(field, each.name) for field, each in PERMISSIONS.items()], widget=forms.HiddenInput
    )


def _preview_grant(fields: Fields) -> Preview:
    user, field = parts.comp_id_in(fields), fields["permission"]
    permission = PERMISSIONS[field]
    if field not in open_to(user):
        raise Impossible(f"A {ACCESS[user.access].lower()} cannot have the {permission.name} permission.")
    if field in held_by(user):
        raise Impossible(f"{user.id} has that permission already.")
    if field == "client_blocks" and not user.block_discovery:
        raise Impossible(f"{user.id} needs the Block Discovery permission first.")
    if field not in offered_to(user, fields["viewer"].is_staff):
        raise Impossible("The venue does not offer that at present.")
    if field == "market_maker" and agreement_of(user.firm_id).standing == Agreement.Standing.NONE:
        raise Impossible(f"{user.firm_id} has notified no market making agreement. Do that first, under Registrations.")
    return Preview(f"{permission.name} for {user.id}", [f"It is needed for {permission.allows}."])


def _grant(deed: Deed) -> Outcome:
    user, field = parts.comp_id_in(deed.fields), deed.fields["permission"]
    setattr(user, field, True)
    changes.change_user(deed.actor, user, "add permission")
    return Outcome(f"{user.id} has the {PERMISSIONS[field].name} permission.")


def _without(fields: Fields) -> tuple[TradingUser, list[str]]:
    """The CompID as it would be, and what goes with the permission."""
    user, field = parts.comp_id_in(fields), fields["permission"]
    if field not in held_by(user):
        raise Impossible(f"{user.id} does not have that permission.")
    setattr(user, field, False)
    too = []
    if user.default_owner == field:
        user.default_owner = ""
        too.append("Its default retail flag goes too.")
    if not user.block_discovery and user.default_bdn:
        user.default_bdn = False
        too.append("Its default BDN goes too.")
    if not user.block_discovery and user.client_blocks:
        user.client_blocks = False
        too.append("Its permission for CBIs goes too.")
    return user, too


def _preview_giving_up(fields: Fields) -> Preview:
    user, too = _without(fields)
    effects = [*too, parts.ORDERS_STAY, "It applies at once. Getting it back needs the venue's consent."]
    return Preview(f"{PERMISSIONS[fields['permission']].name} for {user.id}", effects)


def _give_up(deed: Deed) -> Outcome:
    user, _ = _without(deed.fields)
    changes.change_user(deed.actor, user, "give up permission")
    return Outcome(f"{user.id} no longer has the {PERMISSIONS[deed.fields['permission']].name} permission.")


ACTIONS = [
    parts.by_consent(
        name="add-permission", title="Add a permission", form=PermissionForm, preview=_preview_grant, perform=_grant
    ),
    parts.own_right(
        name="give-up-permission",
        title="Give up a permission",
        form=PermissionForm,
        preview=_preview_giving_up,
        perform=_give_up,
        button="Give up",
    ),
]
