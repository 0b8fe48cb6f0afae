"""The Dark Lit Sweep (TSD 9.2.1)."""

import pytest

from engine.messages.commands import Booking, Halt, Party
from engine.messages.definitions import Defaults, RiskLimits
from engine.messages.events import Filled, Report, Trade
from engine.messages.vocabulary import AccountType, Book, Capacity, Market, MinimumSize, SelfExecution
from tests.engine.dark.desk import QuotedDesk
from tests.engine.desk import at, by, p

DARK, LIT, REST = "trade b/dark 100@100", "trade b/lit 100@100.01", "expired b unfilled"


@pytest.fixture
def desk(desk):
    desk.sell("lit", 100, "100.01", user="C1")
    desk.sell("dark", 100, book="dark")
    return desk


def sweep(desk, quantity=250, price="100.01", **terms):
    return desk.buy("b", quantity, price, **{"book": "sweep", "tif": "ioc"} | terms)


def halt(desk, book):
    desk.send(Halt(by(), Market.TRQX, "ACME", book))


@pytest.mark.parametrize("terms", [{}, {"price": None}, {"display": 0}, {"display": 10}, {"price": None, "display": 0}])
def test_it_takes_the_dark_book_and_then_the_lit_whatever_its_display_quantity(desk, terms):
    assert sweep(desk, **terms) == ["accepted b", DARK, LIT, REST]
    assert desk.queue() == []


def test_a_seller_sweeps_in_the_same_way(desk):
    desk.cancel("dark")
    desk.buy("bid", 100, 99)
    desk.buy("mid", 100, book="dark")
    assert desk.sell("s", 200, book="sweep", tif="ioc") == ["accepted s", "trade mid/s 100@100", "trade bid/s 100@99"]


def test_the_dark_book_comes_first_even_if_the_lit_price_is_better(desk):
    desk.sell("cheap", 100, 99)
    assert sweep(desk, 100) == ["accepted b", DARK]


def test_its_limit_holds_in_both_books(desk):
    desk.sell("cheap", 100, 99)
    assert sweep(desk, price="99.99") == ["accepted b", "trade b/cheap 100@99", REST]
    assert sweep(desk, price=100) == ["accepted b", DARK, REST]


def test_it_passes_by_orders_that_wait_for_an_uncross_or_an_auction(desk):
    desk.sell("patient", 500, book="dark", exec_instruction="uncross_only")
    desk.sell("auction", 500, 100, book="auction")
    assert sweep(desk) == ["accepted b", DARK, LIT, REST]


def test_the_report_table_of_tsd_9_2_1(desk):
    booking = Booking(Capacity.AOTC, AccountType.CLIENT, client=Party(1))
    sweep(desk, booking=booking)
    reports = [each for each in desk.last(Report) if each.order.firm == "B"]
    assert [(each.order.status, each.order.filled, each.order.leaves) for each in reports] == [
        ("new", 0, 250),
        ("partly_filled", 100, 150),
        ("partly_filled", 200, 50),
        ("expired", 200, 0),
    ]
    assert {each.order.order_id for each in reports} == {desk.ids["b"]}
    (terms,) = {each.order.terms for each in reports}
    assert (terms.client_order_id, terms.side, terms.quantity, terms.price) == ("b", "buy", 250, p("100.01"))
    assert (terms.time_in_force, terms.booking) == ("ioc", booking)
    assert [(each.book, each.liquidity) for each in reports if isinstance(each, Filled)] == [
        ("dark", "R"),
        ("lit", "R"),
    ]
    assert [(trade.mic, trade.waiver) for trade in desk.last(Trade)] == [("TRQM", "RFPT"), ("TRQX", None)]
    assert [buyer for buyer, _ in desk.sides("billing")] == ["non_displayed", "aggressive"]


def test_a_large_sweep_is_large_in_scale_in_the_dark_book(desk):
    desk.sell("block", 5000, book="dark")
    assert sweep(desk, 5000) == ["accepted b", "trade b/block 5000@100"]
    assert [trade.waiver for trade in desk.last(Trade)] == [None]


@pytest.mark.parametrize(
    "terms",
    [
        {"tif": "day"},
        {"tif": "fok"},
        {"tif": "gfa"},
        {"tif": "gtt", "expire_at": at("10:00")},
        {"peg": "mid"},
        {"kind": "bdn"},
        {"owner": "retail"},
        {"link": 1},
    ],
)
def test_it_must_be_a_plain_ioc(desk, terms):
    assert sweep(desk, **terms) == ["rejected b NOT_FOR_THIS_BOOK"]
    assert desk.reason == "A Dark Lit Sweep must be a plain limit or market order, and IOC"
    assert sweep(desk) == ["accepted b", DARK, LIT, REST]


def test_its_minimum_is_for_each_fill_in_the_dark_and_for_all_fills_in_the_lit(desk):
    desk.sell("dark2", 100, book="dark")
    desk.sell("lit2", 100, "100.01")
    assert sweep(desk, min_quantity=201) == ["accepted b", "expired b minimum_not_met"]
    assert sweep(desk, min_quantity=200) == ["accepted b", LIT, "trade b/lit2 100@100.01", REST]


