"""What is asked of a BI, a CBI and a BDN, on entry and on amendment (BD 5.3.1 to 5.3.3, 5.4, 8.1, 9, 10)."""

import pytest

from engine.messages.commands import ClosingPrice, Disconnected, MassCancel
from engine.messages.vocabulary import ExecInstruction, Side
from tests.engine.blocks.floor import asked
from tests.engine.desk import at, p

INDICATIONS = pytest.mark.parametrize("kind", ["bi", "cbi"])
EVERY_KIND = pytest.mark.parametrize("kind", ["bi", "cbi", "bdn"])


def send(desk, kind, quantity, price=None, side="buy", **terms):
    return desk.order(side, "i", quantity, price, **{"book": "dark", "kind": kind} | terms)


def assert_least_quantity(desk, kind, least, price=None, side="buy"):
    assert send(desk, kind, least - 1, price, side) == ["rejected i BELOW_MINIMUM_VALUE"]
    assert send(desk, kind, least, price, side) == ["accepted i"]


@pytest.mark.parametrize(
    ("kind", "rpw", "least"), [("bi", True, 1250), ("bi", False, 5000), ("cbi", True, 5000), ("cbi", False, 5000)]
)
def test_the_minimum_indication_value(desk, kind, rpw, least):
    desk.redefine(rpw=rpw)
    assert_least_quantity(desk, kind, least)


def test_a_rejection_names_the_minimum_and_the_value(desk):
    desk.bi("buy", "b", 1249)
    assert desk.reason == "A BI must be worth at least EUR 125,000: this is EUR 124,900"


def test_the_share_of_lis_is_a_setting(desk):
    desk.change_settings(indication_percent=p(10))
    assert_least_quantity(desk, "bi", 500)


@pytest.mark.parametrize(("kind", "shares"), [("bi", 1), ("cbi", 4)])
@pytest.mark.parametrize("reference", ["midpoint", "closing price"])
@pytest.mark.parametrize(
    ("side", "limit", "least_for_a_bi"),
    [
        ("buy", 50, 2500),
        ("buy", 100, 1250),
        ("buy", 125, 1250),
        ("buy", None, 1250),
        ("sell", 125, 1000),
        ("sell", 100, 1250),
        ("sell", 50, 1250),
        ("sell", None, 1250),
    ],
)
def test_it_is_valued_at_the_reference_or_at_a_limit_that_keeps_it_out(
    desk, kind, shares, reference, side, limit, least_for_a_bi
):
    desk.override(static=70, dynamic=70)
    if reference == "closing price":
        desk.quote(79, 81)
        desk.send(ClosingPrice("ACME", p(100)))
    assert_least_quantity(desk, kind, least_for_a_bi * shares, limit, side)


@pytest.mark.parametrize("side", ["buy", "sell"])
@pytest.mark.parametrize(("limit", "least"), [(50, 2500), (125, 1000)])
def test_without_a_reference_it_is_valued_at_its_limit(desk, side, limit, least):
    desk.stop_matching()
    assert_least_quantity(desk, "bi", least, limit, side)


@INDICATIONS
def test_without_a_reference_an_unpriced_one_is_neither_entered_nor_amended(desk, kind):
    send(desk, kind, 9000)
    desk.stop_matching()
    assert desk.amend("i", quantity=8000) == ["refused NO_REFERENCE_PRICE"]
    assert send(desk, kind, 9000) == ["rejected i NO_REFERENCE_PRICE"]


@pytest.mark.parametrize(
    ("currency", "lis", "minimum"), [("EUR", "500000.01", "EUR 125,000.01"), ("GBX", 500_001, "GBX 125,001")]
)
def test_the_minimum_is_rounded_up_to_a_cent_or_a_penny(desk, currency, lis, minimum):
    desk.redefine(currency=currency, lis=p(lis))
    assert desk.bi("buy", "b", 1250) == ["rejected b BELOW_MINIMUM_VALUE"]
    assert f"at least {minimum}:" in desk.reason


