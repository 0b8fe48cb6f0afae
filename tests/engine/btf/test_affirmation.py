"""How two sides become a trade, and what becomes of one that waits (TSD 5.2, 7.1, 10.2, 10.3, 12.3)."""

import pytest

from engine.messages.commands import CancelOnBehalf, Disconnected, Halt, InternalCross, MassCancel, Suspend
from engine.messages.events import Report
from engine.messages.vocabulary import Book, Market
from tests.engine.btf.sides import commit, internal
from tests.engine.desk import by, new_order, p

TRADE = "trade b/s 5000@100"


def test_an_internal_trade_is_done_at_once_and_leaves_nothing_to_change(desk):
    assert internal(desk) == ["accepted b", "accepted s", TRADE]
    assert desk.cancel("b") + desk.amend("s", quantity=1) == ["refused UNKNOWN_ORDER"] * 2


@pytest.mark.parametrize(
    "sell",
    [
        {"quantity": 5001},
        {"price": 101},
        {"cross_id": "y"},
        {"symbol": "BOLT"},
        {"user": "B1"},
        {"side": "buy"},
        {"book": "lit"},
    ],
)
def test_an_internal_trades_sides_must_agree(desk, sell):
    assert internal(desk, sell=sell) == ["rejected b INVALID_VALUE", "rejected s INVALID_VALUE"]
    assert [(each.order.firm, each.order.terms.user) for each in desk.events] == [("A", "A1")] * 2


@pytest.mark.parametrize(("sides", "book"), [(("sell", "sell"), "btf"), (("buy", "sell"), "dark")])
def test_an_internal_trade_is_a_buy_and_a_sell_for_the_facility(desk, sides, book):
    orders = [new_order(side, "x", 5000, 100, user="A1", book=book, cross_id="x") for side in sides]
    assert desk.send(InternalCross(*orders)) == ["rejected x INVALID_VALUE"] * 2


def test_an_internal_trade_of_orders_with_no_cross_id_at_all(desk):
    orders = [new_order(side, "x", 5000, 100, user="A1", book="btf") for side in ("buy", "sell")]
    assert desk.send(InternalCross(*orders)) == ["rejected x MISSING_FIELD"] * 2


@pytest.mark.parametrize(("buy", "sell"), [("day", "ioc"), ("ioc", "day")])
def test_one_bad_side_rejects_both(desk, buy, sell):
    assert internal(desk, tif=buy, sell={"tif": sell}) == [
        "rejected b NOT_FOR_THIS_BOOK",
        "rejected s NOT_FOR_THIS_BOOK",
    ]


@pytest.mark.parametrize(("terms", "code"), [({"user": "Z1"}, "UNKNOWN_USER"), ({"symbol": "Z"}, "UNKNOWN_INSTRUMENT")])
def test_an_internal_trade_of_an_unknown_user_or_instrument(desk, terms, code):
    assert internal(desk, **terms) == [f"rejected b {code}", f"rejected s {code}"]


@pytest.mark.parametrize(("first", "second"), [("buy", "sell"), ("sell", "buy")])
def test_a_committed_trade_is_done_when_the_other_side_arrives_and_only_once(desk, first, second):
    assert commit(desk, first) == [f"accepted {first[0]}"]
    assert [report.order.firm for report in desk.last(Report)] == ["B" if first == "buy" else "A"]
    assert commit(desk, second) == [f"accepted {second[0]}", TRADE]
    assert commit(desk, second) == [f"accepted {second[0]}"]


@pytest.mark.parametrize(
    "terms",
    [
        {"cross_id": "y"},
        {"quantity": 5001},
        {"price": "100.00001"},
        {"symbol": "BOLT"},
        {"counterparty": "C"},
        {"user": "C1"},
    ],
)
def test_a_side_that_differs_in_anything_waits_by_itself(desk, terms):
    desk.redefine(symbol="BOLT")
    commit(desk, "sell")
    assert commit(desk, "buy", name="other", **terms) == ["accepted other"]
    assert commit(desk, "buy") == ["accepted b", TRADE]


def test_a_firm_may_commit_with_itself_and_self_execution_prevention_does_not_apply(desk):
    for user in ("A1", "A2"):
        desk.change_user(user, sep_group="g")
    commit(desk, "sell", counterparty="A")
    assert commit(desk, "buy", user="A2") == ["accepted b", TRADE]
    assert internal(desk) == ["accepted b", "accepted s", TRADE]


