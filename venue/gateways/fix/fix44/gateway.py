"""Members' FIX 4.4 requests go to the engine, each at most once."""

from collections import defaultdict

from engine.members import Trader
from engine.messages.commands import AmendOrder, CancelOrder, Command, MassCancel
from engine.messages.earlier_commands import DisputeExecution
from engine.messages.earlier_events import QuotesRefused
from engine.messages.events import AmendOrCancelRefused, Event, Refused, Rejected
from engine.messages.fix44_terms import Method
from engine.order import Order
from venue.gateways.fix.fix44 import answers, changes, enquiries, fields, layouts, new_orders, quotes, securities
from venue.gateways.fix.fix44 import reading as read
from venue.gateways.fix.fix44.codes import CancelReject, OrderReject
from venue.gateways.fix.fix44.execution_report import status_report
from venue.gateways.fix.fix44.register import REFUSED, TAKEN, is_quote, key_of
from venue.gateways.fix.fix44.reporting import ENDED, ReportingGateway
from venue.gateways.fix.fixt import Reason
from venue.gateways.fix.message import Message
from venue.gateways.fix.trading.reading import Invalid
from venue.gateways.gateway import Host
from venue.host.turn import Turn

_ENQUIRIES = (layouts.STATUS_REQUEST.type, layouts.LIST_REQUEST.type, layouts.DEFINITION_REQUEST.type)
_CHANGES = (layouts.AMEND_REQUEST.type, layouts.CANCEL_REQUEST.type)
_QUOTING = (layouts.MASS_QUOTE.type, layouts.QUOTE_CANCEL.type)
_ALL_ORDERS = "7"


