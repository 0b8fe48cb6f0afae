"""Mass Quote and Quote Cancel (FIX44 4.10 to 4.12; tags 11, 300 and 9015)."""

import pytest
from msgspec.structs import replace

from engine.messages.commands import Disconnected, Halt, KillSwitch, MassCancel
from engine.messages.definitions import RiskLimits
from engine.messages.fix44_terms import Fix44Terms, QuoteSide
from tests.engine.desk import ACME, by, p
from tests.engine.earlier_desk import entry


@pytest.fixture(autouse=True)
def second_instrument(desk):
    desk.define(replace(ACME, symbol="BOLT"))


def live(desk):
    return sorted(name for name, order in desk.reports.items() if order.leaves)


def test_each_side_is_a_lit_order_named_after_its_entry(desk):
    assert desk.mass_quote(entry("e", 99, 101)) == ["quoted q", "accepted eB", "accepted eS"]
    assert desk.sell("s", 30, 99) == ["accepted s", "trade eB/s 30@99"]
    assert desk.reports["eB"].terms.fix44.quote == QuoteSide("q", "e")


def test_a_side_without_a_price_or_a_size_is_not_quoted(desk):
    desk.mass_quote(entry("bid", 99), replace(entry("offer", 98, 101), bid_size=0))
    assert live(desk) == ["bidB", "offerS"]


def test_a_quote_replaces_all_under_its_id_in_the_instruments_that_it_names(desk):
    desk.mass_quote(entry("a", 99), entry("b", 98), entry("bolt", 99, symbol="BOLT"))
    desk.mass_quote(entry("other", 97), quote_id="r")
    assert desk.mass_quote(entry("c", 96)) == ["quoted q", "cancelled aB", "cancelled bB", "accepted cB"]
    assert live(desk) == ["boltB", "cB", "otherB"]


def test_two_makers_may_use_one_quote_id(desk):
    desk.change_user("A1", market_maker=True)
    desk.mass_quote(entry("theirs", 99), user="A1")
    desk.mass_quote(entry("ours", 98))
    desk.cancel_quotes()
    assert live(desk) == ["theirsB"]


@pytest.mark.parametrize("passive", [False, True])
def test_a_new_quote_does_not_meet_the_one_that_it_replaces(desk, passive):
    desk.mass_quote(entry("old", 99, 100))
    assert desk.mass_quote(entry("new", 101, 102, passive=passive)) == [
        *("quoted q", "cancelled oldB", "cancelled oldS", "accepted newB", "accepted newS")
    ]


def test_a_quote_that_is_not_passive_may_take(desk):
    desk.sell("s", 30, 100)
    assert desk.mass_quote(entry("e", 100, 101)) == ["quoted q", "accepted eS", "accepted eB", "trade eB/s 30@100"]


@pytest.mark.parametrize(
    ("bad", "code"),
    [
        (entry("x", 100, 101, passive=True), "WOULD_TRADE"),
        (entry("x", 99, 99), "CROSSED_QUOTE"),
        (entry("x", offer="98.5"), "CROSSED_QUOTE"),
        (entry("x", "99.001"), "OFF_TICK"),
        (entry("x", 106, symbol="BOLT"), "OUTSIDE_COLLAR"),
        (entry("x", 99, size=-1), "INVALID_VALUE"),
        (entry("x", 99, size=600_000), "ABOVE_MAXIMUM_VALUE"),
        (entry("x", 99, symbol="NONE"), "UNKNOWN_INSTRUMENT"),
        (entry("good", 97), "INVALID_VALUE"),
        (entry("", 97), "INVALID_VALUE"),
    ],
)
def test_one_bad_entry_refuses_the_whole_quote_and_the_old_one_stands(desk, bad, code):
    desk.sell("s", 30, 100)
    desk.mass_quote(entry("old", 98, 102))
    assert desk.mass_quote(entry("good", 99), bad) == [f"refused {code}"]
    assert desk.events[0].entry == 1
    assert desk.queue() == ["oldB", "s", "oldS"]


@pytest.mark.parametrize(
    ("change", "code"),
    [
        (lambda desk: desk.change_user("C1", market_maker=False), "NOT_PERMITTED"),
        (lambda desk: desk.change_settings(fix44=False), "SERVICE_OFF"),
        (lambda desk: desk.change_settings(max_quote_entries=1), "TOO_MANY"),
        (lambda desk: desk.send(Halt(by(), None, "BOLT")), "HALTED"),
        (lambda desk: desk.send(KillSwitch(by(), "C")), "KILL_SWITCH"),
        (lambda desk: desk.change_user("C1", limits=RiskLimits(restricted=("BOLT",))), "RESTRICTED"),
        (lambda desk: desk.wait("16:31"), "CLOSED"),
    ],
)
def test_what_stops_a_quote(desk, change, code):
    change(desk)
    assert desk.mass_quote(entry("a", 99), entry("b", 99, symbol="BOLT")) == [f"refused {code}"]


