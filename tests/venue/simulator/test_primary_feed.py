"""The simulated primary markets."""

import pytest

from engine.london import MINUTE, SECOND
from engine.messages import events
from engine.messages.commands import PrimaryPhaseChange
from engine.messages.vocabulary import Book, PrimaryPhase, Stop
from tests.engine.desk import p
from tests.venue.simulator.market import few, on_trqx, play, simulate, start
from venue.simulator.instruments import invented_instruments
from venue.simulator.sandbox import choose_sandbox


def stops(running):
    books = (Book.DARK, Book.AUCTION)
    return running.client.ask(lambda state: {each.stop(book) for each in state.listings for book in books})


def test_the_sandbox_has_a_steady_quote_and_no_orders_even_when_opened(idle):
    # No other instrument is on its primary market, so only heartbeats keep that feed alive.
    heard = play(idle, simulate(idle, few("HRNl"), watched=on_trqx("SANDp")), 70, stride=2)
    quotes = [(quote.bid, quote.offer) for quote in heard(events.PrimaryChanged) if quote.symbol == "SANDp"]
    assert quotes == [(p("99.99"), p("100.01"))]
    assert "SANDp" not in {report.order.terms.symbol for report in heard(events.Report)}
    assert (heard(events.FeedChanged), stops(idle)) == ([], {None})


@pytest.mark.parametrize("flaw", [{"visibility": "I"}, {"rpw_allowed": "N"}, {"status": "3"}, {"max_spread": "0.01"}])
def test_the_sandbox_is_an_instrument_that_can_trade_in_every_book(idle, flaw):
    busy, spoilt = few("HRNl")
    simulate(idle, [busy, spoilt | flaw])
    assert idle.client.ask(choose_sandbox).symbol == "HRNl"


@pytest.mark.parametrize("still", [True, False])
def test_feeds_that_went_stale_and_an_auction_left_running_recover_after_a_restart(idle, still):
    play(idle, simulate(idle, few("HRNl", "AVOp", "KRNd"), still=still), 4)
    idle.submit(PrimaryPhaseChange("KRNd", PrimaryPhase.AUCTION))
    idle.skip_to(idle.clock.now() + MINUTE)
    assert stops(idle) == {Stop.STALE}
    idle.stop()
    play(idle, start(idle, still=still), 1)
    assert stops(idle) == {None}


def test_a_quieter_instrument_has_a_brief_auction_now_and_then(idle):
    heard = play(idle, simulate(idle, invented_instruments(), still=True), 360, stride=4)
    called = next(each for each in heard(events.PrimaryChanged) if each.phase is PrimaryPhase.AUCTION)
    later = [each for each in heard(events.PrimaryChanged) if each.symbol == called.symbol and each.at > called.at]
    assert called.symbol in [row["symbol"] for row in invented_instruments()[20:-1]]
    assert later[0].phase is PrimaryPhase.CONTINUOUS
    assert next(each.at for each in later if each.bid) < called.at + 30 * SECOND
    assert called.symbol in {each.symbol for each in heard(events.ReferencesChanged) if each.at == later[0].at}
