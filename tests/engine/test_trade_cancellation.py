import zlib
from datetime import date

import pytest
from msgspec import json
from msgspec.structs import replace

from engine.archive import PAGE, same_archive
from engine.core import Engine
from engine.messages.commands import CancelTrade
from engine.messages.events import FillCancelled, Restated, Trade
from engine.messages.snapshot import Snapshot
from engine.messages.vocabulary import Book
from tests.engine.btf.sides import internal
from tests.engine.desk import Desk, by, p


def orders(desk):
    return [(e.order.status, e.order.terms.quantity, e.order.filled, e.order.leaves) for e in desk.last(FillCancelled)]


def test_both_orders_shrink_and_the_live_one_is_restated(desk):
    desk.sell("s", 300, 100)
    desk.sell("behind", 10, 100)
    desk.buy("b", 100, 100)
    (trade,) = desk.last(Trade)
    assert desk.cancel_trade(1) == ["trade 1 cancelled", "restated s showing 200 of 200"]
    assert orders(desk) == [("cancelled", 0, 0, 0), ("new", 200, 0, 200)]
    assert [each.cancelled_exec_id for each in desk.last(FillCancelled)] == [trade.buy.exec_id, trade.sell.exec_id]
    assert desk.buy("b2", 300, 100)[1:] == ["trade b2/s 200@100", "trade b2/behind 10@100"]


def test_a_live_order_is_new_again_only_when_its_last_trade_has_gone(desk):
    desk.sell("s", 300, 100)
    desk.buy("b1", 100, 100)
    desk.buy("b2", 50, 100)
    for number, after in [(1, ("partly_filled", 200, 50, 150)), (2, ("new", 150, 0, 150))]:
        desk.cancel_trade(number)
        assert orders(desk)[1] == after
        assert desk.last(Restated)[0].order == desk.last(FillCancelled)[1].order


def test_a_finished_order_shrinks_with_each_of_its_trades(desk):
    desk.sell("s1", 10, 100)
    desk.sell("s2", 20, 100)
    desk.buy("b", 50, 100, tif="ioc")
    desk.cancel_trade(2)
    assert orders(desk)[0] == ("expired", 30, 10, 0)
    desk.cancel_trade(1)
    assert orders(desk)[0] == ("expired", 20, 0, 0)


def test_once_only(desk):
    desk.cross(100)
    assert desk.cancel_trade(1) + desk.cancel_trade(1) == ["trade 1 cancelled", "refused ALREADY_SO"]


def test_only_a_trade_that_happened(desk):
    desk.cross(100)
    assert desk.cancel_trade(0) + desk.cancel_trade(2) == ["refused UNKNOWN_TRADE"] * 2


def test_on_its_own_day_even_in_a_halt_or_after_the_close(desk):
    for _ in range(3):
        desk.cross(100)
    third = desk.last(Trade)[0].trade_id
    desk.halt()
    assert desk.cancel_trade(1) == ["trade 1 cancelled"]
    desk.wait("18:00")
    assert desk.cancel_trade(2) == ["trade 2 cancelled"]
    desk.next_day(date(2025, 7, 8))
    assert desk.send(CancelTrade(by(), third)) == ["refused UNKNOWN_TRADE"]


def figures(desk):
    statistics = desk.listing.statistics
    return (
        statistics.last_price(),
        desk.listing.references.dynamic,
        statistics.of(Book.LIT).high or None,
        statistics.volume,
    )


def test_statistics_drop_it_and_the_last_price_falls_back(desk):
    for price in (101, 104, 102):
        desk.cross(price)
    desk.cancel_trade(2)
    assert figures(desk) == (p(102), p(102), p(102), 20)
    desk.cancel_trade(3)
    assert figures(desk) == (p(101), p(101), p(101), 10)
    assert desk.listing.statistics.turnover == p(1010)
    desk.cancel_trade(1)
    assert figures(desk) == (None, p(100), None, 0)
    assert desk.buy("b", 1, "105.01") == ["rejected b OUTSIDE_COLLAR"]


def test_an_operators_override_outlives_the_trade_that_prompted_it(desk):
    desk.cross(101)
    desk.cross(105)
    desk.override(dynamic=99)
    desk.cancel_trade(2)
    assert figures(desk)[:2] == (p(101), p(99))


