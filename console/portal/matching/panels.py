"""What would happen: the choices that a member has, and the example that they lead to."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from django import forms

from console.portal.matching.examples import Example, Pair, priority_example, sep_example
from console.portal.matching.set_up import MEMBER, SEP, Kind, Priority, SetUp
from console.portal.matching.wording import INSTRUCTIONS, PRIORITIES
from console.presentation.words import BOOKS
from engine.messages.vocabulary import ORDER_BOOKS, Book, SelfExecution, TimeInForce

AS_SAVED = "saved"
NOT_YOURS = {"invalid_choice": "Choose from your firm's CompIDs."}
NO_GROUPS_IN_THE_DARK = "The dark book has no group priority. Choose member priority, or the auction book."

_SUPPOSED = "a supposed group"
_TIMES_IN_FORCE = {TimeInForce.DAY: "Day", TimeInForce.IOC: "IOC", TimeInForce.FOK: "FOK"}


class Comparison(NamedTuple):
    example: Example
    titles: tuple[str, str]
    basis: str  # where the second set-up comes from
    saved: bool  # whether that is the firm's own, or only supposed


class Panel(forms.Form):
    """Whatever is left unsaid is chosen so that the example has something to show."""

    comp_id = forms.ChoiceField(label="Incoming buy", error_messages=NOT_YOURS)
    resting_comp_id = forms.ChoiceField(label="Resting sell", error_messages=NOT_YOURS)

    def __init__(self, set_up: SetUp, given: Mapping[str, Any], prefix: str | None = None) -> None:
        self.set_up, self.prefix = set_up, prefix
        chosen = {name: value for name in self.base_fields if (value := given.get(self.add_prefix(name)))}
        data = self.suggest(asked=bool(chosen)) | chosen
        super().__init__({self.add_prefix(name): value for name, value in data.items()})
        for name in ("comp_id", "resting_comp_id"):
            field = self.fields[name]
            assert isinstance(field, forms.ChoiceField)
            field.choices = [(each, each) for each in set_up.users]

    def suggest(self, asked: bool) -> dict[str, str]:
        """A member who has `asked` anything is answered from the saved settings unless it says otherwise."""
        raise NotImplementedError

    def compare(self) -> Comparison:
        raise NotImplementedError

    @property
    def pair(self) -> Pair:
        return Pair(self.cleaned_data["comp_id"], self.cleaned_data["resting_comp_id"])


class SepPanel(Panel):
    book = forms.TypedChoiceField(choices=[(each.value, BOOKS[each]) for each in ORDER_BOOKS], coerce=Book)
    time_in_force = forms.TypedChoiceField(choices=list(_TIMES_IN_FORCE.items()), coerce=TimeInForce)
    instruction = forms.ChoiceField(choices=[(AS_SAVED, "As saved"), *INSTRUCTIONS.items()])

    def suggest(self, asked: bool) -> dict[str, str]:
        grouped = newest_pair(self.set_up, SEP)
        pair = grouped or any_pair(self.set_up)
        return {
            "comp_id": pair.incoming,
            "resting_comp_id": pair.resting,
            "book": Book.DARK if grouped and self.set_up.is_buy_side(grouped.incoming) else Book.LIT,
            "time_in_force": TimeInForce.DAY,
            "instruction": AS_SAVED if grouped or asked else SelfExecution.CANCEL_INCOMING,
        }

    def compare(self) -> Comparison:
        pair, chosen = self.pair, self.cleaned_data
        saved = chosen["instruction"] == AS_SAVED
        set_up = self.set_up
        if not saved:
            set_up = set_up.with_users(pair, sep_group=_SUPPOSED, sep_override=chosen["instruction"])
        group = set_up.group_of(SEP, pair.incoming)
        instruction = INSTRUCTIONS[set_up.instruction_of(pair.incoming)].lower()
        who = " and ".join(dict.fromkeys(pair))
        if not saved:
            title, basis = f"With {instruction}", f"Supposing a SEP group of {who}. Nothing is saved."
        elif group and group == set_up.group_of(SEP, pair.resting):
            title, basis = f"With {instruction}", f"SEP group “{group}” holds {who}. The incoming CompID decides."
        else:
            title, basis = "As saved", f"No SEP group holds {who}. Choose an instruction to see what one would do."
        without = self.set_up.with_users(pair, sep_group="")
        example = sep_example(without, set_up, pair, chosen["book"], chosen["time_in_force"])
        if chosen["book"] is Book.AUCTION:
            basis += " Prevention does not act in an auction."
        elif chosen["time_in_force"] is TimeInForce.FOK:
            basis += " Prevention does not act on a FOK."
        return Comparison(example, ("Without prevention", title), basis, saved)


class PriorityPanel(Panel):
    book = forms.TypedChoiceField(
        choices=[(each.value, BOOKS[each]) for each in (Book.DARK, Book.AUCTION)], coerce=Book
    )
    priority = forms.ChoiceField(
        choices=[(AS_SAVED, "As saved"), (Priority.MEMBER.value, "Member"), (Priority.GROUP.value, "Group and member")]
    )

    def suggest(self, asked: bool) -> dict[str, str]:
        set_up = self.set_up
        book = Book.AUCTION if set_up.firm.auction_priority and not set_up.firm.dark_priority else Book.DARK
        pair = priority_pair(set_up, book)
        priority = AS_SAVED if set_up.priority(book) is not Priority.OFF or asked else Priority.MEMBER
        return {"comp_id": pair.incoming, "resting_comp_id": pair.resting, "book": book, "priority": priority}

    def clean(self) -> None:
        if (self.cleaned_data.get("book"), self.cleaned_data.get("priority")) == (Book.DARK, Priority.GROUP):
            self.add_error("priority", NO_GROUPS_IN_THE_DARK)

    def compare(self) -> Comparison:
        pair, book, set_up = self.pair, self.cleaned_data["book"], self.set_up
        saved = self.cleaned_data["priority"] == AS_SAVED
        priority = set_up.priority(book) if saved else Priority(self.cleaned_data["priority"])
        who = " and ".join(dict.fromkeys(pair))
        title, basis = f"With {PRIORITIES[priority].lower()}", "Supposing that it were on. Nothing is saved."
        if priority is Priority.OFF:
            title, basis = "As saved", "Priority is off in this book. Choose one to see what it would do."
        elif saved and priority is Priority.GROUP and not set_up.group_of(MEMBER, pair.incoming):
            basis = f"{pair.incoming} is in no member group, so only member priority acts."
        elif saved:
            basis = "As your firm is set up."
        elif priority is Priority.GROUP:
            set_up = set_up.with_users(pair, member_group=_SUPPOSED)
            basis = f"Supposing a member group of {who}. Nothing is saved."
        without, with_it = set_up.with_priority(book, Priority.OFF), set_up.with_priority(book, priority)
        return Comparison(priority_example(without, with_it, pair, book), ("Without priority", title), basis, saved)


def newest_pair(set_up: SetUp, kind: Kind) -> Pair | None:
    """From the group that changed last, which is the one that a member will want to see."""
    groups = set_up.groups(kind).values()
    newest = max(groups, key=lambda group: (group.serial, len(group.users)), default=None)
    return Pair(newest.comp_ids[0], newest.comp_ids[:2][-1]) if newest else None


def any_pair(set_up: SetUp) -> Pair:
    comp_ids = set_up.eligible(MEMBER) or list(set_up.users) or [""]
    return Pair(comp_ids[0], comp_ids[:2][-1])


def priority_pair(set_up: SetUp, book: Book) -> Pair:
    """In the dark book, two that self-execution prevention leaves to trade, if there are any."""
    if book is Book.AUCTION:
        return newest_pair(set_up, MEMBER) or any_pair(set_up)
    pair = any_pair(set_up)
    if pair.incoming and (group := set_up.group_of(SEP, pair.incoming)):
        apart = [each for each in set_up.eligible(MEMBER) if set_up.group_of(SEP, each) != group]
        return Pair(pair.incoming, apart[0]) if apart else pair
    return pair
