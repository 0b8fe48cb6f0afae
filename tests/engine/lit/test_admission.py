import pytest
from msgspec.structs import replace

from engine.messages.commands import NonLitTerms
from engine.messages.definitions import Firm, TickBand, TickTable, User, fully_cleared
from engine.messages.vocabulary import Market, OrderKind, Owner, Peg
from tests.engine.desk import ACME, at, p


@pytest.mark.parametrize(
    ("terms", "code", "reason"),
    [
        ({"quantity": 0}, "INVALID_VALUE", "Quantity 0 is not between 1 and 2,147,483,647"),
        ({"quantity": 2**31}, "INVALID_VALUE", "Quantity 2,147,483,648 is not"),
        ({"price": 0}, "INVALID_VALUE", "0 is outside the tick table"),
        ({"price": -1}, "INVALID_VALUE", "-1 is outside the tick table"),
        ({"price": "99.995"}, "OFF_TICK", "99.995 is not a multiple of the tick 0.01"),
        ({"price": "105.01"}, "OUTSIDE_COLLAR", "105.01 is above the collar ceiling 105"),
        ({"quantity": 500_001}, "ABOVE_MAXIMUM_VALUE", "EUR 50,000,100 is above the maximum EUR 50,000,000"),
        ({"quantity": 500_001, "price": None}, "ABOVE_MAXIMUM_VALUE", "EUR 50,000,100 is above"),
        ({"quantity": 4999, "display": 0}, "BELOW_LIS", "EUR 499,900 is below EUR 500,000"),
        ({"quantity": 100, "display": 10}, "ICEBERG_TOO_SMALL", "more than EUR 10,000: this is EUR 10,000"),
        ({"display": 11}, "INVALID_VALUE", "Display quantity 11 is above the quantity 10"),
        ({"display": -1}, "INVALID_VALUE", "negative"),
        ({"quantity": 6000, "display": 0, "price": None}, "NOT_FOR_THIS_BOOK", "market order"),
        ({"quantity": 6000, "display": 100, "price": None}, "NOT_FOR_THIS_BOOK", "market order"),
        ({"min_quantity": 5}, "NOT_FOR_THIS_BOOK", "minimum quantity"),
        ({"min_quantity": 5, "tif": "gtt", "expire_at": at("10:00")}, "NOT_FOR_THIS_BOOK", "minimum quantity"),
        ({"min_quantity": -1, "tif": "ioc"}, "INVALID_VALUE", "negative"),
        ({"passive": 4}, "INVALID_VALUE", "Passive-only 4"),
        ({"tif": "gfa"}, "NOT_FOR_THIS_BOOK", "good-for-auction"),
        ({"non_lit": NonLitTerms(peg=Peg.MID)}, "NOT_FOR_THIS_BOOK", "pegged"),
        ({"non_lit": NonLitTerms(OrderKind.BI)}, "NOT_FOR_THIS_BOOK", "Block Discovery"),
        ({"non_lit": NonLitTerms(owner=Owner.RETAIL)}, "NOT_FOR_THIS_BOOK", "retail"),
        ({"tif": "gtt"}, "MISSING_FIELD", "expiry time"),
        ({"tif": "gtt", "expire_at": at("09:00")}, "BAD_EXPIRY", "has passed"),
        ({"tif": "gtt", "expire_at": at("23:59:59.999999") + 1}, "BAD_EXPIRY", "not on the current day"),
        ({"symbol": "acme"}, "UNKNOWN_INSTRUMENT", "no instrument acme on TRQX"),
        ({"user": "Z9"}, "UNKNOWN_USER", "no user Z9"),
    ],
)
def test_a_rejection_names_the_rule_and_the_numbers(desk, terms, code, reason):
    assert desk.buy("b", **{"quantity": 10, "price": 100} | terms) == [f"rejected b {code}"]
    assert reason in desk.reason
    assert desk.queue() == []


@pytest.mark.parametrize(
    "terms",
    [
        {"price": 105},
        {"price": "0.01"},
        {"quantity": 500_000},
        {"quantity": 5000, "display": 0},
        {"quantity": 101, "display": 10},
        {"display": 10},
    ],
)
def test_an_order_on_the_edge_rests(desk, terms):
    assert desk.buy("b", **{"quantity": 10, "price": 100} | terms) == ["accepted b"]
    assert desk.queue() == ["b"]


def test_an_order_needs_a_client_order_id(desk):
    assert desk.buy("", 10, 100) == ["rejected  MISSING_FIELD"]


@pytest.mark.parametrize("display", [0, 1])
def test_display_quantity_means_nothing_on_an_order_that_cannot_rest(desk, display):
    desk.sell("s", 10, 100)
    assert desk.buy("b", 10, 100, tif="ioc", display=display) == ["accepted b", "trade b/s 10@100"]


def test_the_collar_example_of_tsd_8_1_1(desk):
    desk.override(static="77.80", dynamic=93)
    assert desk.buy("over", 10, "97.26") == ["rejected over OUTSIDE_COLLAR"]
    assert desk.reason == "97.26 is above the collar ceiling 97.25"
    assert desk.sell("under", 10, "88.34") == ["rejected under OUTSIDE_COLLAR"]
    assert desk.reason == "88.34 is below the collar floor 88.35"
    assert desk.sell("far", 10, 500) == ["accepted far"]
    assert desk.buy("b", 10, "97.25") == ["accepted b"]
    assert desk.sell("s", 10, "88.35") == ["accepted s", "trade b/s 10@97.25"]


def test_the_dynamic_collar_follows_trades_until_the_static_one_binds(desk):
    for price in (105, 110, 115, 120):
        desk.cross(price)
    assert (desk.listing.references.floor, desk.listing.references.ceiling) == (p(114), p(125))


@pytest.mark.parametrize(
    ("price", "accepted"),
    [("0.49", False), ("0.5", True), ("9.99", True), ("10.01", False), ("10.05", True), ("49.95", True), (50, False)],
)
def test_a_tick_band_includes_its_start_and_not_its_end(desk, price, accepted):
    bands = (TickBand(p("0.5"), p("0.01")), TickBand(p(10), p("0.05")))
    desk.define(TickTable("cent", bands, p(50)))
    assert (desk.buy("b", 10, price) == ["accepted b"]) is accepted


def test_the_instrument_file_overrides_the_maximum_value(desk):
    desk.redefine(max_lit_value=p(1000))
    assert desk.buy("b1", 10, 100) + desk.buy("b2", 11, 100) == ["accepted b1", "rejected b2 ABOVE_MAXIMUM_VALUE"]


@pytest.mark.parametrize(("currency", "minimum"), [("CZK", 251_850), ("GBX", 829_180), ("USD", 10_389)])
def test_the_iceberg_minimum_is_in_the_trading_currency(desk, currency, minimum):
    desk.redefine(currency=currency)
    assert desk.buy("at", minimum, 1, display=10) == ["rejected at ICEBERG_TOO_SMALL"]
    assert desk.buy("above", minimum + 1, 1, display=10) == ["accepted above"]


def test_the_two_markets_share_no_book(desk):
    desk.define(Firm("E", Market.TQEX), fully_cleared("E"), User("E1", "E"))
    assert desk.buy("early", 10, 100, user="E1") == ["rejected early UNKNOWN_INSTRUMENT"]
    desk.define(replace(ACME, market=Market.TQEX))
    desk.sell("s", 10, 100)
    assert desk.buy("b", 10, 100, user="E1") == ["accepted b"]
