from collections import Counter
from datetime import date

from engine.messages import events
from engine.messages.vocabulary import Market
from tests import samples
from tests.engine.desk import at, p
from tests.processes import wait_for
from tests.running import recovered
from tests.venue.simulator.market import simulate
from venue.host.snapshots import KEPT
from venue.queries import market
from venue.records.models import Order, Trade
from venue.refdata.reading import read_file
from venue.refdata.standard_ticks import standard_tick_tables
from venue.simulator.instruments import invented_instruments
from venue.simulator.retention import Retention
from venue.verification import verify


def play(running, simulation, seconds, stride=1):
    heard = []
    running.sequencer.listen(lambda entries: heard.extend(event for entry in entries for event in entry.events))
    running.run(simulation.fast_forward(seconds, stride))
    return lambda kind: [event for event in heard if isinstance(event, kind)]


def test_it_looks_like_a_market(idle):
    heard = play(idle, simulate(idle, invented_instruments()), 300)
    trades = Counter(trade.symbol for trade in heard(events.Trade))
    ranked = [row["symbol"] for row in invented_instruments()]
    assert sum(trades[symbol] for symbol in ranked[:5]) > 3 * sum(trades[symbol] for symbol in ranked[-6:-1]) > 0
    assert len({quote.bid for quote in heard(events.PrimaryChanged) if quote.symbol == ranked[0]}) > 5
    terms = [accepted.order.terms for accepted in heard(events.Accepted)]
    kinds = {
        "market" if t.price is None else {None: t.time_in_force, 0: "hidden"}.get(t.display, "iceberg") for t in terms
    }
    assert kinds == {"day", "ioc", "market", "hidden", "iceberg"}
    assert heard(events.Restated)
    assert len(heard(events.Rejected | events.AmendOrCancelRefused)) < len(terms) / 100
    assert all(trade.buy.firm != trade.sell.firm for trade in heard(events.Trade))


def test_the_sandbox_has_a_steady_quote_and_no_orders_even_when_opened(idle):
    heard = play(idle, simulate(idle, invented_instruments(), watched=[(Market.TRQX, "SANDp")]), 30)
    quotes = [(quote.bid, quote.offer) for quote in heard(events.PrimaryChanged) if quote.symbol == "SANDp"]
    assert quotes == [(p("99.99"), p("100.01"))]
    assert "SANDp" not in {report.order.terms.symbol for report in heard(events.Report)}


def test_a_still_market_has_quotes_and_no_orders(idle):
    heard = play(idle, simulate(idle, invented_instruments(), still=True), 30)
    assert len({quote.symbol for quote in heard(events.PrimaryChanged)}) == len(invented_instruments())
    assert heard(events.Report) == []


def test_the_european_market_has_members_of_its_own(idle):
    heard = play(idle, simulate(idle, invented_instruments(), market=Market.TQEX), 30)
    assert {trade.market for trade in heard(events.Trade)} == {Market.TQEX}


def test_on_the_real_file_every_book_opens_and_a_quiet_one_comes_alive_when_watched(idle):
    rows = read_file(samples.need(samples.INSTRUMENTS), standard_tick_tables()).rows
    heard = play(idle, simulate(idle, rows, watched=[(Market.TRQX, "ROODa")]), 90)
    lines = idle.client.ask(market.summaries)
    assert sum(line.bid is not None and line.offer is not None for line in lines) > 0.98 * len(lines)
    assert sum(trade.symbol == "ROODa" for trade in heard(events.Trade)) >= 10
    assert len(heard(events.Rejected)) < len(heard(events.Accepted)) / 100


def test_it_rolls_over_nights_and_a_weekend_and_forgets_the_old_days(idle):
    idle.clock.skip_to(at("08:00", date(2025, 7, 10)))
    simulation = simulate(idle, invented_instruments())
    retention, days, closes = Retention(idle.venue), [], []
    for _ in range(4):
        days.append(idle.client.ask(market.status).day)
        for hour in range(9, 16):
            idle.skip_to(at(f"{hour:02}:00", days[-1]))
            play(idle, simulation, 3)
        idle.skip_to(at("16:30", days[-1]))
        heard = play(idle, simulation, 40)
        closes.append({each.symbol: each.closing_price for each in heard(events.PrimaryChanged) if each.closing_price})
        wait_for(lambda: len(idle.venue.snapshots.numbers()) == KEPT)
        idle.project()
        idle.run(retention.trim())
    assert [day.day for day in days] == [10, 11, 14, 15]
    assert {line.instrument.symbol: line.static for line in idle.client.ask(market.summaries)} == closes[-1] | {
        "SANDp": p(100)
    }
    assert closes[-1] != closes[0]
    assert {trade.at.day for trade in Trade.objects.all()} == {15, 16}
    assert {order.entered_at.day for order in Order.objects.all()} == {15, 16}
    state = idle.snapshot()
    idle.stop()
    verified = verify(idle.data)
    assert verified.first_batch > verified.last_batch / 2
    assert recovered(idle.data).engine.snapshot() == state
