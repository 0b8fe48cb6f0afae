"""The lit book, rebuilt from the feed alone, is the engine's displayed book in queue order."""

from collections import Counter
from random import Random

import pytest

from engine.london import MILLISECOND
from engine.messages import commands, events
from engine.messages.codes import Code
from engine.messages.vocabulary import Book, Market
from tests.engine import flows
from tests.engine.properties.play import Step, naming, play, run_until_reached
from tests.venue.gateways.market_data import wire
from tests.venue.gateways.market_data.published import FeedDesk, PublishingEngine
from tests.venue.gateways.market_data.watcher import Books, LitFlow, check_feed, displayed, from_a_snapshot

VARIETY = {
    *("peak_refreshed", "trade_cancelled", "hidden order", "Amended", "HaltChanged", "TradeCancelled", "DayStarted"),
    *("self_execution", "lit trade", "dark trade", "auction trade", "btf trade", "RetailQuote", "CallMarket"),
}
STATUSES = {None: "T", Code.HALTED: "HJKc", Code.CLOSED: "wtcHJK", Code.UNKNOWN_BOOK: "2"}


def _variety(happened):
    for event in happened:
        yield type(event).__name__
        if isinstance(event, events.Restated | events.Expired):
            yield event.cause.value
        elif isinstance(event, events.Trade):
            yield f"{event.book} trade"
        elif isinstance(event, events.Accepted) and (event.order.terms.book, event.order.terms.display) == (
            Book.LIT,
            0,
        ):
            yield "hidden order"


def _check_the_rest(state, books):
    """Each book's status, by what the engine would say to an order, and what the auction book shows."""
    for listing in state.listings:
        told, first = books[listing.market], (listing.index + 1) * 100
        lit, dark, auction = (first + each for each in ((5, 6, 12) if listing.market is Market.TRQX else (14, 15, 16)))
        for book, instrument in ((Book.LIT, lit), (Book.DARK, dark), (Book.AUCTION, auction)):
            refusal = listing.check_open(book)
            fitting = STATUSES[refusal and refusal.code] if listing.listed else "2"
            assert told.statuses.get(instrument, "2") in fitting
        running = state.auction_books.get(listing.index)
        figures = (*running.retail_quote, *running.indicative) if running else (0,) * 6
        heard = (*told.quotes.get(auction, (0,) * 4), *told.indications.get(auction, (0, 0)))
        assert heard == tuple(each or 0 for each in figures)


def test_after_every_command_of_a_whole_venues_days(monkeypatch):
    """With slices so small that halts, resumptions and uploads overtake them."""
    monkeypatch.setattr("venue.gateways.market_data.register.LISTINGS_A_SLICE", 1)

    def run(seed):
        engine, flow, books, reached = PublishingEngine(), LitFlow(seed), {each: Books() for each in Market}, Counter()
        pace = Random(seed)
        for step in play(engine, flow, 500):
            with naming(flow, step):
                check_feed(engine, books, step.events)
                if pace.random() < 0.1:
                    engine.catch_up()
                    check_feed(engine, books, [])
                    _check_the_rest(engine.state, books)
            reached.update(_variety(step.events))
        return reached

    run_until_reached(run, 5, VARIETY)


@pytest.mark.parametrize("seed", range(3))
def test_after_every_command_at_the_lit_books_edges_and_from_a_snapshot(seed):
    desk, books = FeedDesk(), {each: Books() for each in Market}
    check_feed(engine := desk.engine, books, [])
    desk.define(*flows.GROUPED)
    for command, now in flows.flow(Random(seed), 400, random_peaks=True):
        check_feed(engine, books, engine.apply(command, now))
        shown = displayed(engine.state, Market.TRQX).get("ACME", [])
        for summary in desk.of("summary"):
            for side, name in (("B", "bid"), ("S", "offer")):
                best = next((price for _, each, price, _ in shown if each == side), 0)
                size = sum(size for _, each, price, size in shown if (each, price) == (side, best))
                assert (summary[name], summary[f"{name}_size"]) == (best, size)
            assert from_a_snapshot(engine).shown() == displayed(engine.state, Market.TRQX)


class Subscriber:
    """It loses packets on purpose, and makes good each gap as the guide says: by replay, or else by a snapshot."""

    def __init__(self, feed, receiver, group, random):
        self.feed, self.receiver, self.group, self.random = feed, receiver, group, random
        self.books, self.expected, self.recoveries = Books(), 1, Counter()
        self.deaf_for = 0

    def listen(self, lossy=True):
        for packet in self.receiver.packets():
            group, sequence, messages = wire.read_block(packet)
            assert group == self.group
            if lossy and self._loses():
                continue
            if sequence > self.expected:
                self._recover(sequence)
            self._take(messages)

    def _loses(self):
        if not self.deaf_for and self.random.random() < 0.15:
            self.deaf_for = self.random.choice((1, 1, 10))
        lost, self.deaf_for = self.deaf_for > 0, max(self.deaf_for - 1, 0)
        return lost

    def _take(self, messages):
        for message in messages:
            if message["number"] == self.expected:
                self.books.take(message)
                self.expected += 1

    def _recover(self, sequence):
        response, *messages = self.feed.replay(
            wire.replay_request(self.expected, sequence - self.expected, group=self.group)
        )
        self.recoveries[response["status"]] += 1
        if response["status"] == "A":
            self._take(messages)
            return
        self.books = Books()
        for message in self.feed.recover(*(wire.recovery_request(each, group=self.group) for each in (0, 1))):
            self.books.take(message)
            if message["kind"] == "recovery_response":
                self.expected = message["sequence"] + 1


def test_over_the_wire_through_lost_packets_and_a_restart(unstarted_feed, monkeypatch):
    seed = 1
    monkeypatch.setattr("venue.host.sequencer.secrets.randbits", lambda _: seed)
    feed = unstarted_feed.start(replay_cache=12)
    running, flow, checked = feed.running, LitFlow(seed), 0
    flow.now = running.clock.now()
    subscribers = {
        Market.TRQX: Subscriber(feed, feed.uk, b"T", Random(seed)),
        Market.TQEX: Subscriber(feed, feed.europe, b"V", Random(seed)),
    }
    for number in range(1, 241):
        flow.now += flow.random.choice((0, 20, 200)) * MILLISECOND
        running.clock.skip_to(flow.now)
        if isinstance(command := flow.command(), commands.Configure):
            running.configure(*command.definitions)
        else:
            flow.hear(Step(command, flow.now, running.submit(command), {}, {}))
        if number == 110:
            feed.restart()
        for subscriber in subscribers.values():
            subscriber.listen()
        if number % 30 == 0:
            feed.rig.advance(2)  # a heartbeat, which shows a gap at the end
            for market, subscriber in subscribers.items():
                subscriber.listen(lossy=False)
                expected = running.client.ask(displayed, market)
                assert subscriber.books.shown() == expected
                checked += sum(map(len, expected.values()))
    assert checked > 50
    assert min(subscribers[Market.TRQX].recoveries[status] for status in "AO") > 1
