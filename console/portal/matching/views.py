"""The Matching screen, and the part of it that answers "what would happen"."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from console.accounts.rights import Right, requires
from console.portal.matching import wording
from console.portal.matching.panels import Comparison, Panel, PriorityPanel, SepPanel
from console.portal.matching.set_up import INTERNALISATION, MEMBER, SEP, Priority, SetUp, set_up_of
from console.portal.matching.trial import OTHER, PRICE, Trial
from console.portal.pages import draw
from console.portal.viewer import viewer_of
from console.presentation.figures import Shown, price, some
from console.presentation.words import BOOKS, BOOKS_IN_FULL
from engine.messages.vocabulary import Book, TimeInForce

_PANELS: dict[str, type[Panel]] = {"sep": SepPanel, "priority": PriorityPanel}


@requires(Right.SEE_SET_UP)
@require_safe
def matching(request: HttpRequest, firm: str) -> HttpResponse:
    viewer = viewer_of(request, firm)
    set_up = set_up_of(viewer)
    shown = {
        "firm": set_up.firm,
        # A CompID that has just left a group is in none, so a list of groups is live only when every CompID is.
        "last_changed": max(set_up.users.values(), key=lambda user: user.serial, default=None),
        "sep_groups": _sep_groups(set_up),
        "unprotected": some([each for each in set_up.eligible(SEP) if not set_up.group_of(SEP, each)]),
        "priorities": [_priority(set_up, book) for book in (Book.DARK, Book.AUCTION)],
        "member_groups": set_up.groups(MEMBER).values(),
        "internalisation_groups": set_up.groups(INTERNALISATION).values(),
        "panels": {name: _panel(request, set_up, name) for name in _PANELS},
    }
    return draw(request, viewer, "portal/matching/matching.html", shown)


@requires(Right.SEE_SET_UP)
@require_safe
def example(request: HttpRequest, firm: str, panel: str) -> HttpResponse:
    shown = {"panel": _panel(request, set_up_of(viewer_of(request, firm)), panel)}
    return render(request, "portal/matching/example.html", shown)


def _sep_groups(set_up: SetUp) -> list[Shown]:
    return [
        {
            "name": group.name,
            "instruction": wording.INSTRUCTIONS[group.instruction],
            "users": [(user, wording.INSTRUCTIONS[user.instruction]) for user in group.users],
        }
        for group in set_up.groups(SEP).values()
    ]


def _priority(set_up: SetUp, book: Book) -> Shown:
    priority = set_up.priority(book)
    return {
        "book": book.value,
        "name": BOOKS[book],
        "on": priority is not Priority.OFF,
        "setting": wording.PRIORITIES[priority],
        "ranking": wording.RANKINGS[book, priority],
    }


def _panel(request: HttpRequest, set_up: SetUp, name: str) -> Shown:
    form = _PANELS[name](set_up, request.GET, prefix=name)
    return {"name": name, "form": form, "other": OTHER} | (_comparison(form.compare()) if form.is_valid() else {})


def _comparison(comparison: Comparison) -> Shown:
    example = comparison.example
    *resting, incoming = example.orders
    return {
        "basis": comparison.basis,
        "differs": example.differs,
        "book": BOOKS_IN_FULL[example.book],
        "price": price(PRICE, 2),
        "resting": resting,
        "incoming": incoming,
        "time_in_force": "Day" if incoming.time_in_force is TimeInForce.DAY else incoming.time_in_force.upper(),
        "outcomes": [_outcome(*each) for each in zip(comparison.titles, (example.first, example.second), strict=True)],
    }


def _outcome(title: str, trial: Trial) -> Shown:
    return {"title": title, "verdict": wording.verdict(trial), "story": wording.story(trial), "fates": trial.fates}
