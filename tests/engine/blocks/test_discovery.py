"""Who is matched with whom (BD 5.2, 5.3.1, 5.4.5, 9.6, 11)."""

import pytest

from engine.messages.commands import ClosingPrice
from engine.messages.definitions import Defaults
from engine.messages.vocabulary import SelfExecution
from tests.engine.blocks.floor import asked
from tests.engine.desk import p

SIDES = pytest.mark.parametrize(("side", "other"), [("buy", "sell"), ("sell", "buy")])


@SIDES
def test_size_comes_before_time(desk, side, other):
    for name, quantity in (("small", 2000), ("large", 3000), ("later", 3000)):
        desk.bi(side, name, quantity)
    assert desk.bdn(other, "n", 3000) == ["accepted n", "call", *asked("large")]


def test_one_indication_can_be_matched_with_several(desk):
    for name, quantity in (("s1", 2000), ("s2", 3000), ("s3", 1500)):
        desk.bi("sell", name, quantity)
    assert desk.bi("buy", "b", 4000) == ["accepted b", "call", *asked("b", "s2", "s1")]


def test_the_largest_buyer_chooses_first_and_then_the_next(desk):
    desk.stop_matching()
    for side, name, quantity in [("buy", "b1", 2000), ("buy", "b2", 3000), ("sell", "s1", 2000), ("sell", "s2", 3000)]:
        desk.bi(side, name, quantity, 100)
    assert desk.quote() == ["call", *asked("b2", "s2", "b1", "s1")]


def test_bis_and_bdns_share_one_queue(desk):
    desk.bi("sell", "s", 2000)
    desk.bdn("sell", "larger", 2001)
    assert desk.bi("buy", "b", 2000) == ["accepted b", "call", *asked("b")]


def test_one_that_its_limit_keeps_out_keeps_its_place(desk):
    desk.bi("buy", "first", 2000, "99.99")
    desk.bi("buy", "second", 2000)
    assert desk.bdn("sell", "s", 2000) == ["accepted s", "call", *asked("second")]
    desk.cancel("s")
    desk.bi("buy", "third", 2000)
    desk.run_uncross()
    desk.quote("99.98", "100")
    assert desk.bdn("sell", "s", 2000) == ["accepted s", "call", *asked("first")]


@SIDES
@pytest.mark.parametrize("kind", ["bi", "cbi", "bdn"])
def test_a_match_must_meet_both_minimum_sizes(desk, side, other, kind):
    desk.order(side, "choosy", 9000, book="dark", kind=kind, min_quantity=6000)
    assert desk.bi(other, "small", 5999) == ["accepted small"]
    assert desk.bi(other, "demanding", 20_000, min_quantity=9001) == ["accepted demanding"]
    desk.cancel("small")
    said = desk.bdn(other, "enough", 6000)
    assert said[1:] == {"bi": ["call", *asked("choosy")], "cbi": asked("choosy"), "bdn": ["call"]}[kind]


def test_several_small_ones_do_not_make_up_a_minimum(desk):
    desk.bi("sell", "s1", 2000)
    desk.bi("sell", "s2", 2000)
    assert desk.bi("buy", "b", 4000, min_quantity=3000) == ["accepted b"]


def test_a_minimum_falls_to_what_is_left(desk):
    desk.bi("sell", "s1", 4000)
    desk.bi("sell", "s2", 1500)
    assert desk.bi("buy", "b", 5500, min_quantity=3000) == ["accepted b", "call", *asked("b", "s1", "s2")]


@SIDES
@pytest.mark.parametrize(
    ("kind", "rpw", "least"), [("bi", True, 1250), ("bi", False, 5000), ("cbi", True, 5000), ("cbi", False, 5000)]
)
def test_the_minimum_notification_value(desk, side, other, kind, rpw, least):
    desk.bdn(side, "n", least - 1)
    desk.redefine(rpw=rpw)
    assert desk.order(other, "i", 9000, book="dark", kind=kind) == ["accepted i"]
    assert desk.amend("n", quantity=least) == ["amended n", *["call"] * (kind == "bi"), *asked("i")]


@pytest.mark.parametrize(("side", "other", "limit"), [("buy", "sell", 200), ("sell", "buy", 50)])
@pytest.mark.parametrize("priced", [True, False])
@pytest.mark.parametrize("reference", ["midpoint", "closing price"])
def test_a_bdn_is_valued_at_the_reference_as_it_moves(desk, side, other, limit, priced, reference):
    desk.bdn(side, "n", 1249, limit if priced else None)
    assert desk.bi(other, "i", 9000) == ["accepted i"]
    assert desk.quote("100.07", "100.09") == []  # worth 124,999.92
    said = desk.quote("100.08", "100.10") if reference == "midpoint" else desk.send(ClosingPrice("ACME", p("100.09")))
    assert said == ["call", *asked("i")]


def test_a_bdn_counts_for_what_it_has_left(desk):
    desk.bdn("sell", "n", 3000, exec_instruction="continuous_and_uncross")
    desk.buy("taker", 1751, book="dark", tif="ioc")
    assert desk.bi("buy", "b", 2000) == ["accepted b"]


@SIDES
@pytest.mark.parametrize(("quantity", "matched"), [(3249, ["larger"]), (3250, ["larger", "smaller"])])
def test_and_within_a_search_for_what_is_still_unmatched(desk, side, other, quantity, matched):
    desk.bi(side, "larger", 2000)
    desk.bi(side, "smaller", 1500)
    assert desk.bdn(other, "n", quantity) == ["accepted n", "call", *asked(*matched)]