class Fix44Gateway(ReportingGateway):
    dictionary = layouts.DICTIONARY

    def __init__(self, host: Host) -> None:
        super().__init__(host)
        self._allowances: defaultdict[str, enquiries.Allowance] = defaultdict(enquiries.Allowance)

    def receive(self, turn: Turn, comp_id: str, message: Message) -> None:
        trader = turn.state.traders.get(comp_id)
        if trader is None:
            self.reject(turn, comp_id, message, Reason.SERVICE_NOT_AVAILABLE, None, "Service Not Available")
            return
        turn.fire_timers()  # so that an order that is due to expire is not found
        try:
            if message.type in _ENQUIRIES:
                self._enquire(turn, trader, message)
            else:
                self._act_once(turn, trader, message)
        except Invalid as invalid:
            self.reject(turn, comp_id, message, invalid.reason, invalid.tag, invalid.text)

    def _enquire(self, turn: Turn, trader: Trader, request: Message) -> None:
        comp_id, proprietary = trader.id, self.permits[trader.id].fix44.proprietary_tags
        if request.type == layouts.STATUS_REQUEST.type:
            orders = enquiries.orders_for(request, trader, turn.state)
            is_long = self._allowances[comp_id].spend(len(orders), self.host.time.steady())
            states = [order.state() for order in orders]
            answer = enquiries.status_reports(request, states, turn.state, turn.now, proprietary)
        else:
            instruments = securities.instruments_for(request, trader)
            is_long = self._allowances[comp_id].spend(len(instruments), self.host.time.steady())
            answer = securities.answers(request, instruments, self.answer_id(turn, comp_id, request), proprietary)
        if is_long:
            self.send_series(turn, comp_id, enquiries.gradually(answer))
        else:
            for type, body in filter(None, answer):
                self.send(turn, comp_id, type, body)

    def _act_once(self, turn: Turn, trader: Trader, request: Message) -> None:
        key = key_of(request)
        fate, holder = self.register.fate(trader.id, key), trader.by_client_order_id.get(key)
        if fate is not None and request.get(97) == "Y":
            self._answer_again(turn, trader, request)
        elif 11 in request and (fate not in (None, REFUSED) or (holder is not None and not is_quote(holder))):
            duplicate = read.Declined(OrderReject.DUPLICATE_ORDER, f"ClOrdID {key} has been used today")
            self._decline(turn, trader, request, duplicate)
        elif not self._act(turn, trader, request, key):
            self.register.note(turn, trader.id, key, REFUSED)
        elif self.register.fate(trader.id, key) in (None, REFUSED):  # else a report has given it an order
            self.register.note(turn, trader.id, key, TAKEN)

    def _act(self, turn: Turn, trader: Trader, request: Message, key: str) -> bool:
        """Whether it changed anything."""
        try:
            command = self._command(turn, trader, request)
        except read.Declined as declined:
            self._decline(turn, trader, request, declined)
            return False
        return command is not None and not any(_refuses(event, key) for event in turn.apply(command, request))

    def _command(self, turn: Turn, trader: Trader, request: Message) -> Command | None:
        """None for a request that has been answered."""
        match request.type:
            case layouts.NEW_ORDER.type:
                usual_method = Method(self.permits[trader.id].fix44.lens_method)
                return new_orders.new_order(request, trader, turn.state, usual_method)
            case layouts.MASS_QUOTE.type:
                return quotes.mass_quote(request, trader, turn.state)
            case layouts.QUOTE_CANCEL.type:
                return quotes.cancellation(request, trader, turn.state)
            case layouts.MASS_CANCEL_REQUEST.type:
                return _mass_cancellation(request, trader)
            case layouts.DONT_KNOW_TRADE.type:
                return _dispute(request, trader, turn)
        return self._change(turn, trader, request)

    def _change(self, turn: Turn, trader: Trader, request: Message) -> AmendOrder | CancelOrder | None:
        order = self._target(trader, request)
        if order is not None:
            is_amendment = request.type == layouts.AMEND_REQUEST.type
            return (changes.amendment if is_amendment else changes.cancellation)(request, order, turn.state)
        ended = self.register.fate(trader.id, request[41])
        if ended is not None and ended.status in ENDED and changes.order_id_in(request) in (None, ended.order_id):
            reason, text = CancelReject.TOO_LATE, f"Order {request[41]} is already {ended.status}"
        else:
            ended, reason, text = None, CancelReject.UNKNOWN_ORDER, f"There is no live order {request[41]}"
        answer = answers.change_declined(request, ended, reason, text, turn.now)
        self.refuse(turn, trader.id, layouts.CANCEL_REJECT, answer)
        return None

    def _target(self, trader: Trader, request: Message) -> Order | None:
        order_id = changes.order_id_in(request)
        return self.register.live_order(trader, request[41]) if order_id is None else trader.orders.get(order_id)

    def _decline(self, turn: Turn, trader: Trader, request: Message, declined: read.Declined) -> None:
        """In the kind of message that would carry the engine's refusal."""
        answer_id, duplicate = self.answer_id(turn, trader.id, request), declined.reason is OrderReject.DUPLICATE_ORDER
        if request.type == layouts.NEW_ORDER.type:
            layout, answer = layouts.EXECUTION_REPORT, answers.order_rejection(request, declined, answer_id, turn.now)
        elif request.type in _CHANGES:
            reason = CancelReject.DUPLICATE_CLIENT_ORDER_ID if duplicate else CancelReject.EXCHANGE_OPTION
            answer = answers.change_declined(request, self._target(trader, request), reason, declined.text, turn.now)
            layout = layouts.CANCEL_REJECT
        elif request.type in _QUOTING:
            answer = quotes.rejection(request, quotes.REASONS.get(declined.reason), declined.text, turn.now)
            layout = layouts.QUOTE_ACKNOWLEDGEMENT
        else:
            refusal = answers.MASS_CANCEL_OTHER if duplicate else answers.MASS_CANCEL_NOT_SUPPORTED, declined.text
            answer = answers.mass_cancel_report(request, answer_id, turn.now, refusal)
            layout = layouts.MASS_CANCEL_REPORT
        self.refuse(turn, trader.id, layout, answer)

    def _answer_again(self, turn: Turn, trader: Trader, request: Message) -> None:
        """The first answer has a sequence number of its own, by which the member recovers it (FIX44 3.2.10)."""
        self.note(turn, trader.id, f"Message {int(request[34])} had been processed, and was not processed again")
        if request.type in _QUOTING:  # it may be new, and only alike, so its sender must not think it taken
            text = "This message has been processed before, and was not processed again"
            self.tell(turn, trader.id, layouts.QUOTE_ACKNOWLEDGEMENT, quotes.rejection(request, None, text, turn.now))
        elif (order := self.register.live_order(trader, request.get(11, ""))) is not None and not is_quote(order):
            self.tell(turn, trader.id, layouts.EXECUTION_REPORT, status_report(order.state(), turn.state, turn.now))


def _refuses(event: Event, key: str) -> bool:
    """A cancellation that is taken can bring the refusal of a replacement that was pending."""
    if isinstance(event, AmendOrCancelRefused):
        return event.client_order_id == key
    return isinstance(event, Rejected | QuotesRefused | Refused)


def _mass_cancellation(request: Message, trader: Trader) -> MassCancel:
    if request[530] != _ALL_ORDERS or 54 in request or read.names_instrument(request):
        raise read.unsupported("A mass cancel is of all orders (530=7), with no side or instrument")
    return MassCancel(trader.id, request[11])


def _dispute(request: Message, trader: Trader, turn: Turn) -> DisputeExecution:
    """Nothing in it need be known to the venue, which may be the very trouble (FIX44 4.18)."""
    try:
        symbol = read.listing(request, trader, turn.state).symbol
    except read.Declined:
        symbol = read.given_symbol(request) or request[48]
    reason = ": ".join(filter(None, (fields.DK_REASON.values[request[127]], request.get(58))))
    return DisputeExecution(trader.id, request[17], request[37], symbol, reason)
