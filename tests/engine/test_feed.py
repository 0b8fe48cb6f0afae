"""What the primary market publishes, and the well-formed-market checks (TSD 7.3 to 7.6, 8.4)."""

from datetime import date

import pytest
from msgspec.structs import replace

from engine.london import SECOND
from engine.messages.commands import ClosingPrice, FeedStatus, PrimaryPhaseChange, PrimaryQuote
from engine.messages.events import FeedChanged, PrimaryChanged, ReferencesChanged
from engine.messages.settings import Settings
from engine.messages.vocabulary import Book, Market, PrimaryPhase
from tests.engine.dark.desk import QuotedDesk
from tests.engine.desk import ACME, Desk, at, p


@pytest.fixture
def desk():
    return QuotedDesk()


def stop(desk):
    """Why the dark and auction books are stopped, after checking with orders that they are, or are not."""
    said = []
    for book in ("dark", "auction"):
        said += desk.buy(f"{book} buy", 10, 110, book=book) + desk.sell(f"{book} sell", 10, 90, book=book)
    said += desk.pause(0.1)
    (reason,) = {desk.listing.stop(book) for book in (Book.DARK, Book.AUCTION)}
    assert sum(each.startswith("accepted") for each in said) == 4
    assert sum(each.startswith("trade") for each in said) == (0 if reason else 2)
    for name in ("dark buy", "dark sell", "auction buy", "auction sell"):
        desk.cancel(name)
    return reason


@pytest.mark.parametrize(
    ("bid", "offer", "midpoint", "reason"),
    [
        (100, "100.01", "100.005", None),
        (100, 100, None, "locked_or_crossed"),
        (101, 100, None, "locked_or_crossed"),
        (None, 100, None, "one_sided"),
        (100, None, None, "one_sided"),
        (0, 100, None, "one_sided"),
        (100, 0, None, "one_sided"),
        (None, None, None, "no_quote"),
        (0, 0, None, "no_quote"),
    ],
)
def test_the_midpoint(desk, bid, offer, midpoint, reason):
    assert desk.quote(bid, offer) == []
    assert (desk.listing.primary.midpoint(), stop(desk)) == (p(midpoint), reason)


def test_each_day_starts_without_a_quote(desk):
    assert stop(Desk()) == "no_quote"
    desk.next_day(date(2025, 7, 8))
    assert stop(desk) == "no_quote"


@pytest.mark.parametrize(
    ("settings", "instrument", "bid", "offer", "reason"),
    [
        ({}, {}, 95, 105, None),
        ({}, {}, 95, "105.00000001", "too_wide"),
        ({"max_spread": p(2)}, {}, 99, 101, None),
        ({"max_spread": p(2)}, {}, "98.99", "101.01", "too_wide"),
        ({}, {"max_spread": p(2)}, "98.99", "101.01", "too_wide"),
        ({"max_spread": p(2)}, {"max_spread": p(4)}, 98, 102, None),
        ({}, {"max_spread": p(1), "max_spread_floor": p(2)}, 99, 101, None),
        ({}, {"max_spread": p(1), "max_spread_floor": p(2)}, 99, "101.01", "too_wide"),
        ({}, {"max_spread_floor": p(2)}, 95, 105, None),
        ({"min_spread": p(2)}, {}, 99, 101, None),
        ({"min_spread": p(2)}, {}, "99.01", "100.99", "too_narrow"),
        ({}, {"min_spread": p(2)}, "99.01", "100.99", "too_narrow"),
        ({"min_spread": p(2)}, {"min_spread": 0}, "99.99", "100.01", None),
    ],
)
def test_the_spread_limits_are_percentages_of_the_midpoint(desk, settings, instrument, bid, offer, reason):
    assert desk.change_settings(**settings) + desk.redefine(**instrument) + desk.quote(bid, offer) == []
    assert stop(desk) == reason


@pytest.mark.parametrize("change", [QuotedDesk.redefine, QuotedDesk.change_settings])
def test_a_new_spread_limit_takes_effect_at_once(desk, change):
    desk.quote(94, 106)
    desk.buy("b", 10, book="dark")
    desk.sell("s", 10, book="dark")
    assert change(desk, max_spread=p(12)) == ["trade b/s 10@100"]
    change(desk, max_spread=p(11))
    assert stop(desk) == "too_wide"


@pytest.mark.parametrize(("phase", "reason"), [("auction", "primary_auction"), ("closing_auction", "closing_auction")])
def test_there_is_no_quote_while_the_primary_is_in_auction(desk, phase, reason):
    desk.primary(phase)
    assert [(each.phase, each.bid, each.offer) for each in desk.last(PrimaryChanged)] == [(phase, None, None)]
    desk.quote()
    assert (desk.listing.primary.midpoint(), stop(desk)) == (None, reason)
    desk.cross(100)  # the lit book does not depend on it


def test_a_quote_from_before_a_primary_auction_is_not_traded_on_after_it(desk):
    desk.primary("auction")
    desk.buy("b", 10, book="dark")
    desk.sell("s", 10, book="dark")
    assert desk.primary("continuous", 82) == []
    assert desk.midpoint(82) == ["trade b/s 10@82"]


