"""The engine's one door: a command and its time go in, events come out."""

from typing import Final

from engine import snapshots
from engine.cancellation import cancel_order, mass_cancel
from engine.configuration import configure
from engine.day import pass_time, start_day
from engine.entry import amend_order, new_order
from engine.feed import take_in
from engine.messages.commands import (
    AmendOrder,
    CancelOrder,
    CancelTrade,
    ClosingPrice,
    Command,
    Configure,
    Halt,
    MassCancel,
    NewOrder,
    OverrideReferences,
    PrimaryPhaseChange,
    PrimaryQuote,
    Resume,
    StartDay,
)
from engine.messages.events import Event
from engine.messages.snapshot import Snapshot
from engine.operations import operate
from engine.state import State
from engine.timers import NEVER

# Compiled, a final name costs no look-up.
_NewOrder: Final = NewOrder
_CancelOrder: Final = CancelOrder


class Engine:
    def __init__(self, snapshot: Snapshot | None = None) -> None:
        self.state = State() if snapshot is None else snapshots.restore(snapshot)

    def apply(self, command: Command, at: int) -> list[Event]:
        """Timers due by `at` fire first. Time never runs backwards: an earlier `at` counts as now."""
        state = self.state
        ledger = state.ledger
        events: list[Event] = []
        ledger.events = events
        pass_time(state, at)
        if at > ledger.now:
            ledger.move_to(at)
        # `isinstance` is slow to say no to a message, so the busiest are told apart by their exact type.
        if type(command) is _NewOrder:
            new_order(state, command)
        elif type(command) is _CancelOrder:
            cancel_order(state, command)
        elif type(command) is AmendOrder:
            amend_order(state, command)
        elif isinstance(command, (PrimaryQuote, PrimaryPhaseChange, ClosingPrice)):
            take_in(state, command)
        elif isinstance(command, MassCancel):
            mass_cancel(state, command)
        elif isinstance(command, Configure):
            configure(state, command)
        elif isinstance(command, StartDay):
            start_day(state, command)
        elif isinstance(command, (Halt, Resume, OverrideReferences, CancelTrade)):
            operate(state, command)
        return events

    def next_timer(self) -> int | None:
        due = self.state.timers.next_due
        return None if due == NEVER else due

    def snapshot(self) -> Snapshot:
        return snapshots.capture(self.state)
