"""Opting in to member priority in one book, and to group priority in auctions (TSD 9.10)."""

from collections.abc import Mapping
from typing import Any

from django import forms

from console.accounts.rights import Right
from console.actions.definition import Action, Deed, Fields, Outcome, Preview
from console.portal.forms import FirmForm, check_revision, revision_field, revision_of
from console.portal.matching.examples import priority_example
from console.portal.matching.panels import NO_GROUPS_IN_THE_DARK, priority_pair
from console.portal.matching.set_up import MEMBER, SEP, Priority, SetUp, set_up_of
from console.portal.matching.wording import AT_ONCE, NO_CHANGE, PRIORITIES, RANKINGS, UNCHANGED, now_and_after
from console.presentation.figures import some
from console.presentation.words import BOOKS, BOOKS_IN_FULL
from engine.messages.vocabulary import Book
from venue.members.changes import change_firm


class PriorityForm(FirmForm):
    revision = revision_field()
    book = forms.TypedChoiceField(
        choices=[(each.value, BOOKS[each]) for each in (Book.DARK, Book.AUCTION)], coerce=Book, widget=forms.HiddenInput
    )
    priority = forms.TypedChoiceField(choices=list(PRIORITIES.items()), coerce=Priority, widget=forms.RadioSelect)

    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        if _book(self.data or self.initial) is Book.DARK:
            self.offer("priority", [(each, words) for each, words in PRIORITIES.items() if each != Priority.GROUP])
            if self.data.get("priority") == Priority.GROUP:
                self.fields["priority"].error_messages["invalid_choice"] = NO_GROUPS_IN_THE_DARK


def _book(named: Mapping[str, Any]) -> Book:
    return Book.AUCTION if named.get("book") == Book.AUCTION else Book.DARK


def _current(named: Mapping[str, Any]) -> Fields:
    priority = set_up_of(named["viewer"]).priority(_book(named))
    return {"revision": revision_of(priority), "priority": priority}


def _before_and_after(fields: Fields) -> tuple[SetUp, SetUp]:
    before = set_up_of(fields["viewer"])
    check_revision(fields, revision_of(before.priority(fields["book"])))
    return before, before.with_priority(fields["book"], fields["priority"])


def _reminders(after: SetUp, book: Book) -> list[str]:
    priority = after.priority(book)
    if priority is Priority.GROUP and not after.groups(MEMBER):
        return ["There is no member group yet, so for now this acts as member priority."]
    if book is Book.AUCTION or priority is Priority.OFF:
        return []
    said = ["It also holds in dark uncrosses, Block Discovery and Trade At Last."]
    if after.groups(SEP):
        said.append("Self-execution prevention still acts, and an order now reaches its own SEP group's sooner.")
    if clients := [each for each in after.users if after.is_buy_side(each)]:
        said.append(f"It covers every CompID, the buy-side ones too: {some(clients)}.")
    return said


def _preview(fields: Fields) -> Preview:
    (before, after), book, priority = _before_and_after(fields), fields["book"], fields["priority"]
    effects = [f"{RANKINGS[book, priority]}.", *_reminders(after, book), AT_ONCE]
    example = priority_example(before, after, priority_pair(after, book), book) if after.users else None
    return Preview(
        f"Priority in the {BOOKS_IN_FULL[book]}",
        [NO_CHANGE] if priority is before.priority(book) else effects,
        now_and_after(example) if example else None,
    )


def _perform(deed: Deed) -> Outcome:
    (before, after), book, priority = _before_and_after(deed.fields), deed.fields["book"], deed.fields["priority"]
    if priority is before.priority(book):
        return Outcome(UNCHANGED)
    change_firm(deed.actor, after.firm)
    state = "Member priority is off" if priority is Priority.OFF else f"{PRIORITIES[priority]} is on"
    return Outcome(f"{state} in the {BOOKS_IN_FULL[book]}.")


SET_MEMBER_PRIORITY = Action(
    name="set-member-priority",
    title="Set member priority",
    right=Right.SET_UP,
    form=PriorityForm,
    preview=_preview,
    perform=_perform,
    home="portal-matching",
    button="Save",
    needs_reason=False,
    current=_current,
    template="portal/matching/dialog.html",
)
