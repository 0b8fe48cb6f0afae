"""Halts of every scope, and Halt and Close (TSD 12, 13.3, 13.5)."""

from datetime import date

import pytest
from msgspec.structs import replace

from engine.messages.commands import Halt, MassCancel, Resume
from engine.messages.definitions import Firm, User, fully_cleared
from engine.messages.events import ClosingPriceSet, HaltChanged
from engine.messages.vocabulary import Book, Market
from tests.engine.controls.routes import EVERY_ROUTE, rest_everywhere, verdict
from tests.engine.desk import ACME, at, by, p

TUESDAY = date(2025, 7, 8)
BOOKS = ["lit", "dark", "auction"]
ON_TRQX = ["ACME", "BOLT", "COIL"]


@pytest.fixture
def desk(desk):
    """BOLT shares ACME's primary market and COIL its partition. ACME is on TQEX too, where firm E trades."""
    desk.define(replace(ACME, symbol="BOLT", partition=2), replace(ACME, symbol="COIL", primary="XETR"))
    desk.define(replace(ACME, market=Market.TQEX), Firm("E", Market.TQEX), fully_cleared("E"), User("E1", "E"))
    return desk


def halt(desk, market=Market.TRQX, **scope):
    return desk.send(Halt(by(), market, **scope))


def resume(desk, market=Market.TRQX, **scope):
    return desk.send(Resume(by(), market, **scope))


def halted_instruments(desk):
    verdicts = {symbol: verdict(desk, symbol=symbol) for symbol in ON_TRQX} | {"TQEX ACME": verdict(desk, user="E1")}
    assert set(verdicts.values()) <= {"accepted", "HALTED"}
    return [name for name, said in verdicts.items() if said == "HALTED"]


def halted_books(desk):
    return [book for book in BOOKS if verdict(desk, book) == "HALTED"]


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


@EVERY_ROUTE
def test_no_book_takes_an_order(desk, route):
    desk.halt()
    assert verdict(desk, route) == "HALTED"
    assert desk.reason.endswith("book is halted: orders can only be cancelled")


def test_in_every_book_orders_stay_and_can_be_cancelled_but_not_amended(desk):
    names = rest_everywhere(desk)
    assert desk.halt() == ["halted"]
    for name in names:
        assert desk.amend(name, quantity=5999) + desk.cancel(name) == ["refused HALTED", f"cancelled {name}"]


def test_a_quote_in_a_halt_matches_nothing_and_the_resumption_does(desk):
    for book in ("dark", "auction"):
        desk.sell("s", 10, 100, book=book)
        desk.buy(book, 10, 100, book=book)
    assert desk.halt() + desk.quote() + desk.pause(60) == ["halted"]
    assert desk.resume() + desk.pause(1) == ["resumed", "trade dark/s 10@100", "trade auction/s 10@100"]


def test_good_for_auction_orders_expire_at_once(desk):
    desk.quote()
    desk.sell("day", 10, 100, book="auction")
    desk.buy("auction", 10, 100, book="auction", tif="gfa")
    desk.buy("dark", 10, book="dark", tif="gfa", exec_instruction="uncross_then_continuous")
    assert desk.halt() + desk.pause(60) == ["halted", "expired dark halt", "expired auction halt"]


@pytest.mark.parametrize("close", [False, True])
@pytest.mark.parametrize(
    ("scope", "covered"),
    [
        ({"symbol": "ACME"}, ["ACME"]),
        ({"symbol": "ACME", "market": None}, ["ACME", "TQEX ACME"]),
        ({"primary": "XPAR"}, ["ACME", "BOLT"]),
        ({"primary": "XPAR", "market": None}, ["ACME", "BOLT", "TQEX ACME"]),
        ({"partition": 1}, ["ACME", "COIL"]),
        ({"partition": 1, "market": None}, ["ACME", "COIL", "TQEX ACME"]),
        ({}, ON_TRQX),
        ({"market": Market.TQEX}, ["TQEX ACME"]),
        ({"market": None}, [*ON_TRQX, "TQEX ACME"]),
    ],
)
def test_each_scope(desk, scope, covered, close):
    assert (halt(desk, close=close, **scope), halted_instruments(desk)) == (["halted"], covered)
    if close:
        desk.next_day(TUESDAY)
    else:
        assert resume(desk, **scope) == ["resumed"]
    assert halted_instruments(desk) == []


@pytest.mark.parametrize("book", BOOKS)
@pytest.mark.parametrize("scope", [{"symbol": "ACME"}, {}])
def test_a_halt_can_name_one_book(desk, scope, book):
    halt(desk, book=Book(book), **scope)
    assert halted_books(desk) == [book]
    assert verdict(desk, "bi") == ("HALTED" if book == "dark" else "accepted")


def test_books_can_be_added_to_a_halt_and_taken_from_it(desk):
    halt(desk, symbol="ACME", book=Book.DARK)
    desk.halt()
    assert desk.last(HaltChanged)[0].books == ("lit", "auction")
    assert (resume(desk, symbol="ACME", book=Book.LIT), halted_books(desk)) == (["resumed"], ["dark", "auction"])
    assert resume(desk, symbol="ACME", book=Book.LIT) == ["refused ALREADY_SO"]
    desk.resume()
    assert (desk.last(HaltChanged)[0].books, halted_books(desk)) == (("dark", "auction"), [])