def test_a_risk_limit_counts_the_sides_together_and_not_those_replaced(desk):
    desk.change_user("C1", limits=RiskLimits(max_gross_consideration=p(25_000)))
    desk.mass_quote(entry("a", 99, 101))
    assert desk.mass_quote(entry("b", 99, 101))[0] == "quoted q"
    assert desk.mass_quote(entry("c", 99, 101), entry("d", 98)) == ["refused RISK_LIMIT"]


def test_the_limit_on_sides_spans_quote_ids_and_leaves_out_those_replaced(desk):
    desk.change_settings(max_user_quote_sides=2)
    desk.mass_quote(entry("a", 99, 101))
    assert desk.mass_quote(entry("b", 99, 101))[0] == "quoted q"
    assert desk.mass_quote(entry("c", 98), quote_id="r") == ["refused TOO_MANY"]


@pytest.mark.parametrize("passive", [False, True])
def test_a_new_quote_does_not_pick_off_the_pegs_that_followed_the_old(desk, passive):
    desk.mass_quote(entry("a", 99))
    desk.pegged("buy", "peg", user="B1")
    assert desk.mass_quote(entry("b", 97, 98, passive=passive)) == [
        *("quoted q", "cancelled aB", "accepted bB", "repriced peg 97", "accepted bS")
    ]


def test_a_passive_quote_takes_hidden_orders_and_so_does_not_give_them_away(desk):
    desk.sell("hidden", 6000, 100, display=0)
    assert desk.mass_quote(entry("e", 100, passive=True)) == ["quoted q", "accepted eB", "trade eB/hidden 100@100"]


def test_a_side_cannot_be_amended_by_itself(desk):
    desk.mass_quote(entry("a", 99))
    assert desk.amend("aB", quantity=50) == ["refused NOT_AMENDABLE"]


def test_pegs_follow_a_new_quote_in_one_move(desk):
    desk.buy("low", 100, 90)
    desk.mass_quote(entry("a", 99))
    desk.pegged("buy", "peg", user="B1")
    assert desk.mass_quote(entry("b", 98)) == ["quoted q", "cancelled aB", "accepted bB", "repriced peg 98"]


@pytest.mark.parametrize(
    ("quote_id", "symbols", "left"),
    [("q", ("ACME",), ["bB", "cB"]), ("q", None, ["cB"]), (None, ("ACME",), ["bB"]), (None, None, [])],
)
def test_quotes_are_cancelled_by_id_and_instrument_even_in_a_halt(desk, quote_id, symbols, left):
    desk.buy("order", 100, 90, user="C1")
    desk.mass_quote(entry("a", 99), entry("b", 99, symbol="BOLT"))
    desk.mass_quote(entry("c", 98), quote_id="r")
    desk.halt()
    assert desk.cancel_quotes(quote_id, symbols)[0] == f"withdrawn {3 - len(left)}"
    assert live(desk) == [*left, "order"]


def test_a_cancellation_of_what_is_not_known_changes_nothing(desk):
    desk.mass_quote(entry("a", 99))
    assert desk.cancel_quotes("r") == ["refused UNKNOWN_QUOTE"]
    assert desk.cancel_quotes("q", ("ACME", "NONE")) == ["refused UNKNOWN_INSTRUMENT"]
    assert live(desk) == ["aB"]


def test_a_maker_that_is_no_longer_registered_is_not_left_with_quotes_that_it_cannot_cancel(desk):
    desk.mass_quote(entry("a", 99))
    desk.change_user("C1", market_maker=False)
    desk.cancel_quotes()
    assert live(desk) == []


def test_a_disconnection_and_a_mass_cancel_take_quotes(desk):
    desk.mass_quote(entry("goes", 99))
    desk.mass_quote(entry("stays", 98), quote_id="r", stays_on_disconnect=True)
    assert desk.send(Disconnected("C1", True)) == ["expired goesB disconnected"]
    assert desk.send(MassCancel("C1", "all")) == ["cancelled staysB"]


def test_an_order_cannot_pass_itself_off_as_a_quote(desk):
    assert desk.buy("b", 100, 99, fix44=Fix44Terms(quote=QuoteSide("q", "e"))) == ["rejected b INVALID_VALUE"]
