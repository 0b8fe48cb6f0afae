"""Target book 5 (TQ301 2.3.1, 2.4.3, 2.4.5, 7.4), and the other earlier services as a Native session meets them."""

import pytest

from engine.messages.commands import CancelTrade, NewOrder, PrimaryQuote
from engine.messages.definitions import User
from engine.messages.earlier_commands import MassQuote, QuoteEntry
from engine.messages.fix44_terms import Fix44Terms, Hold, HoldKind, LitPeg, Route, Strategy
from engine.messages.settings import Settings
from engine.messages.vocabulary import Book, Side
from tests.engine.desk import at, by, p
from tests.venue.gateways.native.member import fields
from tests.venue.gateways.native.wire import (
    BUY,
    DARK,
    FOK,
    GFA,
    GTT,
    IOC,
    LIT,
    NYLON,
    SELL,
    amend,
    build,
    cancel,
    coded,
    new_order,
    nth,
    reject,
    report,
)

LIS = 5000


@pytest.fixture(autouse=True)
def services(rig):
    rig.configure(Settings(feed_stale_after=0, nylon=True, fix44=True, lens=True))
    rig.running.submit(PrimaryQuote("ACME", p("99.99"), p("100.01")))


def large(name, side=BUY, quantity=LIS, **others):
    return new_order(name, side, quantity, book=NYLON, **others)


def test_a_minimum_is_met_by_several_fills_on_trqb_and_the_rest_expires(rig, buyer, seller):
    mine = {"order": 1, "book": NYLON}
    assert buyer.send(large("b", quantity=12_000, price=None, minimum=9000)) == [
        report(1, "b", "0", 0, execution=1, leaves=12_000, minimum=9000, **mine)
    ]
    seller.send(large("s1", SELL), large("s2", SELL), large("once", SELL, price=101, tif=GFA))
    rig.running.skip_to(noon := at("12:00"))
    fill = {"price": p(100), "quantity": LIS, "counterparty": "LCH", "liquidity": "C", "market": 4, "trade_type": 1}
    assert buyer.heard() == [
        report(5, "b", "F", 1, execution=5, when=noon, trade=nth(1), leaves=7000, minimum=7000, **fill, **mine),
        report(7, "b", "F", 1, execution=7, when=noon, trade=nth(2), leaves=2000, minimum=2000, **fill, **mine),
    ]
    assert fields(seller.heard(), "name", "exec_type", "book") == [("s1", "F", 5), ("s2", "F", 5), ("once", "C", 5)]

    rig.running.submit(CancelTrade(by(), nth(1)))
    assert fields(buyer.heard(), "exec_type", "refers_to", "book", "liquidity", "leaves") == [
        ("H", coded("E", 5), NYLON, "C", 2000),
        ("D", "", NYLON, "", 2000),
    ]
    rig.running.skip_to(at("16:00"))
    assert fields(buyer.heard(), "exec_type", "status", "book") == [("C", 6, NYLON)]


def test_each_field_is_taken_refused_or_ignored_as_tq301_says(buyer):
    ignored = [{"passive": 99}, {"passive": 77}, {"instruction": 2}, {"instruction": 77}, {"expires": 1}, {"link": "x"}]
    unfit = [{"tif": IOC}, {"tif": FOK}, {"tif": GTT, "expires": at("15:00") // 10**6}]
    unfit += [{"sub_type": 1}, {"sub_type": 3}, {"sub_type": 5}, {"display": LIS}, {"display": 100}]
    said = buyer.send(*(large(str(number), **terms) for number, terms in enumerate(ignored + unfit)))
    assert fields(said, "exec_type", "code", "book") == [("0", 0, 5)] * len(ignored) + [("8", 1300, 5)] * len(unfit)
    assert buyer.send(large("random", sub_type=51)) == [reject(1300, "Order Sub Type", "D", "random")]
    assert fields(buyer.send(large("small", quantity=LIS - 1)), "exec_type", "code") == [("8", 1204)]


def test_an_order_is_amended_and_cancelled_in_its_own_book_only(buyer):
    buyer.send(large("a"), large("b", price=None), large("c"), new_order("dark", book=DARK), new_order("lit"))
    changes = {"book": NYLON, "quantity": 8000, "minimum": 6000, "passive": 99, "instruction": 2}
    said = buyer.send(amend("a2", "a", price=101, **changes), amend("b2", "b", price=None, **changes))
    assert fields(said, "exec_type", "leaves", "minimum", "book") == [("5", 8000, 6000, NYLON)] * 2

    shown = amend("x", "c", book=NYLON, quantity=LIS, display=100)
    said = buyer.send(shown, cancel("y", "c", book=DARK), cancel("z", "dark", book=NYLON))
    assert [(message[3:4], *fields([message], "code")) for message in said] == [(b"9", 1300), *[(b"9", 2000)] * 2]

    assert fields(buyer.send(cancel("gone", "c", book=NYLON)), "exec_type", "book") == [("4", NYLON)]
    accepted, *cancelled = buyer.send(build("q", name="m", scope=9, symbol="ACME", book=NYLON))
    assert (fields([accepted], "response"), fields(cancelled, "secondary")) == ([7], [nth(1), nth(2)])


def test_turning_it_off_expires_its_orders_and_the_book_is_unknown_again(rig, buyer):
    buyer.send(large("a"))
    rig.configure(Settings(feed_stale_after=0))
    assert fields(buyer.heard(), "exec_type", "book") == [("C", NYLON)]
    assert [(each[3:4], *fields([each], "code")) for each in buyer.send(large("b"))] == [(b"j", 9001)]


def test_a_firms_mass_cancel_reaches_its_fix44_orders_and_reports_none_of_them_here(rig, seller):
    rig.configure(User("A2", "A", market_maker=True))
    rig.running.submit(MassQuote("A2", "q", (QuoteEntry("e", "ACME", p(99), 10, p(101), 10),)))
    for name, book, terms in (
        ("peg", Book.LIT, Fix44Terms(peg=LitPeg(cap=p(100)))),
        ("held", Book.LIT, Fix44Terms(hold=Hold(HoldKind.FROM_TIME, at("15:00")))),
        ("parent", Book.LENS, Fix44Terms(route=Route(Strategy.SEEK))),
    ):
        rig.running.submit(NewOrder("A2", name, "ACME", Side.BUY, 10, p(99), book=book, fix44=terms))

    def live():
        return rig.running.client.ask(lambda state: [each.book for each in state.traders["A2"].orders.values()])

    assert live() == [Book.LIT] * 4 + [Book.LENS]
    assert fields(seller.send(build("q", name="lit", scope=3, symbol="ACME", book=LIT)), "response") == [7]
    assert live() == [Book.LENS]
    assert fields(seller.send(build("q", name="all", scope=8)), "response") == [7] * 4
    assert live() == []
