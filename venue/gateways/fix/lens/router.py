"""The router carries children to providers and their answers to the engine, which holds all the quantities."""

from collections.abc import Sequence
from contextlib import suppress
from functools import partial
from typing import Final

from engine.ids import parse_order_code
from engine.messages.earlier_commands import ChildEnded, ProviderStatus, ReportProviderFault
from engine.messages.earlier_events import Child, ChildChanged, ChildStatus, ProviderFault
from engine.messages.events import Configured, Trade, TradeCancelled
from engine.prices import format_decimal
from venue.errors import Unavailable
from venue.gateways.fix.lens import disowning, reports, requests
from venue.gateways.fix.lens.addresses import address_problem
from venue.gateways.fix.lens.deniable import Deniable
from venue.gateways.fix.lens.layouts import DICTIONARY, DONT_KNOW_TRADE, NEW_ORDER, STATUS_REQUEST
from venue.gateways.fix.lens.names import provider_of, session_name
from venue.gateways.fix.message import Message
from venue.gateways.fix.session.initiator.allowance import ANSWERS
from venue.gateways.fix.session.initiator.gateway import Initiator
from venue.gateways.fix.session.initiator.target import Target
from venue.gateways.gateway import Host, Saved
from venue.gateways.permit import Kind
from venue.host.journal import Entry
from venue.host.turn import Turn

_LOOK_EVERY: Final = 5  # seconds, for children in doubt


