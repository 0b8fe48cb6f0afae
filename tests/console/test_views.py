"""The lit, dark and auction views, drawn from a real engine."""

import pytest

from console.presentation.views import BY_TOPIC
from engine.messages.commands import ClosingPrice
from engine.snapshots.venue import capture
from tests.console.books import AUCTION, BI, DARK, columns, committed, firm_up, flags, match_blocks, shown
from tests.engine.desk import p
from venue.queries import auction, resting, tape


def test_dark_orders_are_listed_by_size_then_time_with_their_terms(desk):
    desk.buy("small", 100, "99.5", **DARK, min_quantity=50)
    desk.buy("large", 6000, 101, **DARK, user="C1", exec_instruction="uncross_only")
    desk.buy("later", 100, **DARK, user="A2")
    desk.sell("taker", 40, **DARK, tif="ioc")
    view = shown(desk, "dark")
    assert columns(view["bids"], "firm", "size", "left", "limit", "beyond", "minimum", "terms") == [
        ("C", 6000, 6000, "101.000", False, "\N{EN DASH}", "Uncross only"),
        ("B", 100, 100, "99.500", True, "50", "Cont. + uncross"),
        ("A", 100, 60, "\N{EN DASH}", False, "\N{EN DASH}", "Cont. + uncross"),
    ]
    assert flags(view["bids"]) == [["LIS"], [], []]
    assert (view["price"], view["basis"], view["bids_note"]) == ("100.000", "midpoint", "3 resting · 6,160 shares")


def test_trade_at_last_names_the_closing_price(desk):
    desk.send(ClosingPrice("ACME", p("100.4")))
    view = shown(desk, "dark")
    assert (view["price"], view["basis"], view["matching"][:13]) == ("100.400", "closing price", "Trade At Last")


def test_an_uncross_is_shown_as_pending_and_then_as_called(desk):
    assert shown(desk, "dark")["uncross"] == "None pending"
    desk.buy("b", 10, **DARK, exec_instruction="uncross_then_continuous")
    view = shown(desk, "dark")
    assert (view["uncross"], flags(view["bids"])) == ("Pending", [["Parked"]])
    match_blocks(desk)
    assert shown(desk, "dark")["uncross"] == shown(desk, "blocks")["call"] == "Called at 09:00:00"


def test_no_view_depends_on_when_the_uncross_or_the_auction_will_end(desk):
    match_blocks(desk)
    desk.buy("qbo", 6000, **firm_up(desk.ids["bi buy"]))
    desk.buy("b", 10, 100, **AUCTION)
    desk.sell("s", 10, 100, **AUCTION)
    before = [shown(desk, kind) for kind in BY_TOPIC]
    dark, running = desk.engine.state.dark_books[0], desk.engine.state.auction_books[0]
    assert min(dark.uncross_at, running.ends_at) > desk.now
    dark.uncross_at += 123_456
    running.ends_at += 12_345
    assert [shown(desk, kind) for kind in BY_TOPIC] == before


def test_looking_changes_nothing_and_makes_no_book(desk):
    state = desk.engine.state
    before = capture(state)
    assert all(shown(desk, kind)["tape"] == [] for kind in BY_TOPIC)
    assert (capture(state), state.dark_books, state.auction_books, state.block_books) == (before, {}, {}, {})


def test_a_deep_book_is_examined_only_so_far_and_says_so(desk, monkeypatch):
    monkeypatch.setattr(resting, "EXAMINED", 50)
    for number in range(50):
        desk.buy(f"b{number}", 1 + number, **DARK)
    assert shown(desk, "dark")["bids_note"] == "First 30 of 50 resting · 1,275 shares"
    for number in range(50, 400):
        desk.buy(f"b{number}", 1 + number, **DARK)
    view = shown(desk, "dark")
    assert [order["size"] for order in view["bids"]] == list(range(400, 370, -1))
    assert view["bids_note"].startswith("Too deep to rank in full · at least 81 resting")


