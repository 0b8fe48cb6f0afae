"""The router carries children to providers and their answers to the engine, which holds all the quantities."""

from collections.abc import Sequence
from contextlib import suppress
from functools import partial

from engine.ids import parse_order_code
from engine.messages.earlier_commands import ChildEnded, ProviderStatus
from engine.messages.earlier_events import Child, ChildChanged, ChildStatus, ProviderFault
from engine.messages.events import Configured, Trade, TradeCancelled
from engine.prices import format_decimal
from venue.errors import Unavailable
from venue.gateways.fix.lens import disowning, reports, requests
from venue.gateways.fix.lens.addresses import address_problem
from venue.gateways.fix.lens.layouts import DICTIONARY, DONT_KNOW_TRADE, NEW_ORDER, STATUS_REQUEST
from venue.gateways.fix.lens.names import provider_of, session_name
from venue.gateways.fix.message import Message
from venue.gateways.fix.session.initiator.gateway import Initiator
from venue.gateways.fix.session.initiator.target import Target
from venue.gateways.gateway import Host, Saved
from venue.gateways.permit import Kind
from venue.host.journal import Entry
from venue.host.sequencer import Step
from venue.host.turn import Turn


class Router(Initiator):
    kind = Kind.LENS
    title = "TQ-LENS router"
    dictionary = DICTIONARY

    def __init__(self, host: Host) -> None:
        super().__init__(host)
        self.roster: Sequence[Target] = ()
        self._to_catch_up: set[str] = set()
        self._winding_down: set[str] = set()  # turned off, and kept connected for the children that they still have

    def restore(self, saved: Saved) -> None:
        super().restore(saved)
        self._disowning = disowning.Disowning(saved)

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
                elif event.child.provider in self._winding_down:
                    self._aim(turn)
            elif type(event) is Trade and event.provider:
                self._disowning.traded(turn, event)
            elif type(event) is TradeCancelled and event.trade.provider:
                self._disown(turn, event.trade.provider, self._disowning.cancellation(turn, event.trade))
            elif type(event) is Configured:
                self._aim(turn)

    def in_step(self, turn: Turn, name: str) -> None:
        self._catch_up(name, turn)
        turn.apply(ProviderStatus(provider_of(name), True))

    def lost(self, turn: Turn, name: str) -> None:
        if provider_of(name) in turn.state.lens.connected:
            turn.apply(ProviderStatus(provider_of(name), False))

    def receive(self, turn: Turn, name: str, message: Message) -> None:
        provider = provider_of(name)
        if (bust := reports.second_thought(provider, message)) is not None:
            turn.apply(bust)
            return
        if reports.is_fill(message):
            self._book(turn, provider, message)
        if (ending := reports.ending(turn.state, provider, message, turn.now)) is not None:
            turn.apply(ending)

    def unreadable(self, turn: Turn, name: str, message: Message) -> None:
        why = f"A message could not be read: {message.fault.text if message.fault else message.type}"
        turn.apply(reports.fault(provider_of(name), message, why))

    def rejected(self, turn: Turn, name: str, reject: Message, original: Message | None) -> None:
        """RefMsgType counts too, since a gap fill goes under the number of the order that it stands for."""
        provider, type = provider_of(name), reject.get(372, original.type if original else "")
        if type == NEW_ORDER:
            named = original.get(11, "") if original else reject.get(379, "")
            child = turn.state.lens.children.get(parse_order_code(named) or 0)
            if child is not None and child.provider == provider:
                turn.apply(ChildEnded(provider, child.child_id, 0, reports.with_text("Rejected", reject)))
        elif type == DONT_KNOW_TRADE and original is not None:
            turn.apply(reports.fault(provider, original, reports.with_text("Don't Know Trade was rejected", reject)))

    def skipped(self, turn: Turn, name: str, original: Message) -> None:
        """The provider may never have had it. An order is not sent again, since its price is stale."""
        if original.type == DONT_KNOW_TRADE:
            self._disowning.owe(turn, provider_of(name), disowning.restated(original))
        if name not in self._to_catch_up:
            self._to_catch_up.add(name)
            self._later(partial(self._catch_up, name))

    def _aim(self, turn: Turn) -> None:
        lens = turn.state.lens
        in_use = {each.id for each in lens.providers.values() if each.enabled and turn.state.settings.lens}
        self._winding_down = {child.provider for child in lens.children.values()} - in_use
        targets = [each for each in self.roster if provider_of(each.name) in in_use | self._winding_down]
        self.aim(turn, targets, lambda address: address_problem(address) is None)

    def _send_child(self, turn: Turn, child: Child) -> None:
        if not self.send_now(turn, session_name(child.provider), NEW_ORDER, requests.new_order(turn.state, child)):
            unsent = ChildEnded(child.provider, child.child_id, 0, "It was never sent: the session had ended")
            self._later(lambda turn: turn.apply(unsent))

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
        if not self.send_now(turn, session_name(provider), DONT_KNOW_TRADE, body):
            self._disowning.owe(turn, provider, body)

    def _catch_up(self, name: str, turn: Turn) -> None:
        """Disowned fills go first, so that a provider's totals can leave them out."""
        self._to_catch_up.discard(name)
        provider = provider_of(name)
        for body in self._disowning.take(turn, provider):
            self._disown(turn, provider, body)
        for child in turn.state.lens.children.values():
            if child.provider == provider and child.status is ChildStatus.IN_DOUBT:
                self.send_now(turn, name, STATUS_REQUEST, requests.status_request(turn.state, child))

    def _later(self, step: Step) -> None:
        """If the venue stops first, the child is in doubt at the next start, and its provider is asked."""
        with suppress(Unavailable):
            self.host.sequencer.take_turn(step)
