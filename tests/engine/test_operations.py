from datetime import date

import pytest

from engine.messages.commands import Authority, Halt, MassCancel
from engine.messages.vocabulary import Market
from tests.engine.desk import at, by


def test_a_halt_admits_cancellations_only(desk):
    for name in ("s1", "s2", "s3"):
        desk.sell(name, 100, 100)
    desk.sell("s4", 100, 100, user="C1")
    assert desk.halt() == ["halted"]
    assert desk.buy("b", 100, 100) == ["rejected b HALTED"]
    assert desk.amend("s2", quantity=50) == ["refused HALTED"]
    assert desk.amend("s2", quantity=0) == ["refused HALTED"]
    assert desk.cancel("s1") == ["cancelled s1"]
    assert desk.send(MassCancel("C1", "all")) == ["cancelled s4"]
    assert desk.resume() == ["resumed"]
    assert desk.buy("b", 100, 100) == ["accepted b", "trade b/s2 100@100"]


def test_orders_still_expire_in_a_halt(desk):
    desk.sell("s", 10, 100, tif="gtt", expire_at=at("10:00"))
    desk.halt()
    assert desk.wait("10:00") == ["expired s time_reached"]


def test_a_halt_outlasts_the_day(desk):
    desk.halt()
    desk.next_day(date(2025, 7, 8))
    assert desk.buy("b", 10, 100) == ["rejected b HALTED"]


def test_halting_twice_or_resuming_what_is_not_halted_is_refused(desk):
    assert desk.resume() + desk.halt() + desk.halt() == ["refused ALREADY_SO", "halted", "refused ALREADY_SO"]


def test_a_request_acts_once_even_after_it_has_been_undone(desk):
    halt = Halt(by(), Market.TRQX, "ACME")
    assert desk.send(halt) + desk.resume() + desk.send(halt) == ["halted", "resumed", "repeated"]
    assert desk.listing.halts == {}


@pytest.mark.parametrize(
    "authority", [Authority("", "why", "1"), Authority("ops", " ", "1"), Authority("ops", "y", "")]
)
def test_an_action_needs_who_why_and_a_request_id(desk, authority):
    assert desk.send(Halt(authority, Market.TRQX, "ACME")) == ["refused MISSING_FIELD"]


def test_an_unknown_instrument_is_refused(desk):
    assert desk.send(Halt(by(), Market.TQEX, "ACME")) == ["refused UNKNOWN_INSTRUMENT"]


def test_a_bad_override_changes_neither_price(desk):
    before = desk.engine.snapshot().listings
    assert desk.override(static=90, dynamic=0) + desk.override() == ["refused INVALID_VALUE", "refused MISSING_FIELD"]
    assert desk.engine.snapshot().listings == before
