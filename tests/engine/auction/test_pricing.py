"""The auction price and the indicative figures (TSD 5.3, 9.5)."""

import random

import pytest

from engine.messages.events import Trade, Uncrossed
from engine.prices import format_decimal
from tests.engine.auction.desk import AuctionDesk
from tests.engine.desk import at


def test_the_price_that_trades_most_wins_even_outside_the_primary_spread(desk):
    desk.buy("b1", 300, 103)
    desk.buy("b2", 100, 100)
    desk.sell("s1", 100, 99)
    desk.sell("s2", 200, 102)
    assert desk.uncross() == ["trade b1/s1 100@102", "trade b1/s2 200@102"]


@pytest.mark.parametrize(("limits", "price"), [((105, 103, 99, 102), 102), ((101, 98, 95, 97), 98)])
def test_every_level_that_crosses_counts(desk, limits, price):
    for name, limit in zip(("b1", "b2", "s1", "s2"), limits, strict=True):
        desk.order("buy" if name < "s" else "sell", name, 100, limit)
    assert desk.uncross() == [f"trade b1/s1 100@{price}", f"trade b2/s2 100@{price}"]


@pytest.mark.parametrize(
    ("bid", "offer", "price"), [(105, 95, 100), (100, 100, 100), (105, 102, 102), (98, 95, 98), (103, 103, 103)]
)
def test_of_equal_volumes_the_price_nearest_the_midpoint_wins(desk, bid, offer, price):
    desk.buy("b", 100, bid)
    desk.sell("s", 100, offer)
    assert desk.uncross() == [f"trade b/s 100@{price}"]


@pytest.mark.parametrize(("high", "trade"), [(102, "low_b/low_s 100@98"), ("101.99", "high_b/high_s 100@101.99")])
def test_of_two_prices_equally_near_the_lower_wins(desk, high, trade):
    """The two providers cannot meet, so nothing trades at the prices in between."""
    desk.change_user("A1", retail_lp=True)
    desk.change_user("C1", retail=True)
    desk.buy("high_b", 100, high, user="A1", owner="retail_lp")
    desk.sell("high_s", 100, high, user="C1", owner="retail")
    desk.buy("low_b", 100, 98, user="C1", owner="retail")
    desk.sell("low_s", 100, 98, user="A1", owner="retail_lp")
    assert desk.uncross() == [f"trade {trade}"]


def test_the_midpoint_may_be_half_a_tick(desk):
    desk.quote(100, "100.01")
    desk.buy("b", 100, 101)
    desk.sell("s", 100, 99)
    assert desk.uncross() == ["trade b/s 100@100.005"]


@pytest.mark.parametrize(
    ("buyer", "seller", "price"),
    [
        ("bid", "bid", 99),
        ("bid", "mid", None),
        ("bid", "offer", None),
        ("mid", "bid", 100),
        ("mid", "mid", 100),
        ("mid", "offer", None),
        ("offer", "bid", 100),
        ("offer", "mid", 100),
        ("offer", "offer", 101),
    ],
)
def test_each_pair_of_pegs(desk, buyer, seller, price):
    desk.quote(99, 101)
    desk.buy("b", 100, peg=buyer)
    desk.sell("s", 100, peg=seller)
    assert desk.pause(1) == ([f"trade b/s 100@{price}"] if price else [])


@pytest.mark.parametrize(
    ("peg", "limit", "contra", "price"),
    [
        ("mid", "99.5", 99, "99.5"),
        ("mid", "99.5", "99.51", None),
        ("mid", 105, 100, 100),
        ("mid", 105, "100.01", None),
        ("bid", 98, 97, 98),
        ("bid", 105, 97, 99),
        ("offer", "100.5", "100.5", "100.5"),
        ("offer", 105, "100.5", "100.5"),
        ("offer", 105, "101.01", None),
    ],
)
@pytest.mark.parametrize("side", ["buy", "sell"])
def test_a_pegged_order_goes_as_far_as_its_peg_or_its_limit(desk, side, peg, limit, contra, price):
    """The table is for a buyer. A seller's is its mirror image about 100."""

    def seen(price):
        return f"{float(price) if side == 'buy' else 200 - float(price):g}"

    desk.quote(99, 101)
    if side == "buy":
        desk.buy("b", 100, limit, peg=peg)
        desk.sell("s", 100, contra)
    else:
        desk.sell("s", 100, seen(limit), peg={"bid": "offer", "mid": "mid", "offer": "bid"}[peg])
        desk.buy("b", 100, seen(contra))
    assert desk.pause(1) == ([f"trade b/s 100@{seen(price)}"] if price else [])


