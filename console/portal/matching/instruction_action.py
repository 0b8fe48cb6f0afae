"""One CompID's own SEP instruction, in place of its group's (TSD 9.9)."""

from collections.abc import Mapping
from typing import Any

from django import forms

from console.accounts.rights import Right
from console.actions.definition import Action, Deed, Fields, Impossible, Outcome, Preview
from console.portal.forms import FirmForm, check_revision, revision_field, revision_of
from console.portal.matching.examples import Pair, sep_example
from console.portal.matching.panels import NOT_YOURS
from console.portal.matching.set_up import SEP, SetUp, set_up_of
from console.portal.matching.wording import AT_ONCE, INSTRUCTIONS, NO_CHANGE, UNCHANGED, now_and_after
from engine.messages.vocabulary import Book
from venue.members.changes import change_users
from venue.members.models import TradingUser

_OF_THE_GROUP = "group"


class InstructionForm(FirmForm):
    revision = revision_field()
    comp_id = forms.ChoiceField(label="CompID", widget=forms.HiddenInput, error_messages=NOT_YOURS)
    instruction = forms.ChoiceField(
        choices=[(_OF_THE_GROUP, "Follow the group"), *INSTRUCTIONS.items()],
        widget=forms.RadioSelect,
        help_text="Used when this CompID's order is the incoming one",
    )

    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        self.offer("comp_id", [(each.id, each.id) for each in self.viewer.comp_ids()])


def instruction_revision(user: TradingUser | None) -> str:
    return revision_of(user and (user.sep_group, user.sep, user.sep_override))


def _current(named: Mapping[str, Any]) -> Fields:
    user = set_up_of(named["viewer"]).users.get(named.get("comp_id", ""))
    return {"revision": instruction_revision(user), "instruction": (user and user.sep_override) or _OF_THE_GROUP}


def _before_and_after(fields: Fields) -> tuple[SetUp, SetUp]:
    before, comp_id = set_up_of(fields["viewer"]), fields["comp_id"]
    check_revision(fields, instruction_revision(before.users[comp_id]))
    if not before.group_of(SEP, comp_id):
        raise Impossible(f"{comp_id} is in no SEP group, so no instruction would be used. Put it in one first.")
    override = "" if fields["instruction"] == _OF_THE_GROUP else fields["instruction"]
    return before, before.with_users([comp_id], sep_override=override)


def _in_words(user: TradingUser) -> str:
    return f"{INSTRUCTIONS[user.instruction].lower()} ({'its own' if user.sep_override else 'as its group'})"


def _preview(fields: Fields) -> Preview:
    (before, after), comp_id = _before_and_after(fields), fields["comp_id"]
    group = before.groups(SEP)[before.group_of(SEP, comp_id)]
    pair = Pair(comp_id, next((each for each in group.comp_ids if each != comp_id), comp_id))
    example = sep_example(before, after, pair, Book.DARK if before.is_buy_side(comp_id) else Book.LIT)
    old, new = _in_words(before.users[comp_id]), _in_words(after.users[comp_id])
    effects = [NO_CHANGE] if old == new else [f"From {old} to {new}.", AT_ONCE]
    return Preview(f"{comp_id}, in SEP group “{group.name}”", effects, now_and_after(example))


def _perform(deed: Deed) -> Outcome:
    comp_id = deed.fields["comp_id"]
    before, after = (each.users[comp_id] for each in _before_and_after(deed.fields))
    old, new = _in_words(before), _in_words(after)
    if old == new:
        return Outcome(UNCHANGED)
    change_users(deed.actor, [after], "set SEP instruction", comp_id, {"instruction": old}, {"instruction": new})
    return Outcome(f"{comp_id}'s instruction is {new}.")


SET_SEP_INSTRUCTION = Action(
    name="set-sep-instruction",
    title="Set a CompID's SEP instruction",
    right=Right.SET_UP,
    form=InstructionForm,
    preview=_preview,
    perform=_perform,
    home="portal-matching",
    button="Save",
    needs_reason=False,
    current=_current,
    template="portal/matching/dialog.html",
)
