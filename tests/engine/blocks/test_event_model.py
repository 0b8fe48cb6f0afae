"""Each pairing of BD 5.2.1 to 5.2.7, from the first indication to the trade."""

import pytest

from engine.london import MILLISECOND
from engine.messages.commands import ClosingPrice, PrimaryPhaseChange
from engine.messages.events import CallMarket, Trade, Uncrossed
from engine.messages.vocabulary import PrimaryPhase
from tests.engine.blocks.floor import Floor, asked
from tests.engine.desk import p


def liquidity(desk):
    return [(trade.buy.liquidity, trade.sell.liquidity) for trade in desk.last(Trade)]


def test_bdn_against_bi(desk):
    assert desk.bdn("sell", "s", 6000) == ["accepted s"]
    assert desk.bi("buy", "b", 10_000) == ["accepted b", "call", *asked("b")]
    assert desk.firm_up("b") == ["accepted q"]
    assert desk.run_uncross() == ["trade q/s 6000@100", "expired q auction_over"]
    assert (liquidity(desk), desk.scores()) == ([("S", "C")], [("B1", "qualifying", 100)])


def test_bi_against_bi(desk):
    assert desk.bi("sell", "s", 6000) == ["accepted s"]
    assert desk.bi("buy", "b", 10_000) == ["accepted b", "call", *asked("b", "s")]
    assert desk.firm_up("b", "qb") + desk.firm_up("s", "qs") == ["accepted qb", "accepted qs"]
    assert desk.run_uncross() == ["trade qb/qs 6000@100", "expired qb auction_over"]
    assert liquidity(desk) == [("S", "S")]
    assert desk.scores() == [("B1", "qualifying", 100), ("A1", "qualifying", 100)]


def test_cbi_against_cbi(desk):
    assert desk.cbi("sell", "s", 6000) == ["accepted s"]
    assert desk.cbi("buy", "b", 10_000) == ["accepted b", *asked("b", "s")]
    assert desk.pause(5) + desk.firm_up("b", "qb") == ["accepted qb"]
    assert desk.scores() == [("B1", "qualifying", 100)]
    assert desk.pause(14) + desk.firm_up("s", "qs") == ["accepted qs", "call"]
    assert desk.run_uncross() == ["trade qb/qs 6000@100"]
    assert liquidity(desk) == [("S", "S")]
    assert desk.pause(60) + desk.cancel("qb") == ["cancelled qb"]


@pytest.mark.parametrize("first", ["bi", "cbi"])
def test_cbi_against_bi(desk, first):
    arrivals = {"bi": lambda: desk.bi("sell", "s", 6000), "cbi": lambda: desk.cbi("buy", "b", 10_000)}
    arrivals.pop(first)()
    (second,) = arrivals.values()
    assert second()[1:] == asked("b")
    assert desk.pause(15) + desk.firm_up("b", "qb") == ["accepted qb", "call", *asked("s")]
    assert desk.firm_up("s", "qs") + desk.run_uncross() == ["accepted qs", "trade qb/qs 6000@100"]


def test_bdn_against_cbi(desk):
    desk.bdn("sell", "s", 6000)
    assert desk.cbi("buy", "b", 10_000) == ["accepted b", *asked("b")]
    assert desk.pause(15) + desk.firm_up("b") == ["accepted q", "call"]
    assert desk.run_uncross() == ["trade q/s 6000@100"]
    assert liquidity(desk) == [("S", "C")]


def test_bdn_against_bdn_calls_the_market_and_asks_nobody(desk):
    desk.bdn("sell", "s", 2000)
    assert desk.bdn("buy", "b", 2000) == ["accepted b", "call"]
    assert desk.run_uncross() == ["trade b/s 2000@100"]
    assert (liquidity(desk), desk.scores()) == ([("C", "C")], [])


def test_a_bi_whose_cbi_never_firms_up_hears_nothing_and_stays(desk):
    desk.bi("sell", "s", 6000)
    desk.cbi("buy", "b", 10_000)
    assert desk.pause(60) == []
    assert desk.scores() == [("B1", "missing", 0)]
    assert desk.bi("buy", "b2", 2000) == ["accepted b2", "call", *asked("b2", "s")]


