"""What must hold after every command, however odd. It reads the events, and the books from a snapshot."""

from collections import Counter

import msgspec
from msgspec.structs import replace

from engine.messages import commands, events
from engine.messages.definitions import RiskLimits
from engine.messages.earlier_events import QuotesRefused
from engine.messages.vocabulary import Book, ExecInstruction, OrderKind, Side, host_book
from tests.engine.properties.earlier_invariants import EarlierInvariants
from tests.engine.properties.models.auction import limit_of, may_meet, pegs_of
from tests.engine.properties.models.market import Market
from tests.engine.properties.models.orders import Order, any_pair, sizes_agree, within

REFUSALS = (events.Rejected, events.AmendOrCancelRefused, events.Refused, events.Repeated, QuotesRefused)
EVENTS = msgspec.json.Decoder(list[events.Event])


def refuses(event, command):
    """Not so of a TQ-LENS request that had been waiting, and that this command brings to nothing."""
    if not isinstance(event, events.AmendOrCancelRefused):
        return isinstance(event, REFUSALS)
    kind = commands.AmendOrder if event.amendment else commands.CancelOrder
    return any(isinstance(each, kind) for each in getattr(command, "commands", [command]))


def shuns(one, other, market):
    routes = [each.terms.fix44.route for each in (one, other) if each.terms.book is Book.LENS]
    return any(route.exclude_self for route in routes) and market.firm_of(one) == market.firm_of(other)


def as_model_order(resting):
    state, standing = resting.state, resting.unlit
    sizes = state.leaves, standing.minimum, standing.minimum_for_life
    return Order(state.order_id, state.terms, *sizes, standing.place, standing.size, waits=standing.parked)


