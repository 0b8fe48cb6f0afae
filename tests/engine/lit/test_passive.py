import pytest


@pytest.mark.parametrize("side", ["buy", "sell"])
@pytest.mark.parametrize(("passive", "deepest"), [(100, -1), (1, 0), (2, 2), (3, 4), (99, 6)])
def test_distance_from_the_best_price(desk, side, passive, deepest):
    """Visible prices stand 0, 2 and 4 steps back; an odd step would set a new price between them."""

    def price(steps):
        return 100 - steps if side == "buy" else 100 + steps

    for steps in (0, 2, 4):
        desk.order(side, "other", 10, price(steps))
    rested = []
    for steps in range(-1, 7):
        said = desk.order(side, "x", 10, price(steps), passive=passive)
        if said == ["accepted x"]:
            rested.append(steps)
            desk.cancel("x")
        else:
            assert said == ["accepted x", "expired x passive_only"]
    assert rested == list(range(-1, deepest + 1))


@pytest.mark.parametrize("passive", [99, 100, 1, 2, 3])
def test_it_expires_rather_than_meet_a_displayed_order(desk, passive):
    desk.sell("s", 100, 100)
    assert desk.buy("b", 10, 100, passive=passive) == ["accepted b", "expired b passive_only"]


def test_it_takes_hidden_orders_inside_the_spread_but_not_behind_a_displayed_one(desk):
    desk.sell("inside", 5000, 100, display=0)
    desk.sell("behind", 5000, 101, display=0)
    desk.sell("shown", 10, 101)
    assert desk.buy("b", 6000, 101, passive=99) == ["accepted b", "trade b/inside 5000@100", "expired b passive_only"]


def test_what_is_left_after_a_hidden_order_may_rest(desk):
    desk.sell("hidden", 5000, 100, display=0)
    assert desk.buy("b", 6000, 100, passive=100) == ["accepted b", "trade b/hidden 5000@100"]
    assert desk.queue() == ["b"]


def test_a_hidden_price_is_not_a_best_price(desk):
    desk.buy("hidden", 6000, 100, display=0)
    assert desk.buy("b", 10, 99, passive=100) == ["accepted b"]


@pytest.mark.parametrize(("passive", "accepted"), [(99, True), (100, True), (1, False), (2, False), (3, False)])
def test_what_a_hidden_order_may_carry(desk, passive, accepted):
    assert desk.buy("b", 5000, 100, display=0, passive=passive) == [
        "accepted b" if accepted else "rejected b INVALID_VALUE"
    ]


@pytest.mark.parametrize("passive", [99, 7])
def test_it_is_ignored_on_a_market_order(desk, passive):
    desk.sell("s", 10, 100)
    assert desk.buy("b", 10, passive=passive) == ["accepted b", "trade b/s 10@100"]


def test_a_passive_fill_or_kill_counts_only_the_hidden_orders_that_it_may_take(desk):
    desk.sell("hidden", 5000, 100, display=0)
    desk.sell("shown", 10, 101)
    assert desk.buy("b", 5001, 101, tif="fok", passive=99) == ["accepted b", "expired b minimum_not_met"]
    assert desk.buy("b", 5000, 101, tif="fok", passive=99) == ["accepted b", "trade b/hidden 5000@100"]


def test_it_is_judged_again_only_when_the_price_is_amended(desk):
    desk.buy("b", 10, 99, passive=1)
    desk.buy("better", 10, 100)
    assert desk.amend("b", quantity=20) == ["amended b"]
    assert desk.amend("b", price="99.5") == ["amended b", "expired b passive_only"]
