"""Where an order goes if it names no book (TSD 9.2). LIS is EUR 500,000."""

import pytest

from engine.messages.definitions import Defaults
from engine.messages.events import Accepted
from engine.messages.vocabulary import ExecInstruction
from tests.engine.desk import at

LARGE = {"quantity": 5000, "display": 0}


@pytest.mark.parametrize(
    ("terms", "book"),
    [
        ({}, "lit"),
        ({"display": 1000}, "lit"),
        ({"display": 100}, "lit"),
        (LARGE, "lit"),
        (LARGE | {"tif": "gtt", "expire_at": at("10:00")}, "lit"),
        ({"tif": "ioc"}, "lit"),
        ({"tif": "ioc", "display": 100, "min_quantity": 10}, "lit"),
        ({"tif": "fok"}, "lit"),
        ({"price": None}, "lit"),
        ({"price": None, "display": 1000}, "lit"),
        ({"peg": "mid"}, "dark"),
        ({"peg": "mid", "price": None}, "dark"),
        ({"peg": "mid", "tif": "ioc"}, "dark"),
        (LARGE | {"peg": "mid"}, "dark"),
        ({"display": 0}, "dark"),
        (LARGE | {"quantity": 4999}, "dark"),
        (LARGE | {"price": "99.99"}, "dark"),
        (LARGE | {"min_quantity": 1}, "dark"),
        (LARGE | {"tif": "ioc"}, "dark"),
        (LARGE | {"tif": "fok"}, "dark"),
        (LARGE | {"price": None}, "dark"),
    ],
)
def test_the_book_follows_from_the_terms_and_the_report_names_it(desk, terms, book):
    assert desk.buy("b", **{"quantity": 1000, "price": 100, "book": None} | terms)[0] == "accepted b"
    assert desk.last(Accepted)[0].order.terms.book == book


@pytest.mark.parametrize(("display", "trade"), [(None, "trade b/lit 100@101"), (0, "trade b/dark 100@100")])
def test_it_trades_in_that_book_alone(desk, display, trade):
    for book in ("lit", "dark", "auction"):
        desk.sell(book, 100, 101 if book == "lit" else 100, book=book)
    assert desk.buy("b", 300, 101, book=None, display=display) + desk.pause(10) == ["accepted b", trade]


def test_a_large_hidden_order_may_name_the_dark_book(desk):
    desk.sell("s", 100, book="dark")
    assert desk.buy("b", 5000, 100, display=0, book="dark") == ["accepted b", "trade b/s 100@100"]


def test_the_users_dark_defaults_apply(desk):
    desk.change_user("B1", defaults=Defaults(ExecInstruction.UNCROSS_ONLY))
    desk.sell("s", 100, book="dark")
    assert desk.buy("b", 100, book=None, peg="mid") == ["accepted b"]
    assert desk.pause(10) == ["trade b/s 100@100"]


@pytest.mark.parametrize(
    ("terms", "code", "reason"),
    [
        ({"peg": "bid"}, "NOT_FOR_THIS_BOOK", "The lit book does not take pegged orders"),
        ({"peg": "offer", "display": 0}, "NOT_FOR_THIS_BOOK", "The dark book does not take orders pegged to the offer"),
        ({"tif": "gfa"}, "NOT_FOR_THIS_BOOK", "The lit book does not take good-for-auction orders"),
        ({"kind": "bi", "display": 0}, "MISSING_FIELD", "must name the dark book"),
    ],
)
def test_nothing_reaches_the_auction_book_or_block_discovery_by_default(desk, terms, code, reason):
    assert desk.buy("b", 2000, 100, book=None, **terms) == [f"rejected b {code}"]
    assert reason in desk.reason


def test_a_rejection_by_its_book_is_final(desk):
    desk.redefine(rpw=False)
    assert desk.buy("b", 100, 100, book=None, display=0) == ["rejected b BELOW_LIS"]
    assert "reference price waiver" in desk.reason
