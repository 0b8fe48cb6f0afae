"""The weekly tiers of those who send CBIs (BD 5.3.6). The desk starts on Monday 7 July."""

from datetime import timedelta

import pytest

from engine.messages.events import TierChanged
from tests.engine.desk import DAY


def answer(desk, good=0, bad=0):
    """The good ones first."""
    for well in [True] * good + [False] * bad:
        desk.answer_one_cbi(well)


def new_tiers(desk, days_on):
    desk.next_day(DAY + timedelta(days_on))
    changes = [(each.user, each.tier) for each in desk.last(TierChanged)]
    desk.quote()
    return changes


@pytest.mark.parametrize(
    ("good", "changes"),
    [(100, [("B1", 1)]), (66, [("B1", 1)]), (65, []), (34, []), (33, [("B1", 3)]), (0, [("B1", 3)])],
)
def test_the_mean_of_a_week_moves_a_trader_from_tier_two(desk, good, changes):
    answer(desk, good, 100 - good)
    assert new_tiers(desk, 7) == changes


def test_it_takes_ten_events_which_may_span_weeks(desk):
    answer(desk, good=9)
    assert new_tiers(desk, 7) == []
    answer(desk, good=1)
    assert new_tiers(desk, 14) == [("B1", 1)]


def test_a_tier_holds_until_the_first_day_of_the_next_week_that_the_venue_sees(desk):
    answer(desk, bad=10)
    assert new_tiers(desk, 1) + new_tiers(desk, 6) == []
    assert new_tiers(desk, 9) == [("B1", 3)]


def test_a_quiet_week_is_made_up_to_the_last_twenty_events(desk):
    answer(desk, good=30)
    assert new_tiers(desk, 7) == [("B1", 1)]
    answer(desk, bad=6)
    assert new_tiers(desk, 14) == []  # 14 of 20
    answer(desk, bad=1)
    assert new_tiers(desk, 21) == [("B1", 2)]  # 13 of 20


def test_a_busy_week_is_judged_by_itself(desk):
    answer(desk, good=20)
    new_tiers(desk, 7)
    answer(desk, good=6, bad=15)
    assert new_tiers(desk, 14) == [("B1", 3)]


@pytest.mark.parametrize(("days_on", "changes"), [(91, [("B1", 3)]), (98, [])])
def test_events_are_forgotten_after_three_months(desk, days_on, changes):
    answer(desk, bad=9)
    new_tiers(desk, 84)
    answer(desk, bad=1)
    assert new_tiers(desk, days_on) == changes


def test_bis_do_not_count(desk):
    for _ in range(10):
        desk.answer_one_bi(0)
    assert new_tiers(desk, 7) == []
