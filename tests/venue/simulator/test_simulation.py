"""The market as a whole."""

from collections import Counter
from itertools import product

from engine.london import SECOND
from engine.messages import events
from engine.messages.commands import Halt
from engine.messages.vocabulary import Book, ExecInstruction, Liquidity, Market, OrderKind, Owner, Peg, TimeInForce
from tests import samples
from tests.engine.desk import by
from tests.venue.simulator.market import few, on_trqx, play, simulate, start, stock
from venue.refdata.reading import read_file
from venue.refdata.standard_ticks import standard_tick_tables
from venue.simulator import auction_traders, dark_traders
from venue.simulator.instruments import invented_instruments

TURNED_DOWN = events.Rejected | events.AmendOrCancelRefused | events.Refused


def way(trade):
    return "block" if Liquidity.BLOCK_DISCOVERY in (trade.buy.liquidity, trade.sell.liquidity) else trade.book


def test_after_the_head_start_it_looks_like_a_market_in_every_book_of_both_markets(idle):
    for market in Market:
        stock(invented_instruments(market), market)
    heard = play(idle, start(idle), 240, stride=2)
    trades = heard(events.Trade)
    ranked = [row["symbol"] for row in invented_instruments()]
    counts = Counter(trade.symbol for trade in trades)
    assert sum(counts[symbol] for symbol in ranked[:5]) > 3 * sum(counts[symbol] for symbol in ranked[-6:-1]) > 0
    assert len({quote.bid for quote in heard(events.PrimaryChanged) if quote.symbol == ranked[0]}) > 5
    assert {trade.mic for trade in trades} == {"TRQX", "TRQM", "TRQA", "TQEX", "TQEM", "TQEA"}
    for symbol in ranked[:3]:
        assert {trade.book for trade in trades if trade.symbol == symbol} >= {Book.LIT, Book.DARK, Book.AUCTION}
        assert symbol in {call.symbol for call in heard(events.CallMarket)}

    listings, euros = idle.client.ask(lambda state: state.markets[Market.TRQX]), Counter()
    for trade in trades:
        euros[way(trade)] += listings[trade.symbol].in_euros(trade.price * trade.quantity)
    share = {name: value / euros.total() for name, value in euros.items()}
    assert share[Book.LIT] > 0.45
    assert all(0.05 < share[name] < 0.25 for name in (Book.DARK, Book.AUCTION))
    assert 0 < share["block"] + share[Book.BTF] < 0.25
    assert len(heard(TURNED_DOWN)) < len(heard(events.Accepted)) / 1000
    assert all(trade.buy.firm != trade.sell.firm for trade in trades if trade.book is Book.LIT)


def test_members_use_every_kind_of_order_and_what_rests_stays_bounded(idle):
    simulation = simulate(idle, few("HRNl", "AVOp"), watched=on_trqx("HRNl"))
    heard, most = play(idle, simulation, 0), Counter()
    for _ in range(24):
        idle.run(simulation.fast_forward(10, 1))
        resting = idle.client.ask(
            lambda state: [each for user in state.traders.values() for each in user.orders.values()]
        )
        resting = [each for each in resting if each.trader.id != "SIM-GANNET-DMA"]  # which its risk limit bounds
        for (book, _, _), count in Counter((each.book, each.listing, each.buys) for each in resting).items():
            most[book] = max(most[book], count)
    assert 0 < most[Book.DARK] <= dark_traders.MOST_RESTING + 5  # and standing and passing blocks
    assert 0 < most[Book.AUCTION] <= auction_traders.MOST_RESTING + 4  # two providers, and two GFAs

    sent = [accepted.order.terms for accepted in heard(events.Accepted)]
    lit, dark, auction = ([each for each in sent if each.book is book] for book in (Book.LIT, Book.DARK, Book.AUCTION))
    assert {
        "market" if t.price is None else {None: t.time_in_force, 0: "hidden"}.get(t.display, "iceberg") for t in lit
    } == {"day", "ioc", "market", "hidden", "iceberg"}
    assert heard(events.Restated)

    plain = [each for each in dark if each.non_lit.kind is OrderKind.ORDER]
    assert {each.non_lit.exec_instruction for each in plain} == set(ExecInstruction)
    assert {each.time_in_force for each in plain} == {TimeInForce.GTT, TimeInForce.IOC}
    assert any(each.price and each.min_quantity for each in plain)
    fills = [(fill.order.terms, fill.book) for fill in heard(events.Filled)]
    assert {book for terms, book in fills if terms.book is Book.SWEEP} == {Book.DARK, Book.LIT}

    assert {each.non_lit.peg for each in auction} == {None, *Peg}
    assert {each.time_in_force for each in auction} == {TimeInForce.DAY, TimeInForce.GFA}
    assert {terms.non_lit.owner for terms, book in fills if book is Book.AUCTION} == {None, *Owner}
    assert any(quote.bid and quote.offer for quote in heard(events.RetailQuote))
    assert any(trade.buy.firm == trade.sell.firm == "GANNET" for trade in heard(events.Trade))


