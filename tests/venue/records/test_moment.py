"""The market at a past moment, against what the engine held at the time."""

from collections import Counter
from contextlib import closing

import pytest

from engine.core import Engine
from engine.london import local
from engine.messages.commands import AmendOrder, PrimaryQuote
from engine.messages.vocabulary import Book
from tests.engine.desk import at, p
from tests.engine.properties.flows.earlier import EarlierFlow
from tests.engine.properties.flows.hostile import HostileFlow
from tests.engine.properties.flows.venue import Flow
from tests.engine.properties.play import play
from venue.host.journal import Entry, Journal
from venue.records import projection
from venue.records.models import OrderEvent, PriceEvent, Trade
from venue.records.moment import Moment, just_before_trade, market_at
from venue.records.places import first_place
from venue.simulator.retention import trim_records
from venue.verification import verify


def held(state, listing):
    orders = [order for trader in state.traders.values() for order in trader.orders.values()]
    resting = [
        (order.id, order.book, order.terms.price, order.leaves, order.shown if order.book is Book.LIT else None)
        for order in orders
        if order.listing is listing and not order.state().held
    ]
    return listing.primary.best_prices(), (listing.references.floor, listing.references.ceiling), sorted(resting)


def recorded(past):
    quote = (None, None) if past.quote is None else (past.quote.low, past.quote.high)
    resting = [
        (each.order_id, each.book, each.price, each.leaves, each.shown if each.book == "lit" else None)
        for each in past.resting
    ]
    return quote, (past.collars[0].low, past.collars[0].high), resting


@pytest.mark.parametrize("flow", [Flow(100), EarlierFlow(5), HostileFlow(9)], ids=lambda flow: flow.seed)
def test_the_records_give_what_the_engine_held(db, tmp_path, flow):
    engine, expected, books = Engine(), [], Counter()
    Journal.create(tmp_path / "journal")
    with closing(Journal.writer(tmp_path / "journal")) as journal:
        journal.hold_still()  # one transaction, so that no batch waits for the disk
        position = journal.head()
        for step in play(engine, flow, 400):
            position = journal.append(position, [Entry(step.at, step.command, step.events)])
            if position.number % 12 == 0 and local(step.at).date() == engine.state.day:
                moment = Moment(step.at, first_place(position.number + 1))
                expected += [(each, moment, held(engine.state, each)) for each in engine.state.listings if each.listed]
        projection.project_all(journal)
    for listing, moment, state in expected:
        assert recorded(market_at(listing.market, listing.symbol, moment, list(Book))) == state
        books.update(book for _, book, *_ in state[-1])
    assert {Book.LIT, Book.DARK, Book.AUCTION} <= set(books)


def sizes(orders):
    return [(each.side, each.shown, each.leaves) for each in orders]


def before_each_trade():
    trades = Trade.objects.order_by("id")
    return [market_at("TRQX", "ACME", just_before_trade(trade), list(Book)) for trade in trades]


def test_within_one_command_each_trade_has_its_own_book_and_the_aggressor_is_not_in_it(running):
    running.order("sell", "iceberg", 1000, 100, display=200)
    running.order("sell", "plain", 50, 101)
    running.order("buy", "low", 1020, 99)
    running.submit(AmendOrder("B1", "high", "low", price=p(101)))
    running.project()
    assert [(sizes(past.resting), [each.leaves for each in past.incoming]) for past in before_each_trade()] == [
        ([("sell", 200, 1000), ("sell", 50, 50)], [1020]),
        ([("sell", 0, 800), ("sell", 50, 50)], [820]),
        ([("sell", 50, 50)], [20]),
    ]
    assert {past.collars[0].dynamic for past in before_each_trade()} == {p(100)}


def test_a_trade_has_the_quote_that_caused_it_and_not_a_later_one_of_the_same_microsecond(running):
    running.submit(PrimaryQuote("ACME", p(101), p("101.02")))
    running.order("sell", "s", 10, book="dark")
    running.order("buy", "b", 10, 100, book="dark")
    running.client.submit_all([PrimaryQuote("ACME", p(bid), p(bid) + p("0.02")) for bid in ("99.98", "99.90")])
    running.project()
    (past,) = before_each_trade()
    assert (past.quote.low, [each.leaves for each in past.resting]) == (p("99.98"), [10, 10])


def test_the_demo_says_what_it_has_forgotten_and_still_knows_what_came_after(running):
    for bid in (98, 99):
        running.submit(PrimaryQuote("ACME", p(bid), p(101)))
    running.order("buy", "stays", 5, 98)
    running.order("buy", "unfilled", 5, 98, tif="ioc")
    running.trade()
    running.project()
    through = running.sequencer.head.number
    running.skip_to(at("10:00"))
    running.trade()
    running.project()
    assert verify(running.data).rows
    whole = before_each_trade()[1]
    trim_records(through, at("10:00"))
    assert before_each_trade() == [None, whole]
    assert (whole.quote.low, len(whole.resting)) == (p(99), 2)
    assert PriceEvent.objects.filter(kind="quote").count() == 1
    assert set(OrderEvent.objects.values_list("client_order_id", flat=True)) == {"stays", "maker", "taker"}
