"""What this area's actions share."""

from collections.abc import Mapping
from functools import partial
from typing import Any

from django import forms

from console.accounts.rights import Right
from console.actions.definition import Action, Impossible, always
from console.portal.forms import FirmForm, revision_of
from console.portal.viewer import Viewer
from engine.london import MINUTE
from engine.messages.vocabulary import Ccp
from venue.members.models import Node, TradingUser
from venue.members.validators import validate_identifier

ORDERS_STAY = "Live orders stay. They can shrink or be cancelled, but cannot take a new price or more quantity."


def _about(named: Mapping[str, Any]) -> dict[str, object]:
    """Only what the firm has, since a link can put any words in the fields."""
    try:
        about = comp_id_in(named).id if named.get("comp_id") else f"node {node_in(named).name}"
    except Impossible:
        return {}
    return {"about": f"{about}, {named['ccp']}" if named.get("ccp") in list(Ccp) else about}


_action = partial(Action, right=Right.SET_UP, home="portal-connections")
own_right = partial(_action, needs_reason=False)
by_consent = partial(_action, button="Submit", needs_consent=always, lapses_after=7 * 24 * 60 * MINUTE)
# For a dialog that opens before there is a preview to say what it is about.
HEADED: dict[str, Any] = {"template": "portal/connections/form.html", "context": _about}


class CompIdForm(FirmForm):
    comp_id = forms.CharField(label="CompID", max_length=25, widget=forms.HiddenInput)


def name_field(longest: int, **options: Any) -> forms.CharField:
    widget = forms.TextInput({"autocomplete": "off", "spellcheck": "false"})
    return forms.CharField(max_length=longest, validators=[validate_identifier], widget=widget, **options)


def groups_field(**options: Any) -> forms.MultipleChoiceField:
    return forms.MultipleChoiceField(
        label="Instrument groups",
        widget=forms.CheckboxSelectMultiple,
        error_messages={"required": "Choose at least one."},
        **options,
    )


def ccp_field(**options: Any) -> forms.ChoiceField:
    return forms.ChoiceField(label="CCP", choices=[(each.value, each.value) for each in Ccp], **options)


def clearing_member_field() -> forms.CharField:
    return name_field(11, label="Clearing member", required=False, help_text="Empty if the firm clears for itself")


def account_field() -> forms.CharField:
    return forms.RegexField(
        r"\A[ -~]*\Z",
        label="Clearing account",
        max_length=25,
        required=False,
        strip=True,
        help_text="Optional",
        error_messages={"invalid": "Use plain ASCII characters, which is all that a trade report can carry."},
    )


def nodes_of(viewer: Viewer) -> list[Node]:
    return list(Node.objects.filter(firm=viewer.firm).order_by("id").prefetch_related("clearing", "trader_groups"))


def node_in(fields: Mapping[str, Any]) -> Node:
    found = Node.objects.filter(firm=fields["viewer"].firm, name=fields.get("node", "")).first()
    if found is None:
        raise Impossible(f"{fields['viewer'].firm} has no such node.")
    return found


def comp_id_in(fields: Mapping[str, Any], retired: bool = False) -> TradingUser:
    viewer: Viewer = fields["viewer"]
    found = viewer.comp_ids().filter(pk=fields.get("comp_id", "")).first()
    if found is None:
        raise Impossible(f"{viewer.firm} has no such CompID.")
    if found.retired != retired:
        raise Impossible(f"{found.id} is {'retired' if found.retired else 'not retired'}.")
    return found


def check_room(held: int, most: int, what: str) -> None:
    if held >= most:
        raise Impossible(f"The limit is {most} {what}.")


def check_edited(form: forms.Form, *values: object) -> None:
    """For `clean`, given the values that the form's revision is of. A dialog that has just opened says nothing."""
    if form.cleaned_data.get("revision") == revision_of(*values):
        raise forms.ValidationError("Nothing is changed yet.", code="required")
