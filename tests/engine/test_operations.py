"""What every action of market operations has in common, and cancelling a member's order."""

from datetime import date

import pytest

from engine.messages.commands import Authority, CancelOnBehalf, Halt, OverrideReferences, Resume, Suspend
from engine.messages.vocabulary import Book, Market
from tests.engine.controls.routes import rest_everywhere
from tests.engine.desk import by, p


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


def test_a_request_is_remembered_overnight_but_not_if_it_was_refused(desk):
    resume, suspend = Resume(by(), Market.TRQX, "ACME"), Suspend(by(), "A")
    assert desk.send(resume) + desk.halt() + desk.send(resume) == ["refused ALREADY_SO", "halted", "resumed"]
    desk.send(suspend)
    desk.next_day(date(2025, 7, 8))
    assert desk.send(suspend) == ["repeated"]


@pytest.mark.parametrize(
    ("market", "book", "code"),
    [
        (Market.TRQX, Book.DARK, "UNKNOWN_BOOK"),
        (Market.TRQX, Book.BTF, "UNKNOWN_BOOK"),
        (Market.TQEX, None, "UNKNOWN_INSTRUMENT"),
    ],
)
def test_an_override_needs_a_book_that_has_reference_prices(desk, market, book, code):
    assert desk.send(OverrideReferences(by(), market, "ACME", p(90), book=book)) == [f"refused {code}"]


def test_operations_can_cancel_any_live_order_even_in_a_halt_and_give_it_no_new_name(desk):
    names = rest_everywhere(desk)
    desk.halt()
    for name in names:
        assert desk.send(CancelOnBehalf(by(), desk.ids[name])) == [f"cancelled {name}"]
        assert desk.events[0].request_client_order_id == ""
        assert desk.send(CancelOnBehalf(by(), desk.ids[name])) == ["refused UNKNOWN_ORDER"]
