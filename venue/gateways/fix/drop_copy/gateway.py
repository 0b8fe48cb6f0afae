"""Copies each Execution Report to the connections that cover its order, however the order came."""

from collections.abc import Mapping
from contextlib import suppress

from engine.messages.commands import Configure
from engine.messages.events import FillCancelled, Filled, Report, Trade
from venue.errors import Unavailable
from venue.gateways.fix.copying.gateway import CopyingGateway
from venue.gateways.fix.drop_copy.copies import full_copy, trade_only_copy
from venue.gateways.fix.drop_copy.download import DOWNLOADS, answer_status_request
from venue.gateways.fix.drop_copy.layouts import DICTIONARY, EXECUTION_REPORT, STATUS_REQUEST
from venue.gateways.fix.drop_copy.monitoring import review_monitors
from venue.gateways.fix.drop_copy.readers import Clearers, covers_order, sees_orders, trades_among
from venue.gateways.fix.message import Message
from venue.gateways.gateway import Host, Saved
from venue.gateways.options import Count, Section
from venue.gateways.permit import Kind, Permit
from venue.host.journal import Entry
from venue.host.turn import Turn


class DropCopyOptions(Section, frozen=True):
    downloads_a_day: Count = 100  # for each CompID


class DropCopyGateway(CopyingGateway):
    kind = Kind.DROP_COPY
    title = "Drop copy"
    listeners = ("drop_copy",)
    sections = (*CopyingGateway.sections, "drop_copy")
    dictionary = DICTIONARY

    def __init__(self, host: Host) -> None:
        super().__init__(host)
        self.daily_limits = {DOWNLOADS: host.options.section("drop_copy", DropCopyOptions).downloads_a_day}
        self._clearers = Clearers()

    def restore(self, saved: Saved) -> None:
        super().restore(saved)
        self._clearers.watch(self.permits.values(), self.host.sequencer.peek())

    def resume(self, turn: Turn) -> None:
        super().resume(turn)
        self._review_monitors(turn)

    def permits_changed(self, turn: Turn, before: Mapping[str, Permit]) -> None:
        super().permits_changed(turn, before)
        self._clearers.watch(self.permits.values(), turn.state)
        self._review_monitors(turn)

    def logged_on(self, turn: Turn, comp_id: str) -> None:
        self._review_monitors(turn)

    def lost(self, turn: Turn, comp_id: str) -> None:
        super().lost(turn, comp_id)
        self._review_monitors(turn)

    def receive(self, turn: Turn, comp_id: str, message: Message) -> None:
        if message.type == STATUS_REQUEST.type:
            answer_status_request(self, turn, comp_id, message)

    def follow(self, turn: Turn, entry: Entry, origin: object) -> None:
        if not self.permits:
            return
        trades: dict[int, Trade] = {}
        for event in entry.events:
            if type(event) is Filled or type(event) is FillCancelled:
                trades = trades or trades_among(entry.events)
                self._copy_fill(turn, event, trades[event.trade_id])
            elif isinstance(event, Report) and event.order.firm in self.audience.by_firm:
                self._copy_other(turn, event)
        if type(entry.command) is Configure:
            # There may be a new client. A follower cannot apply a command, and a start reviews them anyway.
            with suppress(Unavailable):
                self.host.sequencer.take_turn(self._review_monitors)

    def _copy_fill(self, turn: Turn, fill: Filled | FillCancelled, trade: Trade) -> None:
        order, state, copy = fill.order, turn.state, ""
        self._clearers.follow(order, state)
        member = (trade.buy if trade.buy.order_id == order.order_id else trade.sell).clearing.member
        for permit in self.audience.candidates(order.firm, "" if trade.internalised else member):
            if permit.coverage.real_time and covers_order(permit.coverage, order, state, member):
                copy = copy or (trade_only_copy if state.traders[order.terms.user].nominated else full_copy)(
                    fill, state
                )
                self.send(turn, permit.comp_id, EXECUTION_REPORT.type, copy)

    def _copy_other(self, turn: Turn, report: Report) -> None:
        order, state, copy = report.order, turn.state, ""
        member = self._clearers.follow(order, state)
        if state.traders[order.terms.user].nominated:
            return  # TSD 6.14
        for permit in self.audience.by_firm[order.firm]:
            coverage = permit.coverage
            if coverage.real_time and sees_orders(coverage) and covers_order(coverage, order, state, member):
                copy = copy or full_copy(report, state)
                self.send(turn, permit.comp_id, EXECUTION_REPORT.type, copy)

    def _review_monitors(self, turn: Turn) -> None:
        review_monitors(turn, self.permits.values(), self.online)
