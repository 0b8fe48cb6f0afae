"""Where a lit peg stands (FIX44 4.1.2; tags 18, 44, 211 and 840)."""

import pytest

from engine.messages.commands import FeedStatus
from engine.messages.definitions import RiskLimits, TickBand, TickTable
from engine.prices import MAX_PRICE
from tests.engine.desk import p


@pytest.fixture(autouse=True)
def market(desk):
    desk.buy("bid", 100, "99.9")
    desk.sell("offer", 100, "100.1")


@pytest.mark.parametrize(
    ("side", "offset", "scope", "price"),
    [
        ("buy", 0, "local", "99.9"),
        ("sell", 0, "local", "100.1"),
        ("buy", -10, "local", "99.8"),
        ("sell", 10, "local", "100.2"),
        ("buy", "-0.1", "local", "99.89"),
        ("sell", "1.1", "local", "100.12"),
        ("buy", 0, "global", "99.99"),
        ("sell", 2, "global", "100.03"),
    ],
)
def test_it_stands_at_its_own_side_plus_its_offset_rounded_away(desk, side, offset, scope, price):
    assert desk.pegged(side, "peg", offset, scope=scope) == ["accepted peg"]
    assert desk.price("peg") == price


def test_a_global_peg_follows_the_lit_book_where_that_is_better(desk):
    desk.pegged("buy", "peg", scope="global")
    assert desk.quote("99.95", "100.05") == ["repriced peg 99.95"]
    assert desk.quote("99.5", "100.05") == ["repriced peg 99.9"]
    assert desk.quote("99.6", "100.05") == []


def test_a_local_peg_ignores_the_primary(desk):
    desk.pegged("buy", "peg")
    assert desk.quote("99.95", "100.05") == []


@pytest.mark.parametrize(
    "upset", [lambda desk: desk.primary("auction"), lambda desk: desk.send(FeedStatus("XPAR", True))]
)
def test_a_primary_quote_that_cannot_be_dealt_on_is_not_followed(desk, upset):
    desk.pegged("buy", "peg", scope="global")
    assert upset(desk) == ["repriced peg 99.9"]


@pytest.mark.parametrize(("side", "cap", "inside"), [("buy", "99.93", "99.95"), ("sell", "100.07", "100.05")])
def test_it_stops_at_its_cap_and_follows_again_when_the_price_comes_back(desk, side, cap, inside):
    desk.pegged(side, "peg", cap=cap)
    before = desk.price("peg")
    assert desk.order(side, "better", 100, inside) == ["accepted better", f"repriced peg {cap}"]
    assert desk.order(side, "best", 100, 100) == ["accepted best"]
    assert desk.cancel("best") == ["cancelled best"]
    assert desk.cancel("better") == ["cancelled better", f"repriced peg {before}"]


def test_pegs_do_not_follow_each_other(desk):
    desk.pegged("buy", "global", scope="global")
    desk.pegged("buy", "local")
    assert desk.price("local") == "99.9"
    desk.buy("lower", 100, "99.8")
    assert desk.cancel("bid") == ["cancelled bid", "repriced local 99.8"]


def test_a_hidden_order_is_not_followed(desk):
    desk.pegged("buy", "peg")
    assert desk.buy("hidden", 6000, "99.95", display=0) == ["accepted hidden"]


def test_with_no_price_to_follow_a_resting_peg_stays_and_a_new_one_is_rejected(desk):
    desk.pegged("buy", "peg", -1)
    assert desk.cancel("bid") == ["cancelled bid"]
    assert desk.queue() == ["peg", "offer"]
    assert desk.pegged("buy", "new") == ["rejected new NO_REFERENCE_PRICE"]
    assert desk.buy("back", 100, 99) == ["accepted back", "repriced peg 98.99"]


def test_a_fixed_peg_is_priced_once_and_is_then_a_limit_order(desk):
    desk.pegged("buy", "fixed", -1, once=True)
    desk.pegged("buy", "peg")
    assert desk.price("fixed") == "99.89"
    assert desk.cancel("bid") == ["cancelled bid", "repriced peg 99.89"]


def test_a_peg_lands_on_a_tick_of_the_band_that_it_is_in(desk):
    desk.define(TickTable("cent", (TickBand(0, p("0.01")), TickBand(p("100.15"), p("0.05"))), MAX_PRICE))
    desk.pegged("sell", "peg", 6)
    assert desk.price("peg") == "100.2"


@pytest.mark.parametrize(
    ("side", "terms", "code"),
    [
        ("buy", {"offset": 1}, "INVALID_VALUE"),
        ("sell", {"offset": "-0.5"}, "INVALID_VALUE"),
        ("buy", {"cap": "99.995"}, "OFF_TICK"),
        ("buy", {"book": "dark"}, "NOT_FOR_THIS_BOOK"),
        ("buy", {"book": "auction"}, "UNKNOWN_BOOK"),
        ("buy", {"display": 10}, "ICEBERG_TOO_SMALL"),
        ("buy", {"quantity": 600_000}, "ABOVE_MAXIMUM_VALUE"),
    ],
)
def test_what_is_rejected(desk, side, terms, code):
    assert desk.pegged(side, "peg", **terms) == [f"rejected peg {code}"]


def test_a_user_has_only_so_many_pegs_in_an_instrument(desk):
    desk.change_settings(max_user_pegs=1)
    desk.pegged("buy", "first")
    assert desk.pegged("sell", "second") == ["rejected second TOO_MANY"]
    assert desk.pegged("sell", "other", user="A1") == ["accepted other"]
    desk.cancel("first")
    assert desk.pegged("sell", "second") == ["accepted second"]


def test_a_risk_limit_counts_a_buy_at_the_most_that_it_may_pay(desk):
    desk.change_user("C1", limits=RiskLimits(max_order_value=p(10_000)))
    assert desk.pegged("buy", "dear", cap=101) == ["rejected dear RISK_LIMIT"]
    assert desk.pegged("buy", "peg", cap=100) == ["accepted peg"]
