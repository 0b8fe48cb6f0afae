"""The auction book's own last price, reference prices and collar (TSD 7.1 to 7.3, 8.1.1)."""

from datetime import date

import pytest

from engine.messages.commands import OverrideReferences
from engine.messages.events import ReferencesChanged
from engine.messages.vocabulary import Book, Market
from tests.engine.desk import by, p

LIT_AT_100, AUCTION_AT_100 = (95, 105), (90, 110)


def assert_collar(desk, book, floor, ceiling):
    """As orders find it. Each one that is accepted is cancelled again."""
    for side, edge, beyond in (("buy", ceiling, 0.01), ("sell", floor, -0.01)):
        assert desk.order(side, "out", 1, f"{edge + beyond:.2f}", book=book) == ["rejected out OUTSIDE_COLLAR"]
        assert desk.order(side, "in", 1, edge, book=book) + desk.cancel("in") == ["accepted in", "cancelled in"]


def trade_at(desk, price):
    desk.buy("b", 10, price)
    desk.sell("s", 10, price)
    assert desk.uncross() == [f"trade b/s 10@{price}"]


def override(desk, book, static=None, dynamic=None):
    return desk.send(OverrideReferences(by(), Market.TRQX, "ACME", p(static), p(dynamic), book))


def test_the_collar_is_ten_percent_whatever_the_instruments(desk):
    desk.redefine(static_collar=p(2), dynamic_collar=p(1))
    assert_collar(desk, "auction", *AUCTION_AT_100)


def test_each_percentage_is_a_setting(desk):
    desk.change_settings(auction_static_collar=p(20), auction_dynamic_collar=p(2))
    override(desk, Book.AUCTION, dynamic=119)
    assert_collar(desk, "auction", 116.62, 120)


def test_an_auction_moves_its_own_last_price_and_dynamic_collar_only(desk):
    assert desk.listing.statistics.last_price(Book.AUCTION) is None
    trade_at(desk, 105)
    assert [(each.book, each.dynamic) for each in desk.last(ReferencesChanged)] == [("auction", p(105))]
    assert [desk.listing.statistics.last_price(book) for book in (Book.AUCTION, Book.LIT)] == [p(105), None]
    assert_collar(desk, "auction", 94.5, 110)
    assert_collar(desk, "lit", *LIT_AT_100)


def test_a_lit_trade_leaves_the_auction_collar_alone(desk):
    desk.sell("s", 10, 105, book="lit")
    assert desk.buy("b", 10, 105, book="lit") == ["accepted b", "trade b/s 10@105"]
    assert_collar(desk, "auction", *AUCTION_AT_100)


def test_cancelling_the_last_trade_brings_back_the_one_before(desk):
    trade_at(desk, 105)
    trade_at(desk, 96)
    assert_collar(desk, "auction", 90, 105.6)
    desk.cancel_trade(2)
    assert_collar(desk, "auction", 94.5, 110)


@pytest.mark.parametrize(
    ("book", "lit", "auction"),
    [(None, (190, 210), (180, 220)), (Book.LIT, (190, 210), AUCTION_AT_100), (Book.AUCTION, LIT_AT_100, (180, 220))],
)
def test_an_override_covers_both_books_or_the_one_that_it_names(desk, book, lit, auction):
    assert override(desk, book, 200, 200) == []
    assert_collar(desk, "lit", *lit)
    assert_collar(desk, "auction", *auction)


def test_the_dark_book_has_no_reference_price_to_override(desk):
    assert override(desk, Book.DARK, 200) == ["refused UNKNOWN_BOOK"]


def test_a_primary_auction_price_holds_until_this_book_returns_from_a_halt(desk):
    desk.primary("continuous", 95)
    assert_collar(desk, "auction", 90, 104.5)
    desk.halt()
    desk.resume()
    assert_collar(desk, "auction", *AUCTION_AT_100)
    assert desk.listing.references.static == p(95)


def test_an_operators_static_price_outlasts_a_halt(desk):
    desk.halt()
    override(desk, None, static=95)
    desk.resume()
    assert_collar(desk, "auction", 90, 104.5)


def test_the_next_day_starts_from_the_closing_price(desk):
    trade_at(desk, 105)
    desk.closing_price(200)
    desk.next_day(date(2025, 7, 8))
    assert_collar(desk, "auction", 180, 220)
    assert desk.listing.statistics.last_price(Book.AUCTION) is None


def test_the_collar_does_not_bound_the_price_of_pegged_orders(desk):
    desk.midpoint(150)
    desk.start_auction()
    assert desk.uncross() == ["trade b/s 100@150"]
