"""Adding, editing and removing a group of each kind."""

from collections.abc import Mapping
from typing import Any, ClassVar

from django import forms
from django.core.exceptions import ValidationError

from console.accounts.rights import Right
from console.actions.definition import Action, Deed, Fields, Outcome, Preview
from console.portal.forms import FirmForm, check_revision, revision_field, revision_of
from console.portal.matching.panels import NOT_YOURS
from console.portal.matching.regrouping import Regrouping
from console.portal.matching.set_up import KINDS, SEP, Kind, SetUp, set_up_of
from console.portal.matching.wording import AT_ONCE, INSTRUCTIONS, NO_CHANGE, UNCHANGED, now_and_after
from engine.messages.vocabulary import SelfExecution
from venue.members.changes import change_users

_LONGEST_NAME = 25
_TITLES = {"add": "New", "change": "Edit", "remove": "Remove"}
_BUTTONS = {"add": "Create group", "change": "Save", "remove": "Remove group"}
_DONE = {"add": "created", "change": "saved", "remove": "removed"}


class GroupForm(FirmForm):
    """Each action has only the fields that it needs."""

    kind: ClassVar[Kind]

    revision = revision_field()

    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        self.set_up = set_up_of(self.viewer)
        if "comp_ids" in self.fields:
            self.offer("comp_ids", [(each, self._label(each)) for each in self.set_up.eligible(self.kind)])

    def _label(self, comp_id: str) -> str:
        group = self.set_up.group_of(self.kind, comp_id)
        notes = ["buy-side"] if self.set_up.is_buy_side(comp_id) else []
        notes += ["retired"] if self.set_up.users[comp_id].retired else []
        notes += [f"in “{group}”"] if group and group != (self.data or self.initial).get("group") else []
        return f"{comp_id} ({', '.join(notes)})" if notes else comp_id

    def clean_group(self) -> str:
        name: str = self.cleaned_data["group"]
        if name not in self.set_up.groups(self.kind):
            raise ValidationError(f"There is no such {self.kind.noun}. Someone may have renamed or removed it.")
        return name

    def clean_name(self) -> str:
        name = " ".join(self.cleaned_data["name"].split())
        if not name.isprintable():
            raise ValidationError("Use only characters that can be seen.")
        return name


def _form(kind: Kind, verb: str) -> type[GroupForm]:
    fields: dict[str, object] = {"kind": kind}
    if verb != "add":
        fields["group"] = forms.CharField(max_length=_LONGEST_NAME, widget=forms.HiddenInput, help_text="Its name now")
    if verb != "remove":
        fields["name"] = forms.CharField(max_length=_LONGEST_NAME, widget=forms.TextInput({"autocomplete": "off"}))
        if kind == SEP:
            fields["instruction"] = forms.ChoiceField(
                choices=list(INSTRUCTIONS.items()), help_text="Which of the two orders expires"
            )
        fields["comp_ids"] = forms.MultipleChoiceField(
            label="CompIDs",
            widget=forms.CheckboxSelectMultiple,
            error_messages=NOT_YOURS | {"required": "Choose at least one. A group with none is removed instead."},
        )
    return type(f"{verb.title()}{kind.slug.title()}GroupForm", (GroupForm,), fields)


def revision(set_up: SetUp, kind: Kind) -> str:
    """Of all the groups of the kind, since an edit of one may take CompIDs from the others."""
    groups = set_up.groups(kind).values()
    return revision_of([(each.name, each.comp_ids, kind == SEP and each.instruction) for each in groups])


def _action(kind: Kind, verb: str) -> Action:
    def current(named: Mapping[str, Any]) -> Fields:
        set_up = set_up_of(named["viewer"])
        present: Fields = {"revision": revision(set_up, kind), "instruction": SelfExecution.CANCEL_INCOMING}
        if verb == "change" and (group := set_up.groups(kind).get(named.get("group", ""))):
            present |= {"name": group.name, "comp_ids": group.comp_ids, "instruction": group.instruction}
        return present

    def regrouping(fields: Fields) -> Regrouping:
        set_up = set_up_of(fields["viewer"])
        check_revision(fields, revision(set_up, kind))
        old = set_up.groups(kind).get(fields.get("group", ""))
        comp_ids = sorted(set(fields.get("comp_ids", ())))
        change = Regrouping(kind, set_up, old, fields.get("name", ""), comp_ids, fields.get("instruction", ""))
        change.check(by_staff=fields["viewer"].is_staff)
        return change

    def preview(fields: Fields) -> Preview:
        change = regrouping(fields)
        effects, example = change.effects(), change.example()
        return Preview(
            f"{_TITLES[verb]} {kind.noun} “{fields.get('group') or change.name}”",
            [*effects, *change.reminders(), AT_ONCE] if effects else [NO_CHANGE],
            now_and_after(example) if example else None,
        )

    def perform(deed: Deed) -> Outcome:
        change = regrouping(deed.fields)
        if not change.effects():
            return Outcome(UNCHANGED)
        name = change.name or deed.fields["group"]
        users = [change.after.users[each] for each in change.comp_ids + change.leaving]
        change_users(deed.actor, users, f"{verb} {kind.noun}", f"{deed.fields['firm']} {name}", *change.described())
        return Outcome(f"The {kind.noun} “{name}” is {_DONE[verb]}.")

    return Action(
        name=f"{verb}-{kind.slug}-group",
        title=f"{_TITLES[verb]} {kind.noun}",
        right=Right.SET_UP,
        form=_form(kind, verb),
        preview=preview,
        perform=perform,
        home="portal-matching",
        button=_BUTTONS[verb],
        drastic=verb == "remove",
        needs_reason=False,
        current=current,
        template="portal/matching/dialog.html",
    )


GROUP_ACTIONS = [_action(kind, verb) for kind in KINDS for verb in _TITLES]
