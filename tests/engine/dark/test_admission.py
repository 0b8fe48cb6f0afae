"""What the dark book turns down (TSD 5.1, 5.6, 8.3, 9.4 to 9.8)."""

import pytest

from tests.engine.dark.desk import DarkDesk
from tests.engine.desk import at


@pytest.mark.parametrize(
    ("terms", "code", "reason"),
    [
        ({"quantity": 0}, "INVALID_VALUE", "Quantity 0 is not between 1 and 2,147,483,647"),
        ({"price": 0}, "INVALID_VALUE", "0 is outside the tick table"),
        ({"price": "100.005"}, "OFF_TICK", "100.005 is not a multiple of the tick 0.01"),
        ({"price": "100.005", "peg": "mid"}, "OFF_TICK", "100.005 is not a multiple of the tick 0.01"),
        ({"quantity": 4_600_001}, "ABOVE_MAXIMUM_VALUE", "EUR 460,000,100 is above the maximum EUR 460,000,000"),
        ({"min_quantity": -1}, "INVALID_VALUE", "Minimum quantity -1 is negative"),
        ({"display": 5}, "NOT_FOR_THIS_BOOK", "a display quantity other than 0: this is 5"),
        ({"display": 10}, "NOT_FOR_THIS_BOOK", "a display quantity other than 0: this is 10"),
        ({"peg": "bid"}, "NOT_FOR_THIS_BOOK", "The dark book does not take orders pegged to the bid"),
        ({"peg": "offer"}, "NOT_FOR_THIS_BOOK", "The dark book does not take orders pegged to the offer"),
        ({"owner": "retail"}, "NOT_FOR_THIS_BOOK", "The dark book does not take retail orders"),
        ({"price": 100, "passive": 99}, "NOT_FOR_THIS_BOOK", "passive-only"),
        ({"passive": 50}, "NOT_FOR_THIS_BOOK", "passive-only 50"),
        ({"tif": "gfa", "exec_instruction": "continuous_only"}, "INVALID_VALUE", "cannot be Continuous Only"),
        ({"kind": "bdn", "exec_instruction": "continuous_only"}, "INVALID_VALUE", "cannot be Continuous Only"),
        ({"tif": "gtt"}, "MISSING_FIELD", "A GTT order needs an expiry time"),
        ({"tif": "gtt", "expire_at": at("09:00")}, "BAD_EXPIRY", "has passed: it is now 09:00:00"),
    ],
)
def test_a_rejection_names_the_rule_and_the_numbers_and_changes_nothing(desk, terms, code, reason):
    desk.change_user("B1", retail=True)
    desk.sell("s", 10)
    assert desk.buy("b", **{"quantity": 10} | terms) == [f"rejected b {code}"]
    assert reason in desk.reason
    assert desk.buy("next", 10) == ["accepted next", "trade next/s 10@100"]


@pytest.mark.parametrize(
    "terms",
    [{"quantity": 1}, {"quantity": 4_600_000}, {"quantity": 4_600_000, "price": 500}, {"price": 500}, {"display": 0}],
)
def test_an_order_on_the_edge_rests_and_there_is_no_collar(desk, terms):
    assert desk.buy("b", **{"quantity": 10} | terms) == ["accepted b"]
    assert desk.resting() == ["b"]


@pytest.mark.parametrize("tif", ["ioc", "fok"])
def test_display_quantity_means_nothing_on_an_order_that_cannot_rest(desk, tif):
    desk.sell("s", 10)
    assert desk.buy("b", 10, 100, tif=tif, display=10) == ["accepted b", "trade b/s 10@100"]


def test_some_instruments_have_no_dark_book(desk):
    desk.redefine(lit_only=True)
    assert desk.buy("b", 10) == ["rejected b UNKNOWN_BOOK"]
    assert desk.reason == "ACME trades in the lit book only"


def test_order_entry_opens_at_eight():
    desk = DarkDesk("07:59:59.999999")
    assert desk.buy("early", 10) == ["rejected early CLOSED"]
    assert desk.reason == "Order entry opens at 08:00:00 London time"
    desk.wait("08:00")
    assert desk.buy("b", 10) == ["accepted b"]


@pytest.mark.parametrize("change", [{"lit_only": True}, {"listed": False}])
def test_orders_expire_if_their_instrument_loses_its_dark_book(desk, change):
    desk.buy("b", 10)
    assert desk.redefine(**change) == ["expired b delisted"]
