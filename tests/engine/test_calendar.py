"""Each primary market's hours, holidays and half days (TSD 10.1, 10.2)."""

from datetime import date, time

import pytest
from msgspec.structs import replace

from engine.messages.commands import ClosingPrice, StartDay
from engine.messages.definitions import Calendar, Hours, SpecialDay
from engine.messages.events import ClosingPriceSet, Expired, PhaseChanged
from tests.engine.controls.routes import EVERY_ROUTE, rest_everywhere, verdict
from tests.engine.desk import ACME, DAY, at, p

CHRISTMAS_EVE = date(2025, 12, 24)
HALF_DAY = Hours(time(8), time(12, 30, 1), time(12, 45))
SHORT = Hours(time(10), time(15), time(15, 15))


@pytest.fixture
def desk(desk):
    """ACME's primary market is XPAR, and FJORD's is XOSL."""
    desk.define(replace(ACME, symbol="FJORD", primary="XOSL"))
    return desk


def phases(desk, primary):
    return [(each.at, each.book, each.phase) for each in desk.last(PhaseChanged) if each.primary == primary]


@EVERY_ROUTE
def test_oslo_is_closed_on_christmas_eve_while_the_rest_trade(desk, route):
    desk.define(Calendar("XOSL", special_days=(SpecialDay(CHRISTMAS_EVE),)))
    desk.next_day(CHRISTMAS_EVE)
    assert verdict(desk, route) == "accepted"
    assert (verdict(desk, route, symbol="FJORD"), desk.reason) == ("CLOSED", "FJORD does not trade today")
    desk.next_day(date(2025, 12, 29))
    assert verdict(desk, route, symbol="FJORD") == "accepted"


def test_a_holiday_sets_no_closing_price_and_carries_the_last_one_over(desk):
    desk.define(Calendar("XPAR", special_days=(SpecialDay(CHRISTMAS_EVE),)))
    desk.cross(104)
    desk.next_day(CHRISTMAS_EVE)
    desk.next_day(date(2025, 12, 29))
    assert ([each.symbol for each in desk.last(ClosingPriceSet)], desk.listing.references.static) == (["FJORD"], p(104))


def test_a_half_day_closes_each_book_early_and_only_that_markets(desk):
    desk.define(Calendar("XPAR", SHORT, (SpecialDay(CHRISTMAS_EVE, HALF_DAY),)))
    desk.next_day(CHRISTMAS_EVE)
    rest_everywhere(desk)
    desk.buy("elsewhere", 10, 99, symbol="FJORD")
    desk.wait("16:00")
    lit_close, dark_close = at("12:30:01", CHRISTMAS_EVE), at("12:45", CHRISTMAS_EVE)
    assert [each.at for each in desk.last(Expired)] == [lit_close] * 3 + [dark_close] * 2


def test_a_half_day_has_its_trade_at_last(desk):
    desk.define(Calendar("XPAR", special_days=(SpecialDay(DAY, HALF_DAY),)))
    desk.wait("12:35")
    desk.send(ClosingPrice("ACME", p(101)))
    desk.sell("s", 10, book="dark")
    assert desk.buy("b", 10, book="dark") == ["accepted b", "trade b/s 10@101"]


def test_a_primary_market_can_have_its_own_hours_every_day(desk):
    desk.define(Calendar("XOSL", SHORT))
    desk.next_day(CHRISTMAS_EVE)
    assert (verdict(desk, symbol="FJORD"), desk.reason) == ("CLOSED", "Order entry opens at 10:00:00 London time")
    desk.wait("17:00")
    assert phases(desk, "XOSL") == [
        *[(at("10:00", CHRISTMAS_EVE), book, "open") for book in ("lit", "auction", "dark")],
        *[(at("15:00", CHRISTMAS_EVE), book, "closed") for book in ("lit", "auction")],
        (at("15:15", CHRISTMAS_EVE), "dark", "closed"),
    ]


def test_its_hours_may_run_past_the_venues_own(desk):
    desk.change_settings(day_ends=time(21, 30))
    desk.define(Calendar("XPAR", Hours(time(7), time(21), time(21))))
    desk.next_day(CHRISTMAS_EVE, "07:00")
    desk.cross(102)
    desk.wait("20:59")
    desk.cross(103)
    desk.wait("21:30")
    assert desk.last(ClosingPriceSet)[0].price == p(103)


def test_no_market_opens_on_a_day_when_the_venue_does_not(desk):
    saturday = date(2025, 7, 12)
    desk.define(Calendar("XPAR", SHORT, (SpecialDay(saturday, HALF_DAY),)))
    desk.now = at("11:00", saturday)
    desk.send(StartDay(1, trading=False))
    assert verdict(desk) == "CLOSED"


@pytest.mark.parametrize("hours", [None, Hours(time(7), time(8, 30), time(8, 45)), SHORT])
def test_a_calendar_that_closes_the_market_now_does_so_at_once_and_can_be_withdrawn(desk, hours):
    names = rest_everywhere(desk)
    desk.define(Calendar("XPAR", special_days=(SpecialDay(DAY, hours),)))
    assert sorted(each.order.terms.client_order_id for each in desk.last(Expired)) == sorted(names)
    assert verdict(desk) == "CLOSED"
    assert desk.define(Calendar("XPAR")) == ["phase open"]
    assert verdict(desk) == "accepted"


def test_a_close_that_has_been_put_off_does_not_come_at_its_old_time(desk):
    desk.define(Calendar("XPAR", HALF_DAY))
    desk.buy("b", 10, 99)
    desk.define(Calendar("XPAR", replace(HALF_DAY, lit_closes=time(14), dark_closes=time(14))))
    assert desk.wait("13:59") == []
    assert desk.wait("14:00") == ["phase closed", "expired b close"]


def test_a_calendar_that_changes_nothing_now_says_nothing(desk):
    desk.buy("b", 10, 99)
    assert (desk.define(Calendar("XPAR", HALF_DAY)), desk.queue()) == ([], ["b"])


def test_an_instrument_follows_the_calendar_of_its_present_primary_market(desk):
    desk.define(Calendar("XOSL", special_days=(SpecialDay(DAY),)))
    desk.buy("b", 10, 99)
    assert desk.redefine(primary="XOSL") == ["expired b close"]
    desk.define(replace(ACME, symbol="NEW", primary="XOSL"))
    assert verdict(desk, symbol="NEW") == "CLOSED"
