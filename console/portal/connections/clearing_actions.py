"""Changes to clearing. Each names one arrangement, so that a request which waits for days undoes no other."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from typing import Any

from django import forms

from console.actions.definition import Action, Deed, Fields, Impossible, Outcome, Preview, Table
from console.portal.connections import access, clearing, parts
from console.portal.forms import FirmForm, check_revision, revision_field
from engine.messages.definitions import EVERY_GROUP
from venue.members import changes
from venue.members.models import Clearing, Node

MOST_ARRANGEMENTS = 200

Edit = Callable[[Fields, list[Clearing]], str]  # changes the node's list in place, and says how


class AdditionForm(FirmForm):
    node = forms.CharField(max_length=25, widget=forms.HiddenInput)
    group = forms.ChoiceField(label="Instrument group", initial=EVERY_GROUP)
    ccp = parts.ccp_field()
    clearing_member = parts.clearing_member_field()
    account = parts.account_field()
    preferred = forms.BooleanField(label="Prefer it to the others for that group", required=False)

    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        self.offer("group", access.choices(access.groups_of(self.viewer.market)))


class ArrangementForm(FirmForm):
    node = forms.CharField(max_length=25, widget=forms.HiddenInput)
    group = forms.CharField(max_length=128, widget=forms.HiddenInput, help_text="* for all groups")
    ccp = parts.ccp_field(widget=forms.HiddenInput)


class ChangeForm(ArrangementForm):
    clearing_member = parts.clearing_member_field()
    account = parts.account_field()
    revision = revision_field()

    def clean(self) -> None:
        sent = self.cleaned_data
        parts.check_edited(self, sent.get("clearing_member") or self.viewer.firm, sent.get("account"))


def _named(fields: Mapping[str, Any], held: list[Clearing]) -> Clearing:
    for each in held:
        if (each.group, each.ccp) == (fields.get("group"), fields.get("ccp")):
            return each
    raise Impossible("The node has no such clearing arrangement.")


def _add(fields: Fields, held: list[Clearing]) -> str:
    new = clearing.first_arrangement(fields["viewer"].firm, fields)
    new.group = fields["group"]
    if any((each.group, each.ccp) == (new.group, new.ccp) for each in held):
        raise Impossible(f"The node already clears {access.in_words([new.group])} at {new.ccp}. Change that instead.")
    parts.check_room(len(held), MOST_ARRANGEMENTS, "clearing arrangements a node")
    held.insert(0 if fields["preferred"] else len(held), new)
    return f"add {clearing.describe(new)}"


def _change(fields: Fields, held: list[Clearing]) -> str:
    found = _named(fields, held)
    check_revision(fields, clearing.revision(found))
    was = clearing.describe(found)
    found.member, found.account = fields["clearing_member"] or fields["viewer"].firm, fields["account"]
    return f"{clearing.describe(found)} in place of {was}"


def _prefer(fields: Fields, held: list[Clearing]) -> str:
    found = _named(fields, held)
    if found is next(each for each in held if each.group == found.group):
        raise Impossible(f"{found.ccp} is the first choice already.")
    held.remove(found)
    held.insert(0, found)
    return f"prefer {found.ccp}"


def _remove(fields: Fields, held: list[Clearing]) -> str:
    found = _named(fields, held)
    held.remove(found)
    return f"remove {clearing.describe(found)}"


def _edited(edit: Edit, fields: Fields) -> tuple[Node, list[Clearing], str]:
    node = parts.node_in(fields)
    held = list(node.clearing.order_by("id"))
    how = edit(fields, held)
    return node, held, f"Node {node.name} of {node.firm_id}, {access.in_words([fields['group']])}: {how}"


def _preview(edit: Edit, fields: Fields) -> Preview:
    node, held, subject = _edited(edit, fields)
    rivals = (each for each in held if each.group == fields["group"])
    rows = [[str(rank), each.ccp, each.member, each.account or "None"] for rank, each in enumerate(rivals, 1)]
    effects = ["New orders use the first choice whose CCP clears the instrument. Live orders keep what they have."]
    effects += access.warn_of_gaps(node.groups, held, fields["viewer"].market)
    return Preview(subject, effects, Table(["Choice", "CCP", "Clearing member", "Account"], rows))


def _preview_named(edit: Edit, fields: Fields) -> Preview:
    """For a form with no revision, so that consent is to the arrangement as it stood."""
    found = _named(fields, list(parts.node_in(fields).clearing.all()))
    return replace(_preview(edit, fields), pinned={"revision": clearing.revision(found)})


def _perform(edit: Edit, deed: Deed) -> Outcome:
    node, held, _ = _edited(edit, deed.fields)
    changes.change_node(deed.actor, node, held)
    return Outcome(f"The clearing of node {node.name} is changed.")


def _current(named: Mapping[str, Any]) -> Fields:
    found = _named(named, list(parts.node_in(named).clearing.all()))
    return {"clearing_member": found.member, "account": found.account, "revision": clearing.revision(found)}


def _action(name: str, title: str, form: type[FirmForm], edit: Edit, **more: Any) -> Action:
    preview, perform = partial(_preview_named if form is ArrangementForm else _preview, edit), partial(_perform, edit)
    return parts.by_consent(name=name, title=title, form=form, preview=preview, perform=perform, **more)


ACTIONS = [
    _action("add-clearing", "Add clearing", AdditionForm, _add),
    _action("change-clearing", "Change clearing", ChangeForm, _change, current=_current, **parts.HEADED),
    _action("prefer-clearing", "Prefer a CCP", ArrangementForm, _prefer),
    _action("remove-clearing", "Remove clearing", ArrangementForm, _remove),
]
