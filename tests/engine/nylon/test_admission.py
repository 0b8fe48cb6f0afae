"""What NYLON takes (TQ301 2.2, 2.3.1, 2.4.3, 7.4.1)."""

import pytest
from msgspec.structs import replace

from engine.messages.commands import MassCancel
from engine.messages.definitions import Firm, User, fully_cleared
from engine.messages.vocabulary import Book, Market
from tests.engine.desk import ACME, at


@pytest.mark.parametrize(
    "terms",
    [{}, {"price": 101}, {"tif": "gfa"}, {"display": 0}, {"passive": 99}, {"exec_instruction": "continuous_only"}],
)
def test_what_is_accepted_shows_nothing_and_waits_for_the_auction(desk, terms):
    desk.sell("s", 5000)
    assert desk.buy("b", 5000, **terms) == ["accepted b"]
    assert desk.reports["b"].shown == 0
    assert desk.wait("12:00") == ["trade b/s 5000@100"]


@pytest.mark.parametrize(
    ("terms", "code"),
    [
        ({"quantity": 4999}, "BELOW_LIS"),
        ({"price": 99}, "BELOW_LIS"),
        ({"quantity": 5_000_000}, "ABOVE_MAXIMUM_VALUE"),
        ({"price": "100.001"}, "OFF_TICK"),
        ({"min_quantity": -1}, "INVALID_VALUE"),
        ({"tif": "ioc"}, "NOT_FOR_THIS_BOOK"),
        ({"tif": "fok"}, "NOT_FOR_THIS_BOOK"),
        ({"tif": "gtt", "expire_at": at("13:00")}, "NOT_FOR_THIS_BOOK"),
        ({"display": 1000}, "NOT_FOR_THIS_BOOK"),
        ({"display": 5000}, "NOT_FOR_THIS_BOOK"),
        ({"peg": "mid"}, "NOT_FOR_THIS_BOOK"),
        ({"kind": "bi"}, "NOT_FOR_THIS_BOOK"),
        ({"kind": "bdn"}, "NOT_FOR_THIS_BOOK"),
    ],
)
def test_what_is_rejected(desk, terms, code):
    assert desk.buy("b", **{"quantity": 5000} | terms) == [f"rejected b {code}"]


@pytest.mark.parametrize(
    ("change", "code"),
    [
        (lambda desk: desk.change_settings(nylon=False), "SERVICE_OFF"),
        (lambda desk: desk.halt(), "HALTED"),
        (lambda desk: desk.redefine(lit_only=True), "UNKNOWN_BOOK"),
        (lambda desk: desk.wait("16:00"), "CLOSED"),
    ],
)
def test_what_stops_an_order(desk, change, code):
    change(desk)
    assert desk.buy("b", 5000) == [f"rejected b {code}"]


def test_it_is_on_trqx_only(desk):
    desk.define(replace(ACME, market=Market.TQEX), Firm("E", Market.TQEX), fully_cleared("E"), User("E1", "E"))
    assert desk.buy("b", 5000, user="E1") == ["rejected b UNKNOWN_BOOK"]


def test_the_book_holds_only_so_many(desk):
    desk.change_settings(max_nylon_orders=1)
    desk.buy("first", 5000)
    assert desk.buy("second", 5000) == ["accepted second", "expired second book_full"]


def test_an_amendment_cannot_show_an_order_or_take_it_below_lis(desk):
    desk.buy("b", 6000)
    assert desk.amend("b", display=100) == ["refused NOT_FOR_THIS_BOOK"]
    assert desk.amend("b", quantity=4999) == ["refused BELOW_LIS"]


def test_a_mass_cancel_can_name_the_book(desk):
    desk.buy("dark", 5000, book="dark")
    desk.buy("nylon", 5000)
    assert desk.send(MassCancel("B1", "all", book=Book.NYLON)) == ["cancelled nylon"]


def test_turning_it_off_expires_its_orders(desk):
    desk.buy("dark", 5000, book="dark")
    desk.buy("nylon", 5000)
    assert desk.change_settings(nylon=False) == ["expired nylon service_off"]
