"""The composite score, exclusion and reinstatement (BD 5.3.6)."""

from datetime import date

import pytest

from engine.messages.commands import Exclude, Reinstate
from engine.messages.events import ExclusionChanged, Scored
from tests.engine.blocks.floor import asked
from tests.engine.desk import by

NONE, HALF, ALL = 0, 5000, 10_000  # which score 0, 75 and 100


def composite_after(desk, answers):
    for firmed_up in answers:
        desk.answer_one_bi(firmed_up)
    return desk.last(Scored)[0].composite


@pytest.mark.parametrize(
    ("answers", "composite"),
    [
        ([HALF], 75),
        ([NONE, ALL], 50),  # 10,000 / 199
        ([ALL, NONE], 49),  # 9,900 / 199
        ([ALL, NONE, HALF], 58),  # 17,300 / 297
        ([2500, 2700], 63),  # 62.5 and 63.5: rounding them first would give 62
        ([NONE] * 90 + [ALL] * 10, 18),  # 95,500 / 5,050
        ([NONE] + [ALL] * 99, 99),
        ([NONE] + [ALL] * 100, 100),
    ],
)
def test_the_composite_weights_the_last_hundred_events_from_a_hundred_down(desk, answers, composite):
    assert composite_after(desk, answers) == composite


def test_how_many_count_is_a_setting(desk):
    desk.change_settings(scores_counted=2)
    assert composite_after(desk, [HALF, NONE, ALL]) == 66


def test_each_osr_carries_the_composite_so_far_even_days_later(desk):
    desk.answer_one_bi(HALF)
    assert desk.osr.score == 100
    desk.next_day(date(2025, 7, 21))
    desk.quote()
    assert (composite_after(desk, [NONE]), desk.osr.score) == (37, 75)


def test_each_user_has_its_own(desk):
    desk.change_user("B1", id="B2")
    desk.answer_one_bi(NONE)
    desk.bdn("sell", "s", 2000)
    desk.bi("buy", "b", 2000, user="B2")
    assert desk.events[2].score == 100


def test_a_new_user_is_not_excluded_even_at_zero(desk):
    assert desk.answer_one_bi(NONE) + desk.answer_one_bi(NONE) == []


def test_a_user_is_excluded_only_strictly_below_the_threshold(desk):
    desk.answer_one_bi(ALL)
    desk.change_user("B1", score_threshold=14)
    assert composite_after(desk, [NONE] * 5) == 16
    assert desk.answer_one_bi(NONE) == ["excluded B1"]  # 9,400 / 679 is 13.8
    assert desk.last(ExclusionChanged)[0].by is None


def test_raising_the_threshold_excludes_at_once_and_lowering_it_does_not_reinstate(desk):
    assert composite_after(desk, [ALL] + [NONE] * 6) == 13
    assert desk.change_user("B1", score_threshold=13) == []
    assert desk.change_user("B1", score_threshold=14) == ["excluded B1"]
    assert desk.change_user("B1", score_threshold=15) + desk.change_user("B1", score_threshold=0) == []
    assert desk.bi("buy", "b", 2000) == ["rejected b EXCLUDED"]


@pytest.fixture
def excluded(desk):
    """B1 has failed its one event, with a BI and a CBI still resting below the midpoint."""
    desk.change_user("B1", score_threshold=1)
    desk.bi("buy", "old bi", 2000, 99)
    desk.cbi("buy", "old cbi", 9000, 99)
    assert desk.answer_one_bi(NONE) == ["excluded B1"]
    return desk


@pytest.mark.parametrize("kind", ["bi", "cbi"])
def test_an_excluded_users_indications_are_rejected_day_after_day(excluded, kind):
    assert excluded.amend(f"old {kind}", quantity=9500) == ["refused EXCLUDED"]
    excluded.next_day(date(2025, 7, 8))
    assert excluded.buy("b", 9000, 100, book="dark", kind=kind) == ["rejected b EXCLUDED"]
    assert excluded.reason == "B1 is excluded from Block Discovery until reinstated"


def test_those_already_received_match_nothing_but_can_be_cancelled(excluded):
    assert excluded.bdn("sell", "s", 20_000) + excluded.quote("98.99", "99.01") == ["accepted s"]
    assert excluded.cancel("old bi") + excluded.cancel("old cbi") == ["cancelled old bi", "cancelled old cbi"]


def test_an_excluded_user_can_still_send_orders_and_bdns(excluded):
    for book in ("lit", "auction", "dark"):
        assert excluded.buy(book, 10, 99, book=book) == [f"accepted {book}"]
    excluded.bi("sell", "s", 2000)
    assert excluded.bdn("buy", "b", 2000) == ["accepted b", "call", *asked("s")]


def test_exclusion_comes_before_the_search_that_follows_the_uncross(desk):
    desk.change_user("B1", score_threshold=1)
    desk.bdn("sell", "s", 2000)
    desk.bi("buy", "b1", 2000)
    desk.bi("buy", "b2", 2000)
    assert desk.run_uncross() == ["excluded B1"]


def test_reinstatement_wakes_the_resting_indications_and_starts_a_new_history(excluded):
    excluded.bdn("sell", "s", 2000)
    excluded.quote("98.99", "99.01")
    assert excluded.send(Reinstate(by(), "B1")) == ["reinstated B1", "call", *asked("old bi")]
    assert excluded.events[2].score == 100
    excluded.firm_up("old bi", quantity=1000)
    excluded.run_uncross()
    assert excluded.last(Scored)[0].composite == 75


def test_operations_can_exclude_a_user(desk):
    order = Exclude(by("poor conduct"), "B1")
    assert desk.send(order) == ["excluded B1"]
    assert desk.events == [ExclusionChanged(desk.now, "B", "B1", True, order.by)]
    assert desk.cbi("buy", "b", 9000) == ["rejected b EXCLUDED"]


def test_excluding_twice_reinstating_for_nothing_or_naming_nobody_is_refused(desk):
    assert desk.send(Reinstate(by(), "B1")) == ["refused ALREADY_SO"]
    assert desk.send(Exclude(by(), "B1")) + desk.send(Exclude(by(), "B1")) == ["excluded B1", "refused ALREADY_SO"]
    assert desk.send(Exclude(by(), "nobody")) == ["refused UNKNOWN_USER"]
