"""The four execution instructions, and how they combine with GFA and GTT (TSD 9.4, 9.7, 9.7.1)."""

import pytest

from engine.messages.definitions import Defaults
from engine.messages.events import Accepted
from engine.messages.vocabulary import ExecInstruction
from tests.engine.desk import at

BOTH, CONTINUOUS = "continuous_and_uncross", "continuous_only"
UNCROSS, UNCROSS_FIRST = "uncross_only", "uncross_then_continuous"
TRADE = ["trade b/s 100@100"]


@pytest.mark.parametrize("swapped", [False, True])
@pytest.mark.parametrize(
    ("one", "other", "at_once", "later"),
    [
        (BOTH, BOTH, True, None),
        (BOTH, CONTINUOUS, True, None),
        (CONTINUOUS, CONTINUOUS, True, None),
        (BOTH, UNCROSS, False, "C"),
        (BOTH, UNCROSS_FIRST, False, "C"),
        (UNCROSS, UNCROSS, False, "C"),
        (UNCROSS, UNCROSS_FIRST, False, "C"),
        (UNCROSS_FIRST, UNCROSS_FIRST, False, "C"),
        (CONTINUOUS, UNCROSS_FIRST, False, "R"),
        (CONTINUOUS, UNCROSS, False, None),
    ],
)
def test_who_meets_whom_and_when(desk, one, other, at_once, later, swapped):
    desk.sell("s", 100, exec_instruction=other if swapped else one)
    assert desk.buy("b", 100, exec_instruction=one if swapped else other) == ["accepted b", *TRADE * at_once]
    assert desk.pause(60) == (TRADE if later else [])
    assert [buyer for buyer, _ in desk.sides("liquidity")] == ([later] if later else [])


@pytest.mark.parametrize("tif", ["ioc", "fok"])
@pytest.mark.parametrize(
    ("instruction", "before", "after"),
    [(BOTH, True, True), (CONTINUOUS, True, True), (UNCROSS_FIRST, False, True), (UNCROSS, False, False)],
)
def test_what_an_ioc_or_fok_can_hit_before_and_after_an_uncross(desk, tif, instruction, before, after):
    missed = "expired b unfilled" if tif == "ioc" else "expired b minimum_not_met"
    desk.sell("s", 1000, exec_instruction=instruction)
    assert desk.buy("b", 100, tif=tif) == ["accepted b", TRADE[0] if before else missed]
    desk.uncross()
    assert desk.buy("b", 100, tif=tif) == ["accepted b", TRADE[0] if after else missed]


@pytest.mark.parametrize("tif", ["ioc", "fok"])
@pytest.mark.parametrize("instruction", [UNCROSS, UNCROSS_FIRST])
def test_an_instruction_means_nothing_on_an_ioc_or_fok(desk, tif, instruction):
    desk.sell("s", 100)
    assert desk.buy("b", 100, tif=tif, exec_instruction=instruction) == ["accepted b", *TRADE]


def test_an_uncross_on_a_bad_quote_does_not_open_an_order_to_continuous_matching(desk):
    desk.sell("s", 100, exec_instruction=UNCROSS_FIRST)
    desk.quote(None, None)
    assert desk.uncross() + desk.quote() == []
    assert desk.buy("b", 100, exec_instruction=CONTINUOUS) == ["accepted b"]
    assert desk.uncross() == TRADE


def test_an_order_that_has_had_its_uncross_takes_part_in_later_ones(desk):
    desk.sell("s", 100, exec_instruction=UNCROSS_FIRST)
    desk.uncross()
    assert desk.buy("b", 100, exec_instruction=UNCROSS) == ["accepted b"]
    assert desk.uncross() == TRADE


def test_an_order_cancelled_before_its_first_uncross_does_not_come_back(desk):
    desk.sell("gone", 500, exec_instruction=UNCROSS_FIRST)
    desk.sell("s", 100, exec_instruction=UNCROSS_FIRST)
    assert desk.cancel("gone") + desk.uncross() == ["cancelled gone"]
    assert desk.buy("b", 500, exec_instruction=UNCROSS) + desk.uncross() == ["accepted b", *TRADE]


def test_a_users_default_applies_where_the_order_is_silent_and_shows_in_the_report(desk):
    desk.change_user("B1", defaults=Defaults(ExecInstruction.UNCROSS_ONLY))
    desk.sell("s", 200)
    assert desk.last(Accepted)[0].order.terms.non_lit.exec_instruction == BOTH
    assert desk.buy("silent", 100) == ["accepted silent"]
    assert desk.last(Accepted)[0].order.terms.non_lit.exec_instruction == UNCROSS
    assert desk.buy("b", 100, exec_instruction=BOTH) == ["accepted b", *TRADE]


