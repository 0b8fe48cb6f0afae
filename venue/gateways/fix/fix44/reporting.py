"""The half of the gateway that speaks: what the engine says of a CompID's orders and quotes goes to it."""

from collections.abc import Iterable, Sequence

from engine.messages.commands import MassCancel
from engine.messages.earlier_commands import CancelQuotes, MassQuote
from engine.messages.earlier_events import QuotesCancelled, QuotesRefused, QuotesTaken
from engine.messages.events import (
    Accepted,
    AmendDeferred,
    Amended,
    AmendOrCancelRefused,
    CancelDeferred,
    Cancelled,
    Event,
    MassCancelled,
    Refused,
    Rejected,
    Report,
    Trade,
)
from engine.messages.vocabulary import OrderStatus
from venue.gateways.fix.fix44 import answers, codes, echo, layouts, quotes
from venue.gateways.fix.fix44.execution_report import execution_report
from venue.gateways.fix.fix44.order_tags import NO_FIX44_TERMS
from venue.gateways.fix.fix44.register import REFUSED, Fate, Register
from venue.gateways.fix.message import Message
from venue.gateways.fix.session.fix44.gateway import Fix44Base
from venue.gateways.fix.session.fix44.transport import return_route
from venue.gateways.fix.tables import Layout
from venue.gateways.fix.values import Pair, format_whole_seconds, write
from venue.gateways.gateway import Host
from venue.host.journal import Entry
from venue.host.turn import Turn

ENDED = (OrderStatus.FILLED, OrderStatus.CANCELLED, OrderStatus.EXPIRED)


def written(pairs: Iterable[Pair], proprietary: bool) -> str:
    return write(pairs if proprietary else (pair for pair in pairs if pair[0] < codes.FIRST_PROPRIETARY_TAG))


