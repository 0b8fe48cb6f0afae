"""Minimum execution size (TSD 9.6)."""

import pytest

from engine.messages.definitions import Defaults
from engine.messages.vocabulary import MinimumSize


def test_each_fill_must_reach_it_so_small_orders_do_not_add_up(desk):
    desk.sell("s1", 499)
    desk.sell("s2", 499)
    assert desk.buy("b", 1000, min_quantity=500) == ["accepted b"]
    assert desk.sell("s3", 499) == ["accepted s3"]
    assert desk.sell("s4", 500) == ["accepted s4", "trade b/s4 500@100"]


def test_a_contra_order_that_asks_too_much_is_skipped(desk):
    desk.sell("choosy", 1000, min_quantity=301)
    desk.sell("easy", 500, min_quantity=300)
    assert desk.buy("b", 300) == ["accepted b", "trade b/easy 300@100"]


def test_a_contra_order_with_too_little_left_is_skipped(desk):
    desk.sell("worn", 1000)
    desk.sell("fresh", 500)
    desk.buy("b1", 900)
    assert desk.buy("b2", 300, min_quantity=200) == ["accepted b2", "trade b2/fresh 300@100"]


def test_a_minimum_above_the_quantity_means_all_of_it(desk):
    desk.sell("s", 100, min_quantity=500)
    assert desk.buy("b1", 99, tif="ioc") == ["accepted b1", "expired b1 unfilled"]
    assert desk.buy("b2", 100) == ["accepted b2", "trade b2/s 100@100"]


def test_it_falls_to_what_is_left(desk):
    desk.sell("s", 1000, min_quantity=500)
    desk.buy("b1", 800)
    assert desk.buy("b2", 199) == ["accepted b2"]
    assert desk.buy("b3", 200) == ["accepted b3", "trade b3/s 200@100"]


def test_once_it_has_fallen_the_search_starts_again_from_the_top(desk):
    desk.sell("worn", 2000)
    desk.buy("b1", 1800)
    desk.sell("large", 800)
    desk.sell("last", 200)
    assert desk.buy("b2", 1000, min_quantity=500) == ["accepted b2", "trade b2/large 800@100", "trade b2/worn 200@100"]


@pytest.mark.parametrize("tif", ["day", "ioc", "fok"])
def test_a_resting_order_whose_minimum_falls_meets_other_resting_orders(desk, tif):
    desk.sell("s", 1000, min_quantity=500)
    desk.buy("waiting", 200)
    assert desk.buy("b", 800, tif=tif) == ["accepted b", "trade b/s 800@100", "trade waiting/s 200@100"]


def test_a_seller_whose_minimum_falls_goes_back_to_a_buyer_that_was_passed_over(desk):
    desk.buy("worn", 2000)
    desk.sell("s1", 1800)
    desk.quote(None, None)
    desk.buy("large", 800)
    desk.buy("last", 200)
    desk.sell("s2", 1000, min_quantity=500)
    assert desk.quote() == ["trade large/s2 800@100", "trade worn/s2 200@100"]


FOR_LIFE, FIRST_FILL = ["trade b/large 500@100"], ["trade b/large 500@100", "trade b/small 100@100"]


@pytest.mark.parametrize(
    ("preference", "tif", "trades"),
    [
        (None, "day", FOR_LIFE),
        (None, "gfa", FOR_LIFE),
        (None, "ioc", FIRST_FILL),
        (MinimumSize.FIRST_FILL, "day", FIRST_FILL),
        (MinimumSize.FIRST_FILL, "ioc", FIRST_FILL),
        (MinimumSize.FOR_LIFE, "day", FOR_LIFE),
        (MinimumSize.FOR_LIFE, "ioc", FOR_LIFE),
    ],
)
def test_it_holds_for_life_or_for_the_first_fill(desk, preference, tif, trades):
    desk.change_user("B1", defaults=Defaults(minimum_size=preference))
    desk.sell("large", 500)
    desk.sell("small", 100)
    rest = {"day": [], "gfa": ["expired b unfilled"], "ioc": ["expired b unfilled"]}[tif]
    assert desk.buy("b", 1000, min_quantity=300, tif=tif) == ["accepted b", *trades, *rest]


def test_a_resting_order_is_free_of_a_first_fill_minimum_after_that_fill(desk):
    desk.change_user("A1", defaults=Defaults(minimum_size=MinimumSize.FIRST_FILL))
    desk.sell("s", 1000, min_quantity=500)
    assert desk.buy("small", 10) == ["accepted small"]
    assert desk.buy("b", 500) == ["accepted b", "trade b/s 500@100", "trade small/s 10@100"]


@pytest.mark.parametrize(
    ("preference", "outcome"),
    [
        (None, ["trade b/s1 500@100", "trade b/s2 100@100", "trade b/s3 100@100"]),
        (MinimumSize.FOR_LIFE, ["expired b minimum_not_met"]),
    ],
)
def test_a_fok_is_judged_with_its_own_minimum(desk, preference, outcome):
    desk.change_user("B1", defaults=Defaults(minimum_size=preference))
    for name, quantity in (("s1", 500), ("s2", 100), ("s3", 100)):
        desk.sell(name, quantity)
    assert desk.buy("b", 700, min_quantity=300, tif="fok") == ["accepted b", *outcome]


def test_it_holds_in_an_uncross(desk):
    desk.buy("b", 1000, min_quantity=500, exec_instruction="uncross_only")
    desk.sell("small", 300)
    assert desk.uncross() == []
    desk.sell("large", 800)
    assert desk.uncross() == ["trade b/large 800@100", "trade b/small 200@100"]
