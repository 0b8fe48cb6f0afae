"""The block traders, in the strides of the demo's head start."""

from collections import Counter, defaultdict

from engine.london import SECOND
from engine.messages import events
from engine.messages.commands import Exclude, PrimaryQuote
from engine.messages.vocabulary import Book, FirmUp, Market, OrderKind
from tests.engine.desk import by, p
from tests.venue.simulator.market import few, on_trqx, play, simulate, start, stock
from venue.simulator.block_desk import EXCLUDED_FOR
from venue.simulator.instruments import invented_instruments

RELIABLE, PATCHY, UNRELIABLE = ("SIM-GANNET-BLK", "SIM-EIDER-BLK"), "SIM-PUFFIN-BLK", "SIM-CUCKOO-BLK"


def test_scores_differ_and_the_unreliable_trader_is_excluded_and_then_reinstated(idle):
    symbols = ("HRNl", "AVOp", "KRNd", "STEz")
    simulation = simulate(idle, few(*symbols), watched=on_trqx(*symbols))
    heard = play(idle, simulation, 0)
    for _ in range(20):
        is_back = len(heard(events.ExclusionChanged)) >= 2
        idle.run(simulation.fast_forward(96, stride=8))
        if is_back:
            break
    scored = defaultdict(list)
    for each in heard(events.Scored):
        scored[each.user].append(each)
    assert {each.outcome for user in RELIABLE for each in scored[user]} == {FirmUp.QUALIFYING}
    outcomes = {each.outcome for each in scored[UNRELIABLE] + scored[PATCHY]}
    assert outcomes == {FirmUp.QUALIFYING, FirmUp.LATE, FirmUp.MISSING}
    assert any(0 < each.firmed_up < each.indicated for each in scored[PATCHY])
    assert min(scored[user][-1].composite for user in RELIABLE) > scored[PATCHY][-1].composite > 15

    excluded, reinstated = heard(events.ExclusionChanged)[:2]
    assert (excluded.user, excluded.excluded, excluded.by) == (UNRELIABLE, True, None)
    assert (reinstated.user, reinstated.excluded, reinstated.by.who) == (UNRELIABLE, False, "demo")
    assert EXCLUDED_FOR <= reinstated.at - excluded.at < EXCLUDED_FOR + 10 * SECOND
    assert any(each.at > reinstated.at for each in scored[UNRELIABLE])
    assert heard(events.Rejected) == []
    filled = [fill.order.terms.non_lit for fill in heard(events.Filled) if fill.book is Book.DARK]
    assert {terms.link is None for terms in filled if terms and terms.kind is OrderKind.BDN} == {True, False}


def test_a_person_firms_up_a_client_block_and_brokers_report_both_kinds_of_prearranged_trade(idle):
    heard = play(idle, simulate(idle, few("HRNl", "AVOp")), 1000, stride=8)
    filled = {fill.order.order_id for fill in heard(events.Filled)}
    client = next(each for each in heard(events.Scored) if each.kind is OrderKind.CBI and each.firm_up_id in filled)
    assert client.outcome is FirmUp.QUALIFYING
    assert 3 * SECOND <= client.firmed_up_at - client.requested_at <= 9 * SECOND
    internal = Counter(trade.buy.user == trade.sell.user for trade in heard(events.Trade) if trade.book is Book.BTF)
    assert set(internal) == {True, False}


def test_a_head_start_gives_the_block_traders_a_history_and_the_buy_side_enough_for_a_tier(idle):
    stock(invented_instruments(Market.TRQX), Market.TRQX)
    simulation = start(idle)
    heard = play(idle, simulation, 0)
    idle.run(simulation.head_start(240))
    scored = Counter(each.user for each in heard(events.Scored))
    assert min(scored[user] for user in (*RELIABLE, PATCHY, "SIM-OSPREY-CBI")) >= 10
    assert scored[UNRELIABLE] >= 2
    idle.run(simulation.fast_forward(150, 2))
    assert len(heard(events.Scored)) >= scored.total() + 4


def test_an_operators_exclusion_is_left_alone(idle):
    simulation = simulate(idle, few("HRNl"))
    idle.submit(Exclude(by(), UNRELIABLE))
    assert play(idle, simulation, EXCLUDED_FOR // SECOND + 40, stride=20)(events.ExclusionChanged) == []


def test_nobody_answers_for_a_real_member(idle):
    simulation = simulate(idle, few("HRNl"))
    idle.configure()
    idle.submit(PrimaryQuote("ACME", p(99), p(101)))
    heard = play(idle, simulation, 0)
    for side in ("buy", "sell"):
        idle.order(side, side, 100_000, book="dark", kind="bi")
    idle.run(simulation.fast_forward(2))
    assert {each.user: each.outcome for each in heard(events.Scored)} == {"A1": FirmUp.MISSING, "B1": FirmUp.MISSING}
