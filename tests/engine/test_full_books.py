"""TQ301 2.4.5 (i): an order that finds its book full trades what it can, and its rest expires."""

import pytest

from engine.core import Engine
from tests.engine.desk import DAY

BOOKS = {
    "lit": lambda name: {},
    "dark": lambda name: {"book": "dark"},
    "indications": lambda name: {"book": "dark", "kind": "bi"},
    "auction": lambda name: {"book": "auction"},
    "btf": lambda name: {"book": "btf", "cross_id": name, "counterparty": "C"},
}


@pytest.fixture
def desk(desk):
    desk.quote()
    desk.change_settings(max_book_orders=3, max_user_book_orders=2)
    return desk


def rests(desk, user, name, book="lit"):
    said = desk.buy(name, 6000, 99, user=user, **BOOKS[book](name))
    assert said in ([f"accepted {name}"], [f"accepted {name}", f"expired {name} book_full"])
    return len(said) == 1


@pytest.mark.parametrize("book", BOOKS)
def test_each_book_has_both_limits_and_a_cancellation_makes_room(desk, book):
    entered = [("B1", "a"), ("B1", "b"), ("B1", "c"), ("A1", "d"), ("A1", "e")]
    assert [rests(desk, user, name, book) for user, name in entered] == [True, True, False, True, False]
    desk.cancel("a")
    assert [rests(desk, "B1", "f", book), rests(desk, "A1", "g", book)] == [True, False]


def test_books_are_counted_apart(desk):
    assert all(rests(desk, "B1", f"{book}{n}", book) for book in ("lit", "dark", "auction", "btf") for n in (1, 2))


@pytest.mark.parametrize("book", ["lit", "dark"])
def test_an_order_trades_before_its_rest_expires(desk, book):
    desk.buy("b", 10, 100, book=book)
    for name in "xy":
        desk.sell(name, 10, 101, book=book)
    assert desk.sell("s", 30, 100, book=book) == ["accepted s", "trade b/s 10@100", "expired s book_full"]


def test_an_order_may_take_the_place_of_one_that_it_fills(desk):
    for user, name, price in (("B1", "a", 100), ("B1", "b", 99), ("C1", "c", 99)):
        desk.buy(name, 10, price, user=user)
    assert desk.sell("s", 30, 100) == ["accepted s", "trade a/s 10@100"]


@pytest.mark.parametrize("book", ["lit", "dark", "auction"])
def test_a_lowered_limit_spares_resting_orders_and_their_amendments(desk, book):
    assert rests(desk, "B1", "a", book)
    assert rests(desk, "B1", "b", book)
    assert desk.change_settings(max_book_orders=1, max_user_book_orders=1) == []
    assert desk.amend("a", 98) == ["amended a"]


def test_the_count_outlives_a_snapshot_and_not_the_day(desk):
    assert rests(desk, "B1", "same")
    assert rests(desk, "B1", "same")
    desk.engine = Engine(desk.engine.snapshot())
    assert not rests(desk, "B1", "third")
    desk.next_day(DAY.replace(day=8))
    assert [rests(desk, "B1", name) for name in "abc"] == [True, True, False]


def test_a_limit_of_nothing_is_refused(desk):
    assert desk.change_settings(max_user_book_orders=0) == ["refused INVALID_VALUE"]
