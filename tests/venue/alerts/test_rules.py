"""Which events raise an alert, with the engine alone."""

from datetime import date, time

import pytest

from engine.messages import commands
from engine.messages.definitions import Calendar, Hours, RiskLimits, SpecialDay, User
from engine.messages.vocabulary import Capacity, PrimaryPhase
from tests.engine.blocks.floor import Floor
from tests.engine.desk import DAY, Desk, at, by, p
from venue.alerts.findings import REPEATS_KEPT, thinned
from venue.alerts.models import Thresholds
from venue.alerts.rules import Memory, Rules
from venue.host.journal import Entry


class Watched:
    def __init__(self, *arguments):
        self.rules = Rules(Memory(), Thresholds())
        super().__init__(*arguments)

    def send(self, command):
        said = super().send(command)
        self.rules.read([Entry(self.now, command, self.events)])
        return said

    def found(self):
        self.latest, self.rules.found = self.rules.found, []
        return [(each.kind, each.subject, each.count) for each in self.latest]


class WatchedDesk(Watched, Desk):
    pass


class WatchedFloor(Watched, Floor):
    pass


@pytest.fixture
def desk():
    return WatchedDesk()


def test_five_collar_rejections_in_a_minute_are_a_run_whoever_sends_them(desk):
    for user in ("A1", "B1", "C1", "A1"):
        desk.buy("wild", 1, 106, user=user)
        desk.pause(15)
    assert desk.found() == []
    desk.buy("wild", 1, 106)
    desk.buy("wild", 1, 106)
    assert desk.found() == [("collar_rejections", "ACME TRQX", 5), ("collar_rejections", "ACME TRQX", 1)]
    assert (desk.latest[0].since, desk.latest[0].at) == (at("09:00"), at("09:01"))
    assert (desk.latest[1].text, desk.latest[1].links.order_id) == (desk.reason, desk.events[-1].order.order_id)


def test_rejections_that_are_spread_out_are_no_run(desk):
    for _ in range(20):
        desk.buy("wild", 1, 106)
        desk.pause(15.001)
    assert desk.found() == []


def test_other_rejections_run_by_user_and_refused_amendments_count(desk):
    desk.buy("resting", 1, 99)
    for _ in range(9):
        desk.buy("off tick", 1, "99.001")
        desk.sell("off tick", 1, "101.001")
    assert desk.found() == []
    desk.amend("resting", "99.001")
    assert desk.found() == [("rejections", "B1", 10)]
    assert desk.latest[0].links.firm == "B"


def test_made_up_names_share_one_alert_and_link_to_nothing(desk):
    for number in range(10):
        desk.buy("stray", 1, 100, user=f"nobody/{number}", symbol="a/b")
    assert desk.found() == [("rejections", "Unknown users", 10)]
    assert (desk.latest[0].links.symbol, desk.latest[0].links.user) == ("", "")


def test_a_halt_the_close_and_a_late_cancellation_make_no_run(desk):
    desk.cross(100)
    for upset in (desk.halt, desk.resume, lambda: desk.wait("17:00")):
        upset()
        for _ in range(10):
            desk.buy("early", 1, 99)
            assert desk.cancel("maker") == ["refused UNKNOWN_ORDER"]
    assert desk.found() == []


def test_a_feed_that_keeps_sending_nonsense_is_a_run(desk):
    for _ in range(10):
        desk.send(commands.PrimaryQuote("NOPE", p(1), p(2)))
    assert desk.found() == [("rejections", "The primary feed", 10)]


def test_one_order_over_a_risk_limit_is_enough(desk):
    desk.change_user("B1", limits=RiskLimits(max_order_value=p(1000)))
    desk.buy("large", 11, 100)
    assert desk.found() == [("risk_limit", "B1", 1)]
    assert desk.latest[0].text == "Order value, EUR 1,100, is above the limit of EUR 1,000"


