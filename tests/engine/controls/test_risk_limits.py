"""A user's limits on order value, gross consideration and instruments (TSD 6.10, 9.9)."""

from datetime import date

import pytest

from engine.messages.definitions import RiskLimits
from engine.messages.vocabulary import SelfExecution
from tests.engine.controls.routes import EVERY_ROUTE_BUT_BTF, verdict
from tests.engine.desk import at, p

RESTING_BOOKS = pytest.mark.parametrize("book", ["lit", "dark", "auction"])


def limit(desk, order=None, gross=None, restricted=()):
    desk.change_user("B1", limits=RiskLimits(p(order), p(gross), restricted))


def assert_room_for(desk, euros):
    assert desk.buy("probe", euros + 1, 1, tif="ioc") == ["rejected probe RISK_LIMIT"]
    assert desk.buy("probe", euros, 1, tif="ioc") == ["accepted probe", "expired probe unfilled"]


@EVERY_ROUTE_BUT_BTF
@pytest.mark.parametrize(
    ("which", "named"), [("order", "Order value"), ("gross", "Gross consideration with this order")]
)
def test_an_order_may_reach_a_limit_but_not_pass_it(desk, route, which, named):
    limit(desk, **{which: 500_000})
    assert verdict(desk, route, 5001) == "RISK_LIMIT"
    assert desk.reason == f"{named}, EUR 500,100, is above the limit of EUR 500,000"
    assert verdict(desk, route, 5000) == "accepted"


def test_a_limit_of_zero_stops_everything_and_only_for_that_user(desk):
    desk.change_user("B1", id="B2")
    limit(desk, order=0)
    assert (verdict(desk, quantity=1, price="0.01"), verdict(desk, user="B2")) == ("RISK_LIMIT", "accepted")


@pytest.mark.parametrize(
    ("side", "price", "most"),
    [("buy", 50, 200), ("buy", 104, 96), ("buy", None, 98), ("sell", 200, 50), ("sell", 99, 98), ("sell", None, 98)],
)
def test_a_sell_or_a_market_order_counts_for_at_least_the_dynamic_reference_price(desk, side, price, most):
    desk.override(dynamic=102)
    limit(desk, order=10_000)
    assert [verdict(desk, "lit", quantity, price, side) for quantity in (most + 1, most)] == ["RISK_LIMIT", "accepted"]


def test_limits_are_in_euros(desk):
    desk.redefine(currency="GBX")  # 829,180 pence are EUR 10,000
    limit(desk, order=10_000, gross=15_000)
    desk.sell("s", 8292, 100)
    assert [verdict(desk, quantity=quantity) for quantity in (8292, 8291, 4147, 4146)] == ["RISK_LIMIT", "accepted"] * 2


def test_gross_consideration_adds_both_sides_of_trades_open_orders_and_indications(desk):
    limit(desk, gross=1_000_000)
    desk.sell("maker", 100, 100)
    desk.buy("bought", 100, 104)  # counts for what it paid
    desk.sell("sold", 300, 100, user="B1")
    desk.buy("taker", 100, 100, user="C1")
    desk.buy("dark", 100, 90, book="dark")
    desk.buy("auction", 100, 80, book="auction")
    desk.buy("bi", 2000, 70, book="dark", kind="bi")
    assert_room_for(desk, 1_000_000 - 10_000 - 30_000 - 9000 - 8000 - 140_000)


@RESTING_BOOKS
def test_a_cancellation_gives_the_room_back(desk, book):
    limit(desk, gross=10_000)
    desk.buy("b", 100, 99, book=book)
    assert_room_for(desk, 100)
    desk.cancel("b")
    assert_room_for(desk, 10_000)


def test_so_do_an_expiry_and_an_osr(desk):
    limit(desk, gross=300_000)
    desk.quote()
    desk.buy("timed", 100, 99, tif="gtt", expire_at=at("10:00"))
    desk.buy("bi", 2000, book="dark", kind="bi")
    desk.sell("s", 2000, book="dark", kind="bi")
    desk.wait("10:00")
    assert_room_for(desk, 300_000)