class Invariants:
    def __init__(self, engine):
        self.engine, self.market, self.snapshot = engine, Market(), engine.snapshot()
        self.traded, self.for_life, self.has_traded = Counter(), {}, set()
        self.earlier = EarlierInvariants(engine, self.market)

    def check(self, step):
        assert EVENTS.decode(msgspec.json.encode(step.events)) == step.events
        before, self.snapshot = self.snapshot, self.engine.snapshot()
        self.market.follow(step)
        by_person = isinstance(step.command, commands.ByPerson)
        is_one_deed = len(step.command.commands) < 2 if by_person else not isinstance(step.command, commands.Tick)
        if is_one_deed and any(refuses(event, step.command) for event in step.events):
            assert all(isinstance(event, REFUSALS) for event in step.events)
            # A refusal is itself numbered, so the counters do move. A person's request ID is used up by it too.
            requests = (before if by_person else self.snapshot).requests
            assert replace(self.snapshot, now=before.now, counters=before.counters, requests=requests) == before
        self._check_events(step)
        self.earlier.check(step)
        resting = [each for listing in self.snapshot.listings for each in listing.orders]
        assert {each.state.order_id: each.state for each in resting} == self.earlier.orders
        self._check_risk(resting)
        for listing in self.snapshot.listings:
            self._check_books(listing, step)

    def _check_events(self, step):
        # Between the definitions of one change, the market may be in states that nobody sees.
        market_is_known = len(getattr(step.command, "definitions", ())) < 2
        for event in step.events:
            if isinstance(event, events.Filled):
                self._check_fill(event, market_is_known)
            elif isinstance(event, events.Trade | events.TradeCancelled):
                trade, sign = (event, 1) if isinstance(event, events.Trade) else (event.trade, -1)
                self.traded.update({side.order_id: sign * trade.quantity for side in (trade.buy, trade.sell)})
            elif isinstance(event, events.Accepted) or getattr(event, "cause", None) == "released":
                terms = event.order.terms
                holds = self.market.users[terms.user].defaults.minimum_size
                usual = terms.time_in_force not in ("ioc", "fok") if holds is None else holds == "for_life"
                self.for_life[event.order.order_id] = usual or terms.book is Book.AUCTION
        reported = {event.order.order_id: event.order for event in step.events if isinstance(event, events.Report)}
        for order_id, state in reported.items():
            assert state.filled == self.traded[order_id]
            if state.leaves or state.status == "filled":
                assert state.leaves >= 0
                assert state.filled + state.leaves == state.terms.quantity
            if state.terms.time_in_force == "fok":
                assert state.filled in (0, state.terms.quantity)

    def _check_fill(self, fill, market_is_known):
        state, terms, market = fill.order, fill.order.terms, self.market
        key, buys = (state.market, terms.symbol), terms.side is Side.BUY
        assert fill.quantity > 0
        assert within(terms.price, buys, fill.price)
        assert terms.non_lit is None or terms.non_lit.kind not in (OrderKind.BI, OrderKind.CBI)
        unlit = fill.book in (Book.DARK, Book.AUCTION)
        if unlit and (self.for_life[state.order_id] or state.order_id not in self.has_traded):
            assert fill.quantity >= min(terms.min_quantity, state.leaves + fill.quantity)
        self.has_traded.add(state.order_id)
        if not market_is_known or fill.book is Book.LENS:  # a provider keeps its own hours
            return
        assert market.is_open(key, host_book(fill.book))
        if fill.book is Book.DARK:
            assert fill.price == market.price(key, Book.DARK)
        elif fill.book is Book.AUCTION:
            assert market.price(key, Book.AUCTION) is not None
            assert within(pegs_of(market.primaries[key]).get(terms.non_lit and terms.non_lit.peg), buys, fill.price)

    def _check_risk(self, resting):
        recount = Counter()
        for each in resting:
            terms = each.state.terms
            limited = self.market.users[terms.user].limits != RiskLimits()
            assert (each.euro_price > 0) == (limited and terms.book is not Book.BTF)
            recount[terms.user] += each.state.leaves * each.euro_price
        assert Counter({user: trader.open_value for user, trader in self.engine.state.traders.items()}) == recount

    def _check_books(self, listing, step):
        key, books = (listing.instrument.market, listing.instrument.symbol), {book: [] for book in Book}
        for resting in listing.orders:
            book = resting.state.terms.book
            if resting.state.held:
                assert not self.market.closed(key, host_book(book), before_the_open=False)
            elif resting.state.order_id not in self.earlier.routed_parents():
                books[Book.DARK if resting.parent and resting.parent.posted else book].append(resting)
        for book, orders in books.items():
            assert not (orders and self.market.closed(key, host_book(book)))
        assert not books[Book.SWEEP]
        lit = [each.state.terms for each in books[Book.LIT]]
        bids, offers = ([terms.price for terms in lit if terms.side is side] for side in Side)
        assert not (bids and offers) or max(bids) < min(offers)
        if books[Book.DARK] and (price := self.market.price(key, Book.DARK)):
            self._check_dark([as_model_order(each) for each in books[Book.DARK]], price, (key, Book.DARK) in step.due)
        if books[Book.AUCTION] and self.market.price(key, Book.AUCTION) and (key, Book.AUCTION) not in step.due:
            self._check_idle_auction([as_model_order(each) for each in books[Book.AUCTION]], key)

    def _check_dark(self, orders, price, uncross_is_due):
        def firm_orders_but(instruction):
            firm = [order for order in orders if order.extra.kind in (OrderKind.ORDER, OrderKind.BDN)]
            return [order for order in firm if order.extra.exec_instruction is not instruction]

        def can_trade(able):
            return any_pair(able, price, lambda buy, sell: not shuns(buy, sell, self.market))

        assert not can_trade([each for each in firm_orders_but(ExecInstruction.UNCROSS_ONLY) if not each.waits])
        assert uncross_is_due or not can_trade(firm_orders_but(ExecInstruction.CONTINUOUS_ONLY))

    def _check_idle_auction(self, orders, key):
        pegs = pegs_of(self.market.primaries[key])
        buys, sells = ([(each, limit_of(each, pegs)) for each in orders if each.buys == side] for side in (True, False))
        crossed = [(buy, sell) for buy, bid in buys for sell, offer in sells if bid >= offer]
        assert not any(sizes_agree(*pair) and may_meet(*pair) for pair in crossed)