def test_pegs_follow_the_quote_to_the_end_of_the_auction(desk):
    desk.start_auction()
    desk.midpoint(101)
    assert desk.uncross() == ["trade b/s 100@101"]


def test_volume_that_a_minimum_size_rules_out_does_not_set_the_price(desk):
    desk.buy("b", 500, 103)
    desk.sell("easy", 100, 99)
    desk.sell("choosy", 1000, 102, min_quantity=501)
    assert desk.uncross() == ["trade b/easy 100@100"]


def test_a_price_further_off_wins_if_more_would_really_trade_there(desk):
    desk.buy("choosy", 1000, 100, min_quantity=1000)
    desk.buy("b", 300, 103)
    desk.sell("s1", 100, 99)
    desk.sell("s2", 400, 100, min_quantity=400)
    desk.sell("s3", 200, 102)
    assert desk.uncross() == ["trade b/s1 100@102", "trade b/s3 200@102"]


def test_the_indicative_figures_follow_orders_amendments_cancellations_and_the_quote(desk):
    desk.buy("b", 300, 103)
    for step in (
        lambda: desk.sell("s1", 100, 99),
        lambda: desk.sell("s2", 150, 102),
        lambda: desk.sell("far", 100, 104),
        lambda: desk.amend("s2", quantity=50),
        lambda: desk.cancel("s2"),
        lambda: desk.midpoint(101),
    ):
        step()
        desk.pause(0.002)
    assert desk.published == ["100@100", "250@102", "150@102", "100@100", "100@101"]
    assert desk.uncross() == ["trade b/s1 100@101"]
    assert desk.published[5:] == ["none"]


def test_a_burst_of_orders_is_published_once_a_millisecond(desk):
    desk.buy("b", 1000, 100)
    for name in ("s1", "s2", "s3"):
        desk.sell(name, 100, 100)
    desk.wait("09:00:00.000999")
    assert desk.published == ["100@100"]
    desk.wait("09:00:00.001")
    assert desk.published == ["100@100", "300@100"]


def test_a_change_at_the_last_moment_is_published_before_the_uncross(desk):
    desk.change_settings(auction_random=0)
    desk.buy("b", 1000, 100)
    desk.sell("s1", 100, 100)
    desk.now = at("09:00:00.0499")
    desk.sell("s2", 100, 100)
    desk.sell("s3", 100, 100)
    desk.uncross()
    assert desk.published == ["100@100", "200@100", "300@100", "none"]
    assert type(desk.events[0]).__name__ == "Indicative"


@pytest.mark.parametrize("seed", range(30))
def test_the_indicative_figures_equal_the_uncross_of_an_unchanged_book(seed):
    desk, draw = AuctionDesk(), random.Random(seed)
    desk.quote(99, 101)
    desk.change_firm("A", auction_priority=True)
    desk.change_user("C1", retail=True, retail_lp=True)
    desk.start_auction()
    for number in range(14):
        terms = {"user": draw.choice(["A1", "A2", "B1", "C1"]), "min_quantity": draw.choice([0, 0, 200, 400])}
        terms |= draw.choice([{}, {}, {"peg": "bid"}, {"peg": "mid"}, {"peg": "offer"}])
        terms |= {"owner": draw.choice(["retail", "retail_lp"])} if terms["user"] == "C1" else {}
        side, quantity, price = draw.choice(["buy", "sell"]), draw.randint(1, 6) * 100, draw.randint(97, 103)
        assert desk.order(side, f"o{number}", quantity, price, **terms) == [f"accepted o{number}"]
    desk.pause(0.01)
    promised = desk.published[-1]
    desk.uncross()
    (uncrossed,), trades = desk.last(Uncrossed), desk.last(Trade)
    assert {trade.price for trade in trades} == {uncrossed.price}
    assert sum(trade.quantity for trade in trades) == uncrossed.volume
    assert f"{uncrossed.volume}@{format_decimal(uncrossed.price)}" == promised
