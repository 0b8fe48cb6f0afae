"""Where the earlier services meet the rest of the engine: their commands, timers and switches."""

from engine.fix44.holding import release_all_due, release_if_due
from engine.fix44.orders import HeldOrder
from engine.fix44.pegs import reprice
from engine.fix44.quotes import cancel_quotes, mass_quote
from engine.lens.children import doubt_if_unanswered, hear_provider
from engine.lens.parent import Parent
from engine.lens.sweeps import sweep
from engine.messages.codes import Code, Refusal
from engine.messages.earlier_commands import CancelQuotes, DisputeExecution, EarlierCommand, MassQuote
from engine.messages.earlier_events import ExecutionDisputed
from engine.messages.settings import Settings
from engine.messages.vocabulary import Book, ExpiryCause, TimerKind
from engine.nylon.auction import follow_schedule, hold_auctions
from engine.order import Order
from engine.removal import expire_all, orders_of
from engine.state import State


def carry_out(state: State, command: EarlierCommand) -> None:
    if isinstance(command, MassQuote):
        mass_quote(state, command)
    elif isinstance(command, CancelQuotes):
        cancel_quotes(state, command)
    elif isinstance(command, DisputeExecution):
        _dispute(state, command)
    else:
        hear_provider(state, command)


def fire(state: State, due: int, kind: TimerKind, name: str, number: int) -> None:
    if kind is TimerKind.RELEASE:
        held = state.traders[name].orders.get(number)
        if isinstance(held, HeldOrder):
            release_if_due(state, held)
    elif kind is TimerKind.CHILD_OVERDUE:
        doubt_if_unanswered(state, number, "No answer in time")
    elif kind is TimerKind.LENS_SWEEP:
        parent = state.traders[name].orders.get(number)
        if isinstance(parent, Parent) and parent.sweep_at == due:
            sweep(state, parent)
    elif state.nylon_due == due:
        hold_auctions(state)


def follow_up(state: State) -> None:
    """After each command and each timer: held orders whose books have opened enter, and then pegs move."""
    ledger = state.ledger
    while state.to_release or ledger.stirred:
        opened, state.to_release = sorted(state.to_release), set()
        for index in opened:
            release_all_due(state, state.listings[index])
        for index in sorted(ledger.stirred):
            reprice(state, state.listings[index])
            ledger.stirred.discard(index)


def follow_switches(state: State, before: Settings) -> None:
    now = state.settings
    if (before.fix44 and not now.fix44) or (before.lens and not now.lens) or (before.nylon and not now.nylon):
        expire_all(state, orders_ended_by(state, now), ExpiryCause.SERVICE_OFF)
    follow_schedule(state)


def orders_ended_by(state: State, settings: Settings) -> list[Order]:
    """The live orders of the services that these settings have off."""
    return [
        order
        for order in orders_of(list(state.traders.values()))
        if (order.fix44 is not None and not settings.fix44)
        or (order.book is Book.LENS and not settings.lens)
        or (order.book is Book.NYLON and not settings.nylon)
    ]


def _dispute(state: State, command: DisputeExecution) -> None:
    ledger, trader = state.ledger, state.traders.get(command.user)
    if trader is None:
        ledger.refused(Refusal(Code.UNKNOWN_USER, f"There is no user {command.user}"))
        return
    about = command.execution, command.order, command.symbol, command.reason
    ledger.events.append(ExecutionDisputed(ledger.now, trader.member.id, trader.id, *about))