def test_a_quiet_instrument_trades_in_every_book_soon_after_it_is_opened(idle):
    watched = []
    simulation = simulate(idle, invented_instruments(), watched=watched)
    play(idle, simulation, 4)
    watched += on_trqx("SNIo")
    opened = idle.clock.now()
    heard = play(idle, simulation, 30, stride=0.25)
    early = [trade for trade in heard(events.Trade) if trade.symbol == "SNIo" and trade.at < opened + 10 * SECOND]
    assert {trade.book for trade in early} == {Book.LIT, Book.DARK, Book.AUCTION}
    assert "SNIo" in {call.symbol for call in heard(events.CallMarket)}
    resting = idle.client.ask(lambda state: state.unlit_orders(state.find_listing(*watched[0]), Book.DARK))
    assert {(order.indication, order.buys) for order in resting} == set(product((True, False), repeat=2))


def test_members_respect_a_lit_only_instrument_one_without_the_waiver_and_a_halted_book(idle):
    simulation = simulate(idle, few("TWTl", "BITl", "HRNl"), watched=on_trqx("TWTl", "BITl", "HRNl"))
    idle.submit(Halt(by(), Market.TRQX, "HRNl", Book.LIT))
    heard = play(idle, simulation, 200, stride=2)
    ways = {symbol: set() for symbol in ("TWTl", "BITl", "HRNl")}
    for trade in heard(events.Trade):
        ways[trade.symbol].add(way(trade))
    assert ways == {"TWTl": {"lit"}, "BITl": {"lit", "auction", "block"}, "HRNl": {"dark", "auction", "block"}}
    assert heard(TURNED_DOWN) == []


def test_a_still_market_has_quotes_and_no_orders(idle):
    heard = play(idle, simulate(idle, invented_instruments(), still=True, watched=on_trqx("HRNl")), 30)
    assert len({quote.symbol for quote in heard(events.PrimaryChanged)}) == len(invented_instruments())
    assert heard(events.Report) == []


def test_the_european_market_can_run_alone(idle):
    heard = play(idle, simulate(idle, invented_instruments(), market=Market.TQEX), 20)
    assert {trade.market for trade in heard(events.Trade)} == {Market.TQEX}


def test_on_the_real_file_every_book_opens_and_a_quiet_one_comes_alive_when_watched(idle):
    rows = read_file(samples.need(samples.INSTRUMENTS), standard_tick_tables()).rows
    heard = play(idle, simulate(idle, rows, watched=on_trqx("ROODa")), 60)
    books = idle.client.ask(lambda state: state.lit_books)
    assert sum(bool(book.bids.levels and book.offers.levels) for book in books) > 0.98 * len(rows)
    assert {way(trade) for trade in heard(events.Trade) if trade.symbol == "ROODa"} >= {"lit", "dark", "auction"}
    assert len(heard(TURNED_DOWN)) < len(heard(events.Accepted)) / 1000
