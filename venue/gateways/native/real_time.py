"""The real-time channel, on which a member sends orders and hears what becomes of them (TQ301 2.4, 4.2)."""

from msgspec.structs import replace

from engine.messages.codes import Code
from engine.messages.commands import AmendOrder, MassCancel, NewOrder
from engine.messages.events import Refused
from engine.messages.vocabulary import Access, Book
from venue.gateways.native import reports
from venue.gateways.native.channel import Channel
from venue.gateways.native.codec import type_of
from venue.gateways.native.layouts import AMEND_REQUEST, CANCEL_REQUEST, MASS_CANCEL_REQUEST, NEW_ORDER
from venue.gateways.native.requests import Change, Invalid, client_order_id_of, read_request
from venue.host.turn import Turn


class RealTimeChannel(Channel):
    takes = frozenset(layout.type for layout in (NEW_ORDER, AMEND_REQUEST, CANCEL_REQUEST, MASS_CANCEL_REQUEST))

    def obstacle(self, comp_id: str) -> Code | None:
        if comp_id in self.gateway.online:
            return Code.ALREADY_LOGGED_ON
        return Code.TOO_MANY_LOGONS if len(self.gateway.online) >= self.gateway.options.max_sessions else None

    def serve(self, turn: Turn, frame: bytes) -> None:
        try:
            request = read_request(frame, self.comp_id)
        except Invalid as invalid:
            self.reject(turn, frame, invalid.code, invalid.reason)
            return
        if request.book is Book.NYLON and not turn.state.settings.nylon:
            self._refuse_book(turn, frame, request.symbol or "")
        elif isinstance(request, NewOrder):
            self._new_order(turn, frame, request)
        elif isinstance(request, Change):
            self._change(turn, request)
        else:
            self._mass_cancel(turn, request)

    def _refuse_book(self, turn: Turn, frame: bytes, symbol: str) -> None:
        """While NYLON is off, its book does not exist."""
        build = reports.mass_cancel_report if type_of(frame) == MASS_CANCEL_REQUEST.type else reports.business_reject
        partition = self._partition_of(turn, symbol)
        self.gateway.refuse(turn, self.comp_id, build, partition, client_order_id_of(frame), Code.UNKNOWN_BOOK)

    def _new_order(self, turn: Turn, frame: bytes, order: NewOrder) -> None:
        trader = turn.state.traders.get(self.comp_id)
        if trader is not None and trader.user.access is Access.SPONSORED and order.non_lit and order.non_lit.peg:
            self.reject(turn, frame, Code.NOT_PERMITTED, "Order Sub Type")  # a rule of TQ301 7.4.1 alone
        else:
            turn.apply(order)

    def _change(self, turn: Turn, change: Change) -> None:
        """An order is looked for only in the instrument and book that the request names (TQ301 2.4.7)."""
        command, refuse = change.command, self.gateway.refuse
        name, partition = command.client_order_id, self._partition_of(turn, change.symbol)
        if not partition:
            refuse(turn, self.comp_id, reports.business_reject, 0, name, Code.UNKNOWN_INSTRUMENT)
            return
        turn.fire_timers()
        order = turn.state.traders[self.comp_id].find(command.order_id, command.original_client_order_id)
        book = None if order is None else Book.LIT if order.book is Book.BTF else order.book
        if order is None or order.listing.symbol != change.symbol or book is not change.book:
            refuse(turn, self.comp_id, reports.cancel_reject, partition, name, Code.UNKNOWN_ORDER)
        elif order.terms.side is not change.side:
            code = Code.NOT_AMENDABLE if isinstance(command, AmendOrder) else Code.INVALID_VALUE
            refuse(turn, self.comp_id, reports.cancel_reject, partition, name, code, order.id)
        elif isinstance(command, AmendOrder):
            # Every term is sent again, changed or not, and a market order's price is negative (TQ301 7.4.2).
            same_price = command.price == order.price if order.priced else (command.price or 0) <= 0
            turn.apply(replace(command, price=None) if same_price else command)
        else:
            turn.apply(command)

    def _mass_cancel(self, turn: Turn, command: MassCancel) -> None:
        for event in turn.apply(command):
            if isinstance(event, Refused):
                partition, name = self._partition_of(turn, command.symbol or ""), command.client_order_id
                self.gateway.refuse(turn, self.comp_id, reports.mass_cancel_report, partition, name, event.code)

    def _partition_of(self, turn: Turn, symbol: str) -> int:
        """0 unless the member's market lists the instrument."""
        trader = turn.state.traders.get(self.comp_id)
        listing = None if trader is None else turn.state.find_listing(trader.member.firm.market, symbol)
        return 0 if listing is None else listing.partition
