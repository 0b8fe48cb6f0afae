"""The halt and resume dialogs: what each choice of book would hit."""

from console.presentation import figures, stops
from console.presentation.figures import Shown
from console.presentation.instrument import collar_figures, prices
from console.presentation.standing import halt_note
from console.presentation.words import BOOKS
from engine.messages.events import HaltChanged
from engine.messages.vocabulary import ORDER_BOOKS, Book, segment_mic
from venue.queries.halts import HaltPreview


def subject(change: HaltChanged) -> str:
    if len(change.books) == len(ORDER_BOOKS):
        return change.symbol
    return f"{change.symbol}'s {figures.listed(change.books)} book{'s' if len(change.books) > 1 else ''}"


def preview(found: HaltPreview, resuming: bool) -> Shown:
    head, standing = found.head, found.head.standing
    own, places = standing.own_halts, figures.places_of(head.tick)
    if resuming:
        open_to_choice = [book for book, halt in own.items() if not halt.closed]
    else:
        open_to_choice = [book for book in standing.books if book not in own]
    # The engine refuses to resume all books if one of them is closed for the day.
    all_at_once = bool(open_to_choice) and not (resuming and any(halt.closed for halt in own.values()))
    every = "All" if len(open_to_choice) == len(standing.books) else "All halted" if resuming else "All remaining"
    choices = [{"value": "", "name": f"{every} books", "offered": all_at_once, **_reach(found, open_to_choice)}]
    for book in standing.books:
        word, state = stops.mark(head, book)
        names = {"value": book.value, "name": BOOKS[book], "mic": segment_mic(head.instrument.market, book)}
        choices.append(
            {**names, "offered": book in open_to_choice, "mark": word, "state": state, **_reach(found, [book])}
        )
    in_force = dict.fromkeys([*own.values(), *standing.halts.values()])
    return {
        "instrument": head.instrument,
        "choices": choices,
        "halt_notes": [halt_note(halt) for halt in in_force],
        "impossible": "" if open_to_choice else _why_not(found, resuming),
        **prices(
            places, bid=found.bid, offer=found.offer, primary_bid=head.primary.bid, primary_offer=head.primary.offer
        ),
        **collar_figures(found.collar, places),
    }


def _reach(found: HaltPreview, books: list[Book]) -> Shown:
    return {
        name: sum(getattr(found.reach[book], name) for book in books) for name in ("resting", "expiring", "requests")
    }


def _why_not(found: HaltPreview, resuming: bool) -> str:
    symbol, standing = found.head.instrument.symbol, found.head.standing
    if not resuming:
        return f"{symbol} is already halted in every book"
    if standing.own_halts:
        return f"{symbol} was halted and closed, and cannot reopen until the next day"
    return f"{symbol} has no halt of its own to lift" if standing.halts else f"{symbol} is not halted"