def test_halts_of_different_scopes_stand_independently(desk):
    assert halt(desk) + desk.halt() + halt(desk, partition=2) == ["halted"] * 3
    assert (resume(desk), halted_instruments(desk)) == (["resumed"], ["ACME", "BOLT"])
    assert resume(desk, symbol="BOLT") == ["refused ALREADY_SO"]
    assert desk.reason == "BOLT has no halt of its own to lift. Partition 2 is halted on TRQX"
    halt(desk)
    assert (desk.resume(), halted_instruments(desk)) == (["resumed"], ON_TRQX)


@pytest.mark.parametrize(
    ("scope", "name"),
    [
        ({"symbol": "ACME"}, "ACME"),
        ({"primary": "XPAR"}, "XPAR"),
        ({"partition": 4}, "Partition 4"),
        ({}, "TRQX"),
        ({"market": None}, "The whole venue"),
    ],
)
def test_a_refusal_names_the_scope(desk, scope, name):
    assert (resume(desk, **scope), desk.reason) == (["refused ALREADY_SO"], f"{name} is not halted")
    assert halt(desk, **scope) + halt(desk, **scope) == ["halted", "refused ALREADY_SO"]
    assert desk.reason == f"{name} is already halted"


@pytest.mark.parametrize(("market", "where"), [(Market.TQEX, "TQEX"), (None, "either market")])
def test_a_primary_market_needs_an_instrument_where_it_is_to_be_halted(desk, market, where):
    primary = "XOSL" if market is None else "XETR"
    assert halt(desk, market, primary=primary) == ["refused UNKNOWN_INSTRUMENT"]
    assert desk.reason == f"There is no instrument of {primary} on {where}"


def test_a_delisted_instruments_halt_can_be_lifted_but_not_imposed(desk):
    desk.halt()
    desk.redefine(listed=False)
    assert desk.resume() + desk.halt() == ["resumed", "refused UNKNOWN_INSTRUMENT"]


def test_a_halt_covers_whatever_is_in_its_scope_now(desk):
    halt(desk, partition=2)
    desk.define(replace(ACME, partition=2), replace(ACME, symbol="BOLT"), replace(ACME, symbol="NEW", partition=2))
    assert (halted_instruments(desk), verdict(desk, symbol="NEW")) == (["ACME"], "HALTED")


@pytest.mark.parametrize("action", [halt, resume])
@pytest.mark.parametrize(
    ("scope", "code"),
    [
        ({"symbol": "ACME", "partition": 1}, "INVALID_VALUE"),
        ({"symbol": "ACME", "primary": "XPAR"}, "INVALID_VALUE"),
        ({"partition": 5}, "INVALID_VALUE"),
        ({"partition": -1}, "INVALID_VALUE"),
        ({"primary": "XOSL"}, "UNKNOWN_INSTRUMENT"),
        ({"symbol": "BOLT", "market": Market.TQEX}, "UNKNOWN_INSTRUMENT"),
        ({"book": Book.BTF}, "UNKNOWN_BOOK"),
        ({"book": Book.SWEEP}, "UNKNOWN_BOOK"),
    ],
)
def test_a_scope_that_makes_no_sense_is_refused(desk, action, scope, code):
    assert (action(desk, **scope), halted_instruments(desk)) == ([f"refused {code}"], [])


def test_a_resumption_returns_to_the_session_that_is_scheduled_for_its_time(desk):
    lit, _, auction, _, btf = rest_everywhere(desk)
    desk.halt()
    assert desk.wait("16:40") == ["phase closed", *[f"expired {name} close" for name in (lit, btf, auction)]]
    desk.resume()
    assert [verdict(desk, book) for book in BOOKS] == ["CLOSED", "accepted", "CLOSED"]


def test_halt_and_close_expires_everything_and_cannot_be_undone(desk):
    lit, dark, auction, bi, btf = rest_everywhere(desk)
    assert halt(desk, close=True) == ["halted", *[f"expired {name} close" for name in (lit, btf, dark, bi, auction)]]
    assert resume(desk) + resume(desk, book=Book.DARK) == ["refused CLOSED"] * 2
    assert halt(desk) + halt(desk, close=True) == ["refused ALREADY_SO"] * 2
    assert (verdict(desk), desk.reason) == ("HALTED", "ACME's lit book is halted and closed for the day")


def test_halt_and_close_of_one_book_leaves_the_others(desk):
    _, dark, _, bi, _ = rest_everywhere(desk)
    assert halt(desk, book=Book.DARK, close=True) == ["halted", f"expired {dark} close", f"expired {bi} close"]
    assert halted_books(desk) == ["dark"]


def test_halt_and_close_reaches_an_instrument_that_has_a_halt_of_its_own_and_leaves_that_halt(desk):
    desk.buy("b", 10, 99)
    assert desk.halt() + halt(desk, close=True) == ["halted", "halted", "expired b close"]
    desk.next_day(TUESDAY)
    assert halted_instruments(desk) == ["ACME"]


def test_halt_and_close_replaces_an_operators_halt_of_its_scope_but_not_the_instrument_files(desk):
    desk.halt()
    desk.define(replace(ACME, symbol="BOLT", halted=True))
    assert halt(desk, symbol="ACME", close=True) + halt(desk, symbol="BOLT", close=True) == ["halted"] * 2
    desk.next_day(TUESDAY)
    assert halted_instruments(desk) == ["BOLT"]


def test_after_halt_and_close_the_closing_price_is_still_set_for_the_next_day(desk):
    desk.cross(104)
    halt(desk, close=True)
    desk.next_day(TUESDAY)
    assert (desk.last(ClosingPriceSet)[0].price, desk.listing.references.static) == (p(104), p(104))