def test_a_qbo_that_meets_no_bi_or_bdn_can_meet_a_cbi(desk):
    desk.cbi("sell", "s", 6000)
    desk.cbi("buy", "b", 6000)
    assert desk.cbi("sell", "s2", 6000, user="C1") == ["accepted s2"]
    assert desk.firm_up("b") == ["accepted q", *asked("s2")]


def test_an_order_that_is_not_in_block_discovery_still_gains_from_the_uncross(desk):
    desk.bi("sell", "s", 6000)
    desk.sell("bystander", 100, book="dark", user="C1")
    desk.bi("buy", "b", 10_000)
    desk.firm_up("b")
    assert desk.run_uncross() == ["trade q/bystander 100@100", "expired q auction_over"]


@pytest.mark.parametrize("kind", ["bi", "cbi"])
def test_an_indication_never_meets_a_plain_order(desk, kind):
    desk.sell("s", 9000, book="dark")
    assert desk.buy("b", 9000, book="dark", kind=kind) == ["accepted b"]
    assert desk.sell("taker", 9000, book="dark", tif="ioc") == ["accepted taker", "expired taker unfilled"]
    assert desk.pause(60) == []


def test_the_uncross_comes_half_a_second_to_a_second_after_the_call():
    delays = []
    for seed in range(40):
        desk = Floor(seed=seed)
        desk.bi("sell", "s", 2000)
        desk.bi("buy", "b", 2000)
        (call,) = desk.last(CallMarket)
        desk.pause(5)
        (uncross,) = desk.last(Uncrossed)
        delays.append((uncross.at - call.at) / MILLISECOND)
    assert 500 <= min(delays) < 600
    assert 900 < max(delays) <= 1000


@pytest.mark.parametrize(("kind", "call"), [("bi", ["call"]), ("cbi", [])])
def test_matching_waits_from_the_call_until_its_uncross(desk, kind, call):
    desk.change_settings(call_random=0)
    desk.bi("sell", "s", 2000)
    desk.bi("buy", "b", 2000)
    assert desk.sell("s2", 6000, book="dark", kind=kind) == ["accepted s2"]
    assert desk.buy("b2", 6000, book="dark", kind=kind) == ["accepted b2"]
    assert desk.pause(0.499) + desk.quote("99.98", "100.02") == []
    assert desk.pause(0.001) == [*call, *asked("b2", "s2")]


def test_a_new_midpoint_prompts_a_match(desk):
    desk.bi("sell", "s", 2000, "100.01")
    assert desk.bi("buy", "b", 2000, 101) == ["accepted b"]
    assert desk.quote("100", "100.02") == ["call", *asked("b", "s")]


def test_an_amendment_prompts_a_match(desk):
    desk.bi("sell", "s", 2000, "100.01")
    desk.bi("buy", "b", 2000)
    assert desk.amend("s", price=100) == ["amended s", "call", *asked("b", "s")]


@pytest.mark.parametrize("quote", [(None, 101), (99, None), (0, 101), (100, 100), (101, 100), (90, 110)])
def test_nobody_is_asked_while_the_market_is_not_well_formed(desk, quote):
    desk.quote(*quote)
    assert desk.bi("sell", "s", 2000, 95) + desk.bi("buy", "b", 2000, 105) == ["accepted s", "accepted b"]
    assert desk.quote() == ["call", *asked("b", "s")]


def test_trade_at_last_discovers_and_trades_at_the_closing_price(desk):
    desk.wait("16:30")
    desk.send(PrimaryPhaseChange("ACME", PrimaryPhase.CLOSING_AUCTION))
    desk.wait("16:35")
    assert desk.bdn("sell", "s", 2000, 95) + desk.bi("buy", "b", 2000, 105) == ["accepted s", "accepted b"]
    assert desk.send(ClosingPrice("ACME", p(102))) == ["call", *asked("b")]
    assert desk.firm_up("b") + desk.run_uncross() == ["accepted q", "trade q/s 2000@102"]


def test_a_qbo_expires_unfilled_but_scores_if_the_quote_fails_before_the_uncross(desk):
    desk.bdn("sell", "s", 2000)
    desk.bi("buy", "b", 2000)
    desk.firm_up("b")
    desk.stop_matching()
    assert desk.run_uncross() == ["expired q auction_over"]
    assert desk.scores() == [("B1", "qualifying", 100)]
