"""The engine's one door: a command and its time go in, events come out."""

from typing import Final

from engine import earlier
from engine.alarms import pass_time
from engine.by_person import carry_out
from engine.cancellation import cancel_order, mass_cancel
from engine.configuration import configure
from engine.controls.suspension import disconnected, monitor_connection
from engine.day import start_day
from engine.feed import take_in, take_status
from engine.messages.commands import (
    AmendOrder,
    ByPerson,
    CancelOrder,
    ClosingPrice,
    Command,
    Configure,
    Disconnected,
    FeedStatus,
    InternalCross,
    MassCancel,
    MonitorConnection,
    NewOrder,
    OperatorCommand,
    PrimaryPhaseChange,
    PrimaryQuote,
    StartDay,
)
from engine.messages.earlier_commands import EarlierCommand
from engine.messages.events import Event
from engine.messages.snapshot import Snapshot
from engine.operations import operate
from engine.order import Label
from engine.routing.amendment import amend_order
from engine.routing.entry import internal_cross, new_order
from engine.snapshots.venue import capture, restore
from engine.state import State
from engine.timers import NEVER

# Compiled, a final name costs no look-up.
_NewOrder: Final = NewOrder
_CancelOrder: Final = CancelOrder


class Engine:
    def __init__(self, snapshot: Snapshot | None = None) -> None:
        self.state = State() if snapshot is None else restore(snapshot)

    def apply(self, command: Command, at: Label) -> list[Event]:
        """Timers due by `at` fire first. Time never runs backwards: an earlier `at` counts as now."""
        state = self.state
        ledger = state.ledger
        events: list[Event] = []
        ledger.events = events
        now: int = at
        pass_time(state, now)
        if now > ledger.now:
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
        elif isinstance(command, FeedStatus):
            take_status(state, command)
        elif isinstance(command, InternalCross):
            internal_cross(state, command)
        elif isinstance(command, Disconnected):
            disconnected(state, command)
        elif isinstance(command, MonitorConnection):
            monitor_connection(state, command)
        elif isinstance(command, ByPerson):
            carry_out(state, command)
        elif isinstance(command, OperatorCommand):
            operate(state, command)
        elif isinstance(command, EarlierCommand):
            earlier.carry_out(state, command)
        if ledger.stirred or state.to_release:
            earlier.follow_up(state)
        return events

    def next_timer(self) -> int | None:
        due = self.state.timers.next_due
        return None if due == NEVER else due

    def snapshot(self) -> Snapshot:
        return capture(self.state)
