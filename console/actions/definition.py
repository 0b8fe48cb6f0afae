"""What an action is made of."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from django import forms

from console.accounts.rights import Right
from engine.london import MINUTE
from engine.messages.commands import Authority
from venue.records.audit import Actor

Fields = dict[str, Any]  # a form's cleaned data


class Impossible(Exception):
    """It cannot be done as things stand, and nothing has changed. The message is a sentence for the person."""


class AlreadyDone(Exception):
    """The engine had carried out this request before."""


class Table(NamedTuple):
    headings: Sequence[str]
    rows: Sequence[Sequence[str]]


@dataclass(frozen=True)
class Preview:
    """What it will hit, in words. Whoever approves it reads the same."""

    subject: str
    effects: Sequence[str] = ()
    table: Table | None = None
    # JSON that fixes exactly what is meant, such as the trades that a filter found. Only that is ever done.
    pinned: Mapping[str, Any] = field(default_factory=dict)
    desk_url: str = ""  # where whoever decides a member's request sees what the member may not


@dataclass(frozen=True)
class Outcome:
    text: str
    url: str = ""  # of what it made or changed, if that is the place to go next
    secret: str = ""  # shown once, and never stored


@dataclass(frozen=True)
class Deed:
    """A request that is to be carried out now."""

    who: str
    why: str
    request_id: str
    at: int
    fields: Fields
    pinned: Mapping[str, Any]

    @property
    def actor(self) -> Actor:
        return Actor(self.who, self.why, self.at, self.request_id)

    @property
    def authority(self) -> Authority:
        return Authority(self.who, self.why, self.request_id)


@dataclass(frozen=True)
class Action:
    name: str  # its place in URLs
    title: str
    right: Right
    form: type[forms.Form]  # without the reason, which every action has
    preview: Callable[[Fields], Preview]
    perform: Callable[[Deed], Outcome]
    home: str  # the name of the route that its own page leads back to. One in the portal is given the firm
    button: str = ""
    # An engine command writes nothing to the database, so it works when that is stuck. All else is one transaction.
    in_engine: bool = False
    drastic: bool = False
    needs_reason: bool = True
    needs_approval: Callable[[Fields], bool] = lambda fields: False
    # For an action on a firm: whether a member can only ask for it. Staff with the right `consent_from` decide.
    needs_consent: Callable[[Fields], bool] = lambda fields: False
    consent_from: Right = Right.CONFIGURE
    lapses_after: int = 15 * MINUTE
    # For an edit: the form's present values, given the fields that name what is edited.
    current: Callable[[Mapping[str, Any]], Fields] = lambda named: {}
    template: str = "actions/form.html"
    context: Callable[[Mapping[str, Any]], dict[str, object]] = lambda named: {}

    @property
    def route(self) -> str:
        return f"do-{self.name}"


def always(fields: Fields) -> bool:
    return True
