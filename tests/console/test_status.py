"""What the screens say of phases, halts and stopped books."""

from datetime import time

import pytest
from msgspec.structs import replace

from engine.messages.commands import ClosingPrice, FeedStatus, Halt, PrimaryPhaseChange, PrimaryQuote
from engine.messages.definitions import Calendar, Hours, SpecialDay
from engine.messages.vocabulary import Book, Market, PrimaryPhase
from tests.console.books import columns, shown
from tests.engine.desk import ACME, DAY, Desk, by, p

TRQX = Market.TRQX


def quote(bid, offer):
    return PrimaryQuote("ACME", p(bid), p(offer))


@pytest.mark.parametrize(
    ("commands", "reason"),
    [
        ([quote("93.8", "106.2")], "the primary spread is 12.4%, above the limit of 10%"),
        ([quote("95", "105.001")], "the primary spread is 10.01%, above the limit of 10%"),
        ([quote(None, None)], "there is no primary quote from XPAR"),
        ([quote(99, None)], "the primary quote has a bid of 99.00 and no offer"),
        ([quote(None, 101)], "the primary quote has an offer of 101.00 and no bid"),
        ([quote(100, 100)], "the primary quote is locked, at 100.00 bid and 100.00 offered"),
        ([quote(101, 100)], "the primary quote is crossed, at 101.00 bid and 100.00 offered"),
        ([FeedStatus("XPAR", True)], "the XPAR feed says that its prices are stale"),
        (
            [FeedStatus("XPAR", True), FeedStatus("XPAR")],
            "the XPAR feed failed, and has sent no quote for this instrument since it recovered",
        ),
        ([PrimaryPhaseChange("ACME", PrimaryPhase.AUCTION)], "XPAR is in an auction"),
        (
            [PrimaryPhaseChange("ACME", PrimaryPhase.CLOSING_AUCTION)],
            "XPAR has begun its closing auction, and has yet to publish the closing price",
        ),
    ],
)
def test_a_primary_market_that_stops_matching_is_explained_with_its_numbers(desk, commands, reason):
    for command in commands:
        desk.send(command)
    assert {shown(desk, kind)["matching"] for kind in ("dark", "auction", "blocks")} == {
        f"Matching is stopped: {reason}."
    }
    assert columns([shown(desk, "book")], "lit_mark", "dark_mark", "auction_mark") == [
        ("Matching", "Stopped", "Stopped")
    ]


def test_a_spread_that_is_too_narrow_and_a_feed_that_is_silent(desk):
    desk.change_settings(min_spread=p("0.05"), feed_stale_after=30_000_000)
    desk.quote()
    assert "spread is 0.02%, below the minimum of 0.05%" in shown(desk, "dark")["matching"]
    desk.pause(31)
    assert "nothing has come from the XPAR feed since 09:00:00" in shown(desk, "dark")["matching"]


def test_a_closing_price_ends_the_auctions_and_a_second_one_the_dark_book(desk):
    desk.send(ClosingPrice("ACME", p(101)))
    assert (
        shown(desk, "auction")["matching"]
        == "Not matching: XPAR has closed at 101.00, and auctions need its live quote."
    )
    assert shown(desk, "auction")["auction"] == "Cannot start"
    desk.send(ClosingPrice("ACME", p(102)))
    assert "changed its closing price to 102.00, so Trade At Last is over" in shown(desk, "dark")["matching"]


@pytest.mark.parametrize(
    ("clock", "phase", "lit", "dark"),
    [
        ("07:00", "Pre-open", "the lit book opens at 08:00:00", "the dark book opens at 08:00:00"),
        ("16:30", "Open", "Matching continuously", "Matching at the primary midpoint"),
        ("16:40", "Dark only", "the lit book closed at 16:30:01", "Matching at the primary midpoint"),
        ("16:45", "Closed", "the lit book closed at 16:30:01", "the dark book closed at 16:45:00"),
    ],
)
def test_the_dark_book_outlasts_the_lit(clock, phase, lit, dark):
    desk = Desk(clock)
    desk.quote()
    assert (shown(desk, "venue")["phase"], shown(desk, "row")["status"]) == (phase, phase)
    assert (lit in shown(desk, "book")["matching"], dark in shown(desk, "dark")["matching"]) == (True, True)


def test_a_lit_only_instrument_closes_with_its_lit_book_and_has_no_other_to_halt(desk):
    desk.redefine(lit_only=True)
    desk.send(Halt(by(), TRQX, book=Book.DARK))
    assert shown(desk, "dark")["matching"] == "Not matching: ACME trades in the lit book only."
    assert (shown(desk, "row")["status"], shown(desk, "venue")["halts"]) == ("Open", "No halts")
    desk.wait("16:40")
    assert shown(desk, "row")["status"] == "Closed"


def test_the_venue_is_as_open_as_its_most_open_primary_market(desk):
    late = Hours(time(8), time(17), time(17, 10))
    holiday = Calendar("XPAR", special_days=(SpecialDay(DAY),))
    assert desk.define(replace(ACME, symbol="LATE", primary="XETR"), Calendar("XETR", late), holiday)
    desk.wait("16:50")
    assert columns([shown(desk, "venue")], "phase", "phase_note") == [("Open", "Holiday: XPAR")]
    assert shown(desk, "row")["status"] == "Holiday"
    assert shown(desk, "book")["matching"] == "Not matching: XPAR is on holiday today."


@pytest.mark.parametrize(
    ("scope", "status", "note", "actions", "halted"),
    [
        ({"symbol": "ACME"}, "Halted", "Halted", "resume", 1),
        ({"symbol": "ACME", "book": Book.DARK}, "Dark halted", "Dark book halted", "halt resume", 1),
        ({"symbol": "ACME", "close": True}, "Halt and Close", "Halted and closed for the day", "", 1),
        ({"primary": "XPAR"}, "Halted", "Halted for all XPAR instruments on TRQX", "halt", 1),
        ({"partition": 1, "book": Book.LIT}, "Lit halted", "Lit book halted for partition 1 on TRQX", "halt", 2),
        ({"market": None}, "Halted", "Halted for all instruments on both markets", "halt", 2),
    ],
)
def test_a_halt_of_any_scope_is_shown_for_what_it_is(desk, scope, status, note, actions, halted):
    desk.define(replace(ACME, symbol="BOLT", primary="XETR"))
    desk.send(Halt(by("news"), **{"market": TRQX} | scope))
    expected = (status, f"{note} by ops at 09:00:00 on 7 Jul: news", actions)
    assert columns([shown(desk, "row"), shown(desk, "dark")], "status", "halt_note", "actions") == [expected] * 2
    venue = shown(desk, "venue")
    assert (venue["halts"], len(venue["latest_halts"])) == (f"{halted} halted", 1)
    assert venue["phase"] == ("Halted" if scope == {"market": None} else "Open")
