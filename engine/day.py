"""The trading day: its start, and what its timers do (TSD 10.2)."""

from engine import london
from engine.ids import day_base
from engine.listing import Listing
from engine.messages.codes import Code, Refusal
from engine.messages.commands import StartDay
from engine.messages.events import DayStarted, PhaseChanged
from engine.messages.vocabulary import Book, ExpiryCause, Phase, TimerKind
from engine.primary import Primary
from engine.randomness import Randomness
from engine.state import State
from engine.statistics import Statistics
from engine.timers import Timers


def start_day(state: State, command: StartDay) -> None:
    ledger = state.ledger
    day = london.local(ledger.now).date()
    if day == state.day:
        ledger.refused(Refusal(Code.ALREADY_SO, f"{day} has already started"))
        return
    state.day = day
    state.midnight = london.midnight_after(day)
    state.seed(Randomness(command.seed))
    state.timers = Timers()
    ledger.start_day(day_base(day))
    ledger.events.append(DayStarted(ledger.now, day, command.trading))
    for listing in state.listings:
        _reset(listing)
        if listing.listed:
            ledger.move_references(listing)
    closes = london.timestamp(day, state.settings.lit_closes)
    if command.trading and ledger.now < closes:
        _enter_phase(state, Phase.PRE_OPEN)
        state.timers.set(london.timestamp(day, state.settings.opens), TimerKind.OPEN)
        state.timers.set(closes, TimerKind.LIT_CLOSE)
        pass_time(state, ledger.now)


def _reset(listing: Listing) -> None:
    references = listing.references
    references.static = listing.primary.closing_price or references.static
    references.set_base(references.static, 0)
    listing.primary = Primary()
    listing.statistics = Statistics()
    listing.settle_references()


def pass_time(state: State, until: int) -> None:
    """Fires every timer due by then, each at its own time."""
    while state.timers.next_due <= until:
        due, kind, user, order_id = state.timers.pop()
        state.ledger.move_to(max(state.ledger.now, due))
        if kind is TimerKind.OPEN:
            _enter_phase(state, Phase.OPEN)
        elif kind is TimerKind.LIT_CLOSE:
            _enter_phase(state, Phase.CLOSED)
            for listing in state.listings:
                expire_all(state, listing, ExpiryCause.CLOSE)
        else:
            _expire_if_due(state, user, order_id, due)


def expire_all(state: State, listing: Listing, cause: ExpiryCause) -> None:
    for order in state.lit_book(listing).orders():
        state.unbook(order)
        state.ledger.expire(order, cause)


def _enter_phase(state: State, phase: Phase) -> None:
    state.phase = phase
    state.ledger.events.append(PhaseChanged(state.ledger.now, Book.LIT, phase))


def _expire_if_due(state: State, user: str, order_id: int, due: int) -> None:
    # A timer is left to run when its order ends or is given another expiry time.
    order = state.traders[user].orders.get(order_id)
    if order is not None and order.terms.expire_at == due:
        state.unbook(order)
        state.ledger.expire(order, ExpiryCause.TIME_REACHED)
