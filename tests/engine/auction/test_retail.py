"""Retail Max: who may meet whom, and the providers' top of book (TSD 5.3)."""

import pytest

from engine.messages.commands import Booking
from engine.messages.definitions import Defaults
from engine.messages.events import RetailQuote
from engine.messages.vocabulary import Owner
from tests.engine.desk import p

RETAIL, PROVIDER, PLAIN = {"owner": "retail"}, {"owner": "retail_lp"}, {}


@pytest.fixture
def desk(desk):
    for user in ("A1", "A2", "B1"):
        desk.change_user(user, retail=True, retail_lp=True)
    return desk


def top_of_book(desk):
    return [(each.bid, each.bid_size, each.offer, each.offer_size) for each in desk.last(RetailQuote)]


@pytest.mark.parametrize(
    ("buyer", "seller", "meet"),
    [
        (RETAIL, RETAIL, True),
        (RETAIL, PROVIDER, True),
        (RETAIL, PLAIN, True),
        (PROVIDER, RETAIL, True),
        (PROVIDER, PROVIDER, False),
        (PROVIDER, PLAIN, False),
        (PLAIN, RETAIL, True),
        (PLAIN, PROVIDER, False),
        (PLAIN, PLAIN, True),
    ],
)
def test_a_provider_meets_retail_orders_only(desk, buyer, seller, meet):
    desk.buy("b", 100, 100, **buyer)
    desk.sell("s", 100, 100, **seller)
    assert desk.pause(1) == ["trade b/s 100@100"] * meet
    assert desk.published == ["100@100", "none"] * meet


def test_a_retail_order_takes_providers_and_others_in_time_order(desk):
    for number, flag in enumerate((PLAIN, PROVIDER, RETAIL, PLAIN)):
        desk.sell(f"s{number}", 100, 100, **flag)
    desk.buy("b", 400, 100, **RETAIL)
    assert desk.uncross() == [f"trade b/s{number} 100@100" for number in range(4)]


def test_providers_that_cannot_meet_do_not_set_the_price(desk):
    desk.buy("lp_bid", 1000, 103, **PROVIDER)
    desk.sell("lp_offer", 1000, 102, **PROVIDER)
    desk.sell("s", 100, 99, **RETAIL)
    assert desk.uncross() == ["trade lp_bid/s 100@100"]


def test_member_priority_does_not_join_two_providers(desk):
    desk.change_firm("A", auction_priority=True)
    desk.sell("own", 100, 100, user="A1", **PROVIDER)
    desk.sell("s", 100, 100, user="B1", **RETAIL)
    desk.buy("b", 200, 100, user="A2", **PROVIDER)
    assert desk.uncross() == ["trade b/s 100@100"]


@pytest.mark.parametrize(
    ("flag", "permitted", "what"),
    [(RETAIL, "retail_lp", "retail orders"), (PROVIDER, "retail", "retail liquidity provider orders")],
)
def test_each_flag_needs_its_own_permission(desk, flag, permitted, what):
    desk.change_user("C1", **{permitted: True})
    assert desk.buy("b", 100, 100, user="C1", **flag) == ["rejected b NOT_PERMITTED"]
    assert desk.reason == f"C1 is not permitted to send {what}"


def test_an_algorithms_order_cannot_be_retail(desk):
    booking = Booking(algorithmic=True)
    assert desk.buy("b", 100, 100, booking=booking, **RETAIL) == ["rejected b INVALID_VALUE"]
    assert desk.buy("lp", 100, 100, booking=booking, **PROVIDER) == ["accepted lp"]


def test_a_users_default_flag_applies_in_this_book_only_and_where_the_order_is_silent(desk):
    desk.change_user("A1", defaults=Defaults(owner=Owner.RETAIL_LP))
    assert desk.sell("dark", 100, book="dark") + desk.sell("lit", 100, 100, book="lit") == [
        "accepted dark",
        "accepted lit",
    ]
    desk.sell("silent", 100, 100)
    desk.sell("s", 100, 100, **RETAIL)
    desk.buy("b", 200, 100)
    assert desk.uncross() == ["trade b/s 100@100"]


def test_the_top_of_book_adds_up_the_providers_best_limit_orders(desk):
    desk.buy("b1", 100, 99, **PROVIDER)
    assert top_of_book(desk) == [(p(99), 100, None, 0)]
    desk.buy("b2", 50, 99, **PROVIDER)
    assert top_of_book(desk) == [(p(99), 150, None, 0)]
    desk.sell("s1", 70, 102, **PROVIDER)
    desk.sell("s2", 30, 101, **PROVIDER)
    assert top_of_book(desk) == [(p(99), 150, p(101), 30)]
    desk.amend("b1", quantity=10)
    assert top_of_book(desk) == [(p(99), 60, p(101), 30)]
    desk.cancel("s2")
    assert top_of_book(desk) == [(p(99), 60, p(102), 70)]
    desk.wait("16:30:01")
    assert top_of_book(desk) == [(None, 0, None, 0)]


@pytest.mark.parametrize(
    "terms",
    [{"price": 98} | PROVIDER, {"price": 100, "peg": "mid"} | PROVIDER, {"price": 100} | RETAIL, {"price": 100}],
)
def test_no_other_order_shows(desk, terms):
    desk.buy("best", 100, 99, **PROVIDER)
    assert desk.buy("b", 100, **terms) == ["accepted b"]
    assert top_of_book(desk) == []


def test_the_top_of_book_shrinks_with_the_uncross_and_not_before(desk):
    desk.sell("s", 300, 100, **PROVIDER)
    desk.buy("b", 100, 100, **RETAIL)
    assert top_of_book(desk) == []
    desk.uncross()
    assert top_of_book(desk) == [(None, 0, p(100), 200)]


def test_a_gfa_order_shows_for_as_long_as_its_auction_runs(desk):
    assert desk.sell("lone", 50, 101, tif="gfa", **PROVIDER) == ["accepted lone", "expired lone no_auction"]
    assert top_of_book(desk) == []
    desk.start_auction()
    desk.sell("gfa", 50, 101, tif="gfa", **PROVIDER)
    assert top_of_book(desk) == [(None, 0, p(101), 50)]
    desk.cancel("b")
    assert top_of_book(desk) == []
    desk.uncross()
    assert top_of_book(desk) == [(None, 0, None, 0)]