class ReportingGateway(Fix44Base):
    def __init__(self, host: Host) -> None:
        super().__init__(host)
        self.register = Register()

    async def recall(self) -> None:
        await super().recall()
        await self.register.recall(self.host.annex)

    def start_day(self, turn: Turn) -> None:
        super().start_day(turn)
        self.register = Register()

    def news(self, turn: Turn, headline: str) -> str:
        return write([(60, format_whole_seconds(turn.now)), (148, headline)])

    def tell(self, turn: Turn, comp_id: str, layout: Layout, pairs: Iterable[Pair]) -> None:
        self.send(turn, comp_id, layout.type, written(pairs, self.permits[comp_id].fix44.proprietary_tags))

    def refuse(self, turn: Turn, comp_id: str, layout: Layout, pairs: Iterable[Pair]) -> None:
        self.tallies[comp_id].rejects += 1
        self.tell(turn, comp_id, layout, pairs)

    def answer_id(self, turn: Turn, comp_id: str, request: Message) -> str:
        """For an answer that the engine has not numbered. No two are the same, even for two CompIDs."""
        return f"{comp_id}-{self.session(turn, comp_id).epoch}-{int(request[34])}"

    def follow(self, turn: Turn, entry: Entry, origin: object) -> None:
        """A session hears of its orders whoever acted on them, but gets no answer to a request that it did not send."""
        super().follow(turn, entry, origin)
        if not self.permits:
            return
        command, hidden_trades = entry.command, None
        request = origin if isinstance(origin, Message) and getattr(command, "user", "") in self.permits else None
        if request is not None:
            self._acknowledge(turn, entry, request)
        for event in entry.events:
            if isinstance(event, Report) and event.order.terms.user in self.permits:
                if hidden_trades is None:
                    hidden_trades = {each.trade_id for each in entry.events if type(each) is Trade and each.hidden}
                self._report(turn, event, hidden_trades, isinstance(command, MassQuote | CancelQuotes))
            elif type(event) is AmendOrCancelRefused and event.user in self.permits:
                self._refuse_change(turn, entry, event, request)
        if request is not None and isinstance(command, MassCancel):
            self._report_those_left(turn, command.user, entry, request)

    def _acknowledge(self, turn: Turn, entry: Entry, request: Message) -> None:
        """Once, ahead of the reports on the orders, though the engine answers a mass cancel for each partition."""
        command = entry.command
        if isinstance(command, MassCancel):
            done = _first(entry.events, MassCancelled, Refused)
            refusal = (answers.MASS_CANCEL_OTHER, done.reason) if isinstance(done, Refused) else None
            report = answers.mass_cancel_report(request, self.answer_id(turn, command.user, request), entry.at, refusal)
            (self.refuse if refusal else self.tell)(turn, command.user, layouts.MASS_CANCEL_REPORT, report)
        elif isinstance(command, MassQuote | CancelQuotes):
            done = _first(entry.events, QuotesTaken, QuotesCancelled, QuotesRefused)
            layout = layouts.QUOTE_ACKNOWLEDGEMENT
            if isinstance(done, QuotesRefused):
                self.refuse(turn, command.user, layout, quotes.refusal(request, command, done, turn.state))
            else:
                self.tell(turn, command.user, layout, quotes.acknowledgement(request, entry.at))

    def _report(self, turn: Turn, report: Report, hidden_trades: set[int], quoting: bool) -> None:
        order = report.order
        comp_id, quoted = order.terms.user, (order.terms.fix44 or NO_FIX44_TERMS).quote is not None
        if quoted and quoting and isinstance(report, Accepted | Cancelled):
            return  # the acknowledgement has said it
        if not quoted:
            self._register_name(turn, report)
        if (pairs := execution_report(report, turn.state, hidden_trades)) is not None:
            (self.refuse if type(report) is Rejected else self.tell)(turn, comp_id, layouts.EXECUTION_REPORT, pairs)

    def _register_name(self, turn: Turn, report: Report) -> None:
        order, name, status = report.order, "", OrderStatus.NEW
        if order.status in ENDED:
            name, status = order.terms.client_order_id, order.status
        elif isinstance(report, Accepted | Amended):
            name = order.terms.client_order_id
        elif isinstance(report, AmendDeferred | CancelDeferred):
            name = report.request_client_order_id
        if name:
            self.register.note(turn, order.terms.user, name, Fate(status, order.order_id))

    def _report_those_left(self, turn: Turn, comp_id: str, entry: Entry, request: Message) -> None:
        """After a mass cancel each order has a report or a reject (FIX44 4.8)."""
        pending = {each.order.order_id for each in entry.events if type(each) is CancelDeferred}
        for order in turn.state.traders[comp_id].orders.values():
            if order.id not in pending:
                self.refuse(turn, comp_id, layouts.CANCEL_REJECT, answers.left_by_mass_cancel(request, order, entry.at))

    def _refuse_change(self, turn: Turn, entry: Entry, refused: AmendOrCancelRefused, request: Message | None) -> None:
        """One that had been put off goes where the order's own reports do."""
        fate = self.register.fate(refused.user, refused.client_order_id)
        order = None if refused.order_id is None else turn.state.traders[refused.user].orders.get(refused.order_id)
        route: Sequence[Pair]
        if request is not None and request.get(11) == refused.client_order_id:
            route = return_route(request)
        elif fate is None:
            return  # the portal's
        else:
            if refused.amendment and fate == Fate(OrderStatus.NEW, refused.order_id):
                self.register.note(turn, refused.user, refused.client_order_id, REFUSED)
            ended = (each.order for each in entry.events if isinstance(each, Report))
            terms = order.terms if order else next((e.terms for e in ended if e.order_id == refused.order_id), None)
            route = () if terms is None else echo.route_of(terms)
        self.refuse(turn, refused.user, layouts.CANCEL_REJECT, answers.change_refused(refused, order, route))


def _first(events: list[Event], *kinds: type[Event]) -> Event:
    return next(event for event in events if isinstance(event, kinds))
