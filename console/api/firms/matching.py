"""A firm's matching settings, and what they would do to a few invented orders."""

from typing import Annotated, Any, Literal

from django.http import HttpRequest
from ninja import Field, Query, Router, Schema

from console.accounts.rights import Right
from console.actions.submission import cleaned
from console.api.amounts import Amount
from console.api.auth import needs
from console.api.paging import Page, Paging, in_order
from console.api.problems import answers
from console.portal.forms import revision_of
from console.portal.matching import wording
from console.portal.matching.group_actions import revision
from console.portal.matching.instruction_action import instruction_revision
from console.portal.matching.panels import Panel, PriorityPanel, SepPanel
from console.portal.matching.set_up import KINDS, SEP, Group, Kind, set_up_of
from console.portal.matching.trial import Trial
from console.portal.pages import live_serial
from console.portal.viewer import viewer_of
from engine.messages.vocabulary import Book
from venue.members.models import TradingUser

router = Router(tags=["firm: matching"], auth=needs(Right.SEE_SET_UP))

Revision = Annotated[str, Field(description="Send it with a change, so as to overwrite nobody")]
CompId = Annotated[str, Field(max_length=25)]


class BookPriority(Schema):
    priority: str = Field(description="off, member, or in auctions group")
    revision: Revision


class MatchingSettings(Schema):
    dark: BookPriority
    auction: BookPriority
    group_revisions: dict[str, str] = Field(description="By kind of group, for adding, changing or removing one")
    live: bool = Field(description="Whether the engine has the last change to the firm and to each CompID")


class MatchingGroup(Schema):
    kind: str = Field(description="sep, member or internalisation")
    name: str
    comp_ids: list[str]
    instruction: str | None = Field(description="Of a SEP group")


class CompIdMatching(Schema):
    comp_id: str
    sep_group: str | None
    instruction: str | None = Field(description="The one in force, if it is in a SEP group")
    own_instruction: bool
    member_group: str | None
    internalisation_group: str | None
    revision: Revision
    live: bool


class ExampleChoices(Schema):
    comp_id: CompId | None = Field(None, description="Sends the incoming buy")
    resting_comp_id: CompId | None = None


class SepExampleChoices(ExampleChoices):
    book: Literal["lit", "dark", "auction"] | None = None
    time_in_force: Literal["day", "ioc", "fok"] | None = None
    instruction: Literal["saved", "cancel_incoming", "cancel_resting"] = "saved"


class PriorityExampleChoices(ExampleChoices):
    book: Literal["dark", "auction"] | None = None
    priority: Literal["saved", "member", "group"] = "saved"


class ExampleOrder(Schema):
    user: str
    side: str
    quantity: int
    price: Amount
    time_in_force: str


class ExampleTrade(Schema):
    buyer: str
    seller: str
    quantity: int
    price: Amount
    internalised: bool


class ExampleFate(Schema):
    order: ExampleOrder
    filled: int
    resting: int
    expired: int
    cause: str | None = Field(description="Of the expiry")
    rejection: str


class ExampleOutcome(Schema):
    title: str
    summary: str
    trades: list[ExampleTrade]
    orders: list[ExampleFate]


class MatchingExample(Schema):
    book: str
    resting: list[ExampleOrder] = Field(description="Oldest first")
    incoming: ExampleOrder
    basis: str
    saved: bool = Field(description="False if the setting is only supposed")
    differs: bool
    without_setting: ExampleOutcome
    with_setting: ExampleOutcome


@router.get("/firms/{firm}/matching", response=answers(MatchingSettings))
def matching_settings(request: HttpRequest, firm: str) -> dict[str, Any]:
    set_up = set_up_of(viewer_of(request, firm))
    priorities = {book.value: set_up.priority(book) for book in (Book.DARK, Book.AUCTION)}
    return {
        **{book: {"priority": each, "revision": revision_of(each)} for book, each in priorities.items()},
        "group_revisions": {kind.slug: revision(set_up, kind) for kind in KINDS},
        "live": max([set_up.firm.serial, *(user.serial for user in set_up.users.values())]) <= live_serial(),
    }


@router.get("/firms/{firm}/matching/groups", response=answers(Page[MatchingGroup]))
def matching_groups(request: HttpRequest, firm: str, paging: Query[Paging]) -> dict[str, Any]:
    set_up = set_up_of(viewer_of(request, firm))
    groups = [(kind, group) for kind in KINDS for group in set_up.groups(kind).values()]
    return in_order(groups, paging, lambda each: _group(*each))


@router.get("/firms/{firm}/matching/comp-ids", response=answers(Page[CompIdMatching]))
def matching_by_comp_id(request: HttpRequest, firm: str, paging: Query[Paging]) -> dict[str, Any]:
    users, serial = viewer_of(request, firm).comp_ids(), live_serial()
    return in_order(users, paging, lambda user: _comp_id(user, serial))


@router.get("/firms/{firm}/matching/examples/sep", response=answers(MatchingExample))
def sep_example(request: HttpRequest, firm: str, choices: Query[SepExampleChoices]) -> dict[str, Any]:
    """Runs invented orders through a new engine, without self-execution prevention and with it. It changes nothing."""
    return _example(SepPanel(set_up_of(viewer_of(request, firm)), choices.model_dump()))


@router.get("/firms/{firm}/matching/examples/priority", response=answers(MatchingExample))
def priority_example(request: HttpRequest, firm: str, choices: Query[PriorityExampleChoices]) -> dict[str, Any]:
    """Runs invented orders through a new engine, without member priority and with it. It changes nothing."""
    return _example(PriorityPanel(set_up_of(viewer_of(request, firm)), choices.model_dump()))


def _group(kind: Kind, group: Group) -> dict[str, Any]:
    instruction = group.instruction if kind == SEP else None
    return {"kind": kind.slug, "name": group.name, "comp_ids": group.comp_ids, "instruction": instruction}


def _comp_id(user: TradingUser, serial: int) -> dict[str, Any]:
    return {
        "comp_id": user.id,
        **{kind.field: getattr(user, kind.field) or None for kind in KINDS},
        "instruction": user.instruction if user.sep_group else None,
        "own_instruction": bool(user.sep_override),
        "revision": instruction_revision(user),
        "live": user.serial <= serial,
    }


def _example(panel: Panel) -> dict[str, Any]:
    cleaned(panel)
    example, (without, with_it), basis, saved = panel.compare()
    return {
        "book": example.book,
        "resting": example.orders[:-1],
        "incoming": example.orders[-1],
        "basis": basis,
        "saved": saved,
        "differs": example.differs,
        "without_setting": _outcome(without, example.first),
        "with_setting": _outcome(with_it, example.second),
    }


def _outcome(title: str, trial: Trial) -> dict[str, Any]:
    summary = " ".join([*wording.story(trial), f"{wording.verdict(trial)}."])
    return {"title": title, "summary": summary, "trades": trial.fills, "orders": trial.fates}