@pytest.mark.parametrize(
    ("preference", "quantity", "in_the_lit"),
    [
        (None, 900, [LIT, REST]),
        (MinimumSize.FOR_LIFE, 900, ["expired b minimum_not_met"]),
        (MinimumSize.FOR_LIFE, 600, [LIT]),
    ],
)
def test_after_a_dark_fill_the_minimum_is_spent_or_holds_for_what_is_left(desk, preference, quantity, in_the_lit):
    desk.change_user("B1", defaults=Defaults(minimum_size=preference))
    desk.amend("dark", quantity=500)
    assert sweep(desk, quantity, min_quantity=300) == ["accepted b", "trade b/dark 500@100", *in_the_lit]


def test_resting_dark_orders_are_examined_again_after_it(desk):
    desk.amend("dark", quantity=300, min_quantity=200)
    desk.buy("waiting", 50, book="dark")
    assert sweep(desk) == ["accepted b", "trade b/dark 250@100", "trade waiting/dark 50@100"]


@pytest.mark.parametrize(
    ("instruction", "outcome"),
    [
        (SelfExecution.CANCEL_INCOMING, ["expired b self_execution"]),
        (SelfExecution.CANCEL_RESTING, ["expired dark self_execution", LIT, REST]),
    ],
)
def test_self_execution_prevention_in_the_dark_book(desk, instruction, outcome):
    desk.change_user("A1", sep_group="g", sep=instruction)
    assert sweep(desk, user="A1") == ["accepted b", *outcome]


@pytest.mark.parametrize(
    ("instruction", "outcome"),
    [
        (SelfExecution.CANCEL_INCOMING, ["expired b self_execution"]),
        (SelfExecution.CANCEL_RESTING, ["expired lit self_execution", REST]),
    ],
)
def test_self_execution_prevention_in_the_lit_book(desk, instruction, outcome):
    desk.change_user("C1", sep_group="g", sep=instruction)
    assert sweep(desk, user="C1") == ["accepted b", DARK, *outcome]


@pytest.mark.parametrize(
    "obstacle",
    [
        lambda desk: desk.closing_price(100),
        lambda desk: desk.primary("closing_auction"),
        lambda desk: desk.quote(None, None),
        lambda desk: desk.redefine(rpw=False),
        lambda desk: desk.redefine(max_dark_value=p(24_999)),
        lambda desk: desk.redefine(lit_only=True),
        lambda desk: halt(desk, Book.DARK),
    ],
)
def test_turned_away_by_the_dark_book_it_goes_on_in_silence(desk, obstacle):
    obstacle(desk)
    assert sweep(desk) == ["accepted b", LIT, REST]


LIT_OBSTACLES = [
    (lambda desk: halt(desk, Book.LIT), "HALTED", "lit book is halted"),
    (lambda desk: desk.override(dynamic=90), "OUTSIDE_COLLAR", "100.01 is above the collar ceiling 94.5"),
    (lambda desk: desk.redefine(max_lit_value=p(100)), "ABOVE_MAXIMUM_VALUE", "is above the maximum EUR 100"),
    (lambda desk: desk.wait("16:31"), "CLOSED", "The lit book is closed"),
]


@pytest.mark.parametrize(("obstacle", "code", "reason"), LIT_OBSTACLES)
def test_turned_away_by_the_lit_book_it_expires_if_it_has_traded_and_is_otherwise_rejected(
    desk, obstacle, code, reason
):
    obstacle(desk)
    assert sweep(desk, 40) == ["accepted b", "trade b/dark 40@100"]
    assert sweep(desk) == ["accepted b", "trade b/dark 60@100", "expired b lit_rejected"]
    assert sweep(desk) == [f"rejected b {code}"]
    assert reason in desk.reason


def test_the_lit_book_values_only_what_reaches_it(desk):
    desk.redefine(max_lit_value=p(10_001))
    assert sweep(desk, 200) == ["accepted b", DARK, LIT]


def test_a_rejected_sweep_expires_no_order_of_its_own_group(desk):
    desk.change_user("A1", sep_group="g", sep=SelfExecution.CANCEL_RESTING)
    halt(desk, Book.LIT)
    assert sweep(desk, user="A1") == ["rejected b HALTED"]
    assert desk.buy("b", 100, book="dark") == ["accepted b", DARK]


@pytest.mark.parametrize(
    ("terms", "code"),
    [({"price": "100.015"}, "OFF_TICK"), ({"quantity": 0}, "INVALID_VALUE"), ({"min_quantity": -1}, "INVALID_VALUE")],
)
def test_what_neither_book_takes_is_rejected(desk, terms, code):
    assert sweep(desk, **terms) == [f"rejected b {code}"]
    assert sweep(desk) == ["accepted b", DARK, LIT, REST]


def test_stopped_by_its_own_group_it_never_hears_from_the_lit_book(desk):
    desk.change_user("A1", sep_group="g", sep=SelfExecution.CANCEL_INCOMING)
    halt(desk, Book.LIT)
    assert sweep(desk, user="A1") == ["accepted b", "expired b self_execution"]


@pytest.mark.parametrize(
    ("control", "code"), [({"groups": ("DE",)}, "NOT_PERMITTED"), ({"limits": RiskLimits(p(20_000))}, "RISK_LIMIT")]
)
def test_the_users_permissions_and_limits_stop_it_before_either_book(desk, control, code):
    desk.change_user("B1", **control)
    assert sweep(desk) == [f"rejected b {code}"]


def test_it_may_be_the_first_order_of_the_day():
    assert sweep(QuotedDesk()) == ["accepted b", REST]
