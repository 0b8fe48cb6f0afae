"""When an auction starts and ends, GFA orders, and halts (TSD 5.3, 5.3.1, 9.4, 10.2, 12.3)."""

import pytest

from engine.london import MILLISECOND
from engine.messages.commands import Halt
from engine.messages.events import Trade, Uncrossed
from engine.messages.vocabulary import Book, Market
from tests.engine.auction.desk import AuctionDesk
from tests.engine.desk import at, by

TRADE = "trade b/s 100@100"


def test_an_auction_lasts_50_to_100_milliseconds():
    lengths = []
    for seed in range(40):
        desk = AuctionDesk(seed=seed)
        desk.start_auction()
        assert desk.pause(1) == [TRADE]
        lengths.append((desk.last(Trade)[0].at - at("09:00")) / MILLISECOND)
    assert 50 <= min(lengths) < 60
    assert 90 < max(lengths) <= 100


def test_later_orders_join_the_auction_and_do_not_lengthen_it(desk):
    desk.change_settings(auction_random=0)
    desk.start_auction()
    desk.wait("09:00:00.049999")
    assert desk.buy("b2", 10, 100) + desk.sell("s2", 10, 100) == ["accepted b2", "accepted s2"]
    assert desk.wait("09:00:00.05") == [TRADE, "trade b2/s2 10@100"]


@pytest.mark.parametrize("seller", [{"price": "100.01"}, {"price": 99, "min_quantity": 101}, {"book": "dark"}])
def test_no_auction_starts_unless_something_can_trade(desk, seller):
    desk.buy("b", 100, 100)
    assert desk.sell("s", 200, **seller) == ["accepted s"]
    desk.pause(1)
    assert (desk.events, desk.published) == ([], [])


@pytest.mark.parametrize(
    ("buyer", "seller", "quote", "price"),
    [
        ({"peg": "mid"}, {"price": 101}, (100, 102), 101),
        ({"peg": "bid"}, {"price": 101}, (101, 103), 101),
        ({"price": 99}, {"peg": "offer"}, (97, 99), 99),
        ({"peg": "offer"}, {"price": "100.5"}, ("99.5", "100.5"), "100.5"),
        ({"peg": "mid", "price": 98}, {"peg": "mid"}, (96, 98), 97),
    ],
)
def test_a_new_quote_can_start_an_auction(desk, buyer, seller, quote, price):
    desk.buy("b", 100, **buyer)
    desk.sell("s", 100, **seller)
    assert desk.pause(1) + desk.quote(*quote) == []
    assert desk.uncross() == [f"trade b/s 100@{price}"]


def test_even_limit_orders_wait_for_a_well_formed_quote(desk):
    desk.quote(100, 100)
    assert desk.buy("b", 100, 101) + desk.sell("s", 100, 99) + desk.pause(1) == ["accepted b", "accepted s"]
    assert desk.published == []
    desk.quote()
    assert desk.uncross() == [TRADE]


def test_nothing_trades_if_the_quote_is_bad_when_the_auction_ends(desk):
    desk.start_auction()
    desk.buy("gfa", 100, 100, tif="gfa")
    desk.quote(None, "100.01")
    assert desk.uncross() == ["expired gfa auction_over"]
    assert [(each.book, each.price, each.volume) for each in desk.last(Uncrossed)] == [("auction", None, 0)]
    assert (desk.published, desk.resting()) == (["100@100", "none"], ["b", "s"])


def test_an_auction_runs_its_time_even_if_its_volume_falls_to_zero(desk):
    desk.change_settings(auction_random=0)
    desk.start_auction()
    desk.pause(0.01)
    desk.cancel("s")
    desk.pause(0.03)
    desk.sell("s", 100, 100)
    assert desk.wait("09:00:00.05") == [TRADE]
    assert desk.published == ["100@100", "none", "100@100", "none"]


def test_what_is_left_of_a_day_order_waits_for_the_next_auction(desk):
    desk.buy("b", 300, 100)
    for _ in range(2):
        desk.sell("s", 100, 100)
        assert desk.uncross() == [TRADE]
    assert desk.wait("16:30:01") == ["phase closed", "expired b close"]
    assert desk.buy("late", 100, 100) == ["rejected late CLOSED"]


def test_the_close_stops_a_running_auction_without_a_trade(desk):
    desk.wait("16:30:00.99")
    desk.start_auction()
    desk.buy("gfa", 10, 100, tif="gfa")
    assert desk.pause(1) == ["phase closed", "expired gfa close", "expired b close", "expired s close"]
    assert desk.published[-1] == "none"


def test_a_gfa_order_may_start_an_auction_and_expires_after_it(desk):
    desk.sell("s", 100, 100)
    assert desk.buy("b", 300, 100, tif="gfa") == ["accepted b"]
    assert desk.uncross() == [TRADE, "expired b auction_over"]
    assert desk.resting() == []


