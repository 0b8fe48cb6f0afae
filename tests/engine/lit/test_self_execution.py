import pytest

from engine.messages.definitions import User
from engine.messages.vocabulary import SelfExecution


@pytest.fixture
def desk(desk):
    """A1 cancels its incoming order, A2 the resting one."""
    desk.define(User("A1", "A", "g", SelfExecution.CANCEL_INCOMING), User("A2", "A", "g", SelfExecution.CANCEL_RESTING))
    desk.sell("first", 100, 100, user="C1")
    desk.sell("own", 1000, 100, user="A2", display=100)
    desk.sell("last", 100, 100, user="C1")
    return desk


def test_cancel_incoming_keeps_the_fills_before_it(desk):
    assert desk.buy("b", 300, 100, user="A1") == ["accepted b", "trade b/first 100@100", "expired b self_execution"]
    assert desk.queue() == ["own", "last"]


def test_cancel_resting_expires_peak_and_reserve_and_goes_on(desk):
    assert desk.buy("b", 300, 100, user="A2") == [
        "accepted b",
        "trade b/first 100@100",
        "expired own self_execution",
        "trade b/last 100@100",
    ]
    assert desk.queue() == ["b"]


@pytest.mark.parametrize("user", ["A1", "A2"])
def test_an_own_order_that_is_not_reached_is_left_alone(desk, user):
    assert desk.buy("b", 100, 100, user=user) == ["accepted b", "trade b/first 100@100"]


@pytest.mark.parametrize("user", ["A1", "A2"])
def test_fill_or_kill_ignores_it(desk, user):
    assert desk.buy("b", 150, 100, user=user, tif="fok")[1:] == ["trade b/first 100@100", "trade b/own 50@100"]


@pytest.mark.parametrize(("user", "reachable"), [("A1", 100), ("A2", 200)])
def test_a_minimum_quantity_counts_only_what_could_trade(desk, user, reachable):
    terms = {"user": user, "tif": "ioc"}
    assert desk.buy("b", 900, 100, min_quantity=reachable + 1, **terms) == ["accepted b", "expired b minimum_not_met"]
    assert desk.queue() == ["first", "own", "last"]
    assert "trade b/first 100@100" in desk.buy("b", 900, 100, min_quantity=reachable, **terms)


def test_a_repriced_order_is_the_incoming_one(desk):
    desk.buy("b", 300, 99, user="A1")
    assert desk.amend("b", price=100) == ["amended b", "trade b/first 100@100", "expired b self_execution"]


@pytest.mark.parametrize("user", [User("B1", "B", "g"), User("A1", "A", "other"), User("A1", "A")])
def test_a_group_is_one_name_within_one_firm(desk, user):
    desk.define(user)
    assert desk.buy("b", 150, 100, user=user.id)[1:] == ["trade b/first 100@100", "trade b/own 50@100"]
