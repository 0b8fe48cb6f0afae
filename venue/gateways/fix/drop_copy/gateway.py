"""Copies each Execution Report to the connections that cover its order, however the order came."""

from collections.abc import Mapping, Sequence
from contextlib import suppress

from engine.messages.commands import Configure
from engine.messages.events import Event, FillCancelled, Filled, Report, Trade, TradeCancelled
from venue.errors import Unavailable
from venue.gateways.fix.copying.coverage import Subject
from venue.gateways.fix.copying.gateway import CopyingGateway
from venue.gateways.fix.drop_copy.clearers import Clearers
from venue.gateways.fix.drop_copy.copies import copy_of, subject_of
from venue.gateways.fix.drop_copy.download import DOWNLOADS, answer_status_request
from venue.gateways.fix.drop_copy.layouts import DICTIONARY, EXECUTION_REPORT, STATUS_REQUEST
from venue.gateways.fix.drop_copy.monitoring import review_monitors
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
                trades = trades or _trades_among(entry.events)
                self._copy_fill(turn, event, trades[event.trade_id])
            elif isinstance(event, Report) and event.order.firm in self.audience.by_firm:
                member = self._clearers.follow(event.order, turn.state)
                self._copy(turn, event, subject_of(event.order, turn.state, member))
        if type(entry.command) is Configure:
            # There may be a new client. A follower cannot apply a command, and a start reviews them anyway.
            with suppress(Unavailable):
                self.host.sequencer.take_turn(self._review_monitors)

    def _copy_fill(self, turn: Turn, fill: Filled | FillCancelled, trade: Trade) -> None:
        self._clearers.follow(fill.order, turn.state)
        member = (trade.buy if trade.buy.order_id == fill.order.order_id else trade.sell).clearing.member
        self._copy(turn, fill, subject_of(fill.order, turn.state, member, is_trade=True), not trade.internalised)

    def _copy(self, turn: Turn, report: Report, subject: Subject, cleared: bool = False) -> None:
        copy = ""
        for permit in self.audience.of(subject, cleared):
            if permit.coverage.real_time:
                copy = copy or copy_of(report, subject, turn.state)
                self.send(turn, permit.comp_id, EXECUTION_REPORT.type, copy, subject)

    def _review_monitors(self, turn: Turn) -> None:
        review_monitors(turn, self.permits.values(), self.online)


def _trades_among(events: Sequence[Event]) -> dict[int, Trade]:
    trades = (each.trade if type(each) is TradeCancelled else each for each in events)
    return {trade.trade_id: trade for trade in trades if type(trade) is Trade}
