"""Cancellations that wait for the end of the auction (TSD 5.3.2, 12.3)."""

import pytest

from engine.messages.commands import CancelOnBehalf, Disconnected, MassCancel
from engine.messages.events import AmendOrCancelRefused, Cancelled
from tests.engine.desk import by


@pytest.fixture
def desk(desk):
    """B1 has opted in, and its order would be partly filled by the running auction."""
    desk.change_user("B1", deferred_cancel=True, cancel_on_disconnect=True)
    desk.buy("b", 300, 100)
    desk.sell("s", 100, 100)
    return desk


def test_the_order_takes_part_and_the_rest_is_cancelled(desk):
    assert desk.cancel("b") == ["deferred b"]
    assert desk.uncross() == ["trade b/s 100@100", "cancelled b"]
    assert [each.request_client_order_id for each in desk.last(Cancelled)] == ["cancel b"]
    assert desk.resting() == []


def test_it_covers_an_order_that_would_not_trade(desk):
    desk.buy("low", 100, 95)
    assert desk.cancel("low") == ["deferred low"]
    assert desk.uncross() == ["trade b/s 100@100", "cancelled low"]


def test_a_user_who_has_not_opted_in_cancels_at_once(desk):
    assert desk.cancel("s") == ["cancelled s"]
    assert desk.uncross() == []


@pytest.mark.parametrize(
    "empty", [lambda desk: desk.uncross(), lambda desk: desk.cancel("s"), lambda desk: desk.quote(None, None)]
)
def test_with_no_indicative_volume_the_cancellation_is_immediate(desk, empty):
    empty(desk)
    assert desk.cancel("b") == ["cancelled b"]


@pytest.mark.parametrize("book", ["lit", "dark"])
def test_orders_in_other_books_are_cancelled_at_once(desk, book):
    desk.buy("elsewhere", 100, 100, book=book)
    assert desk.cancel("elsewhere") == ["cancelled elsewhere"]


@pytest.mark.parametrize("pending", [False, True])
@pytest.mark.parametrize(
    ("command", "answer"),
    [
        (lambda desk: MassCancel("B1", "all"), "cancelled b"),
        (lambda desk: CancelOnBehalf(by(), desk.ids["b"]), "cancelled b"),
        (lambda desk: Disconnected("B1"), "expired b disconnected"),
    ],
)
def test_only_a_single_cancellation_is_deferred(desk, command, answer, pending):
    if pending:
        desk.cancel("b")
    assert desk.send(command(desk)) == [answer]
    assert desk.uncross() == []


def test_the_order_can_still_be_amended_and_is_still_cancelled(desk):
    desk.cancel("b")
    assert desk.amend("b", price=99) == ["amended b"]
    assert desk.uncross() == ["cancelled b"]


def test_asking_twice_is_refused(desk):
    assert desk.cancel("b") + desk.cancel("b") == ["deferred b", "refused ALREADY_SO"]
    assert desk.uncross() == ["trade b/s 100@100", "cancelled b"]


def test_it_comes_too_late_for_an_order_that_the_auction_fills(desk):
    desk.cancel("b")
    desk.sell("s2", 200, 100)
    assert desk.uncross() == ["trade b/s 100@100", "trade b/s2 200@100", "refused NOT_CANCELLABLE"]
    assert [(each.user, each.client_order_id) for each in desk.last(AmendOrCancelRefused)] == [("B1", "cancel b")]


def test_a_halt_cancels_a_pending_day_order_and_expires_a_gfa(desk):
    desk.buy("gfa", 100, 100, tif="gfa")
    assert desk.cancel("b") + desk.cancel("gfa") == ["deferred b", "deferred gfa"]
    assert desk.halt() == ["halted", "cancelled b", "expired gfa halt"]
    assert desk.resting() == ["s"]


def test_a_pending_gfa_order_is_cancelled_when_the_auction_ends(desk):
    desk.buy("gfa", 100, 100, tif="gfa")
    desk.cancel("gfa")
    assert desk.uncross() == ["trade b/s 100@100", "cancelled gfa"]
