"""What the auction book turns down (TSD 5.1, 5.3, 5.6, 8.1.1, 8.3, 9.5)."""

import pytest

from tests.engine.desk import at


@pytest.mark.parametrize(
    ("terms", "code", "reason"),
    [
        ({"quantity": 0}, "INVALID_VALUE", "Quantity 0 is not between 1 and 2,147,483,647"),
        ({"price": None}, "NOT_FOR_THIS_BOOK", "The auction book does not take market orders that are not pegged"),
        ({"tif": "ioc"}, "NOT_FOR_THIS_BOOK", "IOC orders, only Day and GFA"),
        ({"tif": "fok"}, "NOT_FOR_THIS_BOOK", "FOK orders, only Day and GFA"),
        ({"tif": "gtt", "expire_at": at("10:00")}, "NOT_FOR_THIS_BOOK", "GTT orders, only Day and GFA"),
        ({"kind": "bi"}, "NOT_FOR_THIS_BOOK", "Block Discovery"),
        ({"kind": "bdn"}, "NOT_FOR_THIS_BOOK", "Block Discovery"),
        ({"link": 1}, "NOT_FOR_THIS_BOOK", "Block Discovery"),
        ({"display": 5}, "NOT_FOR_THIS_BOOK", "a display quantity other than 0: this is 5"),
        ({"min_quantity": -1}, "INVALID_VALUE", "Minimum quantity -1 is negative"),
        ({"price": "100.005"}, "OFF_TICK", "100.005 is not a multiple of the tick 0.01"),
        ({"price": "100.005", "peg": "mid"}, "OFF_TICK", "100.005 is not a multiple of the tick 0.01"),
        ({"price": "110.01"}, "OUTSIDE_COLLAR", "110.01 is above the collar ceiling 110"),
        ({"price": "110.01", "peg": "mid"}, "OUTSIDE_COLLAR", "110.01 is above the collar ceiling 110"),
        ({"quantity": 4_600_001}, "ABOVE_MAXIMUM_VALUE", "EUR 460,000,100 is above the maximum EUR 460,000,000"),
        ({"quantity": 4_600_000, "price": 101}, "ABOVE_MAXIMUM_VALUE", "EUR 464,600,000 is above"),
        ({"quantity": 4_600_001, "price": None, "peg": "bid"}, "ABOVE_MAXIMUM_VALUE", "EUR 460,000,100 is above"),
    ],
)
def test_a_rejection_names_the_rule_and_the_numbers_and_changes_nothing(desk, terms, code, reason):
    desk.sell("s", 10, 99)
    assert desk.buy("b", **{"quantity": 10, "price": 100} | terms) == [f"rejected b {code}"]
    assert reason in desk.reason
    assert (desk.resting(), desk.published) == (["s"], [])


@pytest.mark.parametrize(
    "terms",
    [
        {"quantity": 1, "price": "0.01"},
        {"price": 110},
        {"quantity": 4_600_000},
        {"quantity": 4_600_000, "price": 110, "peg": "mid"},
        {"display": 0},
        {"min_quantity": 11},
    ],
)
def test_an_order_on_the_edge_rests(desk, terms):
    assert desk.buy("b", **{"quantity": 10, "price": 100} | terms) == ["accepted b"]
    assert desk.resting() == ["b"]


@pytest.mark.parametrize("terms", [{"passive": 99}, {"exec_instruction": "continuous_only"}])
def test_other_books_instructions_are_ignored(desk, terms):
    desk.sell("s", 10, 100)
    assert desk.buy("b", 10, 100, **terms) + desk.uncross() == ["accepted b", "trade b/s 10@100"]


def test_small_orders_need_no_waiver(desk):
    desk.redefine(rpw=False)
    desk.start_auction()
    assert desk.uncross() == ["trade b/s 100@100"]


def test_some_instruments_have_no_auction_book(desk):
    desk.redefine(lit_only=True)
    assert desk.buy("b", 10, 100) == ["rejected b UNKNOWN_BOOK"]
    assert desk.reason == "ACME trades in the lit book only"


def test_orders_expire_if_their_instrument_loses_its_auction_book(desk):
    desk.start_auction()
    assert desk.redefine(lit_only=True) + desk.pause(1) == ["expired b delisted", "expired s delisted"]
