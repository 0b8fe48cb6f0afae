import pytest

from engine.messages.commands import MassCancelOnBehalf
from engine.messages.vocabulary import Book, Market
from tests.engine.desk import by


@pytest.fixture
def desk(desk):
    desk.sell("a1", 10, 101)
    desk.sell("a2", 10, 101, user="A2", book="dark")
    desk.buy("b1", 10, 99)
    desk.buy("auction", 10, 99, book="auction")
    return desk


@pytest.mark.parametrize(
    ("filters", "cancelled"),
    [
        ({"firm": "A"}, "a1 a2"),
        ({"user": "A2"}, "a2"),
        ({"symbol": "ACME"}, "a1 a2 b1 auction"),
        ({"book": Book.LIT}, "a1 b1"),
        ({"firm": "B", "market": Market.TRQX, "symbol": "ACME", "book": Book.AUCTION}, "auction"),
    ],
)
def test_a_mass_cancel_takes_what_fits_every_filter_even_in_a_halt(desk, filters, cancelled):
    desk.halt()
    assert desk.send(MassCancelOnBehalf(by(), **filters)) == [f"cancelled {name}" for name in cancelled.split()]


@pytest.mark.parametrize(
    ("filters", "reason"),
    [
        ({}, "Name a firm, a user, an instrument or a book"),
        ({"market": Market.TRQX}, "Name a firm, a user, an instrument or a book"),
        ({"firm": "Z"}, "There is no firm Z"),
        ({"user": "Z1"}, "There is no user Z1"),
        ({"firm": "A", "user": "B1"}, "A has no user B1"),
        ({"symbol": "ACME", "market": Market.TQEX}, "There is no instrument ACME on TQEX"),
        ({"book": Book.LIT, "market": Market.TQEX}, "No live order matches"),
    ],
)
def test_a_mass_cancel_that_names_nothing_is_refused(desk, filters, reason):
    assert len(desk.send(MassCancelOnBehalf(by(), **filters))) == 1
    assert desk.reason == reason
