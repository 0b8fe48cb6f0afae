"""NYLON's view, and the marks in the lit one, drawn from a real engine."""

from datetime import time

from msgspec.structs import replace

from console.live.topics import compute, parse_topic
from engine.messages.commands import ClosingPrice
from engine.messages.definitions import Provider
from engine.messages.events import Filled
from engine.messages.fix44_terms import Fix44Terms, Route, Strategy
from engine.messages.vocabulary import Market
from engine.snapshots.venue import capture
from tests.console.books import columns, flags, shown
from tests.console.earlier.orders import NYLON, POOL, held, pegged, quote
from tests.engine.desk import ACME, at, p
from venue.queries import nylon, resting

NOTHING = "\N{EN DASH}"


def test_what_is_shown_to_trade_is_what_the_auction_trades(desk):
    desk.buy("plain", 6000, **NYLON, tif="gfa")
    desk.buy("qualifying", 16_000, **NYLON, min_quantity=16_000, user="C1")
    desk.buy("too low", 6000, 99, **NYLON, user="A2")
    desk.sell("seller", 20_000, **NYLON, min_quantity=5000)
    before, view = capture(desk.engine.state), shown(desk, "nylon")
    assert capture(desk.engine.state) == before
    assert columns(view["bids"], "firm", "left", "minimum", "beyond", "would") == [
        ("C", 16_000, "16,000", False, "16,000"),
        ("B", 6000, NOTHING, False, "4,000"),
        ("A", 6000, NOTHING, True, NOTHING),
    ]
    assert flags(view["bids"]) == [["Qualifying"], ["GFA"], []]
    assert (view["would_trade"], view["qualifying"]) == ("20,000 at 100.000", "1 would trade")
    desk.wait("12:00")
    bought = {each.order.firm: each.quantity for each in desk.last(Filled) if each.order.terms.side == "buy"}
    assert bought == {"C": 16_000, "B": 4000}
    view = shown(desk, "nylon")
    assert (view["volume"], columns(view["tape"], "book_name", "waiver")) == ("20,000", [("NYLON", "LIS")] * 2)
    assert shown(desk, "totals")["nylon_share"] == "100.0%"


def test_qualifying_orders_that_cannot_all_trade_are_shown_as_left_out(desk):
    desk.buy("qualifying", 16_000, **NYLON, min_quantity=16_000)
    desk.sell("too small", 6000, **NYLON)
    view = shown(desk, "nylon")
    assert (view["would_trade"], view["qualifying"]) == ("Nothing", "1 would be left out")


def test_the_countdown_runs_on_the_venues_clock_through_the_days_auctions(desk):
    def upcoming():
        view = shown(desk, "nylon")
        return view["next_auction"], view["countdown"], view["nylon_mark"]

    assert upcoming() == ("12:00", "in 3:00:00", "Open")
    desk.now += 61_500_000  # with no command
    assert upcoming() == ("12:00", "in 2:58:59", "Open")
    desk.change_settings(nylon_times=(time(12), time(16, 0, 30), time(17)))
    desk.wait("12:00")
    assert upcoming() == ("16:00:30", "in 4:00:30", "Open")
    assert shown(desk, "public")["nylon_times"] == "12:00 and 16:00:30"
    desk.wait("16:01")
    assert upcoming() == ("None today", "", "Closed")
    assert shown(desk, "nylon")["matching"] == "Not matching: NYLON has no more auctions today."


def test_it_says_why_there_is_no_midpoint(desk):
    def why():
        view = shown(desk, "nylon")
        return view["price"], view["matching"]

    desk.quote("100.02", "100.01")
    assert why() == (NOTHING, "Matching is stopped: the primary quote is crossed, at 100.02 bid and 100.01 offered.")
    desk.quote()
    desk.halt()
    assert why() == (NOTHING, "Halted by ops at 09:00:00 on 7 Jul: a test")
    assert shown(desk, "public")["nylon_note"] == "Halted: orders can only be cancelled."
    desk.resume()
    desk.send(ClosingPrice("ACME", p(100)))
    assert why() == (NOTHING, "Not matching: XPAR has closed at 100.00, and auctions need its live quote.")
    desk.change_settings(nylon=False)
    assert why() == (NOTHING, "Not matching: NYLON is off.")


def test_tqex_has_no_such_view(desk):
    desk.define(replace(ACME, market=Market.TQEX))
    found = [compute(parse_topic(f"{kind}:TQEX:ACME"), desk.engine.state, desk.now) for kind in ("nylon", "dark")]
    assert (found[0], found[1]["has_nylon"]) == (None, False)


def test_what_members_see_does_not_depend_on_resting_interest(desk):
    before = shown(desk, "public")
    desk.buy("b", 6000, **NYLON)
    desk.sell("s", 6000, **NYLON)
    desk.sell("later", 100, 101, **held("10:00"))
    desk.pause(5)
    assert shown(desk, "public") == before


def test_the_cost_is_bounded_by_the_steps_and_the_depth(desk, monkeypatch):
    asked, plan = [], nylon.plan
    monkeypatch.setattr(nylon, "plan", lambda *arguments: asked.append(arguments[2]) or plan(*arguments))
    monkeypatch.setattr(resting, "EXAMINED", 4)
    for number in range(4):
        desk.buy(f"b{number}", 6000, **NYLON)
    assert (shown(desk, "nylon")["would_trade"], asked) == ("Nothing", [nylon.STEPS])
    desk.buy("one more", 6000, **NYLON)
    assert (shown(desk, "nylon")["would_trade"], asked) == ("Too deep to say", [nylon.STEPS])
    assert [(each.buys, each.whole) for each in nylon.board(desk.engine.state).waiting] == [(4, False)]


def test_the_dark_view_marks_a_parent_while_it_rests_there(desk):
    route = Route(Strategy.POST_THEN_SEEK, leaves_at=at("09:01"))
    desk.define(Provider(POOL))
    desk.buy("parent", 100, book="lens", fix44=Fix44Terms(route=route))
    assert flags(shown(desk, "dark")["bids"]) == [["TQ-LENS"]]
    desk.wait("09:01")
    assert shown(desk, "dark")["bids"] == []


def test_the_lit_view_marks_pegs_and_quotes_and_counts_held_orders(desk):
    desk.send(quote(99, 101))
    desk.buy("plain", 10, 99)
    desk.buy("peg", 10, **pegged(100, -1))
    desk.sell("later", 10, 102, **held("10:00"))
    view = shown(desk, "book")
    orders = [(level["price"], order) for level in view["bids"]["levels"] for order in level["orders"]]
    assert [(price, order.get("origin"), order.get("origin_note")) for price, order in orders] == [
        ("99.00", "Quote", "a side of quote Q1"),
        ("99.00", None, None),
        ("98.99", "Peg", "pegged to the lit bid less 1 tick, capped at 100"),
    ]
    assert (view["held"], view["offers"]["count"]) == (1, 1)
