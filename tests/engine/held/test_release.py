"""Good-from-time, at-the-opening and next-automatch orders (FIX44 tags 59 and 168, 6.1, 6.9)."""

from datetime import timedelta

import pytest

from engine.messages import events
from engine.messages.commands import Disconnected, Halt, KillSwitch, MassCancel, Suspend
from engine.messages.definitions import RiskLimits
from engine.messages.fix44_terms import Fix44Terms, Hold, HoldKind
from tests.engine.desk import DAY, at, by, p
from tests.engine.earlier_desk import EarlierDesk, hold


def test_an_order_is_in_no_book_until_its_time(desk):
    assert desk.held("buy", "b", 100, 100, "10:00") == ["held b"]
    assert desk.reports["b"].shown == 0
    assert desk.sell("s", 40, 100) == ["accepted s"]
    assert desk.wait("09:59:59.999999") == []
    assert desk.wait("11:00") == ["released b", "trade b/s 40@100"]
    assert (desk.events[0].at, desk.events[0].order.order_id) == (at("10:00"), desk.ids["b"])
    assert (desk.reports["b"].held, desk.reports["b"].shown) == (False, 60)


def test_its_time_priority_is_that_of_its_release(desk):
    desk.held("buy", "later", 100, 100, "10:01")
    desk.held("buy", "first", 100, 100, "10:00")
    desk.held("buy", "second", 100, 100, "10:00")
    desk.buy("plain", 100, 100)
    desk.wait("11:00")
    assert desk.queue() == ["plain", "first", "second", "later"]


def test_a_dark_order_can_be_held_too(desk):
    desk.held("buy", "b", 100, 100, "10:00", book="dark")
    assert desk.sell("s", 100, 100, book="dark") == ["accepted s"]
    assert desk.wait("10:00") == ["released b", "trade b/s 100@100"]


def test_a_held_peg_is_priced_when_it_is_released(desk):
    assert desk.pegged("buy", "peg", -1, hold=hold("10:00")) == ["held peg"]
    desk.buy("bid", 100, "99.5")
    assert desk.wait("10:00") == ["released peg"]
    assert desk.price("peg") == "99.49"


@pytest.mark.parametrize("when", ["automatch", "07:45"])
def test_an_order_from_before_the_open_enters_at_the_open(when):
    desk = EarlierDesk("07:30")
    assert desk.held("buy", "b", 100, 100, when) == ["held b"]
    assert desk.wait("07:59:59") == []
    assert desk.wait("08:00") == ["phase open", "released b"]
    assert desk.queue() == ["b"]


@pytest.mark.parametrize("when", ["automatch", "09:30"])
def test_an_order_waits_out_a_halt(desk, when):
    desk.halt()
    assert desk.held("buy", "b", 100, 100, when) == ["held b"]
    assert desk.wait("10:00") == []
    assert desk.resume() == ["resumed", "released b"]


def test_a_next_automatch_order_enters_an_open_book_at_once(desk):
    desk.sell("s", 40, 100)
    assert desk.held("buy", "b", 100, 100, "automatch")[-1] == "trade b/s 40@100"
    assert desk.queue() == ["b"]


def test_the_rest_of_an_at_the_opening_order_expires_at_once():
    desk = EarlierDesk("07:30")
    desk.held("sell", "s", 40, 100, "automatch")
    desk.held("buy", "b", 100, 100, "opening")
    assert desk.wait("08:00") == ["phase open", "released s", "released b", "trade b/s 40@100", "expired b unfilled"]


def test_it_meets_every_check_again_on_release(desk):
    desk.held("buy", "b", 100, 104, "10:00")
    desk.override(dynamic=90)
    assert desk.wait("10:00") == ["expired b not_admitted"]
    assert "collar" in desk.reason


def test_a_held_peg_with_nothing_to_follow_is_not_admitted(desk):
    desk.pegged("buy", "peg", hold=hold("10:00"))
    assert desk.wait("10:00") == ["expired peg not_admitted"]


