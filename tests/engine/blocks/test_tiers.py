"""The weekly tiers of those who send CBIs (BD 5.3.6). The desk starts on Monday 7 July."""

from datetime import date, timedelta

import pytest

from engine.core import Engine
from engine.london import HOUR
from engine.messages.commands import AssessTiers, EarnedTier, OverrideTier
from engine.messages.events import TierChanged, TierOverridden
from engine.messages.settings import Settings
from engine.tiers import Verdict, judge, week_before, week_end_after
from tests.engine.desk import DAY, at, by


def midnight(days_on):
    return at("00:00", DAY + timedelta(days_on))


def scored(days_on, good=0, bad=0):
    """The good ones first."""
    return [(at("12:00", DAY + timedelta(days_on)), score) for score in [100] * good + [0] * bad]


def verdict(scores, days_on=7):
    return judge(scores, midnight(days_on), Settings())


def assess(desk, days_on, **tiers):
    return desk.send(AssessTiers(by(), midnight(days_on), tuple(EarnedTier(*each) for each in tiers.items())))


def tier(desk, user="B1"):
    return desk.engine.state.traders[user].reputation.tier


@pytest.mark.parametrize(("good", "earned"), [(100, 1), (66, 1), (65, 2), (34, 2), (33, 3), (0, 3)])
def test_the_mean_of_a_week_decides(good, earned):
    assert verdict(scored(0, good, 100 - good)) == Verdict(100, 100 * good, True, earned)


def test_it_takes_ten_events_which_may_span_weeks():
    assert verdict(scored(0, good=9)).tier is None
    assert verdict(scored(0, good=9) + scored(7, good=1), 14) == Verdict(10, 1000, False, 1)


@pytest.mark.parametrize(("bad", "earned"), [(6, 1), (7, 2)])
def test_a_quiet_week_is_made_up_to_the_last_twenty_events(bad, earned):
    assert verdict(scored(0, good=30) + scored(7, bad=bad), 14) == Verdict(20, 100 * (20 - bad), False, earned)


def test_a_busy_week_is_judged_by_itself():
    assert verdict(scored(0, good=20) + scored(7, good=6, bad=15), 14) == Verdict(21, 600, True, 3)


@pytest.mark.parametrize(("days_on", "earned"), [(91, 3), (98, None)])
def test_events_are_forgotten_after_three_months(days_on, earned):
    assert verdict(scored(0, bad=9) + scored(84, bad=1), days_on).tier == earned


def test_what_came_after_the_week_is_left_out():
    assert verdict(scored(0, good=10) + scored(7, bad=30)) == Verdict(10, 1000, True, 1)


@pytest.mark.parametrize(("monday", "hours"), [(date(2025, 10, 27), 169), (date(2026, 3, 30), 167)])
def test_a_week_in_which_the_clocks_change_runs_from_midnight_to_midnight(monday, hours):
    end = at("00:00", monday)
    assert end - week_before(end) == hours * HOUR
    assert [week_end_after(week_before(end)), week_end_after(end - 1), week_end_after(end, 0)] == [end] * 3


def test_a_new_week_changes_no_tier_until_it_is_assessed(desk):
    for _ in range(10):
        desk.answer_one_cbi(False)
    desk.next_day(DAY + timedelta(7))
    assert tier(desk) == 2
    assess(desk, 7, B1=3, A1=2)
    assert desk.last(TierChanged) == [TierChanged(desk.now, "B", "B1", 3, 2, midnight(7))]


def test_a_week_is_assessed_once_in_order_and_when_it_is_over(desk):
    assert assess(desk, 7, B1=1) == ["refused INVALID_VALUE"]
    assert assess(desk, 0, B1=3) == []
    desk.engine = Engine(desk.engine.snapshot())
    assert assess(desk, 0, B1=1) + assess(desk, -7, B1=1) == ["refused ALREADY_SO"] * 2
    assert tier(desk) == 3


def test_a_refused_assessment_changes_nothing(desk):
    assert assess(desk, 0, B1=1, A1=4) + assess(desk, 0, B1=1, Z=1) == ["refused INVALID_VALUE", "refused UNKNOWN_USER"]
    assert (tier(desk), assess(desk, 0, B1=3)) == (2, [])


def test_an_override_outlasts_assessments_until_its_monday_and_then_the_earned_tier_applies(desk):
    desk.send(OverrideTier(by(), "B1", 1, weeks=2))
    assert [(each.tier, each.before, each.until) for each in desk.last(TierOverridden)] == [(1, 2, midnight(14))]
    desk.engine = Engine(desk.engine.snapshot())
    desk.next_day(DAY + timedelta(15))
    assess(desk, 7, B1=3)
    assert (tier(desk), desk.last(TierChanged)) == (1, [])
    assess(desk, 14)
    assert [(each.tier, each.until) for each in desk.last(TierOverridden)] == [(3, None)]
    assert [(each.before, each.tier) for each in desk.last(TierChanged)] == [(1, 3)]


def test_an_override_can_be_ended_sooner(desk):
    assert desk.send(OverrideTier(by(), "B1", None)) == ["refused ALREADY_SO"]
    desk.send(OverrideTier(by(), "B1", 3))
    assert (tier(desk), desk.send(OverrideTier(by(), "B1", None)), tier(desk)) == (3, [], 2)


@pytest.mark.parametrize(("wanted", "weeks"), [(0, 1), (4, 1), (1, 0), (1, 14)])
def test_an_override_has_limits(desk, wanted, weeks):
    assert desk.send(OverrideTier(by(), "B1", wanted, weeks)) == ["refused INVALID_VALUE"]
