from random import Random

import pytest

from engine.messages.events import Filled, Restated, Trade
from tests.engine.desk import Desk


@pytest.mark.parametrize(
    ("resting", "incoming", "worse", "better", "limit"),
    [("sell", "buy", "100.02", "100.01", "100.05"), ("buy", "sell", "99.98", "99.99", "99.95")],
)
def test_price_then_time_at_the_resting_price(desk, resting, incoming, worse, better, limit):
    desk.order(resting, "1", 100, worse)
    desk.order(resting, "2", 100, better)
    desk.order(resting, "3", 100, better)
    pair = "x/{}" if incoming == "buy" else "{}/x"
    assert desk.order(incoming, "x", 250, limit) == [
        "accepted x",
        f"trade {pair.format(2)} 100@{better}",
        f"trade {pair.format(3)} 100@{better}",
        f"trade {pair.format(1)} 50@{worse}",
    ]
    assert desk.queue() == ["1"]


def test_the_rest_of_a_limit_order_rests(desk):
    desk.sell("s1", 100, 100)
    desk.sell("s2", 100, "100.01")
    assert desk.buy("b", 150, 100) == ["accepted b", "trade b/s1 100@100"]
    assert desk.queue() == ["b", "s2"]


def test_displayed_then_reserves_then_hidden(desk):
    desk.sell("hidden", 6000, 100, display=0)
    desk.sell("ice1", 1000, 100, display=100)
    desk.sell("plain", 200, 100)
    desk.sell("ice2", 500, 100, display=50)
    assert desk.buy("b", 2000, 100) == [
        "accepted b",
        "trade b/ice1 100@100",
        "trade b/plain 200@100",
        "trade b/ice2 50@100",
        "trade b/ice1 900@100",
        "trade b/ice2 450@100",
        "trade b/hidden 300@100",
    ]
    assert [trade.sell.visibility for trade in desk.last(Trade)] == ["visible"] * 3 + ["hidden"] * 3


def test_a_better_hidden_price_comes_before_a_displayed_one(desk):
    desk.sell("plain", 100, "100.01")
    desk.sell("hidden", 5000, 100, display=0)
    assert desk.buy("b", 100, "100.01") == ["accepted b", "trade b/hidden 100@100"]


def test_both_sides_get_a_fill_that_agrees_with_the_trade(desk):
    desk.sell("s", 300, 100)
    desk.buy("b", 100, 101)
    (trade,) = desk.last(Trade)
    fills = desk.last(Filled)
    assert [(f.liquidity, f.visibility, f.order.status, f.order.filled, f.order.leaves) for f in fills] == [
        ("R", "unspecified", "filled", 100, 0),
        ("A", "visible", "partly_filled", 100, 200),
    ]
    assert {(fill.trade_id, fill.price, fill.quantity) for fill in fills} == {(trade.trade_id, trade.price, 100)}
    assert [fill.exec_id for fill in fills] == [trade.buy.exec_id, trade.sell.exec_id]


def test_peaks_refresh_after_the_incoming_order_and_join_the_back(desk):
    desk.sell("ice", 1000, 100, display=100)
    desk.sell("plain", 100, 100)
    assert desk.buy("b", 150, 100) == [
        "accepted b",
        "trade b/ice 100@100",
        "trade b/plain 50@100",
        "restated ice showing 100 of 900",
    ]
    assert desk.queue() == ["plain", "ice"]


def test_a_partly_used_peak_keeps_its_place(desk):
    desk.sell("ice", 1000, 100, display=100)
    desk.sell("plain", 100, 100)
    assert desk.buy("b1", 60, 100) == ["accepted b1", "trade b1/ice 60@100"]
    assert desk.buy("b2", 50, 100)[1:3] == ["trade b2/ice 40@100", "trade b2/plain 10@100"]


def test_the_last_peak_is_what_is_left(desk):
    desk.sell("ice", 230, 100, display=100)
    assert desk.buy("b", 200, 100)[-1] == "restated ice showing 30 of 30"


def test_each_peak_has_a_new_public_id(desk):
    desk.sell("ice", 1000, 100, display=100)
    states = [desk.events[0].order]
    for _ in range(2):
        desk.buy("b", 100, 100)
        states.append(desk.last(Restated)[0].order)
    assert len({state.order_id for state in states}) == 1
    assert len({state.public_id for state in states}) == 3


def test_an_incoming_iceberg_trades_its_whole_quantity_and_rests_a_full_peak(desk):
    desk.sell("s", 450, 100)
    assert desk.buy("ice", 1000, 100, display=100) == ["accepted ice", "trade ice/s 450@100"]
    assert desk.sell("s2", 120, 100)[1:3] == ["trade ice/s2 100@100", "trade ice/s2 20@100"]