def test_a_bdn_that_is_too_small_is_still_an_order(desk):
    assert desk.bdn("sell", "s", 100) + desk.bdn("buy", "b", 100) == ["accepted s", "accepted b"]
    assert desk.pause(10) == ["trade b/s 100@100"]


def test_a_lower_minimum_value_takes_effect_at_once(desk):
    desk.bdn("sell", "n", 1000)
    desk.bi("buy", "b", 2000)
    assert desk.redefine(lis=p(400_000)) == ["call", *asked("b")]


@SIDES
def test_bis_and_bdns_are_matched_before_a_larger_and_earlier_cbi(desk, side, other):
    desk.cbi(side, "client", 50_000)
    desk.bi(side, "algo", 6000)
    assert desk.bdn(other, "n", 6000) == ["accepted n", "call", *asked("algo")]


@SIDES
@pytest.mark.parametrize(("quantity", "clients"), [(7000, ["client"]), (6999, [])])
def test_what_the_first_stage_leaves_of_a_bdn_meets_a_cbi_if_it_is_large(desk, side, other, quantity, clients):
    desk.cbi(side, "client", 6000)
    desk.bi(side, "algo", 2000)
    assert desk.bdn(other, "n", quantity) == ["accepted n", "call", *asked("algo", *clients)]


@SIDES
def test_a_partly_matched_bi_has_nothing_left_for_a_cbi(desk, side, other):
    desk.cbi(side, "client", 6000)
    desk.bdn(side, "n", 2000)
    assert desk.bi(other, "i", 20_000) == ["accepted i", "call", *asked("i")]


@SIDES
def test_a_bi_meets_a_cbi_only_if_it_is_large_in_scale(desk, side, other):
    desk.cbi(side, "client", 6000)
    assert desk.bi(other, "i", 4999) == ["accepted i"]
    assert desk.amend("i", quantity=5000) == ["amended i", *asked("client")]


def test_in_the_second_stage_all_three_kinds_share_one_queue(desk):
    desk.cbi("sell", "smaller", 6000)
    desk.bi("sell", "larger", 7000)
    assert desk.cbi("buy", "b", 6000) == ["accepted b", *asked("b")]


def test_a_cbi_that_was_left_over_is_matched_within_ten_seconds(desk):
    desk.cbi("buy", "b1", 6000)
    desk.cbi("buy", "b2", 6000)
    assert desk.bi("sell", "s", 6000) == ["accepted s", *asked("b1")]
    assert desk.pause(10) == asked("b2")


@SIDES
@pytest.mark.parametrize("how", ["on the order", "for the user"])
def test_a_bi_can_opt_out_of_cbis_and_still_meets_the_rest(desk, side, other, how):
    desk.change_user("C1", defaults=Defaults(meets_cbis=how != "for the user"))
    desk.cbi(other, "client", 6000)
    assert desk.bi(side, "i", 6000, user="C1", passive=50 if how == "on the order" else 0) == ["accepted i"]
    assert desk.bdn(other, "n", 2000) == ["accepted n", "call", *asked("i")]


def test_the_opt_out_outlasts_an_amendment(desk):
    desk.cbi("sell", "client", 6000)
    desk.bi("buy", "i", 6000, passive=50)
    assert desk.amend("i", quantity=7000) == ["amended i"]


def test_a_bdn_cannot_opt_out(desk):
    desk.change_user("B1", defaults=Defaults(meets_cbis=False))
    desk.cbi("sell", "client", 6000)
    assert desk.bdn("buy", "n", 6000, passive=50) == ["rejected n NOT_FOR_THIS_BOOK"]
    assert desk.bdn("buy", "n", 6000) == ["accepted n", *asked("client")]


@pytest.mark.parametrize("kind", ["bi", "cbi"])
@pytest.mark.parametrize(
    ("opted_in", "quantity", "sellers"),
    [(False, 6000, ["other"]), (True, 6000, ["own"]), (True, 7000, ["own", "other"])],
)
def test_member_priority_puts_the_buyers_own_firm_first(desk, kind, opted_in, quantity, sellers):
    desk.sell("other", 9000, book="dark", kind=kind, user="C1")
    desk.sell("own", 6000, book="dark", kind=kind, user="A2")
    desk.change_firm("A", dark_priority=opted_in)
    said = desk.buy("b", quantity, book="dark", kind=kind, user="A1")
    assert said == ["accepted b", *["call"] * (kind == "bi"), *asked("b", *sellers)]


def test_member_priority_does_not_pass_over_a_larger_buyer(desk):
    desk.change_firm("A", dark_priority=True)
    desk.bi("buy", "own", 2000, user="A2")
    desk.bi("buy", "larger", 3000)
    assert desk.bi("sell", "s", 2000) == ["accepted s", "call", *asked("larger", "s")]


def test_self_execution_prevention_does_not_apply(desk):
    desk.change_user("A1", sep_group="g", sep=SelfExecution.CANCEL_RESTING)
    desk.bdn("sell", "s", 2000)
    assert desk.bi("buy", "b", 2000, user="A1") == ["accepted b", "call", *asked("b")]
    assert desk.firm_up("b") + desk.run_uncross() == ["accepted q", "trade q/s 2000@100"]