@EVERY_KIND
@pytest.mark.parametrize(
    ("currency", "maximum"),
    [
        ("CHF", 425_800_000),
        ("CZK", 11_370_000_000),
        ("DKK", 3_425_000_000),
        ("EUR", 460_000_000),
        ("GBX", 40_000_000_000),
        ("HUF", 40_000_000_000),
        ("NOK", 5_170_000_000),
        ("SEK", 5_100_000_000),
        ("USD", 508_000_000),
    ],
)
def test_the_maximum_indication_value(desk, kind, currency, maximum):
    desk.redefine(currency=currency)
    assert send(desk, kind, maximum // 100) == ["accepted i"]
    assert send(desk, kind, maximum // 100 + 1) == ["rejected i ABOVE_MAXIMUM_VALUE"]
    assert desk.reason == f"Order value {currency} {maximum + 100:,} is above the maximum {currency} {maximum:,}"


@EVERY_KIND
def test_an_instrument_without_a_dark_book_has_no_block_discovery(desk, kind):
    desk.redefine(currency="PLN", lit_only=True)
    assert send(desk, kind, 9000, 100) == ["rejected i UNKNOWN_BOOK"]


@EVERY_KIND
@pytest.mark.parametrize(
    ("terms", "code"),
    [
        ({"price": "100.005"}, "OFF_TICK"),
        ({"display": 100}, "NOT_FOR_THIS_BOOK"),
        ({"passive": 99}, "NOT_FOR_THIS_BOOK"),
        ({"peg": "bid"}, "NOT_FOR_THIS_BOOK"),
        ({"book": None}, "MISSING_FIELD"),
        ({"book": "lit"}, "NOT_FOR_THIS_BOOK"),
        ({"book": "auction"}, "NOT_FOR_THIS_BOOK"),
        ({"book": "sweep", "tif": "ioc"}, "NOT_FOR_THIS_BOOK"),
        ({"exec_instruction": "continuous_only"}, "INVALID_VALUE"),
    ],
)
def test_terms_that_block_discovery_does_not_take(desk, kind, terms, code):
    assert send(desk, kind, 9000, **{"price": 100} | terms) == [f"rejected i {code}"]


@EVERY_KIND
@pytest.mark.parametrize("terms", [{"display": 0}, {"peg": "mid"}, {"peg": "mid", "price": 101}])
def test_it_may_say_that_it_is_hidden_and_pegged_to_the_midpoint(desk, kind, terms):
    assert send(desk, kind, 9000, **terms) == ["accepted i"]


@INDICATIONS
@pytest.mark.parametrize("tif", ["ioc", "fok", "gfa"])
def test_an_indication_is_day_or_gtt(desk, kind, tif):
    assert send(desk, kind, 9000, tif=tif) == ["rejected i INVALID_VALUE"]
    assert desk.reason == f"A {kind.upper()} must be Day or GTT, not {tif.upper()}"


@INDICATIONS
@pytest.mark.parametrize("instruction", ["continuous_and_uncross", "uncross_then_continuous"])
def test_an_indication_is_uncross_only(desk, kind, instruction):
    assert send(desk, kind, 9000, exec_instruction=instruction) == ["rejected i INVALID_VALUE"]
    send(desk, kind, 9000)
    assert desk.events[0].order.terms.non_lit.exec_instruction is ExecInstruction.UNCROSS_ONLY


@pytest.mark.parametrize("instruction", ["uncross_only", "continuous_and_uncross", "uncross_then_continuous"])
def test_a_bdn_can_have_any_instruction_that_reaches_an_uncross(desk, instruction):
    desk.bi("sell", "s", 2000)
    assert desk.bdn("buy", "b", 2000, exec_instruction=instruction) == ["accepted b", "call", *asked("s")]


@pytest.mark.parametrize(("tif", "cause"), [("ioc", "unfilled"), ("fok", "minimum_not_met")])
def test_a_bdn_on_an_order_that_cannot_rest_is_ignored(desk, tif, cause):
    desk.bi("sell", "s", 2000)
    assert desk.bdn("buy", "b", 2000, tif=tif) == ["accepted b", f"expired b {cause}"]
    desk.sell("plain", 2000, book="dark")
    assert desk.bdn("buy", "b", 2000, tif=tif) == ["accepted b", "trade b/plain 2000@100"]


@EVERY_KIND
def test_it_expires_at_its_time_or_at_a_quarter_to_five(desk, kind):
    desk.buy("day", 9000, book="dark", kind=kind)
    desk.buy("timed", 9000, book="dark", kind=kind, tif="gtt", expire_at=at("10:00"))
    assert desk.wait("10:00") == ["expired timed time_reached"]
    assert desk.wait("16:44:59.999999") == ["phase closed"]
    assert desk.wait("16:45") == ["expired day close"]
    assert send(desk, kind, 9000) == ["rejected i CLOSED"]


@EVERY_KIND
@pytest.mark.parametrize("removal", ["cancel", "mass cancel", "disconnect"])
def test_once_removed_it_matches_nothing(desk, kind, removal):
    desk.change_user("B1", cancel_on_disconnect=True)
    send(desk, kind, 9000)
    if removal == "disconnect":
        assert desk.send(Disconnected("B1")) == ["expired i disconnected"]
    else:
        assert (desk.cancel("i") if removal == "cancel" else desk.send(MassCancel("B1", "m"))) == ["cancelled i"]
    assert desk.bi("sell", "s", 9000) == ["accepted s"]


@EVERY_KIND
def test_in_a_halt_it_stays_and_can_only_be_cancelled(desk, kind):
    send(desk, kind, 9000)
    assert desk.halt() == ["halted"]
    assert desk.amend("i", quantity=8000) == ["refused HALTED"]
    assert desk.sell("new", 9000, 100, book="dark", kind=kind) == ["rejected new HALTED"]
    assert desk.cancel("i") == ["cancelled i"]


def test_a_quote_in_a_halt_matches_nothing_until_the_halt_is_lifted(desk):
    desk.bi("sell", "s", 2000, "100.01")
    desk.bi("buy", "b", 2000)
    desk.halt()
    assert desk.quote("100", "100.02") == []
    assert desk.resume() == ["resumed", "call", *asked("b", "s")]


@EVERY_KIND
@pytest.mark.parametrize("change", [{"side": Side.SELL}, {"symbol": "BOLT"}, {"price": 100}])
def test_side_instrument_and_order_type_cannot_be_amended(desk, kind, change):
    send(desk, kind, 9000)
    assert desk.amend("i", **change) == ["refused NOT_AMENDABLE"]


@pytest.mark.parametrize(
    ("change", "code"),
    [
        ({"quantity": 1249}, "BELOW_MINIMUM_VALUE"),
        ({"price": 62}, "BELOW_MINIMUM_VALUE"),
        ({"quantity": 4_600_001}, "ABOVE_MAXIMUM_VALUE"),
        ({"price": "100.001"}, "OFF_TICK"),
        ({"exec_instruction": ExecInstruction.CONTINUOUS_AND_UNCROSS}, "INVALID_VALUE"),
    ],
)
def test_a_refused_amendment_leaves_the_indication_in_its_place(desk, change, code):
    desk.bi("buy", "first", 2000, 100)
    desk.bi("buy", "second", 2000, 100)
    assert desk.amend("first", **change) == [f"refused {code}"]
    assert desk.bdn("sell", "s", 2000) == ["accepted s", "call", *asked("first")]


@INDICATIONS
@pytest.mark.parametrize(
    ("name", "change", "winner"),
    [
        ("first", {"price": 102}, "second"),
        ("first", {"price": 100}, "second"),
        ("second", {"quantity": 6001}, "second"),
        ("first", {"quantity": 5999}, "second"),
        ("first", {"min_quantity": 200}, "second"),
        ("first", {"min_quantity": 50}, "second"),
        ("first", {"expire_at": at("12:00")}, "first"),
        ("first", {"account": "another"}, "first"),
    ],
)
def test_what_an_amendment_does_to_priority(desk, kind, name, change, winner):
    for each in ("first", "second"):
        desk.buy(each, 6000, 101, book="dark", kind=kind, min_quantity=100, tif="gtt", expire_at=at("11:00"))
    assert desk.amend(name, **change) == [f"amended {name}"]
    assert desk.bdn("sell", "s", 5000) == ["accepted s", *["call"] * (kind == "bi"), *asked(winner)]


def test_a_new_instruction_costs_a_bdn_its_place(desk):
    desk.bdn("buy", "b1", 2000)
    desk.bi("buy", "b2", 2000)
    assert desk.amend("b1", exec_instruction=ExecInstruction.CONTINUOUS_AND_UNCROSS) == ["amended b1"]
    assert desk.bdn("sell", "s", 2000) == ["accepted s", "call", *asked("b2")]