def test_a_primary_auction_price_becomes_both_books_static_reference(desk):
    desk.primary("continuous", 92)
    assert [(each.book, each.static, each.dynamic, each.ceiling) for each in desk.last(ReferencesChanged)] == [
        ("lit", p(92), p(100), p(105)),
        ("auction", p(92), p(100), p("101.2")),
    ]
    desk.primary("continuous", 82)
    assert desk.buy("b", 10, "102.51") == ["rejected b OUTSIDE_COLLAR"]


def test_one_feed_serves_both_markets(desk):
    desk.define(replace(ACME, market=Market.TQEX))
    desk.quote(99, 101)
    assert [(each.market, each.bid, each.offer) for each in desk.last(PrimaryChanged)] == [
        (Market.TRQX, p(99), p(101)),
        (Market.TQEX, p(99), p(101)),
    ]


@pytest.fixture
def watched(desk):
    """The default settings. NEAR shares ACME's primary market and FAR has another."""
    desk.define(Settings(), replace(ACME, symbol="NEAR"), replace(ACME, symbol="FAR", primary="XAMS"))
    desk.quote()
    return desk


def feed_changes(desk):
    return [(each.at, each.primary, each.stale) for each in desk.last(FeedChanged) if each.primary == "XPAR"]


def test_a_feed_is_stale_after_thirty_seconds_of_silence(watched):
    watched.wait("09:00:29.8")
    assert stop(watched) is None
    watched.wait("09:01")
    assert feed_changes(watched) == [(at("09:00:30"), "XPAR", True)]
    assert stop(watched) == "stale"
    watched.cross(100)
    watched.quote()
    assert feed_changes(watched) == [(watched.now, "XPAR", False)]
    assert stop(watched) is None


@pytest.mark.parametrize(
    ("message", "stale_at"),
    [
        (FeedStatus("XPAR"), "09:00:50"),
        (PrimaryQuote("NEAR", p(1), p(2)), "09:00:50"),
        (PrimaryPhaseChange("NEAR", PrimaryPhase.AUCTION), "09:00:50"),
        (FeedStatus("XAMS"), "09:00:30"),
        (PrimaryQuote("FAR", p(1), p(2)), "09:00:30"),
    ],
)
def test_any_message_from_the_same_primary_market_keeps_it_fresh(watched, message, stale_at):
    watched.wait("09:00:20")
    watched.send(message)
    watched.wait("09:02")
    assert feed_changes(watched) == [(at(stale_at), "XPAR", True)]


@pytest.mark.parametrize("fail", [lambda desk: desk.pause(30), lambda desk: desk.send(FeedStatus("XPAR", stale=True))])
def test_after_a_failure_each_instrument_needs_a_new_quote(watched, fail):
    fail(watched)
    watched.send(FeedStatus("XPAR"))
    watched.send(PrimaryQuote("NEAR", p(1), p(2)))
    assert stop(watched) == "stale"
    watched.quote()
    assert stop(watched) is None


def test_quotes_count_for_nothing_while_the_feed_is_flagged(watched):
    watched.send(FeedStatus("XPAR", stale=True))
    watched.quote()
    assert (feed_changes(watched), stop(watched)) == ([], "stale")
    watched.send(FeedStatus("XPAR"))
    assert stop(watched) == "stale"


def test_another_primary_markets_failure_stops_nothing(watched):
    watched.send(FeedStatus("XAMS", stale=True))
    assert stop(watched) is None


def test_a_feed_that_goes_stale_stops_an_uncross_that_was_due(watched):
    watched.pause(29)
    watched.buy("b", 10, book="dark", exec_instruction="uncross_only")
    watched.sell("s", 10, book="dark")
    assert watched.pause(60) + watched.quote() == []
    assert watched.pause(10) == ["trade b/s 10@100"]


def test_silence_is_ignored_if_the_setting_is_zero(desk):
    desk.wait("15:00")
    assert stop(desk) is None


def test_a_new_limit_on_silence_applies_without_waiting_for_the_feed(desk):
    desk.change_settings(feed_stale_after=5 * SECOND)
    desk.pause(5)
    assert stop(desk) == "stale"


@pytest.mark.parametrize(
    "command", [ClosingPrice("ACME", p(100)), PrimaryPhaseChange("ACME", PrimaryPhase.CLOSING_AUCTION)]
)
def test_the_primary_cannot_close_before_the_venue_has_opened(command):
    desk = QuotedDesk("07:00")
    assert desk.send(command) == ["refused CLOSED"]
    desk.wait("08:00")
    assert stop(desk) is None


@pytest.mark.parametrize(
    ("command", "code", "reason"),
    [
        (PrimaryQuote("NOPE", p(1), p(2)), "UNKNOWN_INSTRUMENT", "There is no instrument NOPE"),
        (FeedStatus("XNOP"), "UNKNOWN_INSTRUMENT", "There is no instrument of XNOP"),
        (PrimaryQuote("ACME", p(1), p(-2)), "INVALID_VALUE", "-2 cannot be a price"),
        (PrimaryQuote("ACME", p(1), p(1_000_000_001)), "INVALID_VALUE", "1000000001 cannot be a price"),
        (ClosingPrice("ACME", 0), "INVALID_VALUE", "0 cannot be a price"),
        (PrimaryPhaseChange("ACME", PrimaryPhase.AUCTION, 0), "INVALID_VALUE", "0 cannot be a price"),
    ],
)
def test_bad_input_changes_nothing(desk, command, code, reason):
    before = desk.engine.snapshot()
    assert desk.send(command) == [f"refused {code}"]
    assert desk.reason == reason
    assert desk.engine.snapshot() == before