def random_peaks(seed):
    desk = Desk(seed=seed)
    desk.sell("ice", 100_000, 100, display=50, random_peak=True)
    peaks = [desk.events[0].order.shown]
    for _ in range(200):
        desk.buy("b", peaks[-1], 100)
        peaks.append(desk.last(Restated)[0].order.shown)
    return peaks


def test_a_randomised_peak_is_one_share_plus_100_to_120_percent():
    first, *refreshed = random_peaks(seed=1)
    assert first == 50
    assert set(refreshed) == set(range(51, 62))


def test_randomised_peaks_follow_from_the_seed():
    assert random_peaks(1) == random_peaks(1) != random_peaks(2)


def test_a_hidden_order_stays_hidden_when_fills_take_it_below_lis(desk):
    desk.sell("hidden", 5000, 100, display=0)
    desk.buy("b", 4000, 100)
    assert (desk.last(Filled)[1].order.leaves, desk.last(Filled)[1].order.shown) == (1000, 0)


def test_the_rest_of_an_ioc_expires(desk):
    assert desk.buy("none", 10, 100, tif="ioc") == ["accepted none", "expired none unfilled"]
    desk.sell("s", 100, 100)
    assert desk.buy("b", 150, 100, tif="ioc") == ["accepted b", "trade b/s 100@100", "expired b unfilled"]


@pytest.mark.parametrize(
    ("resting", "incoming", "prices"),
    [("sell", "buy", (104, 105, "105.01")), ("buy", "sell", (96, 95, "94.99"))],
)
def test_a_market_order_stops_at_the_collar_that_it_arrived_under(desk, resting, incoming, prices):
    for price in prices:
        desk.order(resting, str(price), 100, price)
    said = desk.order(incoming, "m", 300)
    assert [line.split()[-1] for line in said] == ["m", f"100@{prices[0]}", f"100@{prices[1]}", "unfilled"]
    assert desk.queue() == [prices[2]]


def test_fill_or_kill_counts_every_tranche_and_level(desk):
    desk.sell("ice", 200, 100, display=10)
    desk.sell("hidden", 5000, "100.01", display=0)
    desk.sell("beyond", 100, "100.02")
    assert desk.buy("b1", 5201, "100.01", tif="fok") == ["accepted b1", "expired b1 minimum_not_met"]
    assert desk.buy("b2", 5200, "100.01", tif="fok") == [
        "accepted b2",
        "trade b2/ice 10@100",
        "trade b2/ice 190@100",
        "trade b2/hidden 5000@100.01",
    ]


def test_a_market_fill_or_kill_does_not_count_beyond_the_collar(desk):
    desk.sell("in", 100, 105)
    desk.sell("out", 100, "105.01")
    assert desk.buy("b", 101, tif="fok") == ["accepted b", "expired b minimum_not_met"]


@pytest.mark.parametrize("terms", [{"price": 101, "tif": "ioc"}, {}], ids=["ioc", "market"])
def test_a_minimum_quantity_may_be_made_of_several_fills(desk, terms):
    desk.sell("s1", 100, 100)
    desk.sell("s2", 100, 101)
    assert desk.buy("b1", 300, min_quantity=201, **terms) == ["accepted b1", "expired b1 minimum_not_met"]
    assert desk.buy("b2", 300, min_quantity=200, **terms) == [
        "accepted b2",
        "trade b2/s1 100@100",
        "trade b2/s2 100@101",
        "expired b2 unfilled",
    ]


def test_a_minimum_above_the_quantity_means_all_of_it(desk):
    desk.sell("s", 100, 100)
    assert desk.buy("b", 100, 100, tif="ioc", min_quantity=500) == ["accepted b", "trade b/s 100@100"]


def test_a_book_many_prices_deep_stays_in_order(desk):
    prices = Random(1).sample(range(101, 200), 60)
    for price in prices:
        desk.sell(str(price), 10, price)
    for price in prices[:20]:
        desk.cancel(str(price))
    assert desk.queue() == [str(price) for price in sorted(prices[20:])]


def test_a_cancel_keeps_the_order_of_the_others(desk):
    for name in "abcde":
        desk.sell(name, 10, 100)
    assert [desk.cancel(name) for name in "cae"] == [["cancelled c"], ["cancelled a"], ["cancelled e"]]
    desk.sell("f", 10, 100)
    assert desk.queue() == ["b", "d", "f"]