class Router(Initiator):
    kind = Kind.LENS
    title = "TQ-LENS router"
    dictionary = DICTIONARY

    def __init__(self, host: Host) -> None:
        super().__init__(host)
        self.roster: Sequence[Target] = ()
        self._winding_down: set[str] = set()  # turned off, and kept connected for the children that they still have

    def restore(self, saved: Saved) -> None:
        super().restore(saved)
        self._disowning = disowning.Disowning(saved)
        self._deniable = Deniable(saved)

    def resume(self, turn: Turn) -> None:
        for child in turn.state.lens.children.values():
            self.allowances[session_name(child.provider)].earn(ANSWERS)

    async def admit(self, roster: Sequence[Target]) -> None:
        def replace(turn: Turn) -> None:
            self.roster = roster
            self._aim(turn)

        if roster != self.roster:
            await self.host.sequencer.in_turn(replace)

    def start_day(self, turn: Turn) -> None:
        super().start_day(turn)
        self._disowning.start_day(turn)

    def follow(self, turn: Turn, entry: Entry, origin: object) -> None:
        for event in entry.events:
            if type(event) is ChildChanged:
                if event.new:
                    self._send_child(turn, event.child)
                elif event.child.status is ChildStatus.DONE:
                    self._deniable.remove(turn, event.child.child_id)
                    if event.child.provider in self._winding_down:
                        self._aim(turn)
            elif type(event) is Trade and event.provider:
                self._disowning.traded(turn, event)
                self.allowances[session_name(event.provider)].earn(1)
            elif type(event) is ProviderFault:
                self._count_fault(session_name(event.provider))
            elif type(event) is TradeCancelled and event.trade.provider:
                self._disown(turn, event.trade.provider, self._disowning.cancellation(turn, event.trade))
            elif type(event) is Configured:
                self._aim(turn)

    def in_step(self, turn: Turn, name: str) -> None:
        """Disowned fills go first, so that a provider's totals can leave them out."""
        for body in self._disowning.take(turn, provider_of(name)):
            self._disown(turn, provider_of(name), body)
        self._ask_after_doubts(name, {}, turn)
        turn.apply(ProviderStatus(provider_of(name), True))

    def lost(self, turn: Turn, name: str) -> None:
        if provider_of(name) in turn.state.lens.connected:
            turn.apply(ProviderStatus(provider_of(name), False))

    def receive(self, turn: Turn, name: str, message: Message) -> None:
        provider = provider_of(name)
        if reports.speaks_of_a_fill(message):
            self._rule_out_denial(turn, provider, message)
        if (bust := reports.second_thought(provider, message)) is not None:
            turn.apply(bust)
            return
        if reports.is_fill(message):
            self._book(turn, provider, message)
        child = reports.open_child(turn.state, provider, message)
        if child is not None and (ending := reports.ending(child, message, child.child_id in self._deniable)):
            turn.apply(ending)

    def unreadable(self, turn: Turn, name: str, message: Message) -> None:
        self._rule_out_denial(turn, provider_of(name), message)
        why = f"A message could not be read: {message.fault.text if message.fault else message.type}"
        turn.apply(reports.fault(provider_of(name), message, why))

    def rejected(self, turn: Turn, name: str, reject: Message) -> None:
        provider, number, type = provider_of(name), int(reject.get(45, 0)), reject.get(372)
        if type in (None, NEW_ORDER):
            named = parse_order_code(reject.get(379, "")) if type else None
            child = turn.state.lens.children.get(self._deniable.child_at(provider, number) or named or 0)
            if child is not None and child.provider == provider and child.child_id in self._deniable:
                turn.apply(ChildEnded(provider, child.child_id, 0, reports.with_text("Rejected", reject)))
        if type in (None, DONT_KNOW_TRADE):
            for body in self._disowning.take_told(turn, provider, range(number, number + 1)):
                why = reports.with_text("Don't Know Trade was rejected", reject)
                turn.apply(ReportProviderFault(provider, None, disowning.execution_in(body), why))

    def skipped(self, turn: Turn, name: str, numbers: range) -> None:
        """An order is not sent again, since its price is stale. It falls into doubt, and is then asked after."""
        provider = provider_of(name)
        self._deniable.skipped(turn, provider, numbers)
        for body in self._disowning.take_told(turn, provider, numbers):
            self._disown(turn, provider, body)
            self._count_fault(name)

    def broken(self, turn: Turn, name: str) -> None:
        self._deniable.remove_all(turn, provider_of(name))
        self._disowning.take_told(turn, provider_of(name))

    def _aim(self, turn: Turn) -> None:
        lens = turn.state.lens
        in_use = {each.id for each in lens.providers.values() if each.enabled and turn.state.settings.lens}
        self._winding_down = {child.provider for child in lens.children.values()} - in_use
        targets = [each for each in self.roster if provider_of(each.name) in in_use | self._winding_down]
        self.aim(turn, targets, lambda address: address_problem(address) is None)

    def _send_child(self, turn: Turn, child: Child) -> None:
        number = self.send_now(turn, session_name(child.provider), NEW_ORDER, requests.new_order(turn.state, child))
        self._deniable.add(turn, child.child_id, child.provider, number)
        if not number:
            unsent = ChildEnded(child.provider, child.child_id, 0, "It was never sent: the session had ended")
            with suppress(Unavailable):  # then it is in doubt at the next start, and its provider is asked
                self.host.sequencer.take_turn(lambda turn: turn.apply(unsent))

    def _rule_out_denial(self, turn: Turn, provider: str, report: Message) -> None:
        if (child := reports.open_child(turn.state, provider, report)) is not None:
            self._deniable.remove(turn, child.child_id)

    def _book(self, turn: Turn, provider: str, report: Message) -> None:
        child, fill = reports.open_child(turn.state, provider, report), reports.fill_in(turn.state, provider, report)
        if isinstance(fill, reports.Unbookable):
            turn.apply(reports.fault(provider, report, fill.reason))
            self._disown(turn, provider, disowning.refusal(report, *fill))
            return
        if child is None and self._disowning.was_settled(turn, fill):
            size = f"{fill.quantity:,} at {format_decimal(fill.price)}"
            turn.apply(reports.fault(provider, report, f"A fill of {size} came after operations had booked it by hand"))
            return
        for event in turn.apply(fill):
            if type(event) is ProviderFault and event.quantity:
                self._disown(turn, provider, disowning.refusal(report, reports.refusal_code(child, fill), event.reason))
            elif type(event) is Trade and event.provider and child is not None:
                self._disowning.booked(turn, provider, report, child.quantity)

    def _disown(self, turn: Turn, provider: str, body: str) -> None:
        if number := self.send_now(turn, session_name(provider), DONT_KNOW_TRADE, body):
            self._disowning.told(turn, provider, number, body)
        else:
            self._disowning.owe(turn, provider, body)

    def _count_fault(self, name: str) -> None:
        self.allowances[name].spend(self.host.time.steady(), faults=1)

    def _ask_after_doubts(self, name: str, looks_before: dict[int, int], turn: Turn) -> None:
        """At the first look that finds a child in doubt, and then at the second, the fourth, the eighth."""
        provider, looks = provider_of(name), {}
        for child in turn.state.lens.children.values():
            if child.provider == provider and child.status is ChildStatus.IN_DOUBT:
                look = looks[child.child_id] = looks_before.get(child.child_id, 0) + 1
                if look.bit_count() == 1:
                    self.send_now(turn, name, STATUS_REQUEST, requests.status_request(turn.state, child))
        self.online[name].alarm("doubts", _LOOK_EVERY, partial(self._ask_after_doubts, name, looks))
