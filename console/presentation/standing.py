"""Phases and halts in words."""

from console.presentation import figures
from console.presentation.figures import Shown
from console.presentation.words import BOOKS
from engine import london
from engine.messages.events import HaltChanged
from engine.messages.vocabulary import ORDER_BOOKS, Book, Phase
from venue.queries.standing import Schedule, Standing

OPEN, DARK_ONLY, PRE_OPEN = ("Open", "open"), ("Dark only", "open"), ("Pre-open", "pre_open")
CLOSED, HOLIDAY = ("Closed", "closed"), ("Holiday", "closed")
MOST_OPEN_FIRST = (OPEN, DARK_ONLY, PRE_OPEN, CLOSED, HOLIDAY)


def phase(schedule: Schedule, has_dark: bool = True) -> tuple[str, str]:
    """A word, and the state that the stylesheet colours."""
    if schedule.lit_phase is Phase.OPEN:
        return OPEN
    if has_dark and schedule.dark_phase is Phase.OPEN:
        return DARK_ONLY
    if schedule.lit_phase is Phase.PRE_OPEN:
        return PRE_OPEN
    return HOLIDAY if schedule.holiday else CLOSED


def status(standing: Standing) -> Shown:
    halts, own = standing.halts, standing.own_halts
    word, state = phase(standing.schedule, Book.DARK in standing.books)
    if len(halts) == len(standing.books):
        word, state = "Halt and Close" if all(halt.closed for halt in halts.values()) else "Halted", "halted"
    elif halts:
        word, state = f"{BOOKS[next(iter(halts))] if len(halts) == 1 else 'Part'} halted", "halted"
    offers = {"halt": len(own) < len(standing.books), "resume": any(not halt.closed for halt in own.values())}
    distinct = dict.fromkeys(halts.values())
    return {
        "status": word,
        "state": state,
        "halt_note": " · ".join(halt_note(halt) for halt in distinct),
        "actions": " ".join(action for action, offered in offers.items() if offered),
    }


def scope(halt: HaltChanged) -> str:
    part = f"partition {halt.partition}" if halt.partition else "all instruments"
    part = halt.symbol or (f"all {halt.primary} instruments" if halt.primary else part)
    return f"{part} on {halt.market or 'both markets'}"


def halt_note(halt: HaltChanged, on_instrument: bool = True) -> str:
    """On an instrument's line or page, it also says if the halt is a wider one."""
    what = "halted and closed for the day" if halt.closed else "halted"
    if len(halt.books) < len(ORDER_BOOKS):
        what = f"{figures.listed(halt.books)} book{'s' if len(halt.books) > 1 else ''} {what}"
    wider = f" for {scope(halt)}" if on_instrument and not (halt.symbol and halt.market) else ""
    return f"{what.capitalize()}{wider} by {halt.by.who} at {london.local(halt.at):%H:%M:%S on %-d %b}: {halt.by.why}"