def test_a_cancelled_trade_no_longer_counts(desk):
    limit(desk, gross=10_000)
    desk.buy("b", 30, 100)
    desk.sell("s", 20, 100)
    desk.cancel_trade(1)
    assert_room_for(desk, 9000)


def test_it_starts_again_each_day(desk):
    limit(desk, gross=10_000)
    desk.cross(100)
    desk.buy("b", 10, 99)
    desk.next_day(date(2025, 7, 8))
    assert_room_for(desk, 10_000)


def test_a_new_limit_counts_what_came_before_it(desk):
    limit(desk, gross=10_000)
    desk.buy("gone", 10, 80)
    limit(desk)
    desk.cancel("gone")
    desk.cross(100)
    desk.buy("b", 10, 90)
    limit(desk, gross=10_000)
    assert_room_for(desk, 8100)


@RESTING_BOOKS
def test_an_amendment_counts_in_place_of_the_order(desk, book):
    limit(desk, gross=10_000)
    desk.buy("b", 100, 90, book=book)
    assert desk.amend("b", quantity=112) + desk.amend("b", price="100.01") == ["refused RISK_LIMIT"] * 2
    assert_room_for(desk, 1000)
    assert desk.amend("b", quantity=104, price=95) == ["amended b"]
    assert_room_for(desk, 120)


@RESTING_BOOKS
def test_risk_can_be_taken_off_even_above_a_limit(desk, book):
    desk.buy("b", 100, 90, book=book)
    limit(desk, order=1, gross=1)
    assert desk.amend("b", quantity=99) + desk.amend("b", price=89) == ["amended b"] * 2
    assert desk.amend("b", quantity=100) == ["refused RISK_LIMIT"]


@pytest.mark.parametrize("book", ["lit", "dark"])
@pytest.mark.parametrize(
    ("instruction", "expired", "room"),
    [(SelfExecution.CANCEL_INCOMING, "b", 4000), (SelfExecution.CANCEL_RESTING, "own", 6000)],
)
def test_the_limit_comes_before_self_execution_prevention_and_forgets_what_that_expires(
    desk, book, instruction, expired, room
):
    desk.quote()
    limit(desk, gross=10_000)
    desk.change_user("B1", sep_group="g", sep=instruction)
    desk.sell("own", 60, 100, user="B1", book=book)
    assert desk.buy("b", 41, 100, book=book) == ["rejected b RISK_LIMIT"]
    assert desk.buy("b", 40, 100, book=book) == ["accepted b", f"expired {expired} self_execution"]
    assert_room_for(desk, room)


@EVERY_ROUTE_BUT_BTF
def test_a_restricted_instrument(desk, route):
    limit(desk, restricted=("BOLT",))
    assert verdict(desk, route) == "accepted"
    limit(desk, restricted=("BOLT", "ACME"))
    assert (verdict(desk, route), desk.reason) == ("RESTRICTED", "ACME is on B1's restricted list")


def test_a_pre_arranged_trade_is_neither_limited_nor_counted(desk):
    verdict(desk, "btf", cross_id="waiting")
    limit(desk, order=5000, gross=2000)
    desk.cross(100)
    assert verdict(desk, "btf") == "accepted"
    assert desk.sell("s", 5000, 100, book="btf", cross_id="x", counterparty="B")[1] == "trade btf/s 5000@100"
    assert_room_for(desk, 1000)
    desk.cancel_trade(2)
    assert_room_for(desk, 1000)


def test_the_restricted_list_does_not_cover_a_pre_arranged_trade(desk):
    limit(desk, restricted=("ACME",))
    assert [verdict(desk, route) for route in ("btf", "lit")] == ["accepted", "RESTRICTED"]
