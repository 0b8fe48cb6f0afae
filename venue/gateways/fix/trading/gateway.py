"""Members' requests go to the engine, and what the engine says of their orders comes back."""

from collections.abc import Callable
from typing import Final

from engine.members import Trader
from engine.messages.codes import Refusal
from engine.messages.commands import ByPerson, MassCancel, OrderCommand
from engine.messages.events import AmendOrCancelRefused, MassCancelled, Refused, Rejected, Report
from engine.state import State
from venue.gateways.fix.fixt import BusinessReason
from venue.gateways.fix.gateway import FixGateway
from venue.gateways.fix.message import Fields, Message
from venue.gateways.fix.trading import answers, changes, layouts, new_orders
from venue.gateways.fix.trading.execution_report import execution_report
from venue.gateways.fix.trading.reading import Invalid
from venue.gateways.fix.values import write
from venue.gateways.permit import Kind
from venue.host.journal import Entry
from venue.host.turn import Turn

READERS: Final[dict[str, Callable[[Fields, Trader, State], OrderCommand]]] = {
    layouts.NEW_ORDER.type: new_orders.new_order,
    layouts.NEW_CROSS.type: new_orders.new_cross,
    layouts.AMEND_REQUEST.type: changes.amendment,
    layouts.CANCEL_REQUEST.type: changes.cancellation,
    layouts.CROSS_CANCEL_REQUEST.type: changes.cross_cancellation,
    layouts.MASS_CANCEL_REQUEST.type: changes.mass_cancellation,
}


class TradingGateway(FixGateway):
    kind = Kind.FIX
    title = "FIX trading"
    listeners = ("fix",)
    dictionary = layouts.DICTIONARY

    def receive(self, turn: Turn, comp_id: str, message: Message) -> None:
        trader = turn.state.traders.get(comp_id)
        if trader is None:
            self.business_reject(turn, comp_id, message, BusinessReason.NOT_AUTHORISED, f"{comp_id} cannot trade yet")
            return
        turn.fire_timers()  # so that an order that is due to expire is not found
        try:
            command = READERS[message.type](message, trader, turn.state)
        except Invalid as invalid:
            self.reject(turn, comp_id, message, invalid.reason, invalid.tag, invalid.text)
        except changes.Declined as declined:
            if isinstance(declined.request, MassCancel):
                self._refuse_mass_cancel(turn, comp_id, message, declined.refusal)
            else:
                self._refuse(turn, answers.as_refused(declined.request, declined.refusal, declined.order, turn.now))
        else:
            turn.apply(command, message)

    def follow(self, turn: Turn, entry: Entry, origin: object) -> None:
        """A session hears of its orders whoever acted on them, but gets no answer to a request that it did not send."""
        permits, command = self.permits, entry.command
        if not permits:
            return
        for event in entry.events:
            if isinstance(event, Report):
                comp_id = event.order.terms.user
                if comp_id in permits:
                    if type(event) is Rejected:
                        self.tallies[comp_id].rejects += 1
                    self.send(turn, comp_id, layouts.EXECUTION_REPORT.type, write(execution_report(event, turn.state)))
            elif type(event) is AmendOrCancelRefused:
                if event.user in permits and not isinstance(command, ByPerson):
                    self._refuse(turn, event)
            elif type(command) is MassCancel and isinstance(origin, Message):
                if isinstance(event, MassCancelled):
                    report = answers.mass_cancel_report(origin, event)
                    self.send(turn, command.user, layouts.MASS_CANCEL_REPORT.type, report)
                elif isinstance(event, Refused):
                    self._refuse_mass_cancel(turn, command.user, origin, Refusal(event.code, event.reason))

    def _refuse(self, turn: Turn, refused: AmendOrCancelRefused) -> None:
        self.tallies[refused.user].rejects += 1
        self.send(turn, refused.user, layouts.CANCEL_REJECT.type, answers.cancel_reject(refused, turn.state))

    def _refuse_mass_cancel(self, turn: Turn, comp_id: str, request: Message, refusal: Refusal) -> None:
        self.tallies[comp_id].rejects += 1
        body = answers.mass_cancel_rejection(request, refusal, turn.now)
        self.send(turn, comp_id, layouts.MASS_CANCEL_REPORT.type, body)
