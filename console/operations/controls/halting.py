"""Halting and resuming at every scope."""

from collections.abc import Sequence
from functools import partial

from django import forms

from console.accounts.rights import Right
from console.actions.definition import Action, Deed, Fields, Impossible, Outcome, Preview, Table
from console.actions.engine import refusals, send_all
from console.operations.controls import scope
from console.operations.controls.board import symbols_of_group
from console.presentation import figures
from console.presentation.figures import several
from console.presentation.standing import halt_note
from console.presentation.words import BOOKS
from engine.halts import scope_of
from engine.messages.commands import Authority, Halt, Resume
from engine.messages.events import Event, Expired, HaltChanged, ResumptionChanged
from engine.messages.vocabulary import ORDER_BOOKS, Book
from engine.state import Scope
from venue import client
from venue.queries import halts

_NOTES = 3


class HaltForm(scope.ScopeForm):
    close = forms.BooleanField(
        label="Halt and Close", required=False, help_text="Expires every order, and nothing reopens until the next day"
    )


def subject(covered: Sequence[Scope], fields: Fields) -> str:
    return scope.in_words(covered, [fields["book"]] if fields["book"] else ORDER_BOOKS)


def left_alone(reasons: Sequence[str]) -> list[str]:
    return [f"Left as they are: {figures.some(reasons, _NOTES)}."] if reasons else []


def possible(change: halts.Change, covered: Sequence[Scope]) -> halts.Change:
    if len(change.refusals) == len(covered):
        raise Impossible(f"{change.refusals[0]}.")
    return change


def still_halted(change: halts.Change) -> list[str]:
    return [f"Another halt keeps {several(change.held, 'instrument')} halted. {_notes(change.others)}"][: change.held]


def own_events(deed: Deed, answers: Sequence[list[Event]]) -> list[Event]:
    """Without those of the timers that fired first."""
    events = [event for each in answers for event in each]
    mine = (
        index
        for index, event in enumerate(events)
        if isinstance(event, HaltChanged | ResumptionChanged) and event.by.request_id.startswith(deed.request_id)
    )
    return events[next(mine) :]


def _notes(in_force: Sequence[HaltChanged]) -> str:
    notes = [f"{scope.in_words([scope_of(halt)])}: {halt_note(halt, False)}" for halt in in_force[:_NOTES]]
    return " · ".join(notes + [f"and {len(in_force) - _NOTES:,} more"] * (len(in_force) > _NOTES))


def _table(change: halts.Change, **columns: str) -> Table:
    rows = [[BOOKS[book], *(f"{getattr(reach, name):,}" for name in columns)] for book, reach in change.by_book.items()]
    return Table(["Book", *columns.values()], rows)


def _with_the_dark_book(change: halts.Change, sentence: str) -> list[str]:
    services = [BOOKS[book] for book in halts.BESIDE_THE_DARK_BOOK if book in change.by_book]
    return [sentence.format(figures.listed(services))] if services else []


def _what_changed(events: Sequence[Event], verb: str) -> str:
    changes = [event for event in events if isinstance(event, HaltChanged)]
    books = [book for book in ORDER_BOOKS if any(book in change.books for change in changes)]
    covered = scope.in_words([scope_of(change) for change in changes], books)
    return f"{covered} {verb} at {figures.clock(changes[-1].at, 'milliseconds')} London time."