def trade_in(desk, book, quantity, price=100):
    said = desk.buy("b", quantity, price, book=book)
    assert f"trade b/s {quantity}@{price}" in (said + desk.pause(1) if book == "auction" else said)


@pytest.mark.parametrize("book", ["dark", "auction"])
def test_in_the_other_books_too_the_live_order_shrinks_and_keeps_its_place(desk, book):
    desk.quote()
    desk.sell("s", 300, 100, book=book)
    desk.sell("behind", 250, 100, book=book)
    trade_in(desk, book, 100)
    assert desk.cancel_trade(1) == ["trade 1 cancelled", "restated s showing 0 of 200"]
    assert orders(desk) == [("cancelled", 0, 0, 0), ("new", 200, 0, 200)]
    assert desk.listing.statistics.volume == 0
    assert desk.buy("b", 300, 100, book=book)[1:] + desk.pause(1) == ["trade b/s 200@100", "trade b/behind 100@100"]


def test_each_side_is_told_what_its_fill_said(desk):
    desk.quote()
    desk.sell("s", 100, book="dark")
    trade_in(desk, "dark", 100)
    desk.cancel_trade(1)
    said = [(each.book, each.liquidity, each.counterparty, each.waiver) for each in desk.last(FillCancelled)]
    assert said == [("dark", "R", "LCH", "RFPT"), ("dark", "A", "LCH", "RFPT")]


def test_the_auction_books_own_prices_fall_back_and_the_lit_books_stay(desk):
    desk.cross(104)
    desk.quote()
    for price in (101, 102):
        desk.sell("s", 10, price, book="auction")
        trade_in(desk, "auction", 10, price)
    desk.cancel_trade(3)
    listing = desk.listing
    assert (listing.statistics.last_price(Book.AUCTION), listing.auction_references.dynamic) == (p(101), p(101))
    assert figures(desk)[:2] == (p(104), p(104))


def test_a_pre_arranged_trade_can_be_cancelled(desk):
    desk.cross(101)
    internal(desk, price=108)
    assert desk.cancel_trade(2) == ["trade 2 cancelled"]
    assert (orders(desk), figures(desk)) == ([("cancelled", 0, 0, 0)] * 2, (p(101), p(101), p(101), 10))


def test_a_sweep_shrinks_by_a_trade_from_either_book(desk):
    desk.quote()
    desk.sell("dark", 10, book="dark")
    desk.sell("lit", 20, 100)
    desk.buy("b", 50, 100, book="sweep", tif="ioc")
    desk.cancel_trade(1)
    assert (orders(desk)[0], figures(desk)[0]) == (("expired", 40, 20, 0), p(100))
    desk.cancel_trade(2)
    assert (orders(desk)[0], figures(desk)[0]) == (("expired", 20, 0, 0), None)


@pytest.mark.parametrize("number", [1, PAGE, PAGE + 1, 2 * PAGE, 2 * PAGE + 3])
def test_any_trade_of_a_long_day_can_be_cancelled_after_a_restart(desk, number):
    steady = Desk()
    for quantity in range(1, 2 * PAGE + 4):
        for each in (desk, steady):
            each.sell("s", quantity, 100)
            each.buy('a name with ",\n[ in it', quantity + 1, 100, tif="ioc")
        if quantity % 100 == 0:
            desk.engine = Engine(json.decode(json.encode(desk.engine.snapshot()), type=Snapshot))
    assert json.encode(desk.engine.snapshot()) == json.encode(steady.engine.snapshot())
    assert desk.cancel_trade(number) == [f"trade {number} cancelled"]
    assert (desk.events[0].trade.quantity, orders(desk)) == (number, [("expired", 1, 0, 0), ("cancelled", 0, 0, 0)])


def test_archives_are_compared_by_what_their_pages_hold(desk):
    for _ in range(PAGE):
        desk.cross(100)
    archive = desk.engine.snapshot().archive
    lines = zlib.decompress(archive.trade_pages[0])
    assert same_archive(archive, replace(archive, trade_pages=[zlib.compress(lines, 9)]))
    assert not same_archive(archive, replace(archive, trade_pages=[zlib.compress(lines.replace(b"maker", b"other"))]))
    assert not same_archive(archive, replace(archive, order_pages=archive.order_pages[1:]))
