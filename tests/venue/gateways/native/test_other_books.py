"""The dark book, the sweep, auctions and Block Discovery, as Native reports them (TQ301 2.4.15; TSD 9.2.1)."""

import pytest

from engine.london import SECOND
from engine.messages.commands import ClosingPrice, NewOrder, NonLitTerms, PrimaryPhaseChange, PrimaryQuote
from engine.messages.definitions import User
from engine.messages.vocabulary import PrimaryPhase
from tests.engine.desk import p
from tests.venue.gateways.native.member import fields
from tests.venue.gateways.native.wire import (
    AUCTION,
    DARK,
    GFA,
    IOC,
    NOW,
    SELL,
    SWEEP,
    amend,
    cancel,
    coded,
    new_order,
    nth,
    report,
)

RFPT = 0b100000


@pytest.fixture(autouse=True)
def quote(rig):
    rig.running.submit(PrimaryQuote("ACME", p("99.99"), p("100.01")))


def test_a_dark_fill_has_its_waiver_and_a_minimum_no_larger_than_what_is_left(rig, buyer, seller):
    assert buyer.send(new_order("b", price=None, book=DARK, minimum=70)) == [
        report(1, "b", "0", 0, order=1, execution=1, book=DARK, leaves=100, minimum=70)
    ]
    seller.send(new_order("s", SELL, 80, book=DARK))
    trade = {"price": p(100), "quantity": 80, "trade": nth(1), "counterparty": "LCH", "waivers": RFPT, "market": 2}
    assert buyer.heard() == [
        report(
            4, "b", "F", 1, order=1, execution=4, book=DARK, leaves=20, minimum=20, liquidity="A", trade_type=1, **trade
        )
    ]

    rig.running.submit(PrimaryPhaseChange("ACME", PrimaryPhase.CLOSING_AUCTION))
    rig.running.submit(ClosingPrice("ACME", p(101)))
    seller.send(new_order("last", SELL, 20, book=DARK))
    assert fields(buyer.heard(), "exec_type", "price", "peg_price") == [("F", p(101), 1)]


def test_an_amendment_that_fills_at_the_same_price_is_still_acknowledged(buyer, seller):
    seller.send(new_order("s", SELL, 100, book=DARK, minimum=50))
    buyer.send(new_order("limit", quantity=10, book=DARK), new_order("market", quantity=10, price=None, book=DARK))
    said = buyer.send(
        amend("l", "limit", quantity=50, book=DARK), amend("m", "market", quantity=50, price=None, book=DARK)
    )
    assert fields(said, "name", "exec_type", "leaves") == [("l", "5", 50), ("l", "F", 0), ("m", "5", 50), ("m", "F", 0)]


def test_a_sweeps_fills_name_their_books_and_the_rest_is_lit(buyer, seller):
    seller.send(new_order("dark", SELL, 30, book=DARK), new_order("lit", SELL, 20))
    said = buyer.send(new_order("sweep", book=SWEEP, tif=IOC), new_order("day", book=SWEEP))
    assert fields(said, "exec_type", "book", "market", "quantity") == [
        *(("0", 1, 0, 0), ("F", 0, 2, 30), ("F", 1, 1, 20), ("C", 1, 0, 0)),
        ("8", 1, 0, 0),
    ]


def test_a_cancellation_deferred_by_an_auction_is_answered_when_that_ends(rig, buyer, seller):
    rig.configure(User("B1", "B", deferred_cancel=True))
    buyer.send(new_order("first", book=AUCTION), new_order("pegged", price=None, book=AUCTION, sub_type=5))
    seller.send(new_order("s", SELL, 150, book=AUCTION))
    assert buyer.send(cancel("c1", "first", book=AUCTION), cancel("c2", "pegged", book=AUCTION)) == []
    rig.running.skip_to(NOW + SECOND)
    first, second, too_late, cancelled = buyer.heard()
    assert fields([first, second], "quantity", "liquidity", "book", "market", "trade_type", "waivers") == [
        (100, "C", 4, 3, 2, 0),
        (50, "C", 4, 3, 2, 0),
    ]
    assert (too_late[3:4], *fields([too_late], "name", "order", "code")) == (b"9", ("c1", coded("O", 1), 1303))
    assert fields([cancelled], "name", "exec_type") == [("c2", "4")]


def test_a_matched_indication_gets_its_osr_and_firms_up(rig, buyer, seller):
    seller.send(new_order("bdn", SELL, 6000, book=DARK, sub_type=3, instruction=1))
    indication = {"order": 2, "book": DARK}
    live = {"leaves": 10_000, "minimum": 2000, **indication}
    assert buyer.send(new_order("bi", quantity=10_000, price=101, book=DARK, sub_type=1, minimum=2000)) == [
        report(2, "bi", "0", 0, execution=2, **live),
        report(3, "bi", "L", 0, execution=3, price=p(100), quantity=10_000, score=100, **live),
        report(4, "bi", "C", 6, execution=4, **indication),
    ]
    buyer.send(new_order("qbo", quantity=10_000, price=101, book=DARK, sub_type=3, tif=GFA, link=coded("O", 2)))
    rig.running.skip_to(NOW + 2 * SECOND)
    assert fields(buyer.heard(), "exec_type", "quantity", "liquidity") == [("F", 6000, "S"), ("C", 0, "")]
    assert fields(seller.heard(), "exec_type", "quantity", "liquidity") == [("F", 6000, "C")]


@pytest.mark.parametrize("trader", ["", "jo"])
def test_a_cbis_firm_up_needs_no_booking_type_since_native_has_none(rig, buyer, seller, trader):
    rig.configure(User("B1", "B", client_blocks=True))
    seller.send(new_order("bdn", SELL, 10_000, book=DARK, sub_type=3, instruction=1))
    rig.running.submit(NewOrder("B1", "cbi", "ACME", "buy", 10_000, book="dark", non_lit=NonLitTerms("cbi")))
    assert fields(buyer.heard(), "exec_type") == ["0", "L", "C"]
    buyer.send(
        new_order("qbo", quantity=10_000, book=DARK, sub_type=3, instruction=1, link=coded("O", 2), trader=trader)
    )
    assert rig.running.client.ask(lambda state: state.block_books[0].requests[nth(2)].outcome) == "qualifying"
