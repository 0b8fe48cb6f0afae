"""Lit books kept from the feed alone, and the engine's own to hold them against."""

from random import Random

from msgspec.structs import replace

from engine.messages import events
from engine.messages.vocabulary import Book
from tests.engine.properties.flows.venue import Flow
from tests.venue.gateways.market_data import wire
from tests.venue.gateways.market_data.published import messages_of


class Books:
    """It is strict: a message that does not fit what came before fails the test."""

    def __init__(self):
        self.queues = {}  # by instrument: each order's side, price and size by its ID, in time order
        self.names, self.statuses, self.quotes, self.indications = {}, {}, {}, {}

    def take(self, message):
        kind, instrument = message["kind"], message.get("instrument")
        if kind in ("directory", "extended"):
            self.names[instrument] = message["symbol"]
        elif kind == "status":
            self.statuses[instrument] = message["status"]
        elif kind == "top":
            self.quotes[instrument] = tuple(message[name] for name in ("bid", "bid_size", "offer", "offer_size"))
        elif kind == "update" and message["auction"] == "L":
            self.indications[instrument] = (message["price"], message["size"])
        elif kind == "clear":
            self.queues[instrument] = {}
        elif kind in ("add", "modify", "delete"):
            orders, order_id = self.queues[instrument], message["order_id"]
            before = None if kind == "add" else (message["side"], message["old_price"], message["old_size"])
            assert orders.get(order_id) == before
            if kind == "delete" or (kind == "modify" and not message["kept_place"]):
                del orders[order_id]
            if kind != "delete":
                orders[order_id] = (message["side"], message["price"], message["size"])
                bids, offers = ([price for side, price, _ in orders.values() if side == each] for each in "BS")
                assert not (bids and offers) or max(bids) < min(offers)

    def shown(self):
        """Bids and then offers, each in priority order."""

        def rank(order):
            _, side, price, _ = order
            return side, -price if side == "B" else price

        books = {name: [(key, *order) for key, order in orders.items()] for name, orders in self.queues.items()}
        return {
            self.names[name].partition("_")[0]: sorted(orders, key=rank) for name, orders in books.items() if orders
        }


def displayed(state, market):
    books = {
        symbol: [
            (order.public_id, "B" if order.buys else "S", order.price, order.shown)
            for order in state.lit_book(listing).orders()
            if order.shown
        ]
        for symbol, listing in state.markets[market].items()
    }
    return {symbol: orders for symbol, orders in books.items() if orders}


def check_feed(engine, books, happened):
    """After a command: each market's books, and that it was told of every trade but those at providers."""
    for market, messages in engine.published.items():
        for message in messages:
            books[market].take(message)
        assert books[market].shown() == displayed(engine.state, market)
        trades = [(each, 0) for each in happened if isinstance(each, events.Trade)]
        trades += [(each.trade, 1) for each in happened if isinstance(each, events.TradeCancelled)]
        trades = [(each, cancelled) for each, cancelled in trades if each.book is not Book.LENS]
        told = [each for each in messages if each["kind"] in ("trade", "cross")]
        assert [(each["trade_id"], each["price"], each["size"], each["cancelled"]) for each in told] == [
            (each.trade_id, each.price, each.quantity, cancelled) for each, cancelled in trades if each.market is market
        ]


def from_a_snapshot(engine):
    books = Books()
    for wanted in (wire.DIRECTORY, wire.ORDER_BOOK):
        for message in messages_of(engine.snapshot_of(wanted)):
            books.take(message)
    return books


class LitFlow(Flow):
    """The engine's flow over all books, with most of its orders lit, and amendments to what they show."""

    def _change_mood(self):
        self.theme = {"lit": 25, "dark": 3, "sweep": 2, "auction": 3, "block": 2, "btf": 1}
        super()._change_mood()

    def _amend(self):
        amendment, random = super()._amend(), Random(self.now)
        return replace(amendment, display=random.choice((20, 50, 120, 5000))) if self.mood.chance(0.3) else amendment