@pytest.mark.parametrize(
    ("instruction", "called", "on_arrival", "at_the_uncross"),
    [
        (BOTH, False, [*TRADE, "expired b unfilled"], []),
        (BOTH, True, [], [*TRADE, "expired b auction_over"]),
        (UNCROSS, False, ["expired b no_auction"], []),
        (UNCROSS, True, [], [*TRADE, "expired b auction_over"]),
        (UNCROSS_FIRST, False, [], [*TRADE, "expired b auction_over"]),
        (UNCROSS_FIRST, True, [], [*TRADE, "expired b auction_over"]),
    ],
)
def test_the_gfa_rows_of_tsd_9_7_1(desk, instruction, called, on_arrival, at_the_uncross):
    desk.sell("s", 100)
    if called:
        desk.call_market()
    assert desk.buy("b", 300, tif="gfa", exec_instruction=instruction) == ["accepted b", *on_arrival]
    assert desk.uncross() == at_the_uncross
    assert "b" not in desk.resting()


@pytest.mark.parametrize(
    ("instruction", "called", "answer"),
    [
        (BOTH, True, "refused NOT_AMENDABLE"),
        (UNCROSS, True, "refused NOT_AMENDABLE"),
        (UNCROSS_FIRST, True, "amended b"),
        (UNCROSS_FIRST, False, "amended b"),
    ],
)
def test_which_gfa_orders_can_be_amended_and_that_all_can_be_cancelled(desk, instruction, called, answer):
    if called:
        desk.call_market()
    desk.buy("b", 300, tif="gfa", exec_instruction=instruction)
    assert desk.sell("s", 100) == ["accepted s"]
    assert desk.amend("b", quantity=200) == [answer]
    assert desk.cancel("b") == ["cancelled b"]
    assert desk.uncross() == []


def test_a_gfa_order_cannot_be_amended_into_or_out_of_being_amendable(desk):
    desk.call_market()
    desk.buy("fixed", 100, tif="gfa", exec_instruction=UNCROSS)
    desk.buy("free", 100, tif="gfa", exec_instruction=UNCROSS_FIRST)
    assert desk.amend("fixed", exec_instruction=ExecInstruction(UNCROSS_FIRST)) == ["refused NOT_AMENDABLE"]
    assert desk.amend("fixed", quantity=0) == ["refused NOT_AMENDABLE"]
    assert desk.amend("free", exec_instruction=ExecInstruction(BOTH)) == ["refused NOT_AMENDABLE"]
    assert desk.reason == "A dark GFA order can be amended only as Uncross then Continuous"


def test_the_call_ends_with_its_uncross(desk):
    desk.call_market()
    desk.pause(1)
    assert desk.buy("b", 100, tif="gfa", exec_instruction=UNCROSS) == ["accepted b", "expired b no_auction"]


def test_other_orders_match_continuously_during_a_call(desk):
    desk.call_market()
    desk.sell("s", 100)
    assert desk.buy("b", 100) == ["accepted b", *TRADE]


@pytest.mark.parametrize("called", [False, True])
def test_a_gfa_order_expires_when_its_uncross_is_due_even_if_the_quote_is_bad(desk, called):
    desk.sell("s", 100)
    if called:
        desk.call_market()
    assert desk.quote(None, None) == []
    assert desk.buy("b", 100, tif="gfa", exec_instruction=UNCROSS_FIRST) == ["accepted b"]
    assert desk.uncross() == ["expired b auction_over"]


@pytest.mark.parametrize("called", [False, True])
def test_a_gtt_uncross_only_order_joins_every_uncross_until_its_time(desk, called):
    if called:
        desk.call_market()
    desk.buy("b", 500, tif="gtt", expire_at=at("09:01"), exec_instruction=UNCROSS)
    for _ in range(2):
        assert desk.sell("s", 100) == ["accepted s"]
        assert desk.uncross() == TRADE
    assert desk.amend("b", quantity=400) == ["amended b"]
    assert desk.wait("09:01") == ["expired b time_reached"]


@pytest.mark.parametrize("called", [False, True])
def test_a_gtt_uncross_only_order_may_expire_or_be_cancelled_before_any_uncross(desk, called):
    desk.sell("s", 100)
    if called:
        desk.call_market()
    desk.buy("b1", 100, tif="gtt", expire_at=at("09:00:00.4"), exec_instruction=UNCROSS)
    desk.buy("b2", 100, tif="gtt", expire_at=at("10:00"), exec_instruction=UNCROSS)
    assert desk.cancel("b2") + desk.uncross() == ["cancelled b2", "expired b1 time_reached"]