def test_it_counts_once_against_a_risk_limit(desk):
    desk.change_user("B1", limits=RiskLimits(max_gross_consideration=p(15_000)))
    desk.held("buy", "b", 100, 100, "10:00")
    assert desk.buy("more", 100, 100) == ["rejected more RISK_LIMIT"]
    assert desk.wait("10:00") == ["released b"]
    assert desk.buy("less", 50, 100) == ["accepted less"]


@pytest.mark.parametrize(
    ("terms", "code"),
    [
        ({"price": "100.001"}, "OFF_TICK"),
        ({"quantity": 0}, "INVALID_VALUE"),
        ({"fix44": Fix44Terms(hold=Hold(HoldKind.FROM_TIME))}, "MISSING_FIELD"),
        ({"fix44": Fix44Terms(hold=Hold(HoldKind.FROM_TIME, at("10:00", DAY + timedelta(1))))}, "BAD_EXPIRY"),
        ({"tif": "gtt", "expire_at": at("10:00")}, "BAD_EXPIRY"),
    ],
)
def test_what_could_never_enter_is_rejected_at_once(desk, terms, code):
    usual = {"quantity": 100, "price": 100, "fix44": Fix44Terms(hold=hold("10:00"))}
    assert desk.buy("b", **usual | terms) == [f"rejected b {code}"]


def test_nothing_is_held_after_the_close(desk):
    desk.wait("16:31")
    assert desk.held("buy", "b", 100, 100, "automatch") == ["rejected b CLOSED"]


@pytest.mark.parametrize(
    ("end", "said"),
    [
        (lambda desk: desk.cancel("b"), "cancelled b"),
        (lambda desk: desk.send(MassCancel("B1", "all")), "cancelled b"),
        (lambda desk: desk.send(KillSwitch(by(), "B")), "cancelled b"),
        (lambda desk: desk.send(Suspend(by(), "B")), "cancelled b"),
        (lambda desk: desk.send(Disconnected("B1", True)), "expired b disconnected"),
        (lambda desk: desk.send(Halt(by(), None, close=True)), "expired b close"),
        (lambda desk: desk.redefine(listed=False), "expired b delisted"),
        (lambda desk: desk.redefine(adjustments=1), "expired b corporate_action"),
        (lambda desk: desk.change_settings(fix44=False), "expired b service_off"),
    ],
)
def test_what_ends_a_resting_order_ends_a_held_one(desk, end, said):
    desk.held("buy", "b", 100, 100, "10:00")
    assert end(desk)[-1] == said
    assert desk.wait("11:00") == []


def test_an_order_that_a_halt_kept_out_expires_at_its_time_or_the_close(desk):
    desk.halt()
    desk.held("buy", "timed", 100, 100, "automatch", tif="gtt", expire_at=at("10:00"))
    desk.held("buy", "day", 100, 100, "automatch")
    assert desk.wait("17:00") == ["expired timed time_reached", "phase closed", "expired day close"]


def test_a_held_order_can_be_amended_and_stays_held(desk):
    desk.sell("s", 100, 101)
    desk.held("buy", "b", 100, 100, "10:00")
    assert desk.amend("b", 101, quantity=70) == ["amended b"]
    assert desk.amend_terms("b", "hold", until=at("11:00")) == ["amended b"]
    assert desk.last(events.Amended)[0].order.held
    assert desk.wait("10:59") == []
    assert desk.wait("11:00") == ["released b", "trade b/s 70@101"]


def test_a_held_fixed_pegs_price_is_amended_only_through_its_cap(desk):
    desk.pegged("buy", "peg", once=True, hold=hold("10:00"))
    assert desk.amend("peg", 99) == ["refused NOT_AMENDABLE"]


def test_orders_for_the_opening_enter_after_those_that_can_rest():
    desk = EarlierDesk("07:30")
    desk.held("buy", "b", 40, 100, "opening")
    desk.held("sell", "s", 40, 100, "automatch")
    assert desk.wait("08:00") == ["phase open", "released s", "released b", "trade b/s 40@100"]
