"""Suspension, cancel on disconnect, and a sponsor's lost drop copy (TSD 6.9, 6.14; TQ301 3.7 to 3.9)."""

from datetime import date

import pytest

from engine.london import SECOND
from engine.messages.commands import Disconnected, MonitorConnection, Suspend
from engine.messages.events import MonitorChanged, SuspensionChanged
from engine.messages.vocabulary import Access
from tests.engine.controls.routes import EVERY_ROUTE, rest_everywhere, verdict
from tests.engine.desk import by

LOST, BACK = MonitorConnection("A", False), MonitorConnection("A", True)


@pytest.mark.parametrize(("user", "affected"), [("", ["A1", "A2"]), ("A2", ["A2"])])
def test_a_suspension_cancels_everything_of_the_firm_or_the_user(desk, user, affected):
    names = {each: rest_everywhere(desk, each) for each in ("A1", "A2", "B1")}
    command = Suspend(by(), "A", user)
    assert desk.send(command) == [f"cancelled {name}" for each in affected for name in names[each]]
    assert desk.events[0] == SuspensionChanged(desk.now, "A", user, True, command.by)
    assert [each for each in names if verdict(desk, user=each) == "SUSPENDED"] == affected


@EVERY_ROUTE
@pytest.mark.parametrize("user", ["", "B1"])
def test_it_stops_order_entry_until_it_is_lifted_even_overnight(desk, route, user):
    desk.send(Suspend(by(), "B", user))
    desk.next_day(date(2025, 7, 8))
    desk.change_user("B1", trader_group="renamed")
    assert (verdict(desk, route), desk.reason) == ("SUSPENDED", f"{user or 'B'} is suspended")
    desk.send(Suspend(by(), "B", user, suspended=False))
    assert verdict(desk, route) == "accepted"


def test_restoring_the_firm_does_not_restore_a_user(desk):
    for command in (Suspend(by(), "A", "A1"), Suspend(by(), "A"), Suspend(by(), "A", suspended=False)):
        desk.send(command)
    assert (verdict(desk, user="A1"), verdict(desk, user="A2")) == ("SUSPENDED", "accepted")


def test_suspending_twice_or_restoring_for_nothing_is_refused(desk):
    assert desk.send(Suspend(by(), "A", suspended=False)) == ["refused ALREADY_SO"]
    assert desk.send(Suspend(by(), "A")) + desk.send(Suspend(by(), "A")) == ["refused ALREADY_SO"]


def test_another_firms_user_is_refused_like_one_that_does_not_exist(desk):
    assert desk.send(Suspend(by(), "Z")) == ["refused UNKNOWN_USER"]
    for user in ("B1", "Z1"):
        assert (desk.send(Suspend(by(), "A", user)), desk.reason) == (["refused UNKNOWN_USER"], f"A has no user {user}")
    assert (verdict(desk), verdict(desk, user="A1")) == ("accepted", "accepted")


def test_a_disconnect_expires_the_orders_of_a_user_who_asked_for_that(desk):
    names = rest_everywhere(desk, "A1")
    rest_everywhere(desk, "A2")
    desk.buy("stays", 10, 99, user="A1", stays_on_disconnect=True)
    assert desk.send(Disconnected("A1")) == []
    desk.change_user("A1", cancel_on_disconnect=True)
    desk.halt()
    assert desk.send(Disconnected("A1")) == [f"expired {name} disconnected" for name in names[:-1]]
    desk.resume()
    assert verdict(desk, user="A1") == "accepted"


@pytest.mark.parametrize("command", [Disconnected("Z1"), MonitorConnection("Z", False)])
def test_an_unknown_user_or_firm_cannot_disconnect(desk, command):
    assert desk.send(command) == ["refused UNKNOWN_USER"]


@pytest.fixture(params=[Access.SPONSORED, Access.NOMINATED])
def sponsor(desk, request):
    """A2 trades under firm A's eye, and B1 under firm B's."""
    for user in ("A2", "B1"):
        desk.change_user(user, access=request.param)
    for user in ("A1", "A2", "B1"):
        desk.buy(user, 10, 99, user=user, book="dark", stays_on_disconnect=True)
    return desk


def test_thirty_seconds_without_the_drop_copy_stop_the_firms_sponsored_users(sponsor):
    sponsor.send(LOST)
    assert sponsor.pause(20) + sponsor.send(LOST) + sponsor.pause(9.999999) == []
    assert sponsor.buy("last", 10, 99, user="A2", book="dark") == ["accepted last"]
    assert sponsor.pause(0.000001) == ["expired A2 unmonitored", "expired last unmonitored"]
    assert sponsor.events[0] == MonitorChanged(sponsor.now, "A", True)
    assert [verdict(sponsor, "dark", user=user) for user in ("A1", "B1", "A2")] == ["accepted", "accepted", "SUSPENDED"]
    assert sponsor.reason == "A2 cannot trade until A's drop copy is connected again"


def test_they_can_trade_again_once_it_is_back(sponsor):
    sponsor.send(LOST)
    sponsor.pause(30)
    sponsor.send(LOST)
    sponsor.next_day(date(2025, 7, 8))
    sponsor.pause(60)
    assert sponsor.events == []
    sponsor.send(BACK)
    assert sponsor.events == [MonitorChanged(sponsor.now, "A", False)]
    assert verdict(sponsor, "dark", user="A2") == "accepted"


def test_a_reconnection_in_time_costs_nothing_and_the_next_loss_counts_afresh(sponsor):
    sponsor.send(LOST)
    sponsor.pause(29)
    sponsor.send(BACK)
    assert sponsor.events == []
    assert sponsor.send(LOST) + sponsor.pause(29) == []
    assert sponsor.pause(1) == ["expired A2 unmonitored"]


def test_the_grace_is_a_setting_and_runs_on_over_midnight(sponsor):
    sponsor.change_settings(monitor_grace=60 * SECOND)
    sponsor.wait("23:59:30")
    sponsor.send(LOST)
    sponsor.next_day(date(2025, 7, 8), "00:00:15")
    assert sponsor.last(MonitorChanged) == []
    sponsor.wait("09:00")
    assert verdict(sponsor, "dark", user="A2") == "SUSPENDED"