def test_a_running_auction_shows_its_indicative_figures_and_its_orders(desk):
    desk.change_user("A1", deferred_cancel=True)
    desk.change_user("C1", retail_lp=True)
    desk.buy("lp", 70, "99.98", **AUCTION, user="C1", owner="retail_lp")
    desk.sell("s", 300, **AUCTION, peg="mid", min_quantity=100)
    assert shown(desk, "auction")["auction"] == "Waiting"
    desk.pause(0.01)
    desk.buy("b", 200, 100, **AUCTION, tif="gfa")
    assert desk.cancel("s") == ["deferred s"]
    view = shown(desk, "auction")
    assert columns([view], "auction", "indicative", "retail_bid") == [("Running", "200 at 100.000", "70 at 99.98")]
    assert columns(view["offers"], "terms", "minimum") == [("Mid peg 100.000", "100")]
    assert (flags(view["bids"]), flags(view["offers"])) == ([["RLP"], ["GFA"]], [["Cancelling"]])


def hold_auction(desk, price, *quantities):
    for quantity in quantities:
        desk.sell("s", quantity, price, **AUCTION)
    desk.buy("b", sum(quantities), price, **AUCTION)
    desk.pause(0.2)


def test_past_auctions_are_listed_with_the_books_own_references(desk, monkeypatch):
    hold_auction(desk, 102, 10, 20)
    hold_auction(desk, 102, 5)
    view = shown(desk, "auction")
    assert columns(view["auctions"], "price", "volume", "trades") == [("102.000", "5", "1"), ("102.000", "30", "2")]
    assert columns([view], "auction", "book_last", "dynamic", "floor", "ceiling") == [
        ("Waiting", "102.000", "102.00", "91.80", "110.00")
    ]
    assert shown(desk, "book")["dynamic"] == "100.00"
    monkeypatch.setattr(auction, "TRADES_READ", 2)
    assert columns(shown(desk, "auction")["auctions"], "volume") == [("5",), ("20+",)]


@pytest.fixture
def every_book(desk):
    desk.cross(100)
    desk.quote("100", "100.01")
    desk.buy("b", 20, **DARK)
    desk.sell("s", 20, **DARK)
    hold_auction(desk, 100, 30)
    desk.buy("bdn", 6000, **{**BI, "kind": "bdn"})
    desk.sell("bi", 6000, **BI)
    desk.sell("qbo", 6000, **firm_up(desk.ids["bi"]))
    desk.pause(1)
    desk.buy("b", 7000, "100.12345", **committed("A"))
    desk.sell("s", 7000, "100.12345", **committed("B"))
    return desk


def test_the_tape_says_how_each_books_trade_came_about(every_book):
    assert columns(shown(every_book, "book")["tape"], "book", "price", "how", "aggressor", "waiver") == [
        ("btf", "100.12345", "Arranged", "", "NETW"),
        ("dark", "100.005", "Block", "", "LIS"),
        ("auction", "100.000", "Uncross", "", ""),
        ("dark", "100.005", "Sell", "sell", "RFPT"),
        ("lit", "100.000", "Buy", "buy", ""),
    ]


def test_other_books_prices_leave_the_ladders_precision_alone(every_book):
    every_book.buy("b", 10, "99.5")
    view = shown(every_book, "book")
    assert (view["places"], view["bids"]["levels"][0]["price"], view["last"]) == (2, "99.50", "100.00")


def test_a_views_tape_and_figures_are_its_own_books(every_book):
    every_book.cancel_trade(2)
    every_book.cancel_trade(3)
    view = shown(every_book, "dark")
    assert columns(view["tape"], "quantity", "cancelled") == [(6000, False), (20, True)]
    assert (view["volume"], view["turnover"], view["share"]) == ("6,000", "600,030", "46.1%")


def test_a_books_tape_looks_back_only_so_far(every_book, monkeypatch):
    monkeypatch.setattr(tape, "LOOK_BACK", 2)
    view = shown(every_book, "auction")
    assert (view["tape"], view["auctions"], view["trade_count"]) == ([], [], 1)
