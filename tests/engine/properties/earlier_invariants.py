"""What must hold of the earlier services after every command."""

from collections import Counter
from types import SimpleNamespace

from msgspec.structs import replace

from engine.messages import events
from engine.messages.definitions import Provider
from engine.messages.earlier_events import ChildChanged, ProviderChanged, QuotesTaken
from engine.messages.vocabulary import Book, Side, host_book
from tests.engine.nylon.brute_force import brute_force
from tests.engine.properties.models.orders import within
from tests.engine.properties.models.pegs import following, pegged_price

MOST_FOR_BRUTE_FORCE = 7


def key_of(state):
    return state.market, state.terms.symbol


class EarlierInvariants:
    def __init__(self, engine, market):
        self.engine, self.market, self.reached = engine, market, Counter()
        self.orders, self.children, self.booked, self.providers, self.connected = {}, {}, Counter(), {}, set()
        self.amendments = {}  # the client order ID of each parent's last deferred amendment

    def routed_parents(self):
        return {child.parent_id for child in self.children.values()}

    def check(self, step):
        before = dict(self.orders)
        for event in step.events:
            self._follow(event, step)
            if isinstance(event, events.Uncrossed) and event.book is Book.NYLON:
                self._check_nylon(event, before, step)
            elif isinstance(event, ChildChanged) and event.new:
                self._check_new_child(event.child)
        self._check_reservations()
        for state in self.orders.values():
            self._check_standing(state)
            if state.held:
                self._check_held(state)
            elif following(state.terms) and self.market.is_open(key_of(state), Book.LIT):
                self._check_peg(state)
        if any(isinstance(event, QuotesTaken) for event in step.events):
            self._check_replaced(step.command, before)

    def _follow(self, event, step):
        match event:
            case events.Report(order=state):
                if isinstance(event, events.Filled) and event.book is Book.DARK:
                    assert state.order_id not in self.routed_parents()
                if isinstance(event, events.AmendDeferred):
                    self.amendments[state.order_id] = event.request_client_order_id
                self.orders[state.order_id] = state
                if not state.leaves:
                    del self.orders[state.order_id]
            case events.AmendOrCancelRefused(amendment=True, order_id=order_id) if order_id in self.orders:
                if self.amendments.get(order_id) == event.client_order_id:
                    self.orders[order_id] = replace(self.orders[order_id], pending_amendment=False)
            case events.Trade():
                self._check_trade(event)
            case ChildChanged(child=child):
                assert event.new != (child.child_id in self.children)
                assert child.filled == self.booked[child.child_id] <= child.quantity
                self.children[child.child_id] = child
                if child.status == "done":
                    del self.children[child.child_id]
            case ProviderChanged():
                (self.connected.add if event.connected else self.connected.remove)(event.provider)
            case events.Configured():
                self.providers |= {each.id: each for each in step.command.definitions if isinstance(each, Provider)}
            case events.DayStarted():
                self.reached["a child outlives its day"] += bool(self.children)

    def _check_trade(self, trade):
        if trade.provider:
            child = self.children[(trade.sell if trade.buy.user else trade.buy).order_id]
            assert child.provider == trade.provider
            assert within(child.price, child.side is Side.BUY, trade.price)
            self.booked[child.child_id] += trade.quantity

    def _check_new_child(self, child):
        parent, provider = self.orders[child.parent_id], self.providers[child.provider]
        route = parent.terms.fix44.route
        assert self.market.price(key_of(parent), Book.DARK) is not None
        assert not any((parent.pending_cancel, parent.pending_amendment, parent.held))
        assert (route.leaves_at or 0) <= child.sent_at
        assert max(child.minimum, 1) <= child.quantity <= (route.most_per_provider or parent.leaves)
        assert within(parent.terms.price, child.side is Side.BUY, child.price)
        assert provider.enabled
        assert provider.id in self.connected
        assert route.method in provider.methods
        assert route.group in (None, *provider.groups)
        assert not (route.exclude_self and provider.firm == parent.firm)

    def _check_reservations(self):
        reserved = Counter()
        for child in self.children.values():
            reserved[child.parent_id] += child.quantity - child.filled
            assert child.status == "in_doubt" or child.provider in self.connected
        for parent_id, quantity in reserved.items():
            parent = self.orders[parent_id]
            assert 0 < quantity <= parent.terms.quantity - parent.filled

    def _check_standing(self, state):
        """Only children that are out keep an order that should have gone, or a request waiting."""
        terms, settings = state.terms, self.market.settings
        if state.order_id in self.routed_parents():
            return
        trader = self.engine.state.traders[terms.user]
        assert not any(each.killed or each.suspended for each in (trader, trader.member))
        assert settings.fix44 or terms.fix44 is None
        assert {Book.LENS: settings.lens, Book.NYLON: settings.nylon}.get(terms.book, True)
        assert terms.time_in_force != "gtt" or terms.expire_at > self.market.now
        assert terms.book is not Book.LENS or not (state.pending_cancel or state.pending_amendment)

    def _check_held(self, state):
        hold, key = state.terms.fix44.hold, key_of(state)
        books = {host_book(state.terms.book)} | (set() if hold.kind == "from_time" else {Book.LIT})
        assert (state.shown, state.filled) == (0, 0)
        assert (hold.until or 0) > self.market.now or not all(self.market.is_open(key, book) for book in books)

    def _check_peg(self, state):
        key, market = key_of(state), self.market
        lit = [each for each in self.orders.values() if key_of(each) == key and each.terms.book is Book.LIT]
        table, collar = market.tables[market.instruments[key].tick_table], self.engine.state.markets[key[0]][key[1]]
        price = pegged_price(state.terms, lit, market.primaries[key], table, collar.references)
        assert price in (None, state.terms.price), state
        assert within(following(state.terms).cap, state.terms.side is Side.BUY, state.terms.price)
        self.reached["a peg with nothing to follow"] += price is None
        self.reached["a peg at its cap"] += price == following(state.terms).cap

    def _check_replaced(self, request, before):
        symbols = {entry.symbol for entry in request.entries}
        for order_id, state in before.items():
            quote = state.terms.fix44 and state.terms.fix44.quote
            if quote and (state.terms.user, quote.quote_id) == (request.user, request.quote_id):
                assert state.terms.symbol not in symbols or order_id not in self.orders

    def _check_nylon(self, auction, before, step):
        key, market, filled = (auction.market, auction.symbol), self.market, Counter()
        price = market.price(key, Book.DARK) if market.primaries[key].close is None else None
        for event in step.events:
            if isinstance(event, events.Filled) and event.book is Book.NYLON and key_of(event.order) == key:
                assert event.price == price
                filled[event.order.order_id] += event.quantity
        book = [each for each in before.values() if key_of(each) == key and each.terms.book is Book.NYLON]
        large = market.settings.nylon_qualifying_multiple * market.instruments[key].lis
        sides, qualifying = {side: [] for side in Side}, set()
        for state in book if price else []:
            terms, least = state.terms, min(state.terms.min_quantity, state.leaves)
            assert filled[state.order_id] == 0 or filled[state.order_id] >= least
            if within(terms.price, terms.side is Side.BUY, price):
                qualifies = terms.min_quantity >= terms.quantity and state.leaves * price >= large
                sides[terms.side].append(SimpleNamespace(least=least, most=state.leaves, qualifying=qualifies))
                qualifying |= {filled[state.order_id] > 0} if qualifies else set()
        assert len(qualifying) <= 1
        assert filled.total() == 2 * auction.volume
        self.reached["qualifying orders trade"] += qualifying == {True}
        self.reached["qualifying orders are left out"] += qualifying == {False} and auction.volume > 0
        if max(map(len, sides.values())) <= MOST_FOR_BRUTE_FORCE and market.settings.nylon_search_steps >= 200_000:
            assert auction.volume == sum(brute_force(sides[Side.BUY], sides[Side.SELL])[0])
