"""What is asked of each side, Internal or Committed (TSD 5.6, 8.1.1, 8.3, 9.6, 9.8)."""

import pytest

from tests.engine.btf.sides import commit, internal
from tests.engine.desk import at, p


@pytest.fixture(params=["internal", "committed buy", "committed sell"])
def verdict(desk, request):
    def send(*arguments, **terms):
        if request.param == "internal":
            said = internal(desk, *arguments, **terms)
        else:
            said = commit(desk, request.param.split()[1], *arguments, **terms)
        return "accepted" if said[0].startswith("accepted") else said[0].split()[-1]

    return send


def test_it_must_be_large_in_scale_at_its_own_price(desk, verdict):
    assert (verdict(5000, 100), verdict(4762, 105), verdict(5000, "99.99999")) == ("accepted", "accepted", "BELOW_LIS")
    assert desk.reason == "A pre-arranged trade must be large in scale: EUR 499,999.95 is below EUR 500,000"


def test_its_price_may_be_off_tick_to_five_decimals(desk, verdict):
    assert (verdict(price="100.00001"), verdict(price="100.000001")) == ("accepted", "INVALID_VALUE")
    assert desk.reason == "100.000001 is not a price above 0 with at most 5 decimal places"


def assert_collar(desk, verdict, floor, ceiling):
    assert [verdict(9000, floor), verdict(9000, ceiling)] == ["accepted"] * 2
    for price in (f"{floor - 0.00001:.5f}", f"{ceiling + 0.00001:.5f}"):
        assert verdict(9000, price) == "OUTSIDE_COLLAR"
        assert desk.reason == f"{price} is outside the block trade collar of {floor} to {ceiling}"


def test_the_collar_is_ten_percent_around_the_displayed_lit_bid_and_offer(desk, verdict):
    desk.buy("bid", 10, 80)
    desk.sell("offer", 10, 120)
    desk.buy("hidden bid", 9000, 95, display=0)
    desk.sell("hidden offer", 9000, 105, display=0)
    assert_collar(desk, verdict, 72, 132)


@pytest.mark.parametrize("side", [None, "buy", "sell"])
def test_without_both_it_is_around_the_static_reference_price(desk, verdict, side):
    desk.override(static=110, dynamic=100)
    if side:
        assert desk.order(side, "alone", 10, 100) == ["accepted alone"]
    assert_collar(desk, verdict, 99, 121)


def test_the_collar_is_a_setting(desk, verdict):
    desk.change_settings(btf_collar=p(2))
    assert_collar(desk, verdict, 98, 102)


def test_the_second_side_is_held_to_the_collar_of_its_own_time(desk):
    commit(desk, "sell")
    desk.override(static=120)
    assert commit(desk, "buy") == ["rejected b OUTSIDE_COLLAR"]


def test_its_maximum_value_is_the_dark_books(verdict):
    assert (verdict(4_600_000), verdict(4_600_001)) == ("accepted", "ABOVE_MAXIMUM_VALUE")


@pytest.mark.parametrize(
    ("terms", "code"),
    [
        ({"cross_id": ""}, "MISSING_FIELD"),
        ({"price": None}, "MISSING_FIELD"),
        ({"price": 0}, "INVALID_VALUE"),
        ({"price": -100}, "INVALID_VALUE"),
        ({"quantity": 0}, "INVALID_VALUE"),
        ({"tif": "ioc"}, "NOT_FOR_THIS_BOOK"),
        ({"tif": "gtt", "expire_at": at("10:00")}, "NOT_FOR_THIS_BOOK"),
        ({"passive": 99}, "NOT_FOR_THIS_BOOK"),
        ({"min_quantity": 10}, "NOT_FOR_THIS_BOOK"),
        ({"display": 10}, "NOT_FOR_THIS_BOOK"),
        ({"peg": "mid"}, "NOT_FOR_THIS_BOOK"),
        ({"kind": "bdn"}, "NOT_FOR_THIS_BOOK"),
        ({"link": 1}, "NOT_FOR_THIS_BOOK"),
        ({"owner": "retail"}, "NOT_FOR_THIS_BOOK"),
    ],
)
def test_a_side_is_a_plain_day_limit_order_with_a_cross_id(desk, verdict, terms, code):
    for user in ("A1", "B1"):
        desk.change_user(user, retail=True)
    assert verdict(**terms) == code