def test_the_same_side_twice_is_rejected_but_another_firms_is_not_given_away(desk):
    commit(desk, "sell")
    assert commit(desk, "sell", name="twin", user="A2") == ["rejected twin ALREADY_SO"]
    assert commit(desk, "sell", name="probe", user="C1") == ["accepted probe"]


@pytest.mark.parametrize("counterparty", ["Z", "E"])
def test_a_side_does_not_show_whether_its_counterparty_is_a_member(desk, counterparty):
    desk.change_firm("A", id="E", market=Market.TQEX)
    assert commit(desk, "sell", counterparty=counterparty) == ["accepted s"]


def test_a_committed_side_needs_a_counterparty(desk):
    assert commit(desk, "sell", counterparty="") == ["rejected s MISSING_FIELD"]


def test_a_side_does_not_show_that_its_counterparty_is_suspended(desk):
    desk.send(Suspend(by(), "B"))
    assert commit(desk, "sell") == ["accepted s"]


def test_it_neither_meets_orders_nor_shows_in_the_book(desk):
    desk.buy("lit", 5000, 101)
    assert commit(desk, "sell") == ["accepted s"]
    assert (desk.buy("more", 5000, 102), desk.queue()) == (["accepted more"], ["more", "lit"])


def test_it_counts_as_volume_but_moves_no_price(desk):
    desk.cross(101)
    internal(desk, price=108)
    statistics = desk.listing.statistics
    assert (statistics.last_price(), desk.listing.references.dynamic, statistics.volume) == (p(101), p(101), 5010)


@pytest.mark.parametrize("change", [{"quantity": 6000}, {"quantity": 0}, {"price": 101}, {"account": "another"}])
def test_a_waiting_side_cannot_be_amended(desk, change):
    commit(desk, "sell")
    assert desk.amend("s", **change) == ["refused NOT_AMENDABLE"]
    assert commit(desk, "buy") == ["accepted b", TRADE]


@pytest.mark.parametrize("how", ["by its owner", "by operations", "by suspension"])
def test_a_waiting_side_can_be_cancelled(desk, how):
    commit(desk, "sell")
    command = CancelOnBehalf(by(), desk.ids["s"]) if how == "by operations" else Suspend(by(), "A")
    assert (desk.cancel("s") if how == "by its owner" else desk.send(command)) == ["cancelled s"]
    assert commit(desk, "buy") == ["accepted b"]


@pytest.mark.parametrize(
    "command", [MassCancel("A1", "m"), MassCancel("A1", "m", whole_firm=True, book=Book.BTF), Disconnected("A1")]
)
def test_neither_a_mass_cancel_nor_a_disconnect_takes_it(desk, command):
    desk.change_user("A1", cancel_on_disconnect=True)
    commit(desk, "sell")
    assert desk.send(command) + commit(desk, "buy") == ["accepted b", TRADE]


def test_it_keeps_the_lit_books_hours(desk):
    commit(desk, "sell")
    assert desk.wait("16:30:00.999999") == []
    assert desk.wait("16:30:01") == ["phase closed", "expired s close"]
    assert commit(desk, "buy") + internal(desk) == ["rejected b CLOSED"] * 2 + ["rejected s CLOSED"]


@pytest.mark.parametrize("book", [None, Book.LIT])
def test_in_a_halt_a_side_stays_and_can_be_cancelled_and_no_new_one_is_taken(desk, book):
    commit(desk, "sell")
    commit(desk, "sell", name="other", cross_id="y")
    assert desk.send(Halt(by(), Market.TRQX, "ACME", book)) == ["halted"]
    assert commit(desk, "buy") + desk.cancel("other") == ["rejected b HALTED", "cancelled other"]
    assert desk.resume() + commit(desk, "buy") == ["resumed", "accepted b", TRADE]


@pytest.mark.parametrize("book", [Book.DARK, Book.AUCTION])
def test_it_does_without_the_other_books(desk, book):
    desk.send(Halt(by(), Market.TRQX, "ACME", book))
    desk.redefine(lit_only=True)
    assert internal(desk) == ["accepted b", "accepted s", TRADE]
