"""A firm's matching settings, as saved or as they would be. A group is the CompIDs that bear its name."""

from collections.abc import Iterable
from copy import copy
from enum import StrEnum
from typing import NamedTuple

from console.portal.viewer import Viewer
from engine.messages.vocabulary import Access, Book, SelfExecution
from venue.members.models import Firm, TradingUser


class Kind(NamedTuple):
    """Of group. A CompID is in at most one of each kind."""

    slug: str
    noun: str
    field: str  # of `TradingUser`


SEP = Kind("sep", "SEP group", "sep_group")
MEMBER = Kind("member", "member group", "member_group")
INTERNALISATION = Kind("internalisation", "internalisation group", "internalisation_group")
KINDS = (SEP, MEMBER, INTERNALISATION)


class Priority(StrEnum):
    OFF = "off"
    MEMBER = "member"
    GROUP = "group"  # and then member. Only in auctions


class Group(NamedTuple):
    name: str
    users: list[TradingUser]

    @property
    def comp_ids(self) -> list[str]:
        return [user.id for user in self.users]

    @property
    def instruction(self) -> SelfExecution:
        """Of a SEP group. Each of its CompIDs holds a copy."""
        return SelfExecution(self.users[0].sep)

    @property
    def serial(self) -> int:
        return max(user.serial for user in self.users)


class SetUp(NamedTuple):
    firm: Firm
    users: dict[str, TradingUser]  # by CompID, in order

    def group_of(self, kind: Kind, comp_id: str) -> str:
        name: str = getattr(self.users[comp_id], kind.field)
        return name

    def groups(self, kind: Kind) -> dict[str, Group]:
        found: dict[str, Group] = {}
        for comp_id, user in self.users.items():
            if name := self.group_of(kind, comp_id):
                found.setdefault(name, Group(name, [])).users.append(user)
        return {name: found[name] for name in sorted(found, key=str.casefold)}

    def eligible(self, kind: Kind) -> list[str]:
        """A retired CompID keeps its groups, in case it comes back. A buy-side one cannot enter an auction."""
        return [
            comp_id
            for comp_id, user in self.users.items()
            if self.group_of(kind, comp_id) or not (user.retired or (kind == MEMBER and self.is_buy_side(comp_id)))
        ]

    def is_buy_side(self, comp_id: str) -> bool:
        return self.users[comp_id].access == Access.NOMINATED

    def instruction_of(self, comp_id: str) -> SelfExecution:
        return self.users[comp_id].instruction

    def priority(self, book: Book) -> Priority:
        if not (self.firm.dark_priority if book is Book.DARK else self.firm.auction_priority):
            return Priority.OFF
        return Priority.GROUP if book is Book.AUCTION and self.firm.group_priority else Priority.MEMBER

    def with_users(self, comp_ids: Iterable[str], **values: str) -> "SetUp":
        users = dict(self.users)
        for comp_id in comp_ids:
            users[comp_id] = copy(users[comp_id])
            for name, value in values.items():
                setattr(users[comp_id], name, value)
        return SetUp(self.firm, users)

    def with_priority(self, book: Book, priority: Priority) -> "SetUp":
        firm = copy(self.firm)
        if book is Book.DARK:
            firm.dark_priority = priority is not Priority.OFF
        else:
            firm.auction_priority, firm.group_priority = priority is not Priority.OFF, priority is Priority.GROUP
        return SetUp(firm, self.users)


def set_up_of(viewer: Viewer) -> SetUp:
    users = viewer.comp_ids().select_related("node")
    return SetUp(Firm.objects.get(pk=viewer.firm), {user.id: user for user in users})
