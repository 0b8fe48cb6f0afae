"""Adding, changing or removing one group: what the set-up becomes, what forbids it, and how it is told."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import islice

from console.actions.definition import Impossible
from console.portal.matching.examples import Example, Pair, internalisation_example, priority_example, sep_example
from console.portal.matching.set_up import MEMBER, SEP, Group, Kind, Priority, SetUp
from console.portal.matching.wording import INSTRUCTIONS
from console.presentation.figures import some
from engine.messages.vocabulary import Book, SelfExecution

_PAIRS_TRIED = 8


@dataclass(frozen=True)
class Regrouping:
    kind: Kind
    before: SetUp
    old: Group | None  # None if the group is new
    name: str  # empty if it is removed
    comp_ids: list[str]
    instruction: str  # of a SEP group

    @cached_property
    def joining(self) -> list[str]:
        return sorted(set(self.comp_ids) - set(self._held))

    @cached_property
    def leaving(self) -> list[str]:
        return sorted(set(self._held) - set(self.comp_ids))

    @cached_property
    def after(self) -> SetUp:
        field = self.kind.field
        after = self.before.with_users(self.leaving, **{field: ""}).with_users(self.comp_ids, **{field: self.name})
        if self.kind != SEP:
            return after
        # A CompID's own instruction was chosen for the group that it was in.
        after = after.with_users(self.joining + self.leaving, sep=SelfExecution.CANCEL_INCOMING, sep_override="")
        return after.with_users(self.comp_ids, sep=self.instruction)

    @property
    def _held(self) -> list[str]:
        return self.old.comp_ids if self.old else []

    def check(self, by_staff: bool) -> None:
        others = [name for name in self.before.groups(self.kind) if self.old is None or name != self.old.name]
        if taken := [name for name in others if name.casefold() == self.name.casefold()]:
            raise Impossible(f"The {self.kind.noun} “{taken[0]}” exists already. Choose another name, or edit it.")
        if self.kind == SEP and self.joining and len(self.comp_ids) > 1:
            self._keep_clients_apart(by_staff)

    def _keep_clients_apart(self, by_staff: bool) -> None:
        """An expiry tells one CompID that another of its group has an order, which a client's broker must not learn."""
        clients = [each for each in self.comp_ids if self.before.is_buy_side(each)]
        if 0 < len(clients) < len(self.comp_ids):
            raise Impossible(
                f"A buy-side CompID ({some(clients)}) cannot share a SEP group with its broker's, whose orders would "
                "then reveal or expire the client's. Give it a group of its own."
            )
        if clients and not by_staff:
            raise Impossible(
                "Buy-side CompIDs in one SEP group would reveal their orders to each other. "
                "If they belong to one client, ask market operations to group them."
            )

    def effects(self) -> list[str]:
        """Empty if nothing changes."""
        said = []
        if self.old and self.name and self.name != self.old.name:
            said.append(f"“{self.old.name}” is renamed “{self.name}”.")
        if self.joining:
            said.append(f"Joining: {some(self.joining)}.")
        for name, moved in self._moved().items():
            ends = "" if name in self.after.groups(self.kind) else " That group ends, as it has no other CompID."
            said.append(f"Taken from “{name}”, as a CompID is in one {self.kind.noun}: {some(moved)}.{ends}")
        if self.leaving:
            said.append(f"Left in no {self.kind.noun}: {some(self.leaving)}.")
        if (
            self.kind == SEP
            and self.name
            and any(self.before.users[each].sep != self.instruction for each in self._held)
        ):
            said.append(f"The group's instruction becomes {INSTRUCTIONS[self.instruction].lower()}.")
            if own := [each for each in self.comp_ids if self.after.users[each].sep_override]:
                said.append(f"Keeping an instruction of their own: {some(own)}.")
        return said

    def described(self) -> tuple[dict[str, object], dict[str, object]]:
        """Before and after, for the audit log."""
        before, after = self._described(self.old), self._described(self.after.groups(self.kind).get(self.name))
        if moved := self._moved():
            after["moved"] = [f"{each} from {name}" for name, comp_ids in moved.items() for each in comp_ids]
        return before, after

    def example(self) -> Example | None:
        """The first that the change alters, if one of the first few does."""
        tried = []
        for pair in islice(self._pairs(), _PAIRS_TRIED):
            tried.append(self._example(pair))
            if tried[-1].differs:
                return tried[-1]
        return tried[0] if tried else None

    def _moved(self) -> dict[str, list[str]]:
        moved: dict[str, list[str]] = {}
        for each in self.joining:
            if name := self.before.group_of(self.kind, each):
                moved.setdefault(name, []).append(each)
        return moved

    def _described(self, group: Group | None) -> dict[str, object]:
        if group is None:
            return {}
        described: dict[str, object] = {"name": group.name, "CompIDs": group.comp_ids}
        if self.kind == SEP:
            described["instruction"] = INSTRUCTIONS[group.instruction].lower()
            own = [f"{user.id} {INSTRUCTIONS[user.instruction].lower()}" for user in group.users if user.sep_override]
            described |= {"own instructions": own} if own else {}
        return described

    def _pairs(self) -> Iterator[Pair]:
        """Those who come and go first, and those who follow the group's instruction before those who do not."""
        staying = sorted(
            set(self.comp_ids) & set(self._held), key=lambda each: (self.after.users[each].sep_override, each)
        )
        for incoming in (*self.joining, *self.leaving, *staying):
            fellows = self._held if incoming in self.leaving else self.comp_ids
            yield Pair(incoming, next((each for each in fellows if each != incoming), incoming))

    def _example(self, pair: Pair) -> Example:
        if self.kind == SEP:
            book = Book.DARK if any(map(self.before.is_buy_side, pair)) else Book.LIT
            return sep_example(self.before, self.after, pair, book)
        if self.kind == MEMBER:
            return priority_example(self.before, self.after, pair, Book.AUCTION)
        return internalisation_example(self.before, self.after, pair)

    def reminders(self) -> list[str]:
        if self.kind == MEMBER and self.name and self.before.priority(Book.AUCTION) is not Priority.GROUP:
            return ["Member groups have no effect until group priority is on in the auction book."]
        return []