@pytest.mark.parametrize(
    ("price", "said"),
    [
        ("102", None),
        ("102.01", "10 ACME at 102.01 is 2.01% above the primary offer of 100"),
        ("97.02", None),
        ("97.01", "10 ACME at 97.01 is 2.01% below the primary bid of 99"),
    ],
)
def test_a_trade_is_far_beyond_two_percent_of_the_nearer_side(desk, price, said):
    desk.quote(99, 100)
    desk.cross(price)
    assert [each.text for each in desk.rules.found] == ([said] if said else [])


@pytest.mark.parametrize(
    "outdate",
    [
        commands.FeedStatus("XPAR", stale=True),
        commands.PrimaryPhaseChange("ACME", PrimaryPhase.AUCTION),
        commands.ClosingPrice("ACME", p(104)),
    ],
)
def test_no_trade_is_judged_by_a_quote_that_no_longer_holds(desk, outdate):
    desk.quote()
    desk.send(outdate)
    desk.cross(104)
    assert "far_trade" not in [kind for kind, _, _ in desk.found()]


def test_a_self_trade_is_one_firm_on_own_account_on_both_sides(desk):
    desk.sell("resting", 30, 100)
    desk.buy("another firm", 10, 100)
    desk.buy("for a client", 10, 100, user="A2", booking=commands.Booking(Capacity.AOTC, client=commands.Party(1)))
    assert desk.found() == []
    desk.buy("own", 10, 100, user="A2")
    assert desk.found() == [("self_trade", "A", 1)]
    assert desk.latest[0].text == "A2 bought 10 ACME at 100 from A1, both on own account"


def test_a_feed_that_falls_silent_in_trading_hours_is_stale_until_it_is_heard(desk):
    desk.change_settings(feed_stale_after=30_000_000)
    desk.quote()
    desk.pause(30)
    desk.quote()
    assert desk.found() == [("stale_feed", "XPAR", 1), ("stale_feed", "XPAR", 0)]


@pytest.mark.parametrize(
    ("special_hours", "last_heard"), [(Hours(time(8), time(12, 30), time(12, 45)), "12:31"), (None, "09:00")]
)
def test_silence_after_a_primary_markets_own_close_or_on_its_holiday_is_no_alert(desk, special_hours, last_heard):
    desk.change_settings(feed_stale_after=30_000_000)
    desk.define(Calendar("XPAR", special_days=(SpecialDay(DAY, special_hours),)))
    desk.wait(last_heard)
    desk.quote()
    desk.wait("23:00")
    desk.next_day(date(2025, 7, 8), "07:00")
    desk.wait("09:00")
    assert desk.found() == []


@pytest.mark.parametrize("calendars", [(), (Calendar("XPAR"),)])
def test_a_feed_that_went_stale_before_the_open_is_an_alert_at_the_open(calendars):
    desk = WatchedDesk("07:00")
    desk.define(*calendars)
    desk.send(commands.FeedStatus("XPAR", stale=True))
    assert desk.found() == []
    desk.wait("08:30")
    assert desk.found() == [("stale_feed", "XPAR", 1)]
    assert desk.latest[0].at == at("08:00")


def test_a_refused_change_of_configuration(desk):
    desk.define(User("Z1", "no such firm"))
    assert desk.found() == [("configuration", "The engine", 1)]
    assert desk.latest[0].text.endswith(desk.reason)


def test_a_score_below_the_threshold():
    floor = WatchedFloor()
    floor.change_user("B1", score_threshold=1)
    assert floor.answer_one_bi(0) == ["excluded B1"]
    assert floor.found() == [("exclusion", "B1", 1)]


def test_an_operators_own_exclusion_is_no_alert_and_a_reinstatement_ends_one(desk):
    desk.send(commands.Exclude(by(), "A1"))
    desk.send(commands.Reinstate(by(), "A1"))
    assert desk.found() == [("exclusion", "A1", 0)]


def test_a_flood_is_thinned_and_still_counted(desk):
    for _ in range(500):
        desk.buy("wild", 1, 106)
        desk.pause(0.01)
    kept = thinned(desk.rules.found)
    assert (len(kept), sum(each.count for each in kept)) == (REPEATS_KEPT + 1, 500)
    assert (kept[0].since, kept[-1]) == (at("09:00"), desk.rules.found[-1])
