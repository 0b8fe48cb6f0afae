"""A firm's kill switch, and that it is not the venue's suspension (TSD 6.2, 6.10)."""

from datetime import date

import pytest

from engine.core import Engine
from engine.messages.commands import KillSwitch, Suspend
from engine.messages.events import KillSwitchChanged
from engine.messages.vocabulary import Access
from tests.engine.controls.routes import EVERY_ROUTE, rest_everywhere, verdict
from tests.engine.desk import by


@pytest.mark.parametrize(("user", "affected"), [("", ["A1", "A2"]), ("A2", ["A2"])])
def test_it_cancels_everything_of_the_firm_or_the_user(desk, user, affected):
    names = {each: rest_everywhere(desk, each) for each in ("A1", "A2", "B1")}
    command = KillSwitch(by(), "A", user)
    assert desk.send(command) == [f"cancelled {name}" for each in affected for name in names[each]]
    assert desk.events[0] == KillSwitchChanged(desk.now, "A", user, True, command.by, 5 * len(affected))
    assert [each for each in names if verdict(desk, user=each) == "KILL_SWITCH"] == affected


@EVERY_ROUTE
@pytest.mark.parametrize("user", ["", "B1"])
def test_it_holds_through_a_restart_a_night_and_a_change_of_set_up(desk, route, user):
    desk.send(KillSwitch(by(), "B", user))
    desk.engine = Engine(desk.engine.snapshot())
    desk.next_day(date(2025, 7, 8))
    desk.change_user("B1", trader_group="renamed")
    desk.change_firm("B", dark_priority=True)
    assert (verdict(desk, route), desk.reason) == ("KILL_SWITCH", f"{user or 'B'}'s kill switch is engaged")
    desk.send(KillSwitch(by(), "B", user, engaged=False))
    assert verdict(desk, route) == "accepted"


@pytest.mark.parametrize("user", ["", "B1"])
def test_it_and_a_suspension_do_not_lift_each_other(desk, user):
    desk.send(Suspend(by(), "B", user))
    assert desk.send(KillSwitch(by(), "B", user, engaged=False)) == ["refused ALREADY_SO"]
    desk.send(KillSwitch(by(), "B", user))
    desk.send(KillSwitch(by(), "B", user, engaged=False))
    assert verdict(desk) == "SUSPENDED"
    desk.send(KillSwitch(by(), "B", user))
    desk.send(Suspend(by(), "B", user, suspended=False))
    assert verdict(desk) == "KILL_SWITCH"


def test_releasing_the_firms_leaves_a_users_and_cancels_nothing(desk):
    for command in (KillSwitch(by(), "A", "A1"), KillSwitch(by(), "A"), KillSwitch(by(), "A", engaged=False)):
        desk.send(command)
    assert (verdict(desk, user="A1"), verdict(desk, user="A2")) == ("KILL_SWITCH", "accepted")
    assert desk.send(KillSwitch(by(), "A", "A1", engaged=False)) == []


def test_a_buy_side_clients_orders_are_cancelled_but_not_counted(desk):
    desk.change_user("A2", access=Access.NOMINATED)
    desk.buy("own", 10, 99, user="A1")
    desk.buy("client's", 6000, 99, user="A2", book="dark", kind="bi")
    assert desk.send(KillSwitch(by(), "A")) == ["cancelled own", "cancelled client's"]
    assert desk.last(KillSwitchChanged)[0].own_orders == 1


def test_another_firms_user_is_refused_like_one_that_does_not_exist(desk):
    assert desk.send(KillSwitch(by(), "Z")) == ["refused UNKNOWN_USER"]
    for user in ("B1", "Z1"):
        assert desk.send(KillSwitch(by(), "A", user)) == ["refused UNKNOWN_USER"]
        assert desk.reason == f"A has no user {user}"
    assert (verdict(desk), verdict(desk, user="A1")) == ("accepted", "accepted")
