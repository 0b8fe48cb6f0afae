"""Alerts about disputes and providers, and those that the earlier services must not set off."""

from itertools import count

import pytest

from engine.messages.commands import CancelOrder, PrimaryQuote, SettleChild
from engine.messages.definitions import Provider
from engine.messages.earlier_commands import CancelQuotes, DisputeExecution, ProviderStatus
from tests.engine.desk import at, by, p
from tests.venue.alerts.watching import alerts
from tests.venue.records.earlier import fill, finish, pause, peg, quote, route, switch_on, without_router
from venue.alerts.conditions import Conditions


@pytest.fixture
def venue(idle):
    return switch_on(without_router(idle))


def standing(venue, kind=None):
    found = [(each.kind, each.subject, each.count, each.over_at is not None) for each in alerts(venue)]
    return [each for each in found if kind in (None, each[0])]


def test_disputes_and_faults_fold(venue):
    (child,) = route(venue, "buy", "parent", 100)
    finish(venue, child)
    for number in range(3):
        venue.submit(DisputeExecution("B1", f"E{number}", "O1", "ACME", "Wrong side"))
        fill(venue, child, 5, execution=f"X{number}")
    assert standing(venue) == [("disputed_trade", "B1", 3, False), ("provider_fault", "HERON", 3, False)]
    assert [each.text for each in alerts(venue)] == [
        "B1 does not know execution E2 on order O1 in ACME: Wrong side",
        f"Nothing was booked for child {child.child_id}, execution X2, 5 at 100: No such child order is open",
    ]


def test_a_providers_doubts_are_one_alert_until_the_last_is_settled_even_after_a_restart(venue):
    first, second = (route(venue, "buy", name, 100)[0] for name in "ab")
    pause(venue, 6)
    fill(venue, first, 10)
    finish(venue, first)
    assert standing(venue) == [("child_in_doubt", "HERON", 2, False)]
    assert alerts(venue)[0].order_id == second.parent_id
    venue.stop()
    venue.start(gateways=())
    venue.submit(SettleChild(by(who="olga"), second.child_id))
    assert standing(venue) == [("child_in_doubt", "HERON", 2, True)]
    assert alerts(venue)[0].steps.last().text == "The last was settled by olga"


def test_a_provider_is_down_after_a_grace_while_the_market_is_open(venue):
    conditions = Conditions()

    def after(seconds):
        conditions.check()
        pause(venue, seconds)
        conditions.check()
        return [each[1:] for each in standing(venue, "provider_down")]

    venue.configure(Provider("NEVER"), Provider("RETIRED", enabled=False))
    venue.submit(ProviderStatus("HERON", False))
    assert after(9) == []
    venue.submit(ProviderStatus("HERON", True))
    assert after(1) == after(60) == [("NEVER", 1, False)]
    venue.submit(ProviderStatus("NEVER", True))
    assert after(1) == [("NEVER", 1, True)]
    venue.skip_to(at("17:00"))
    venue.submit(ProviderStatus("HERON", False))
    assert after(60) == [("NEVER", 1, True)]


def test_ordinary_quoting_repricing_and_routing_raise_nothing(venue):
    names = count()
    quote(venue, "first", 99, 101)
    peg(venue, "buy", "peg", 5, cap=100)
    (child,) = route(venue, "buy", "parent", 100, group=2)
    fill(venue, child, 10)  # in its own firm's pool
    for step in range(12):
        quote(venue, f"e{next(names)}", f"99.{step + 10}", 101)
        venue.submit(CancelQuotes("A1", "gone"))
        venue.submit(CancelOrder("B1", f"c{next(names)}", "parent"))
    assert standing(venue) == []
    for _ in range(10):
        quote(venue, "crossed", 101, 99)
    assert standing(venue) == [("rejections", "A1", 10, False)]


def test_a_far_fill_is_laid_at_its_providers_door_unless_an_operator_booked_it(venue):
    (child,) = route(venue, "buy", "parent", 100)
    fill(venue, child, 10, 97)
    pause(venue, 6)
    venue.submit(PrimaryQuote("ACME", p(104), p("104.02")))
    venue.submit(SettleChild(by(), child.child_id, 90, p(100)))
    assert standing(venue, "far_trade") == [("far_trade", "ACME at HERON", 1, False)]
