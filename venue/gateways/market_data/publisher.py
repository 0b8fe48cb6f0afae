"""Turns the engine's events into the channels' messages. It does no I/O, and reads no order that is not on show."""

from collections.abc import Callable, Mapping
from typing import Any

from engine.messages import events
from engine.messages.commands import Configure, NewOrder
from engine.messages.definitions import Instrument, TickTable
from engine.messages.events import OrderState, Trade
from engine.messages.settings import Settings
from engine.messages.vocabulary import Book, ExpiryCause, Market, RestatementCause, Side
from engine.state import State
from venue.gateways.market_data import statistics
from venue.gateways.market_data.channel import Channel
from venue.gateways.market_data.codec import NANOSECONDS
from venue.gateways.market_data.register import Closes, Register
from venue.gateways.market_data.security import PublicBook, Security
from venue.gateways.market_data.summary import Summary
from venue.gateways.market_data.trades import trade_messages
from venue.host.journal import Entry


class Publisher:
    """One day's. An incoming order is reported before it matches, so it is shown only once its matching is over."""

    def __init__(self, channels: Mapping[Market, Channel], state: State, closes: Closes) -> None:
        self.register = Register(channels, state, closes)
        self._now = 0
        self._incoming: events.Report | None = None  # the latest report on it
        self._requeued = False
        self._summary: Summary | None = None
        self._sides: list[NewOrder] = []  # of the trade that is being made or cancelled
        self._cancelled: Trade | None = None
        self._traded: dict[PublicBook, Security] = {}
        self._outdated = False
        self._handlers: dict[type, Callable[[Any], None]] = {
            events.Accepted: self._arrived,
            events.Amended: self._amended,
            events.Cancelled: self._withdrawn,
            events.Expired: self._expired,
            events.Restated: self._restated,
            events.Filled: self._filled,
            events.Trade: self._trade,
            events.TradeCancelled: self._trade_cancelled,
            events.FillCancelled: self._fill_cancelled,
            events.Indicative: self._indicative,
            events.RetailQuote: self._retail_quote,
            events.CallMarket: self._call_market,
            events.HaltChanged: self._halt,
            events.PhaseChanged: self._outdate_all,
            events.DayStarted: self._outdate_all,
            events.ClosingPriceSet: self._day_ends,
        }

    def hear(self, entry: Entry) -> None:
        self._now = entry.at * NANOSECONDS
        handlers = self._handlers
        for event in entry.events:
            if (handler := handlers.get(type(event))) is not None:
                handler(event)
        if self._incoming is not None:
            self._settle()
        if self._traded and not self.register.day_over:
            self._publish_statistics()
        if type(entry.command) is Configure:
            self._configured(entry.command)
        if self._outdated:
            self._outdated = False
            self.register.work(self._now)

    # The lit book.

    def _arrived(self, report: events.Report) -> None:
        if self._incoming is not None:
            self._settle()
        if report.order.terms.book in (Book.LIT, Book.SWEEP):
            self._incoming, self._requeued = report, False

    def _amended(self, report: events.Amended) -> None:
        """An iceberg that loses its place takes a new public ID. Any other order, once it is repriced or grows."""
        self._arrived(report)
        order = report.order
        if order.shown and self._incoming is report:
            security = self._security_of(order)
            old = (security.bids if order.terms.side is Side.BUY else security.offers).orders.get(order.order_id)
            self._requeued = old is not None and (old[2] != order.terms.price or old[3] < order.shown)

    def _restated(self, report: events.Restated) -> None:
        """A repriced peg and a released order come to the book as new orders do, and may trade on the way."""
        if report.cause in (RestatementCause.REPRICED, RestatementCause.RELEASED):
            self._arrived(report)
            self._requeued = True
        else:
            self._changed(report)

    def _withdrawn(self, report: events.Cancelled) -> None:
        if self._incoming is not None:
            self._settle()
        self._changed(report)

    def _expired(self, report: events.Expired) -> None:
        order, incoming = report.order, self._incoming
        resting = incoming is not None and incoming.order.order_id != order.order_id
        if resting and order.terms.book is Book.LIT:
            if report.cause is ExpiryCause.SELF_EXECUTION:
                self._summary_of(order).delete(order)
            else:
                self._settle()
        self._changed(report)

    def _filled(self, report: events.Filled) -> None:
        if report.book is not Book.LENS:
            self._sides.append(report.order.terms)
        if report.book is Book.LIT:
            self._summary_of(report.order)
            self._changed(report)

    def _changed(self, report: events.Report) -> None:
        if self._incoming is not None and self._incoming.order.order_id == report.order.order_id:
            self._incoming = report
        else:
            self._show(report, False)

    def _show(self, report: events.Report, requeued: bool) -> None:
        order = report.order
        terms = order.terms
        if terms.book is Book.LIT and terms.display != 0:
            security = self._security_of(order)
            side = security.bids if terms.side is Side.BUY else security.offers
            at = report.at * NANOSECONDS
            side.show(order.order_id, order.public_id, terms.price or 0, order.shown, requeued, at, self._now)

    def _settle(self) -> None:
        incoming, summary = self._incoming, self._summary
        self._incoming = self._summary = None
        if incoming is not None:
            self._show(incoming, self._requeued)
        if summary is not None:
            summary.publish(self._now)

    def _summary_of(self, order: OrderState) -> Summary:
        if self._summary is None:
            self._summary = Summary(self._security_of(order))
        return self._summary

    def _security_of(self, order: OrderState) -> Security:
        assert order.market is not None
        return self.register.security(order.market, order.terms.symbol, self._now)

    # Trades. Both sides' reports come before a trade, and after its cancellation. A trade at a TQ-LENS provider
    # is for the provider to publish.

    def _trade(self, trade: Trade) -> None:
        if trade.book is Book.LIT and self._summary is not None:
            self._summary.add(trade)
        if trade.book is not Book.LENS:
            self._publish_trade(trade, cancelled=False)

    def _trade_cancelled(self, event: events.TradeCancelled) -> None:
        self._cancelled = event.trade

    def _fill_cancelled(self, report: events.FillCancelled) -> None:
        if report.book is not Book.LENS:
            self._sides.append(report.order.terms)
        if len(self._sides) == 2 and self._cancelled is not None:
            self._publish_trade(self._cancelled, cancelled=True)

    def _publish_trade(self, trade: Trade, cancelled: bool) -> None:
        sides, self._sides = self._sides, []
        security = self.register.security(trade.market, trade.symbol, self._now)
        public = security.book_of(trade.book)
        security.out += trade_messages(trade, sides, cancelled, security.listing.instrument, public.identity, self._now)
        self._traded[public] = security

    def _publish_statistics(self) -> None:
        traded, self._traded = self._traded, {}
        for public, security in traded.items():
            before, public.figures = public.figures, statistics.figures_of(security.listing, public.book)
            security.out += statistics.changes(before, public.figures, public.identity, self._now)

    # The auction and dark books.

    def _indicative(self, event: events.Indicative) -> None:
        security = self.register.security(event.market, event.symbol, self._now)
        public = security.books[Book.AUCTION]
        public.indication = (event.price or 0, event.volume)
        security.out.append(statistics.indicative(public.indication, public.identity, self._now))

    def _retail_quote(self, event: events.RetailQuote) -> None:
        security = self.register.security(event.market, event.symbol, self._now)
        public = security.books[Book.AUCTION]
        public.quote = (event.bid, event.bid_size, event.offer, event.offer_size)
        security.out.append(public.quote_message(public.quote, self._now))

    def _call_market(self, event: events.CallMarket) -> None:
        security = self.register.security(event.market, event.symbol, self._now)
        security.out.append(statistics.call_market(security.books[Book.DARK].identity, self._now))

    # The directory and the status.

    def _halt(self, event: events.HaltChanged) -> None:
        if not event.symbol:
            self._outdate_all(event)
            return
        self._outdated = True
        for market in Market if event.market is None else (event.market,):
            self.register.outdate(market, event.symbol)

    def _outdate_all(self, _: object) -> None:
        self._outdated = True
        self.register.outdate_all()

    def _day_ends(self, _: events.ClosingPriceSet) -> None:
        self._outdated = self.register.ending = True

    def _configured(self, command: Configure) -> None:
        for definition in reversed(command.definitions):  # each goes to the front of the queue
            if isinstance(definition, Instrument):
                self._outdated = True
                self.register.outdate(definition.market, definition.symbol)
            elif isinstance(definition, Settings):
                self.register.follow_nylon_switch(self._now)
                self._outdated |= self.register.behind
        if any(isinstance(definition, TickTable) for definition in command.definitions):
            self._outdate_all(command)
