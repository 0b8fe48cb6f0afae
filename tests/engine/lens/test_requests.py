"""Amending, cancelling and stopping a parent while it is routed (FIX44 4.4, 4.5; tags 39 and 102)."""

import pytest

from engine.messages import events
from engine.messages.commands import CancelOnBehalf, Disconnected, Halt, KillSwitch, MassCancel, Suspend
from engine.messages.fix44_terms import Strategy
from tests.engine.desk import at, by

STOPS = [
    (lambda desk: desk.cancel("b"), "cancelled b"),
    (lambda desk: desk.send(MassCancel("B1", "all")), "cancelled b"),
    (lambda desk: desk.send(CancelOnBehalf(by(), desk.ids["b"])), "cancelled b"),
    (lambda desk: desk.send(KillSwitch(by(), "B")), "cancelled b"),
    (lambda desk: desk.send(Suspend(by(), "B")), "cancelled b"),
    (lambda desk: desk.send(Disconnected("B1", True)), "expired b disconnected"),
    (lambda desk: desk.send(Halt(by(), None, close=True)), "expired b close"),
    (lambda desk: desk.redefine(listed=False), "expired b delisted"),
    (lambda desk: desk.redefine(adjustments=1), "expired b corporate_action"),
    (lambda desk: desk.change_settings(lens=False), "expired b service_off"),
    (lambda desk: desk.change_settings(fix44=False), "expired b service_off"),
]


@pytest.mark.parametrize(("stop", "said"), STOPS)
def test_a_parent_with_nothing_out_ends_at_once(desk, stop, said):
    desk.parent(1000, 1, leaves_at=at("10:00"))
    assert stop(desk)[-1] == said
    assert desk.wait("11:00") == []


@pytest.mark.parametrize(("stop", "said"), STOPS)
def test_a_parent_ends_only_when_its_children_are_done_and_sends_no_more(desk, stop, said):
    desk.parent()
    assert said not in stop(desk)
    desk.end(2)
    desk.pause(60)
    assert "trade at P 200@100" in desk.fill(1, 200)
    assert desk.end(1)[-1] == said
    assert (desk.reports["b"].filled, len(desk.children)) == (200, 2)


def test_an_expiry_time_waits_for_the_children_too(desk):
    desk.parent(1000, 3, "block", terms={"tif": "gtt", "expire_at": at("09:00:01")})
    assert desk.pause(3) == []
    assert desk.end(1) == ["child 1 done", "expired b time_reached"]


def test_a_cancellation_is_too_late_if_the_children_fill(desk):
    desk.parent(1000, 3, "block")
    assert desk.cancel("b") == ["deferred b"]
    assert desk.reports["b"].pending_cancel
    assert desk.fill(1, 1000)[-1] == "refused UNKNOWN_ORDER"
    assert desk.reports["b"].status == "filled"


def test_an_amendment_waits_for_the_children_and_the_next_sweep_follows_it(desk):
    desk.parent(1000, 3, "block")
    assert desk.amend("b", quantity=600) == ["amendment deferred b"]
    desk.fill(1, 200)
    assert desk.reports["b"].terms.quantity == 1000
    assert desk.next_sweep() == ["amended b", "sent Q 400"]


def test_an_amendment_to_less_than_the_children_then_fill_ends_the_order(desk):
    desk.parent(1000, 3, "block")
    desk.amend("b", quantity=600)
    desk.fill(1, 700)
    assert desk.next_sweep() == ["amended b"]
    assert (desk.reports["b"].status, desk.reports["b"].terms.quantity) == ("filled", 700)


def test_an_amendment_is_refused_if_the_children_fill(desk):
    desk.parent(1000, 3, "block")
    desk.amend("b", quantity=600)
    desk.fill(1, 1000)
    assert [each.amendment for each in desk.last(events.AmendOrCancelRefused)] == [True]


def test_a_bad_amendment_is_refused_at_once_and_routing_goes_on(desk):
    desk.parent(1000, 3, "block", terms={"price": 101})
    assert desk.amend("b", "100.001") == ["refused OFF_TICK"]
    assert desk.next_sweep() == ["sent Q 1000"]


def test_a_second_request_is_refused_while_one_waits(desk):
    desk.parent()
    desk.cancel("b")
    assert desk.cancel("b") + desk.amend("b", quantity=600) == ["refused REQUEST_PENDING"] * 2


def test_a_kill_switch_overrides_a_waiting_amendment_and_answers_it(desk):
    desk.parent(1000, 3, "block")
    desk.amend("b", quantity=600)
    assert desk.send(KillSwitch(by(), "B")) == ["refused NOT_AMENDABLE", "deferred b"]
    assert desk.next_sweep() == ["cancelled b"]


def test_the_strategy_cannot_be_amended(desk):
    desk.parent()
    assert desk.amend_terms("b", "route", strategy=Strategy.IOC_THEN_SEEK) == ["refused NOT_AMENDABLE"]


def test_the_time_in_the_dark_book_can_be_amended(desk):
    desk.parent(1000, 1, "block", leaves_at=at("10:00"))
    assert desk.amend_terms("b", "route", leaves_at=at("11:00")) == ["amended b"]
    assert desk.wait("10:59") == []
    assert desk.wait("11:00") == ["sent P 1000"]


def test_nothing_more_is_sent_on_the_old_terms_while_an_amendment_waits(desk):
    desk.parent()
    desk.amend("b", quantity=600)
    assert desk.end(2) + desk.pause(4) == ["child 2 done"]