def _preview_halt(fields: Fields) -> Preview:
    covered = scope.scopes(fields)
    change = possible(client.current().ask(halts.halting, covered, fields["book"], fields["close"]), covered)
    resting = sum(reach.resting for reach in change.by_book.values())
    expiring = sum(reach.good_for_auction for reach in change.by_book.values())
    instruments = several(change.instruments, "instrument")
    if fields["close"]:
        effects = [
            f"Halts and closes {instruments}, expires {several(resting + expiring, 'order')}.",
            "They cannot be resumed, and reopen by themselves on the next day.",
        ]
    else:
        effects = [
            f"Halts {instruments}, expires {several(expiring, 'GFA order')}.",
            "Other orders stay and can be cancelled. New orders and amendments are rejected.",
            "It lasts until it is resumed, overnight if need be.",
        ]
    effects += _with_the_dark_book(change, "Also stops {}, with the dark book.")
    if Book.LENS in change.by_book:
        effects.append("What is already out at TQ-LENS's providers can still trade.")
    if change.held:
        effects.append(f"Another halt already covers {change.held:,} of them. {_notes(change.others)}")
    columns = {"resting": "Resting orders", "good_for_auction": "GFA orders", "requests": "Open OSRs"}
    table = _table(change, instruments="Instruments", **columns)
    return Preview(subject(covered, fields), effects + left_alone(change.refusals), table)


def _halt(deed: Deed) -> Outcome:
    def command(each: Scope, by: Authority) -> Halt:
        return Halt(by, *scope.arguments(each, deed.fields["book"]), deed.fields["close"])

    answers = send_all(deed, [partial(command, each) for each in scope.scopes(deed.fields)])
    events = own_events(deed, answers)
    said = [_what_changed(events, "halted and closed" if deed.fields["close"] else "halted")]
    if expired := sum(isinstance(event, Expired) for event in events):
        said.append(f"{several(expired, 'order')} expired.")
    return Outcome(" ".join(said + left_alone(refusals(answers))))


def _preview_resumption(fields: Fields) -> Preview:
    covered = scope.scopes(fields)
    change = possible(client.current().ask(halts.resuming, covered, fields["book"]), covered)
    effects = [
        f"Lifts the halt of {several(change.instruments, 'instrument')}, and drops any resumption scheduled for it.",
        "Within trading hours, orders are accepted at once, and resting dark and auction orders may trade.",
        *_with_the_dark_book(change, "Also resumes {}, with the dark book."),
        *still_halted(change),
        *(_prices(covered[0]) if len(covered) == 1 else []),
        *left_alone(change.refusals),
    ]
    return Preview(
        subject(covered, fields), effects, _table(change, instruments="Instruments", resting="Resting orders")
    )


def _prices(of: Scope) -> list[str]:
    found = client.current().ask(halts.prices, of[0], of[1]) if of[0] else None
    if found is None:
        return []
    primary, collar = found.head.primary, found.collar
    price = partial(figures.price, places=figures.places_of(found.head.tick))
    return [
        f"The best lit bid is {price(found.bid)} and the best offer {price(found.offer)}.",
        f"The primary quote is {price(primary.bid)} / {price(primary.offer)}, and the lit collar "
        f"{price(collar.floor)} to {price(collar.ceiling)} {found.head.instrument.currency}.",
    ]


def _resume(deed: Deed) -> Outcome:
    def command(each: Scope, by: Authority) -> Resume:
        return Resume(by, *scope.arguments(each, deed.fields["book"]))

    covered = scope.scopes(deed.fields)
    answers = send_all(deed, [partial(command, each) for each in covered])
    said = [_what_changed(own_events(deed, answers), "resumed"), *left_alone(refusals(answers))]
    if in_force := client.current().ask(halts.halts_over, covered):
        said.append(f"Still in force: {_notes(in_force)}")
    return Outcome(" ".join(said))


HALT = Action(
    name="halt",
    title="Halt",
    right=Right.HALT,
    form=HaltForm,
    preview=_preview_halt,
    perform=_halt,
    home="halts",
    button="Halt trading",
    in_engine=True,
    drastic=True,
    needs_approval=lambda fields: bool(fields["close"]),
    template="controls/scope_form.html",
    context=scope.dialog_context,
)
RESUME = Action(
    name="resume",
    title="Resume",
    right=Right.HALT,
    form=scope.ScopeForm,
    preview=_preview_resumption,
    perform=_resume,
    home="halts",
    button="Resume trading",
    in_engine=True,
    current=symbols_of_group,
    template="controls/scope_form.html",
    context=scope.dialog_context,
)
