"""The engine's one door: a command and its time go in, events come out."""

from engine import snapshots
from engine.cancellation import cancel_order, mass_cancel
from engine.configuration import configure
from engine.day import pass_time, start_day
from engine.entry import amend_order, new_order
from engine.feed import take_in
from engine.messages.commands import (
    AmendOrder,
    CancelOrder,
    ClosingPrice,
    Command,
    Configure,
    MassCancel,
    NewOrder,
    PrimaryPhaseChange,
    PrimaryQuote,
    StartDay,
    Tick,
)
from engine.messages.events import Event
from engine.messages.snapshot import Snapshot
from engine.operations import operate
from engine.state import State
from engine.timers import NEVER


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
        ledger.now = max(ledger.now, at)
        if isinstance(command, NewOrder):
            new_order(state, command)
        elif isinstance(command, CancelOrder):
            cancel_order(state, command)
        elif isinstance(command, AmendOrder):
            amend_order(state, command)
        elif isinstance(command, (PrimaryQuote, PrimaryPhaseChange, ClosingPrice)):
            take_in(state, command)
        elif isinstance(command, MassCancel):
            mass_cancel(state, command)
        elif isinstance(command, Configure):
            configure(state, command)
        elif isinstance(command, StartDay):
            start_day(state, command)
        elif not isinstance(command, Tick):
            operate(state, command)
        return events

    def next_timer(self) -> int | None:
        due = self.state.timers.next_due
        return None if due == NEVER else due

    def snapshot(self) -> Snapshot:
        return snapshots.capture(self.state)