def test_a_gfa_order_may_join_an_auction_in_which_it_could_not_trade(desk):
    desk.start_auction()
    assert desk.buy("gfa", 100, 95, tif="gfa") == ["accepted gfa"]
    assert desk.uncross() == [TRADE, "expired gfa auction_over"]


@pytest.mark.parametrize("terms", [{"price": 99}, {"price": 100, "min_quantity": 101}])
def test_a_gfa_order_expires_at_once_if_the_indicative_volume_is_zero(desk, terms):
    desk.sell("s", 100, 100)
    assert desk.buy("gfa", 200, tif="gfa", **terms) == ["accepted gfa", "expired gfa no_auction"]
    assert (desk.resting(), desk.published) == (["s"], [])


def test_a_gfa_order_cannot_join_an_auction_whose_volume_has_gone(desk):
    desk.start_auction()
    desk.buy("earlier", 100, 99, tif="gfa")
    assert desk.cancel("s") == ["cancelled s"]
    assert desk.buy("later", 100, 99, tif="gfa") == ["accepted later", "expired later no_auction"]
    assert desk.uncross() == ["expired earlier auction_over"]


def test_a_gfa_order_expires_at_once_on_a_bad_quote(desk):
    desk.sell("s", 100, 100)
    desk.quote(None, None)
    assert desk.buy("gfa", 100, 100, tif="gfa") == ["accepted gfa", "expired gfa no_auction"]


def test_a_halt_stops_the_auction_and_a_new_one_starts_when_it_is_lifted(desk):
    desk.change_settings(auction_random=0)
    desk.start_auction()
    desk.buy("gfa", 100, 100, tif="gfa")
    desk.pause(0.01)
    assert desk.halt() == ["halted", "expired gfa halt"]
    assert desk.published == ["100@100", "none"]
    assert desk.buy("new", 100, 100) + desk.amend("b", quantity=50) == ["rejected new HALTED", "refused HALTED"]
    assert desk.pause(0.01) + desk.resume() + desk.wait("09:00:00.069999") == ["resumed"]
    assert desk.wait("09:00:00.07") == [TRADE]


def test_a_new_quote_starts_no_auction_in_a_halt(desk):
    desk.buy("b", 100, peg="mid")
    desk.sell("s", 100, 101)
    desk.send(Halt(by(), Market.TRQX, "ACME", Book.AUCTION))
    assert desk.midpoint(101) + desk.pause(1) == desk.published == []
    assert desk.cancel("b") == ["cancelled b"]


@pytest.mark.parametrize("book", [Book.LIT, Book.DARK])
def test_a_halt_of_another_book_stops_nothing_here(desk, book):
    desk.start_auction()
    desk.send(Halt(by(), Market.TRQX, "ACME", book))
    assert desk.uncross() == [TRADE]


@pytest.mark.parametrize("closing_auction", [True, False])
def test_there_is_no_trade_at_last_in_this_book(desk, closing_auction):
    if closing_auction:
        desk.primary("closing_auction")
        desk.primary("continuous")
    else:
        desk.closing_price(100)
    desk.quote()
    desk.start_auction()
    assert desk.pause(1) + desk.closing_price(100) + desk.pause(1) == []
    assert desk.listing.stop(Book.AUCTION) == "primary_closed"


def test_no_auction_follows_if_the_orders_that_started_one_can_no_longer_meet(desk):
    for firm in "AB":
        desk.change_firm(firm, auction_priority=True)
    desk.buy("b", 1000, 100, min_quantity=500)
    desk.sell("s", 1000, 100, min_quantity=500)
    desk.sell("b_own", 900, 100, user="B1")
    desk.buy("s_own", 800, 100, user="A1")
    assert desk.pause(1) == ["trade b/b_own 900@100", "trade s_own/s 800@100"]
    assert len(desk.last(Uncrossed)) == 1


def test_a_spread_with_no_room_for_a_midpoint_lets_it_meet_the_bid(desk):
    desk.buy("b", 100, peg="bid")
    desk.sell("s", 100, peg="mid")
    desk.quote(100, "100.00000001")
    desk.quote()
    assert desk.buy("gfa", 1, 95, tif="gfa") == ["accepted gfa", "expired gfa no_auction"]
    assert desk.uncross() == []
    desk.quote(100, "100.00000001")
    assert desk.uncross() == [TRADE]


def test_a_gfa_order_expires_even_if_its_firms_priority_changes_in_mid_auction(desk):
    desk.sell("s", 100, 100)
    desk.buy("b", 300, 100, tif="gfa")
    desk.change_firm("B", auction_priority=True)
    assert desk.uncross() == [TRADE, "expired b auction_over"]
